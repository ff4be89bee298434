using CliffordCnf.Rewriting;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics;

/// <summary>A few gates on two wires, 0 and 1, of which one is a two-qubit gate. Signs are ignored.</summary>
/// <remarks>
/// Up to one-qubit gates afterwards, a class has nine moves: one per choice of an axis on each wire. They are called
/// its lanes. The swap has one.
/// </remarks>
internal sealed class CellMove
{
    public const int Lanes = 9;

    private static readonly string[] Controlled = ["xcx", "xcz", "xcy", "cx", "cz", "cy", "ycx", "ycz", "ycy"];
    private static readonly CellMove[]?[] ByClass = new CellMove[]?[4];

    public CellMove(int lane, params Operation[] operations)
    {
        Lane = lane;
        Operations = Array.FindAll(operations, operation => !operation.Gate.IsIdentity);
        PairAction action = ActionOf(Operations), undo = action.Inverse();
        (Plane, Sources) = (PlaneOf(action), (undo.Image(1), undo.Image(2), undo.Image(4), undo.Image(8)));
        for (int cells = 0; cells < Cells.Length; cells++)
        {
            int z = action.Image((cells & 3) | (cells >> 2 & 12));
            int x = action.Image((cells >> 2 & 3) | (cells >> 4 & 12));
            Cells[cells] = (byte)((z & 3) | (x & 3) << 2 | (z & 12) << 2 | (x & 12) << 4);
        }
    }

    public int Lane { get; }

    /// <summary>The patterns that end on wire 0 alone, as a bit set. Later one-qubit gates do not change it.</summary>
    public int Plane { get; }

    /// <summary>The patterns that become X and Z on wire 0, and X and Z on wire 1.</summary>
    public (int XA, int ZA, int XB, int ZB) Sources { get; }

    /// <summary>The axis on wire 1. The rows that anticommute with it there change on the other wire.</summary>
    public Letter SecondAxis => (Letter)(Lane % 3 + 1);

    public Operation[] Operations { get; }

    /// <summary>What becomes of a row pair's two cells, with that of wire 0 in the low four bits.</summary>
    public byte[] Cells { get; } = new byte[256];

    /// <summary>The moves of a class, by lane.</summary>
    public static CellMove[] Of(GateClass kind) => ByClass[(int)kind] ??= kind == GateClass.Swap
        ? [new CellMove(0, new Operation(GateTable.Swap, 0, 1))]
        : [.. Controlled.Select((name, lane) => InLane(kind, lane, GateTable.Find(name)!))];

    /// <summary>The classes of which the set has a gate.</summary>
    public static GateClass[] Classes(GateSet gates) =>
        Array.FindAll([GateClass.Cz, GateClass.CzSwap, GateClass.Swap], gates.Has);

    public static PairAction ActionOf(Operation[] operations) =>
        operations.Aggregate(PairAction.Identity, (action, next) => action.Then(next.Gate, next.A == 1));

    public static int PlaneOf(PairAction action) =>
        Enumerable.Range(1, 15).Sum(pattern => action.Image(pattern) < 4 ? 1 << pattern : 0);

    public IEnumerable<Operation> On(int a, int b) => Operations.Select(operation => operation.On([a, b]));

    private static CellMove InLane(GateClass kind, int lane, Gate gate) => new(lane, kind == GateClass.Cz
        ? [new Operation(gate, 0, 1)]
        : Spellings.Dressed(PairAction.Identity.Then(gate).Then(GateTable.Swap).Dressings(GateTable.CzSwap).First(),
            new Operation(GateTable.CzSwap, 0, 1)));
}
