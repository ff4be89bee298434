using CliffordCnf.Cnf;
using CliffordCnf.Encoder.Rows;
using CliffordCnf.Encoder.Rules;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Encoder.Encodings;

/// <summary>
/// For CX-only circuits: a layer of H, steps of one CX or of disjoint ones, and a layer of Paulis. If the target is a
/// <see cref="CssMatrix"/> and no sign costs anything, only that binary matrix runs backwards, and a CX adds one of its
/// columns to another. Otherwise all rows do.
/// </summary>
internal sealed class CssEncoding : EncodedProblem
{
    // Every gate on offer, in groups of disjoint wires, from the circuit's end to its start.
    private readonly List<IReadOnlyList<Choice>> groups = [];

    private CssEncoding(Question question, int length, bool layered, bool signed, CssMatrix? code)
        : base(question, layered ? EncodingKind.Layers : EncodingKind.Blocks, signed,
            code is null ? null : new Tableau(question.Problem.Qubits, code.Rows))
    {
        bool hasLayers = Problem.Gates.Form == CircuitForm.Css;
        Operation[] menu = Array.FindAll(Problem.Device.Operations(), operation => operation.IsTwoQubit);
        if (hasLayers && signed && Problem.Device.MissingPauli is null)
            PrependLayer([GateTable.X, GateTable.Y, GateTable.Z]);
        if (Faults is not null)
            PrependLayer([GateTable.H], firstWire: Problem.Qubits - Problem.Measured);
        var steps = new List<Step>();
        var roles = new List<Role[]>();
        for (int index = 0; index < length; index++)
        {
            Step step = layered
                ? Step.OfDisjoint(Formula, Problem.Qubits, menu)
                : Step.OfOne(Formula, Problem.Qubits, menu, index < Budget.MinTwoQubit);
            steps.Add(step);
            groups.Add(step.Choices);
            roles.Add(layered ? [] : [RoleOf(step, operation => operation.A), RoleOf(step, operation => operation.B)]);
            if (code is null)
                Prepend(step.Choices, single: !layered);
            else
                PrependColumnSums(step, roles[index]);
        }
        if (code is not null)
        {
            PostStart(code);
        }
        else
        {
            PrependLayer(hasLayers ? [GateTable.H] : []);
            Start.Exactly(Rows);
        }
        PostMeasures(steps, layered);
        PostRules(steps, layered ? null : roles);
    }

    public static CssEncoding Of(Question question, int length, bool layered)
    {
        // CX gates alone keep the signs of rows of one type. From another start they may not, and no Pauli mends that.
        bool signed = question.Problem.Gates.Form == CircuitForm.Css
            ? !question.Budget.OneQubitGatesAreFree
            : question.Problem.From is not null;
        bool isMatrix = !signed && question.Problem.OnTheWay is null;
        return new CssEncoding(question, length, layered, signed, isMatrix ? CssMatrix.Of(question.Problem) : null);
    }

    private Role RoleOf(Step step, Func<Operation, int> operand) => new(
        [.. Enumerable.Range(0, Problem.Qubits).Select(wire => step.Any(operation => operand(operation) == wire))],
        Literal.True);

    private void PrependLayer(Gate[] gates, int firstWire = 0)
    {
        Operation[] menu = [.. Enumerable.Range(firstWire, Problem.Qubits - firstWire)
            .SelectMany(_ => gates, (wire, gate) => new Operation(gate, wire))];
        groups.Add(Step.OfDisjoint(Formula, Problem.Qubits, menu).Choices);
        Prepend(groups[^1]);
    }

    /// <summary>
    /// In each row, a target's bit gains its control's. A single gate needs one added bit for all wires.
    /// </summary>
    private void PrependColumnSums(Step step, Role[] roles)
    {
        SymbolicRows before = Rows.Copy();
        Literal[] shared = Formula.NewVariables(roles is [] ? 0 : Rows.Count);
        for (int wire = 0; wire < Problem.Qubits; wire++)
        {
            Choice[] onto = [.. step.On(wire).Where(choice => choice.Operation.B == wire)];
            Literal isTarget = roles is [] ? Formula.Or(onto.Select(choice => choice.When)) : roles[1].Wires[wire];
            for (int row = 0; row < Rows.Count; row++)
            {
                Literal added = roles is [] ? Formula.NewVariable() : shared[row];
                if (roles is [])
                    Array.ForEach(onto, choice => Formula.EqualIf(choice.When, added, Rows.X(row, choice.Operation.A)));
                else
                    Formula.EqualIf(roles[0].Wires[wire], added, Rows.X(row, wire));
                Literal bit = before.Bits[row][2 * wire] = Formula.NewVariable();
                Formula.EqualIf(!isTarget, bit, Rows.X(row, wire));
                Formula.EvenIf(isTarget, bit, added, Rows.X(row, wire));
            }
        }
        Rows = before;
        Record(step.Choices);
    }

