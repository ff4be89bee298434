using CliffordCnf.Encoder;
using CliffordCnf.Encoder.Finishing;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis.Heuristics.Beams;

namespace CliffordCnf.Synthesis.Heuristics;

/// <summary>Runs beam searches on one problem, each with its own width, weights, end and order of the outputs.</summary>
/// <remarks>Effort is counted in cells read, of which a core does roughly a billion a second. No clock is read.</remarks>
internal sealed class Explorer(Drafter drafter, Solution first, int seed)
{
    private readonly Random random = new(seed);
    private readonly Bridges? bridges = drafter.Wiring.IsComplete ? null : new Bridges(drafter.Wiring);
    private Solution best = first;
    private int round;

    /// <summary>About what a beam of width one takes.</summary>
    public long LeastEffort => Levels * PerPosition(drafter);

    private Problem Problem => drafter.Problem;

    private int Levels => best.Cost.TwoQubit + 2;

    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public Solution Round(long effort, CancellationToken cancellation)
    {
        Solution draft = Problem.Start is not null && round % 2 == 1
            ? drafter.Redraft(best, unitary => Draft(unitary, effort, cancellation))
            : Draft(Placed(effort / 8, cancellation), effort, cancellation);
        cancellation.ThrowIfCancellationRequested();
        Solution finished = Finisher.Finish(Problem, draft);
        best = finished.Cost.Beats(best.Cost, Problem.Metrics) ? finished : best;
        round++;
        return finished;
    }

    private static bool HasTwoEnds(Drafter source) => source.Problem.Match == Match.Unitary && source.Wiring.IsComplete;

    private static long PerPosition(Drafter source)
    {
        long n = source.Problem.Qubits, moves = source.Wiring.Links * Move.Classes(source.Problem.Gates).Length;
        return (HasTwoEnds(source) ? 2 : 1) * moves * (n + 4) + (source.Wiring.IsComplete ? 12 : 24) * n * n + 400;
    }

    private Solution Draft(Drafter source, long effort, CancellationToken cancellation)
    {
        int n = Problem.Qubits;
        // A bound on the count makes circuits with few gates worth having under any metric.
        bool layered = Problem.Metrics[0] is Metric.Depth or Metric.TwoQubitDepth
            && !(round % 2 == 1 && best.Cost.TwoQubit > Problem.MaxTwoQubit);
        int mostSteps = (layered ? 3 : 2) * Levels + n;
        var settings = new BeamSettings(
            (int)Math.Clamp(effort / Levels / PerPosition(source), 1, Frontier.Widest(n * n, mostSteps)),
            Weights.For(source.Problem, layered).Jittered(random, round == 0 ? 0 : 0.15f))
        {
            Layered = layered,
            BothEnds = HasTwoEnds(source),
            MostSteps = mostSteps,
            Seed = random.Next(),
        };
        return source.Draft(Elimination.Greedy, inverse: !source.Wiring.IsComplete && random.Next(2) == 0, tangle =>
            BlockBeam.Undo(tangle, new Board(tangle, source.Wiring, bridges), Problem.Gates, settings, cancellation));
    }

    // Where the outputs may move but the graph is not complete, their order is chosen before the search.
    private Drafter Placed(long effort, CancellationToken cancellation)
    {
        if (!Problem.Permute || bridges is null || Problem.Match == Match.Unitary || Problem.Start is not null)
            return drafter;
        int[] order = [.. best.Permutation];
        if (random.Next(3) == 0)
            return drafter with { Permutation = order };
        for (int swaps = random.Next(Problem.Qubits); swaps > 0; swaps--)
            Exchange(order);
        Board board = new((drafter with { Permutation = order }).Tangle(), drafter.Wiring, bridges);
        return drafter with { Permutation = Placer.Improve(board, order, drafter.Wiring, effort, random, cancellation) };
    }

    private void Exchange(int[] order)
    {
        int a = random.Next(order.Length), b = random.Next(order.Length);
        if (drafter.Wiring.ComponentOf(order[a]) == drafter.Wiring.ComponentOf(order[b]))
            (order[a], order[b]) = (order[b], order[a]);
    }
}
