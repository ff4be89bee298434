using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics.Cells;

/// <summary>
/// Where the outputs may move but the graph is not complete, chooses their order before a search. It exchanges some
/// wires of the best circuit's order at random, and then others for as long as the score gets no worse.
/// </summary>
internal static class OutputOrder
{
    /// <summary>The attempt, with that order.</summary>
    public static Attempt Chosen(Attempt attempt)
    {
        (Drafter drafter, Random random, int n) = (attempt.Drafter, attempt.Random, attempt.Problem.Qubits);
        if (attempt.Problem is not { Permute: true, IsUnitary: false, From: null } || drafter.CouplingGraph.IsComplete)
            return attempt;
        int[] order = [.. attempt.Best!.Permutation];
        if (random.Next(3) == 0)
            return attempt with { Drafter = drafter with { Permutation = order } };

        var shape = new CellShape((drafter with { Permutation = order }).Residual(), drafter);
        var scorer = new Scorer(shape, new Weights { RowPairOffset = 3 });
        var reducer = new WeightReducer(shape);
        byte[] cells = shape.Start, swap = Cell.After(Move.InLane(0, 1, 0, GateClass.Swap));
        float lowest = float.MaxValue;
        long tries = Math.Clamp(attempt.Meter.Left / 4 / (40 * shape.Size + 400), n, 20 * n * n);
        for (long step = -random.Next(n); step < tries; step++)
        {
            attempt.Meter.ThrowIfCancelled();
            int a = random.Next(n), b = random.Next(n);
            if (a == b || drafter.CouplingGraph.ComponentOf(a) != drafter.CouplingGraph.ComponentOf(b))
                continue;
            byte[] trial = [.. cells];
            shape.Apply(trial, swap, a, b);
            reducer.Reduce(trial);
            float score = scorer.Load(trial);
            if (score > lowest && step >= 0)
                continue;
            (cells, lowest) = (trial, score);
            order = Array.ConvertAll(order, wire => wire == a ? b : wire == b ? a : wire);
        }
        return attempt with { Drafter = drafter with { Permutation = order } };
    }
}
