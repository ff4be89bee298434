using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics.Beams;

/// <summary>
/// Chooses the order of the outputs on a graph, by exchanging wires for as long as the score gets no worse.
/// </summary>
internal static class OutputOrder
{
    /// <summary>A better order than <paramref name="order"/>, in which the residual stands.</summary>
    public static int[] Improve(
        PositionShape shape, int[] order, long effort, Random random, CancellationToken cancellation)
    {
        int n = shape.Wires;
        var scorer = new Scorer(shape, new Weights { RowPairOffset = 3 }, []);
        var reducer = new WeightReducer(shape);
        CellMove swap = CellMove.Of(GateClass.Swap)[0];
        byte[] cells = [.. shape.Start];
        reducer.Reduce(cells);
        float lowest = scorer.Load(cells);
        for (long tries = Math.Clamp(effort / (40 * shape.Size + 400), n, 20 * n * n); tries > 0; tries--)
        {
            cancellation.ThrowIfCancellationRequested();
            int a = random.Next(n), b = random.Next(n);
            if (a == b || shape.Graph.ComponentOf(a) != shape.Graph.ComponentOf(b))
                continue;
            byte[] trial = (byte[])cells.Clone();
            shape.Apply(trial, swap, a, b);
            reducer.Reduce(trial);
            float score = scorer.Load(trial);
            if (score > lowest)
                continue;
            (cells, lowest) = (trial, score);
            order = Array.ConvertAll(order, wire => wire == a ? b : wire == b ? a : wire);
        }
        return order;
    }
}
