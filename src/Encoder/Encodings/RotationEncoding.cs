using CliffordCnf.Cnf;
using CliffordCnf.Encoder.Rows;
using CliffordCnf.Encoder.Rules;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Encoder.Encodings;

/// <summary>
/// For a circuit with rotations. Their strings run backwards with the target's rows, and each must stand on one wire at
/// some step, no earlier than the strings before it that it anticommutes with.
/// </summary>
/// <remarks>
/// Where one-qubit gates are free, the steps are those of the <see cref="BlocksEncoding"/>: a string that stands on one
/// wire does so in any basis, and up to the next two-qubit gate there. Otherwise they hold the set's own gates, and an
/// identity marks the place of each rotation, so that it counts in every metric as one gate.
/// <para>
/// The rules that order steps only exchange gates on different wires, which keeps the order on each wire. A rotation
/// goes with its place on its wire, where its string is the same as before. Two rotations that anticommute are joined
/// by a chain of gates, so they keep their order too.
/// </para>
/// </remarks>
internal sealed class RotationEncoding : EncodedProblem
{
    private readonly IReadOnlyList<Rotation> rotations;
    private readonly int firstString;

    // By string: the strings that must come after it, and whether it is done at the last step posted or later.
    private readonly int[][] followers;
    private Literal[] done;

    /// <param name="layered">Whether a step holds any gates on different wires, and not just one.</param>
    public RotationEncoding(Question question, int length, bool layered)
        : base(question, KindOf(question.Budget, layered), signed: !question.Budget.OneQubitGatesAreFree,
            EndRows(question.Problem))
    {
        int n = Problem.Qubits;
        rotations = Problem.Rotations!.Rotations;
        firstString = Rows.Count - rotations.Count;
        if (Problem.Freedom.OpenEnd)
            Rows = new SymbolicRows([.. rotations.Select(_ => Formula.NewVariables(2 * n))],
                Rows.Signs is not null && Problem.Gates.HasOnlyT ? Formula.NewVariables(rotations.Count) : null);
        done = [.. rotations.Select(_ => Literal.False)];
        followers = [.. rotations.Select((rotation, index) => Problem.Rotations.AnyOrder ? [] : Enumerable
            .Range(index, rotations.Count - index).Where(later => !rotations[later].Axis.CommutesWith(rotation.Axis))
            .ToArray())];

        List<Step> steps = Budget.OneQubitGatesAreFree ? PostBlocks(length, layered) : PostGates(length, layered);
        Array.ForEach(done, isDone => Formula.Add(isDone));
        Pauli[] start = [.. Tableau.Identity(n).Rows().Take(firstString),
            .. rotations.Select(rotation => rotation.Axis)];
        for (int row = 0; row < start.Length; row++)
        {
            for (int column = 0; column < 2 * n; column++)
                Formula.Add(Rows.Bits[row][column] ^ (((int)start[row][column / 2] >> column % 2 & 1) == 0));
            if (Rows.Signs is not null)
                Formula.Add(!Rows.Signs[row]);
        }

        Metric sorted = Budget.OneQubitGatesAreFree
            ? layered ? Metric.TwoQubitDepth : Metric.TwoQubit
            : layered ? Metric.Depth : Metric.Gates;
        IReadOnlyList<IReadOnlyList<Choice>> choices = [.. steps.Select(step => step.Choices)];
        MeasureSorted(sorted, [.. steps.Select(step => step.Used)]);
        foreach (Metric metric in Budget.Bounded.Where(metric => metric != sorted))
        {
            if (metric.IsWeight())
                MeasureWeight(choices);
            else if (metric.IsDepth())
                MeasureChains(metric, choices);
            else
                MeasureCount(metric, () => steps.SelectMany(step => step.GateUnits(gate => metric.Counts(gate))));
        }
        for (int index = 1; index < steps.Count && Prunes(Pruning.Order) && sorted != Metric.TwoQubit; index++)
        {
            if (layered)
                NeighbourRules.PackLayers(Formula, steps[index - 1], steps[index]);
            else
                NeighbourRules.SortDisjoint(Formula, choices[index - 1], choices[index]);
        }
        if (sorted == Metric.TwoQubit && Prunes(Pruning.Order))
            PairOrder.Post(Formula, steps);
        if (sorted == Metric.TwoQubit)
            OfferPairSplits(steps);
        else
            steps.ForEach(OfferWireSplits);
    }

    protected override bool GatesStandForClasses => Budget.OneQubitGatesAreFree;

    private static EncodingKind KindOf(Budget budget, bool layered) =>
        layered ? EncodingKind.Layers : budget.OneQubitGatesAreFree ? EncodingKind.Blocks : EncodingKind.Steps;

