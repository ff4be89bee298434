using CliffordCnf.Cnf;
using CliffordCnf.Encoder.Rows;
using CliffordCnf.Encoder.Rules;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Encoder.Encodings;

/// <summary>
/// For the two-qubit count and depth, where one-qubit gates are free. A block is a two-qubit gate followed by one
/// of three Cliffords on each operand. A step holds one block, or under <c>layers</c> any disjoint blocks.
/// </summary>
/// <remarks>
/// Up to signs, each one-qubit Clifford is the identity or S, followed by the identity, H or SX, which send Z
/// to each of the three letters. S passes through CZ and through a swap, so it can move on to the circuit's first
/// layer. That layer also repairs the signs. Each gate of the set is one of three gates up to one-qubit gates,
/// whichever way round it stands, so neither the set's own gates nor an edge's direction appear here.
/// </remarks>
internal sealed class BlocksEncoding : EncodedProblem
{
    public BlocksEncoding(Question question, int length, bool layered)
        : base(question, layered ? EncodingKind.Layers : EncodingKind.Blocks, signed: false)
    {
        int n = Problem.Qubits;
        Operation[] menu = MenuOf(Problem);
        var steps = new List<Step>();
        var turns = new List<Choice[][]>();
        for (int index = 0; index < length; index++)
        {
            steps.Add(layered
                ? Step.OfDisjoint(Formula, n, menu)
                : Step.OfOne(Formula, n, menu, index < Budget.MinTwoQubit));
            turns.Add([.. Enumerable.Range(0, n).Select(wire => Turns(Formula, wire, steps[index].Busy[wire]))]);
        }
        List<SymbolicRows> after = [Rows.Copy()];
        for (int index = 0; index < length; index++)
        {
            Prepend([.. turns[index].SelectMany(wire => wire)]);
            Prepend(steps[index].Choices);
            after.Add(Rows.Copy());
        }
        PostFirstLayer();

        MeasureSorted(layered ? Metric.TwoQubitDepth : Metric.TwoQubit, [.. steps.Select(step => step.Used)]);
        if (Prunes(Pruning.Rewrites))
            RepeatedPairs.Post(Formula, Problem, steps, turns);
        if (layered && Prunes(Pruning.LightCones))
            RowCones.Post(Formula, Problem, steps, after);
        if (layered)
            PostLayerRules(steps);
        else
            PostSequenceRules(steps);
    }

    protected override bool GatesStandForClasses => true;

    /// <summary>One gate of each class on each pair that has it.</summary>
    public static Operation[] MenuOf(Problem problem)
    {
        Gate[] classes = [GateTable.Cz, GateTable.CzSwap, GateTable.Swap];
        Gate[] gates = Array.FindAll(classes, gate => problem.Gates.Has(gate.Class));
        return [.. problem.Coupling.Pairs()
            .SelectMany(_ => gates, (pair, gate) => new Operation(gate, pair.Low, pair.High))
            .Where(block => problem.Device.Offers(block.Gate.Class, block.A, block.B))];
    }

    /// <summary>The Cliffords of which one at most follows a block on a wire.</summary>
    public static Choice[] Turns(Formula formula, int wire, Literal busy)
    {
        Literal toX = formula.NewVariable(), toY = formula.NewVariable();
        formula.Add(!toX, !toY);
        formula.Add(!toX, busy);
        formula.Add(!toY, busy);
        return [new(toX, new Operation(GateTable.H, wire)), new(toY, new Operation(GateTable.Sx, wire))];
    }

    private void PostFirstLayer()
    {
        // Ancillas have no rows in the target, from which a finisher could work out their first gates.
        if (Faults is not null)
        {
            Prepend([.. Enumerable.Range(0, Problem.Qubits).SelectMany(wire => Turns(Formula, wire, Literal.True))]);
            Start.Exactly(Rows);
            return;
        }
        if (Problem.From is null)
        {
            Start.UpToFirstLayer(Rows);
            return;
        }
        Gate[] signFree = [.. GateTable.OneQubit.DistinctBy(gate => (gate.Image(1), gate.Image(2)))];
        for (int wire = 0; wire < Problem.Qubits; wire++)
            PrependLocal(signFree, wire);
        Start.Exactly(Rows);
    }

    private void PostLayerRules(List<Step> layers)
    {
        MeasureCount(Metric.TwoQubit, () => layers.SelectMany(layer => layer.GateUnits(_ => true)));
        for (int index = 1; index < layers.Count && Prunes(Pruning.Order); index++)
            NeighbourRules.PackLayers(Formula, layers[index - 1], layers[index]);
        layers.ForEach(OfferWireSplits);
    }

    private void PostSequenceRules(List<Step> steps)
    {
        MeasureChains(Metric.TwoQubitDepth, [.. steps.Select(step => step.Choices)]);
        if (Prunes(Pruning.Order))
            PairOrder.Post(Formula, steps);
        if (Prunes(Pruning.TargetSymmetry))
            TargetSymmetry.Post(Formula, Problem, steps);
        CutConstraints? cuts = CutConstraints.Post(Formula, Problem, steps, Pruning);

        // Only a unitary asks so much of the cuts that they settle most refutations.
        if (Prunes(Pruning.PairCounts) && Problem.IsUnitary)
            cuts?.PostPairCounts().ForEach(OfferSplit);
        OfferPairSplits(steps);
    }
}
