using CliffordCnf.Encoder;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Exact.Sat;

/// <summary>The questions that stand between the proven bound and the next one up.</summary>
internal static class OpenQuestions
{
    /// <summary>The open questions, the most promising first. If all are refuted, the lower bound rises.</summary>
    public static IEnumerable<Refutation> Questions(Scoreboard board, SatCaller caller)
    {
        Stage stage = board.Stage;
        if (caller.Settings.SeeksCircuit)
            return [new Refutation(stage.Bounds.AtMost(stage.Metric, board.Upper - 1), caller.Options)];
        // A weight has too many values to climb through, so it is asked for just below the best circuit's.
        bool weighs = stage.Metric.IsWeight();
        int level = (weighs ? board.Upper - 1 ?? stage.Bounds.Weight : null) ?? board.Lower;
        Budget budget = stage.AtMost(level);
        if (stage.Metric == Metric.TwoQubit)
            return [new Refutation(Exactly(budget, level), stage.AnyCircuit ? caller.BlocksOptions : caller.Options)];
        int? within = weighs ? board.LeastCost.Weight!.MostTwoQubit(level) ?? Likely(board)
            : stage.Metric == Metric.Gates ? level - board.LeastCost.OneQubit
            : null;
        if (within is null || budget.Depth is not null
            || caller.Options.Encoding is EncodingKind.Steps or EncodingKind.Layers)
            return [new Refutation(budget, caller.Options)];

        // A gate count or a weight goes in two levels: so many two-qubit gates exactly, and the rest within those.
        // Counts that no circuit of any length has are refuted once, with one-qubit gates free.
        int most = Math.Min(within.Value, budget.TwoQubit ?? int.MaxValue);
        Budget free = stage.Bounds with { TwoQubit = null, Weight = null };
        int fewest = board.LeastCost.TwoQubit;
        while (fewest < most && board.RulesOut(free with { TwoQubit = fewest }))
            fewest++;
        if (fewest < board.FewestTwoQubit && !board.RulesOut(free with { TwoQubit = fewest }))
            return [new Refutation(Exactly(free, fewest), caller.BlocksOptions)];
        int usual = board.Best?.Cost.TwoQubit ?? fewest;
        return Enumerable.Range(fewest, Math.Max(0, most - fewest + 1))
            .OrderBy(count => Math.Abs(count - usual))
            .Select(count => new Refutation(Exactly(budget, count), caller.Options))
            .Concat(weighs && board.LeastCost.Weight!.Lightest == 0 ? [new Refutation(budget, caller.Options)] : [])
            .Where(question => !board.RulesOut(question.Budget));
    }

    /// <summary>
    /// Where two-qubit gates are free, a lighter circuit is looked for among those of a likely length first. Only the
    /// last question, which is for all lengths, can raise the bound.
    /// </summary>
    private static int Likely(Scoreboard board) => 2 * (board.Best?.Cost.TwoQubit ?? 0) + board.Problem.Qubits;

    private static Budget Exactly(Budget budget, int twoQubit) =>
        budget with { TwoQubit = twoQubit, MinTwoQubit = twoQubit };
}