    /// <summary>
    /// Each row lies on the wires in |+⟩, and on its own input; a row of a free input lies on any free inputs. The rows
    /// stay independent, so they then span just what the start has.
    /// </summary>
    private void PostStart(CssMatrix code)
    {
        int n = Problem.Qubits, pairs = code.Turned.Length;
        (Literal[] isInput, Literal[][] placed) = Start.PlaceInputs();
        if (Problem.IsUnitary)
            placed = [.. Enumerable.Range(0, n).Select(
                own => Enumerable.Range(0, n).Select(wire => Literal.Constant(wire == own)).ToArray())];
        Literal[] plus = code.Stabilizers == 0 ? [.. Enumerable.Repeat(Literal.False, n)] : Formula.NewVariables(n);
        Formula.Add(!new UnaryCounter(Formula, plus, code.Stabilizers + 1).AtLeast(code.Stabilizers + 1));
        var layer = new List<Choice>();
        for (int wire = 0; wire < n; wire++)
        {
            Formula.Add(!plus[wire], !isInput[wire]);
            for (int row = 0; row < Rows.Count; row++)
            {
                int input = row - code.Stabilizers;
                Literal[][] own = input < 0 ? [] : input < pairs ? [placed[input]] : placed[pairs..];
                Formula.Add([!Rows.X(row, wire), plus[wire], .. own.Select(wires => wires[wire])]);
                if (input >= 0 && input < pairs)
                    Formula.Add(!placed[input][wire], Rows.X(row, wire));
            }
            IEnumerable<Literal> turned =
                placed.Take(pairs).Where((_, pair) => code.Turned[pair]).Select(wires => wires[wire]);
            layer.Add(new Choice(Formula.Or([plus[wire], .. turned]), new Operation(GateTable.H, wire)));
        }
        Record(layer);
    }

    private void PostMeasures(List<Step> steps, bool layered)
    {
        IEnumerable<Literal> Units(Metric metric) => groups.SelectMany(group => group
            .Where(choice => metric.Counts(choice.Operation))
            .GroupBy(choice => layered || !choice.Operation.IsTwoQubit ? choice.Operation.A : 0, choice => choice.When)
            .Select(exclusive => Formula.Or(exclusive)));
        Metric ofSteps = layered ? Metric.TwoQubitDepth : Metric.TwoQubit;
        MeasureSorted(ofSteps, [.. steps.Select(step => step.Used)]);
        foreach (Metric metric in Budget.Bounded.Where(metric => metric != ofSteps))
            if (metric.IsDepth())
                MeasureChains(metric, groups);
            else if (metric.IsWeight())
                MeasureWeight(groups);
            else
                MeasureCount(metric, () => Units(metric));
    }

    private void PostRules(List<Step> steps, List<Role[]>? roles)
    {
        for (int index = 1; index < steps.Count; index++)
        {
            // Two equal neighbours cancel. That lowers the count, which a budget allows only in these two cases.
            if (Prunes(Pruning.Rewrites) && (Budget.OneQubitGatesAreFree || Budget.MinTwoQubit == 0))
                NeighbourRules.ForbidMerging(Formula, Problem.Device, steps[index - 1].Choices, steps[index].Choices);
            if (Prunes(Pruning.Order) && roles is null)
                NeighbourRules.PackLayers(Formula, steps[index - 1], steps[index]);
        }
        if (roles is null)
        {
            steps.ForEach(OfferWireSplits);
            return;
        }
        // Gates with one control, or with one target, commute. Exchanging them may change a depth, or a fault.
        bool passes = !Array.Exists(Budget.Bounded, MetricTable.IsDepth) && Faults is null;
        if (Prunes(Pruning.Order))
            PairOrder.Post(Formula, steps, passes ? (GateTable.Cx, roles) : null);
        // A CX cannot be turned round here, so a renaming must keep each edge's direction too.
        if (Prunes(Pruning.TargetSymmetry) && Budget.OneQubitGatesAreFree && Problem.Symmetries.OperandsAreAlike)
            TargetSymmetry.Post(Formula, Problem, steps);
        CutConstraints.Post(Formula, Problem, steps.ConvertAll(step => step.Undirected()), Pruning);
        OfferPairSplits(steps);
    }
}