    // The target's rows, unless the end is open, and then the strings as the last Clifford leaves them.
    private static Tableau EndRows(Problem problem)
    {
        var strings = new Tableau(problem.Qubits, [.. problem.Rotations!.Rotations.Select(rotation => rotation.Axis)]);
        return problem.Freedom.OpenEnd ? strings
            : new Tableau(problem.Qubits, [.. problem.To.Tracked.Rows(), .. strings.Then(problem.To.Tracked).Rows()]);
    }

    private List<Step> PostBlocks(int length, bool layered)
    {
        int n = Problem.Qubits;
        Operation[] menu = BlocksEncoding.MenuOf(Problem);
        var steps = new List<Step>();
        PostRotations(null);
        for (int index = 0; index < length; index++)
        {
            steps.Add(layered
                ? Step.OfDisjoint(Formula, n, menu)
                : Step.OfOne(Formula, n, menu, index < Budget.MinTwoQubit));
            Prepend([.. Enumerable.Range(0, n)
                .SelectMany(wire => BlocksEncoding.Turns(Formula, wire, steps[index].Busy[wire]))]);
            Prepend(steps[index].Choices);
            PostRotations(null);
        }
        Gate[] signFree = [.. GateTable.OneQubit.DistinctBy(gate => (gate.Image(1), gate.Image(2)))];
        for (int wire = 0; wire < n; wire++)
            PrependLocal(signFree, wire);
        return steps;
    }

    private List<Step> PostGates(int length, bool layered)
    {
        int n = Problem.Qubits;
        Operation[] menu = [.. Enumerable.Range(0, n).Select(wire => new Operation(GateTable.Id, wire)),
            .. Problem.Device.Operations()];
        var steps = new List<Step>();
        for (int index = 0; index < length; index++)
        {
            steps.Add(layered ? Step.OfDisjoint(Formula, n, menu) : Step.OfOne(Formula, n, menu, forced: false));
            PostRotations([.. steps[index].Choices.Take(n).Select(mark => mark.When)]);
            Prepend(steps[index].Choices, single: !layered);

            // Two gates that follow each other on a wire have no rotation between them, so they merge as ever.
            if (index > 0 && Prunes(Pruning.Rewrites))
                NeighbourRules.ForbidMerging(Formula, Problem.Device, [.. steps[index - 1].Choices.Skip(n)],
                    [.. steps[index].Choices.Skip(n)]);
        }
        return steps;
    }

    /// <summary>Lets strings be done at the present point of the circuit.</summary>
    /// <param name="marks">By wire, whether just one string is done on it; null if any number may be, on any.</param>
    private void PostRotations(Literal[]? marks)
    {
        int n = Problem.Qubits;
        Literal[][] on = [.. rotations.Select(_ => Formula.NewVariables(n))];
        Literal[] now = [.. on.Select(wires => Formula.Or(wires))];
        Literal[] next = [.. done.Zip(now, (before, here) => Formula.Or(before, here))];
        for (int index = 0; index < rotations.Count; index++)
        {
            Literal[] bits = Rows.Bits[firstString + index];
            Formula.Add(!done[index], !now[index]);
            foreach (int later in followers[index])
                Formula.Add(!next[index], next[later]);
            for (int wire = 0; wire < n; wire++)
            {
                for (int column = 0; column < 2 * n; column++)
                    Formula.Add(!on[index][wire], column / 2 == wire ? Literal.True : !bits[column]);
                Formula.Add(!on[index][wire], bits[2 * wire], bits[2 * wire + 1]);
                Formula.Add(!on[index][wire], marks?[wire] ?? Literal.True);
                if (marks is not null)
                    ForbidOtherGates(on[index][wire], index, wire);
            }
            if (marks is not null && Problem.Rotations!.AnyOrder)
                RecordRotation(now[index], index);
        }
        for (int wire = 0; wire < marks?.Length; wire++)
        {
            Literal[] here = [.. on.Select(wires => wires[wire])];
            Formula.AtMostOne(here);
            Formula.Add([!marks[wire], .. here]);
        }
        done = next;
    }

    // A string's sign is that of its rotation's angle. That matters only if the set has a T gate without its inverse.
    private void ForbidOtherGates(Literal isThere, int index, int wire)
    {
        (int row, Angle angle) = (firstString + index, rotations[index].Angle);
        for (int letter = 1; letter < 4; letter++)
        {
            (bool plus, bool minus) =
                (Problem.Gates.Has((Letter)letter, angle), Problem.Gates.Has((Letter)letter, -angle));
            if (!plus || !minus)
                Formula.Add(!isThere, Rows.X(row, wire) ^ (letter % 2 == 1), Rows.Z(row, wire) ^ (letter / 2 == 1),
                    plus == minus ? Literal.False : Rows.Signs![row] ^ plus);
        }
    }
}
