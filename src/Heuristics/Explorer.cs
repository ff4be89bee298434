using CliffordCnf.Heuristics.Beams;
using CliffordCnf.Problems;
using CliffordCnf.Rewriting;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics;

/// <summary>
/// Runs beam searches on one problem, each with its own width, weights, end and order of the outputs.
/// </summary>
/// <remarks>
/// Effort is counted in cells read, of which a core does roughly a billion a second. No clock is read.
/// </remarks>
internal sealed class Explorer(Drafter drafter, Solution first, int seed)
{
    // The first and the quick rounds try every style. Later ones mostly go to the one that has done best.
    private const int TrialRounds = 2, TrialEffort = 20_000_000;

    private readonly Random random = new(seed);
    private readonly SteinerNodes? steiner =
        drafter.CouplingGraph.IsComplete ? null : new SteinerNodes(drafter.CouplingGraph);
    private readonly List<BeamStyle> styles = BeamStyle.For(drafter, first);
    private Solution best = first;
    private BeamStyle? favourite;
    private int round;

    /// <summary>About what a first round of width one takes.</summary>
    public long LeastEffort => Levels * styles.Sum(style => style.Effort(drafter));

    private Problem Problem => drafter.Problem;

    private int Levels => best.Cost.TwoQubit + 2;

    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public Solution Round(long effort, CancellationToken cancellation)
    {
        List<BeamStyle> chosen = round < TrialRounds || effort < TrialEffort ? styles
            : [round % 3 != 0 && favourite is not null ? favourite : styles[round / 3 % styles.Count]];
        Solution? found = null;
        foreach (BeamStyle style in chosen)
        {
            Solution before = best;
            Drafter source = style.Completed ? drafter.Completed(before) : Placed(effort / 8, cancellation);
            foreach (Solution draft in Drafts(source, style, effort / chosen.Count, cancellation))
            {
                cancellation.ThrowIfCancellationRequested();
                Solution finished = Finisher.Finish(Problem, style.Completed ? Drafter.After(before, draft) : draft);
                found = found is null || Beats(finished, found) ? finished : found;
                if (Beats(finished, best))
                    (best, favourite) = (finished, style);
            }
        }
        round++;
        return found ?? best;
    }

    private bool Beats(Solution one, Solution other)
    {
        int Excess(Solution solution) => Math.Max(0, solution.Cost.TwoQubit - Problem.MaxTwoQubit ?? 0);
        return Excess(one) != Excess(other) ? Excess(one) < Excess(other) : one.Cost.Beats(other.Cost, Problem.Metrics);
    }

    private IEnumerable<Solution> Drafts(Drafter source, BeamStyle style, long effort, CancellationToken cancellation)
    {
        int n = Problem.Qubits, mostLevels = (style.Counted == Metric.TwoQubitDepth ? 3 : 2) * Levels + n;
        var settings = new BeamSettings(
            (int)Math.Clamp(effort / Levels / style.Effort(drafter), 1, Frontier.Widest(n * n, mostLevels)),
            style.Weights.Jittered(random, round == 0 ? 0 : 0.15f))
        {
            Layered = style.Counted == Metric.TwoQubitDepth,
            BothEnds = source.Problem.IsUnitary && (steiner is null || style.Weights.PerEdge > 0),
            MostLevels = mostLevels,
            Seed = random.Next(),
        };
        if (style.Counted != Metric.Gates)
        {
            return [source.Draft(Elimination.Greedy, inverse: random.Next(2) == 0, residual => BlockBeam.Undo(
                residual, new PositionShape(residual, source.CouplingGraph, steiner), Problem.Gates, settings,
                    cancellation))];
        }
        return GateBeam.Search(
            new PositionShape(source.Residual(), source.CouplingGraph, steiner), Problem, settings, cancellation)
            .TakeWhile(way => way.Gates < best.Cost.Gates || Problem.Metrics[0] != Metric.Gates)
            .Select(way => source.Draft(Elimination.Greedy, lead: residual =>
            {
                way.Operations.ForEach(residual.Apply);
                return [];
            }));
    }

    // Where the outputs may move but the graph is not complete, their order is chosen before the search.
    private Drafter Placed(long effort, CancellationToken cancellation)
    {
        if (!Problem.Permute || steiner is null || Problem.IsUnitary || Problem.From is not null)
            return drafter;
        int[] order = [.. best.Permutation];
        if (random.Next(3) == 0)
            return drafter with { Permutation = order };
        for (int swaps = random.Next(Problem.Qubits); swaps > 0; swaps--)
            Exchange(order);
        PositionShape shape = new((drafter with { Permutation = order }).Residual(), drafter.CouplingGraph, steiner);
        return drafter with { Permutation = OutputOrder.Improve(shape, order, effort, random, cancellation) };
    }

    private void Exchange(int[] order)
    {
        int a = random.Next(order.Length), b = random.Next(order.Length);
        if (drafter.CouplingGraph.ComponentOf(order[a]) == drafter.CouplingGraph.ComponentOf(order[b]))
            (order[a], order[b]) = (order[b], order[a]);
    }
}
