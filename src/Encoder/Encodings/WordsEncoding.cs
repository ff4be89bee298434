using CliffordCnf.Cnf;
using CliffordCnf.Encoder.Rows;
using CliffordCnf.Encoder.Rules;
using CliffordCnf.Problems;
using CliffordCnf.Problems.Bounds;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Encoder.Encodings;

/// <summary>
/// Blocks for the gate count. A step is one two-qubit gate of the set, followed on each operand by a signed
/// one-qubit Clifford at the cost of its shortest word. Each wire also begins with such a Clifford.
/// </summary>
internal sealed class WordsEncoding : EncodedProblem
{
    private readonly List<LocalChoice> locals = [];

    public WordsEncoding(Question question, int length, int gates)
        : base(question, EncodingKind.Blocks, signed: true)
    {
        int n = Problem.Qubits, spare = gates - Budget.MinTwoQubit;
        Operation[] menu = [.. Problem.Device.Operations().Where(operation => operation.IsTwoQubit)];
        var endings = new BlockEndings(Problem, spare, Prunes(Pruning.Rewrites));
        var steps = new List<Step>();
        var roles = new List<Role[]>();
        for (int index = 0; index < length; index++)
        {
            steps.Add(Step.OfOne(Formula, n, menu, index < Budget.MinTwoQubit));
            roles.Add(PrependBlock(steps[index], endings));
        }
        Gate[] openings = Openings(spare);
        for (int wire = 0; wire < n; wire++)
            locals.Add(PrependLocal(openings, wire));
        Start.Exactly(Rows);

        Literal[] used = [.. steps.Select(step => step.Used)];
        MeasureSorted(Metric.TwoQubit, used);
        MeasureGates(used, gates);
        MeasureChains(Metric.TwoQubitDepth, [.. steps.Select(step => step.Choices)]);
        if (Prunes(Pruning.Order))
        {
            // Exchanging gates that share a wire may change the depth, and how faults spread.
            bool passes = Budget.TwoQubitDepth is null && Problem.Gates.TwoQubit.Count == 1 && Faults is null;
            PairOrder.Post(Formula, steps, passes ? (Problem.Gates.TwoQubit[0], roles) : null);
        }
        CutConstraints.Post(Formula, Problem, steps, Pruning);
        OfferPairSplits(steps);
    }

    /// <summary>Selects the two operands' columns, undoes the block on those alone, and writes them back.</summary>
    private Role[] PrependBlock(Step step, BlockEndings endings)
    {
        int n = Problem.Qubits;
        Choice[] gates = [.. Problem.Gates.TwoQubit.Select(gate => new Choice(
            Problem.Gates.TwoQubit.Count == 1 ? step.Used : step.Any(operation => operation.Gate == gate),
            new Operation(gate, 0, 1)))];
        LocalChoice[] after = endings.Post(Formula, gates);
        locals.AddRange(after);
        Role[] roles = [.. after.Select((local, side) => new Role(
            [.. Enumerable.Range(0, n)
                .Select(wire => step.Any(operation => (side == 0 ? operation.A : operation.B) == wire))],
            local.Options[0].When))];

        var operands = new SymbolicRows([.. Rows.Bits.Select(_ => Formula.NewVariables(4))], Rows.Signs);
        Connect(Rows, operands, roles);
        for (int side = 0; side < 2; side++)
        {
            Formula.Add(step.Used, roles[side].Plain);
            after[side].Undo(operands, side);
            for (int wire = 0; wire < n; wire++)
                RecordLocal(after[side], wire, roles[side].Wires[wire]);
        }
        Faults?.Note(operands, step.Used);
        operands = GateRules.Undo(Formula, operands, gates, single: true);
        Record(step.Choices);

        var before = new SymbolicRows([.. Rows.Bits.Select(_ => Formula.NewVariables(2 * n))], operands.Signs);
        Connect(before, operands, roles);
        for (int row = 0; row < Rows.Count; row++)
            for (int column = 0; column < 2 * n; column++)
                Formula.EqualIf(!step.Busy[column / 2], before.Bits[row][column], Rows.Bits[row][column]);
        Rows = before;
        return roles;
    }

    private void Connect(SymbolicRows rows, SymbolicRows operands, Role[] roles)
    {
        for (int row = 0; row < rows.Count; row++)
            for (int bit = 0; bit < 4; bit++)
                for (int wire = 0; wire < Problem.Qubits; wire++)
                    Formula.EqualIf(
                        roles[bit / 2].Wires[wire], operands.Bits[row][bit], rows.Bits[row][2 * wire + bit % 2]);
    }

    private Gate[] Openings(int spare)
    {
        IEnumerable<Gate> options = BlockEndings.Affordable(Problem.Gates, spare);
        // From all Z, only the signed image of Z tells two first Cliffords apart, so the cheapest of each will do.
        bool onlyZ = Prunes(Pruning.Rewrites) && Problem is { From: null, IsUnitary: false, IsEncoder: false };
        return [.. onlyZ ? options.DistinctBy(gate => (gate.Image(2), gate.Negates(2))) : options];
    }

    /// <summary>
    /// Counts the gates that turn Z into another letter apart from the rest, since their least number is known.
    /// </summary>
    private void MeasureGates(Literal[] used, int most)
    {
        int spare = Math.Max(0, most - Budget.MinTwoQubit);
        Literal[] turning = [.. locals.Select(local => local.Is(gate => gate.TurnsZ))];
        Literal[] others = [.. locals.SelectMany(local => Enumerable.Range(1, Problem.Gates.LongestWord).Select(units =>
            local.Is(gate => Problem.Gates.Word(gate).Count - (gate.TurnsZ ? 1 : 0) >= units)))
            .Where(unit => unit != Literal.False)];
        int leastTurning = Prunes(Pruning.Cuts) && Faults is null ? OneQubitDemand.Of(Problem).Turning : 0;
        var turned = new UnaryCounter(Formula, turning, Math.Max(spare + 1, leastTurning));
        var rest = new UnaryCounter(Formula, others, spare + 1);
        Formula.Add(turned.AtLeast(leastTurning));

        Measure(Metric.Gates, [.. used, .. turning, .. others], bound =>
        {
            Literal within = Formula.NewVariable();
            for (int blocks = Math.Min(Budget.MinTwoQubit, used.Length); blocks <= used.Length; blocks++)
            {
                int tooMany = Math.Clamp(bound - blocks + 1, 0, spare + 1);
                Literal fewerBlocks = blocks == 0 ? Literal.False : !used[blocks - 1];
                for (int turns = 0; turns <= tooMany; turns++)
                    Formula.Add(!within, fewerBlocks, !turned.AtLeast(turns), !rest.AtLeast(tooMany - turns));
            }
            return within;
        });
    }
}
