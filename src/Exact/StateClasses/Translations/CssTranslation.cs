using CliffordCnf.Exact.StateClasses.Forms;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Exact.StateClasses.Translations;

/// <summary>
/// A CSS state or encoder under CX gates alone. Its rows of X type settle those of Z type, so a position is a binary
/// code with a column for each wire. The start chooses the wires in |+⟩.
/// </summary>
internal sealed class CssTranslation : Translation
{
    // An input whose image is free has no row of its own, so each sum of such rows is a reference: 2^k − 1 in all.
    private const int MostFreeInputs = 4;

    private readonly CssMatrix matrix;
    private readonly bool isDual;

    private CssTranslation(Problem problem, CssMatrix matrix, bool isDual)
        : base(problem)
    {
        (this.matrix, this.isDual) = (matrix, isDual);
        Target = Boundary.Of(problem.Qubits, matrix.Rows[..matrix.Stabilizers], matrix.Rows[matrix.Stabilizers..]);
    }

    protected override Boundary Target { get; }

    protected override bool XOnly => true;

    protected override int ChosenWires => matrix.Stabilizers;

    protected override IEnumerable<GateClass> GateClasses => [GateClass.Cz];

    private int Pairs => matrix.Turned.Length;

    /// <summary>Null if the problem is no state or encoder, or is too large.</summary>
    public static CssTranslation? Of(Problem problem)
    {
        int n = problem.Qubits, pairs = problem.To.Tracked.Count / 2, free = problem.Freedom.InputCount - pairs;
        if (problem.FixesRows || free > MostFreeInputs || n + pairs + (1 << free) - 1 > RowSpace.MostColumns
            || CssMatrix.Of(problem) is not { } matrix)
            return null;

        // H on all wires, before and after, exchanges the two types and turns each CX round. Fewer rows are faster.
        bool isDual = 2 * matrix.Stabilizers > problem.To.Group.Count;
        if (isDual)
        {
            var layer = new Circuit(n, [.. Enumerable.Range(0, n).Select(wire => new Operation(GateTable.H, wire))]);
            matrix = CssMatrix.Of(problem with { To = problem.To.After(layer) })!;
        }
        return matrix.Rows.Length <= RowSpace.MostRows ? new CssTranslation(problem, matrix, isDual) : null;
    }

    protected override bool Allows(int first, int second) =>
        isDual ? Problem.Coupling.Allows(second, first) : Problem.Coupling.Allows(first, second);

    protected override int[] Roles(int[] inputs) => [.. Enumerable.Range(0, Problem.Qubits)
        .Select(wire => Array.IndexOf(inputs, wire) switch { < 0 => 0, int index => index < Pairs ? 1 : 2 })];

    // A renaming that keeps the linear relations among the sums is another choice of rows for the free inputs.
    protected override IEnumerable<Reference> References(int[] inputs, bool startIsProduct) =>
    [
        .. Enumerable.Range(0, Pairs).Select(pair => new Reference([1 << pair], inputs[pair], 0)),
        .. Enumerable.Range(1, (1 << inputs.Length - Pairs) - 1).Select(sum => new Reference([sum << Pairs], -1, -1)),
    ];

    protected override Boundary Start(int[] placement)
    {
        Pauli[] rows = Array.ConvertAll(placement, wire => Pauli.OnQubit(Problem.Qubits, wire, Letter.X));
        return Boundary.Of(Problem.Qubits, rows[Target.Tracked.Count..], rows[..Target.Tracked.Count]);
    }

    protected override IEnumerable<Operation> Spell(PointMove move)
    {
        (int from, int to) = (Map.Wires[move.First], Map.Wires[move.Second]);
        return [isDual ? new(GateTable.Cx, to, from) : new(GateTable.Cx, from, to)];
    }

    protected override Circuit Complete(Circuit undoing, int[] permutation, int[] inputs, int[] placement)
    {
        bool NeedsH(int wire) => Array.IndexOf(inputs, wire) switch
        {
            < 0 => placement.Contains(wire) != isDual,
            int index => index < Pairs && matrix.Turned[index] != isDual,
        };
        return new Circuit(Problem.Qubits,
        [
            .. Enumerable.Range(0, Problem.Qubits).Where(NeedsH).Select(wire => new Operation(GateTable.H, wire)),
            .. undoing.Inverse().Operations,
        ]);
    }
}
