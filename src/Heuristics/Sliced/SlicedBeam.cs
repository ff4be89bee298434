using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using CliffordCnf.Heuristics.Beams;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Threading;

namespace CliffordCnf.Heuristics.Sliced;

/// <summary>
/// A beam search for few CZ-like gates that undo a dense unitary on all pairs. Each gate lightens several of the
/// lightest row pairs at once, so the count grows more slowly than n².
/// </summary>
/// <remarks>
/// It works in segments of a few gates per wire. A segment sees only the row pairs that are lightest as it begins.
/// Each job searches it with a beam of its own, and the next segment goes on from the best of their ends.
/// </remarks>
internal sealed class SlicedBeam(bool cxOnly, double steepness, SharedJobs jobs, EffortMeter meter)
{
    /// <summary>A choice has ten bits for each wire and axis.</summary>
    public const int MostQubits = 341;

    private const int MostStalls = 8, LastRowPairs = 16;

    // Doubles after a segment that brought no row pair nearer to its end, and halves after any other.
    private float urgency = 1;

    /// <summary>Whether to keep to vectors of 32 bytes on a processor that has 64. The gates are the same.</summary>
    public bool NarrowVectors { get; init; }

    /// <summary>Applies gates that leave each row pair on one wire, or as near to that as the search came.</summary>
    public void Undo(Residual residual, Random random)
    {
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
            bool wide = Vector512.IsHardwareAccelerated && Avx512BW.IsSupported && !NarrowVectors
                && wires.Length > Bytes32.Count;
            var shape = new SlicedShape(residual, open[..Math.Min(open.Length, SlicedShape.MostRowPairs)], wires,
                wide ? Bytes64.Count : Bytes32.Count);
            int levels = open.Length <= LastRowPairs ? 2 * Gates(open.Length) : 32 + 2 * open.Length;
            int seed = random.Next();
            int width =
                (int)Math.Clamp(meter.Left / jobs.Threads / Gates(open.Length) / EffortPerPosition(open.Length), 1,
                Frontier.Widest(shape.Start.Length, levels));
            var found = new (List<Move> Moves, float Score)[width == 1 ? 1 : jobs.Threads];
            jobs.Run(found.Length, job => found[job] = wide
                ? Search<Bytes64>(shape, width, levels, seed ^ job)
                : Search<Bytes32>(shape, width, levels, seed ^ job));
            foreach (Move move in found.MinBy(each => (each.Moves.Count, each.Score)).Moves)
                residual.Apply(move.Operation.On(wires));
        }
    }

    // About what a random unitary takes.
    private static int Gates(int qubits) => 4 + 3 * qubits * qubits / 10;

    private static long EffortPerPosition(int open) => 700 + 30L * open * (1 + (open - 1) / 64);

    // The moves to a finished position, or else to the best one of the last level, with its score.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (List<Move>, float) Search<T>(SlicedShape shape, int width, int levels, int seed)
        where T : struct, IByteVector<T>
    {
        var frontier = new Frontier(width, seed, shape.Start);
        var scorer = new SlicedScorer<T>(shape, cxOnly);
        int wires = shape.Wires.Length, finished = 0;
        WeightScores scores = new(wires, wires, steepness, urgency), first = scores;
        (float Score, int Level, int Index) best = default;
        float ending = 0;
        for (int level = 0; level <= levels && frontier.Advance() is { IsEmpty: false } offers; level++)
        {
            float baseline = 0;
            int finishedByBest = finished;
            for (int next = 0; next < offers.Length && !frontier.IsFull; next++)
            {
                Span<byte> position = frontier.Begin(offers[next]);
                if (level > 0)
                    shape.Apply(position, SlicedScorer<T>.Decode(Shortlist.Choice(offers[next])));
                if (frontier.Keep(offers[next], SlicedShape.Hash(position)) is not (>= 0 and int index))
                    continue;
                Span<short> doubled = shape.DoubledWeights(position)[..shape.RowPairs];
                float score = Score(doubled, scores, out int focus, out int done);
                if (focus < 0)
                    return (Moves(level, index), 0);
                baseline = index == 0 ? score : baseline;
                if (index == 0 || score < best.Score)
                    (best, finishedByBest, ending) = ((score, level, index), done, Score(doubled, first, out _, out _));
                if (level < levels)
                    scorer.Offer(position, index, focus, score - baseline, scores, frontier.Offers);
                if (index % 256 == 255)
                    meter.Add(256 * EffortPerPosition(wires));
            }
            meter.Add(frontier.Count % 256 * EffortPerPosition(wires));
            if (finishedByBest > finished)
                scores = new WeightScores(wires, wires - (finished = finishedByBest), steepness, urgency);
        }
        return (Moves(best.Level, best.Index), ending);

        List<Move> Moves(int level, int index) =>
            [.. frontier.Path(level, index).Select(SlicedScorer<T>.Decode)];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float Score(Span<short> doubled, WeightScores scores, out int focus, out int finished)
    {
        (float score, int lightest, focus, finished) = (0, int.MaxValue, -1, 0);
        for (int row = 0; row < doubled.Length; row++)
        {
            int weight = doubled[row] >> 1;
            score += scores[weight];
            finished += weight == 0 ? 1 : 0;
            if (weight > 0 && weight < lightest)
                (lightest, focus) = (weight, row);
        }
        return score;
    }
}
