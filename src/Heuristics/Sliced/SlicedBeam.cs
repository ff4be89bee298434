using System.Runtime.CompilerServices;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics.Sliced;

/// <summary>
/// The beam for few CZ-like gates that undo a dense unitary on all pairs. Each gate lightens several of the lightest
/// row pairs at once, so the count grows more slowly than n².
/// </summary>
/// <remarks>
/// It works in segments of a few gates per wire. A segment sees only the row pairs that are lightest as it begins.
/// Each job searches it with a beam of its own, and the next segment goes on from the best of their ends.
/// </remarks>
/// <param name="scoresFor">The scores while so many row pairs are open.</param>
internal sealed class SlicedBeam(
    Attempt attempt, SlicedShape shape, int width, int seed, Func<int, WeightScores> scoresFor)
    : Beam<byte[], int>(width, seed, attempt.Meter)
{
    private const int MostStalls = 8, LastRowPairs = 16;

    private readonly SlicedScorer scorer = new(shape, attempt.Problem.Gates.IsCxOnly);
    private readonly WeightScores first = scoresFor(shape.Wires.Length);
    private WeightScores? later;

    // The best position of the level in hand, with what it scores by the first scores, which all jobs share.
    private (float Score, int Finished, float Ending) leader;
    private int focus, finished, positions;

    public static long EffortPerPosition(int open) => 700 + 30L * open * (1 + (open - 1) / 64);

    public static Solution Draft(Attempt attempt) =>
        attempt.Draft(Elimination.Prefixes, residual => Undo(attempt, residual));

    protected override bool Advance()
    {
        if (leader.Finished > finished)
            later = scoresFor(shape.Wires.Length - (finished = leader.Finished));
        ForgetBest();
        return true;
    }

    protected override byte[] Take(byte[] parent, int choice, byte[]? spare)
    {
        parent.CopyTo((spare ??= new byte[parent.Length]).AsSpan());
        shape.Apply(spare, SlicedScorer.Decode(choice));
        return spare;
    }

    protected override ulong Hash(byte[] position) => SlicedShape.Hash(position);

    protected override float Score(byte[] position)
    {
        positions++;
        float score = Sum(position, later ?? first, out int done);
        if (Index == 0 || score < leader.Score || focus < 0)
            leader = (score, done, Sum(position, first, out _));
        return focus < 0 ? Done : score;
    }

    protected override void Expand(byte[] position, float score) =>
        scorer.Offer(position, focus, score, later ?? first, this);

    // Applies gates that leave each row pair on one wire, or as near to that as the search came.
    private static void Undo(Attempt attempt, Residual residual)
    {
        // The urgency doubles after a segment that brought no row pair nearer to its end, and halves after any other.
        (double steepness, float urgency, int threads) = (attempt.Between(0.9, 1.1), 1, attempt.Jobs.Threads);
        (int Open, int Lightest) least = (int.MaxValue, 0);
        for (int stalls = 0; stalls < MostStalls;)
        {
            int[] weights = residual.Weights(Enumerable.Range(0, residual.Qubits));
            int[] open =
                [.. Enumerable.Range(0, weights.Length).Where(row => weights[row] > 3).OrderBy(row => weights[row])];
            if (open.Length == 0)
                return;
            bool gained = (open.Length, weights[open[0]]).CompareTo(least) < 0;
            (least, stalls) = gained ? ((open.Length, weights[open[0]]), 0) : (least, stalls + 1);
            urgency = gained ? Math.Max(1, urgency / 2) : 2 * urgency;
            int[] wires = [.. Enumerable.Range(0, residual.Qubits)
                .Where(wire => Array.Exists(open, row => residual[row, wire] != 0))];
            var shape = new SlicedShape(residual, open[..Math.Min(open.Length, SlicedShape.MostRowPairs)], wires);

            // A random unitary takes about this many gates.
            int gates = 4 + 3 * open.Length * open.Length / 10, seed = attempt.Random.Next();
            int levels = open.Length <= LastRowPairs ? 2 * gates : 32 + 2 * open.Length;
            int width = (int)Math.Clamp(attempt.Meter.Left / threads / gates / EffortPerPosition(open.Length), 1,
                Widest(shape.Start.Length, levels));
            var found = new (int[] Choices, float Ending)[width == 1 ? 1 : threads];
            attempt.Jobs.Run(found.Length, job =>
            {
                var beam = new SlicedBeam(attempt, shape, width, seed ^ job,
                    left => new WeightScores(wires.Length, left, steepness, urgency))
                {
                    MostLevels = levels,
                };
                found[job] = (beam.Search(shape.Start), beam.leader.Ending);
                beam.Spend(beam.positions * EffortPerPosition(wires.Length));
            });
            foreach (int choice in found.MinBy(each => (each.Choices.Length, each.Ending)).Choices)
                residual.Apply(SlicedScorer.Decode(choice).Operation.On(wires));
        }
    }

    // Also makes the lightest open row pair the focus.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Sum(byte[] position, WeightScores scores, out int done)
    {
        Span<short> doubled = shape.DoubledWeights(position)[..shape.RowPairs];
        (float score, int lightest) = (0, int.MaxValue);
        (focus, done) = (-1, 0);
        for (int row = 0; row < doubled.Length; row++)
        {
            int weight = doubled[row] >> 1;
            score += scores[weight];
            done += weight == 0 ? 1 : 0;
            if (weight > 0 && weight < lightest)
                (lightest, focus) = (weight, row);
        }
        return score;
    }
}
