using CliffordCnf.Exact.StateClasses.Forms;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;
using static CliffordCnf.Exact.StateClasses.Forms.SitePartition;

namespace CliffordCnf.Exact.StateClasses.Translations;

/// <summary>Any two boundaries, with free one-qubit gates. Each wire is a plane.</summary>
internal sealed class CliffordTranslation(Problem problem) : Translation(problem)
{
    // The letter whose anticommutation each point of a plane reports.
    private static readonly Letter[] Letters = [Letter.Z, Letter.X, Letter.Y];

    protected override Boundary Target => Problem.To;

    protected override bool XOnly => false;

    protected override int ChosenWires => 0;

    protected override IEnumerable<GateClass> GateClasses => Problem.Gates.Classes;

    public static bool Fits(Problem problem) => problem.To.Count <= RowSpace.MostRows
        && 2 * problem.Qubits + problem.To.Tracked.Count <= RowSpace.MostColumns;

    // One-qubit gates turn any two-qubit gate round.
    protected override bool Allows(int first, int second) => Problem.Coupling.Links(first, second);

    protected override int[]? Roles(int[] inputs)
    {
        Boundary start = Start(inputs);
        int[] roles = new int[Problem.Qubits];
        Pauli[] rows = start.AllRows().Rows();
        for (int row = 0; row < rows.Length; row++)
        {
            // A wire may hold one row, or two that anticommute.
            if (rows[row].Support().ToArray() is not [int wire] || roles[wire] > 1
                || Array.Exists(rows[..row], other => other[wire] == rows[row][wire]))
                return null;
            roles[wire] += row < start.Group.Count ? 3 : 1;
        }
        return roles;
    }

    // Two tracked rows that start on one wire form a plane: a one-qubit gate there permutes its points for free.
    protected override IEnumerable<Reference> References(int[] inputs, bool startIsProduct)
    {
        Pauli[] tracked = Start(inputs).Tracked.Rows();
        IEnumerable<int> rows = Enumerable.Range(0, tracked.Length);
        return !startIsProduct ? Unalike(tracked.Length) : rows.GroupBy(row => tracked[row].Support().First())
            .Select(wire => new Reference([.. wire.Select(row => 1 << row)], wire.Key, 0));
    }

    protected override Boundary Start(int[] placement) => Problem.StartOn(placement);

    protected override IEnumerable<Operation> Spell(PointMove move)
    {
        (int a, int b) = (Map.Wires[move.First % Stride], Map.Wires[move.Second % Stride]);
        return (move.Class == GateClass.Swap ? Move.InLane(a, b, 0, move.Class)
            : new Move(a, Letters[move.First / Stride], b, Letters[move.Second / Stride], move.Class != GateClass.Cz))
            .Operations;
    }

    protected override Circuit Complete(Circuit undoing, int[] permutation, int[] inputs, int[] placement)
    {
        // With no two sites alike, an isomorphism is a layer of one-qubit gates.
        int[] wires = [.. Enumerable.Range(0, Problem.Qubits)];
        var map = new SiteMap(Target.Count, wires, Unalike(Target.Tracked.Count), tied: false, xOnly: false);
        byte[] images = new Canoniser(map.Partition).Isomorphism(
            map.Pack(Start(inputs)), map.Pack(Target.Permuted(permutation).After(undoing)));
        IEnumerable<Operation> layer = wires.Select(wire => new Operation(GateTable.OneQubitWith(
            Letters[images[Stride + wire] / Stride], false, Letters[images[wire] / Stride], false), wire));
        return new Circuit(wires.Length, [.. layer, .. undoing.Inverse().Operations]);
    }

    private static IEnumerable<Reference> Unalike(int rows) =>
        Enumerable.Range(0, rows).Select(row => new Reference([1 << row], -1, row));
}
