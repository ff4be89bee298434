using CliffordCnf.Cnf;
using CliffordCnf.Encoder.Rows;
using CliffordCnf.Encoder.Rules;
using CliffordCnf.Problems.Devices;
using CliffordCnf.Rewriting;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Encoder.Encodings;

/// <summary>
/// Blocks for a weight, and for the gate count where wires differ in their gates. A step is one two-qubit gate that the
/// device has, followed on each operand by a <see cref="OneQubitWord"/> of that wire. Each wire also begins with one.
/// </summary>
internal sealed class WeightedEncoding : EncodedProblem
{
    // At most one literal of a group is true.
    private readonly List<(Literal When, int Gates, int Weight)[]> groups = [];

    public WeightedEncoding(Question question, int length)
        : base(question, EncodingKind.Blocks, signed: true)
    {
        int n = Problem.Qubits;
        Operation[] menu = Array.FindAll(Problem.Device.Operations(), operation => operation.IsTwoQubit);

        // Under a bound on both the weight and the gates, a cheaper word may be too long, so every word stays.
        PriceTable? prices = Prunes(Pruning.Rewrites) && (Budget.Weight is null || Budget.Gates is null)
            ? new PriceTable(Problem.Device, [Budget.Weight is null ? Metric.Gates : Metric.Weighted])
            : null;
        HashSet<(Operation Gate, int A, int B)>? endings = prices is null ? null : [.. Problem.Coupling.Pairs()
            .SelectMany(pair => NeededBlocks.On(prices, pair.Low, pair.High, prune: true))
            .Select(block => (block.Gate, (int)block.AfterA, (int)block.AfterB))];
        OneQubitWord[][] words = [.. Enumerable.Range(0, n).Select(wire => WordsAfterGates(wire, prices, endings))];

        var steps = new List<Step>();
        for (int index = 0; index < length; index++)
        {
            steps.Add(Step.OfOne(Formula, n, menu, index < Budget.MinTwoQubit));
            PrependBlock(steps[index], words, endings);
        }
        // From all Z, only the signed image of Z tells two first Cliffords apart, so the cheapest of each will do.
        int freedom = Problem is { From: null, IsUnitary: false, IsEncoder: false } ? (int)Letter.Z : WordTable.Bound;
        for (int wire = 0; wire < n; wire++)
        {
            PrependWord([.. prices?.On(wire, freedom).Words.OfType<OneQubitWord>().Distinct()
                ?? OneQubitWord.AllOn(Problem.Device, wire)], wire);
        }
        Start.Exactly(Rows);

        MeasureSorted(Metric.TwoQubit, [.. steps.Select(step => step.Used)]);
        MeasureChains(Metric.TwoQubitDepth, [.. steps.Select(step => step.Choices)]);
        MeasureSum(Metric.Weighted, groups.Select(group => group.Select(term => (term.When, term.Weight))));
        MeasureSum(Metric.Gates, groups.Select(group => group.Select(term => (term.When, term.Gates))));
        if (Prunes(Pruning.Order))
            PairOrder.Post(Formula, steps);
        CutConstraints.Post(Formula, Problem, steps, Pruning);
        OfferPairSplits(steps);
    }

    /// <summary>The empty word comes first.</summary>
    private OneQubitWord[] WordsAfterGates(
        int wire, PriceTable? prices, HashSet<(Operation Gate, int A, int B)>? endings) =>
        prices is null ? [.. OneQubitWord.AllOn(Problem.Device, wire)]
        : [.. endings!.Where(ending => ending.Gate.Touches(wire))
            .Select(ending => ending.Gate.A == wire ? ending.A : ending.B).Append(0).Distinct().Order()
            .Select(clifford => prices.On(wire).Words[clifford]!)];

    private void PrependBlock(Step step, OneQubitWord[][] words, HashSet<(Operation Gate, int A, int B)>? endings)
    {
        LocalChoice[] after = [.. words.Select(PrependWord)];
        for (int wire = 0; wire < after.Length; wire++)
            Formula.Add(step.Busy[wire], after[wire].Options[0].When);
        foreach ((Literal chosen, Operation gate) in endings is null ? [] : step.Choices)
            foreach ((Gate a, Literal isA) in after[gate.A].Options)
                Formula.Add([!chosen, !isA, .. after[gate.B].Options
                    .Where(b => endings!.Contains((gate, a.Index, b.Gate.Index))).Select(b => b.When)]);
        Prepend(step.Choices, single: true);
        groups.Add([.. step.Choices.Select(choice => (choice.When, 1, Problem.Device.WeightOf(choice.Operation)))]);
    }

    private LocalChoice PrependWord(OneQubitWord[] words, int wire)
    {
        var local = new LocalChoice(Formula, Array.ConvertAll(words, word => word.Clifford));
        local.Undo(Rows, wire);
        foreach ((OneQubitWord word, (_, Literal chosen)) in words.Zip(local.Options))
            Record(word.On(wire).Reverse().Select(operation => new Choice(chosen, operation)));
        groups.Add([.. words.Zip(local.Options, (word, option) => (option.When, word.Gates.Length, word.Weight))]);
        return local;
    }
}
