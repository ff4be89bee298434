using System.Runtime.CompilerServices;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Exact.FewestGates;

/// <summary>What all descents for one problem read.</summary>
/// <param name="Pairs">Null if its distances bound nothing for these gates.</param>
internal sealed record DescentRules(
    PackedRows Start, PackedGate[] Inverses, WordFilter Filter, PackedDemand Demand, GateGraph Gates, PairGraph? Pairs);

/// <summary>
/// A short depth-first descent from one branch towards the start. Within the radius of the table of gate counts, that
/// table guides it. Further out, rows need their two-qubit gates and their one-qubit gates, each bounded on its own.
/// </summary>
internal sealed class Descent(DescentRules rules, DistanceTable gateTable, DistanceTable pairTable)
{
    private const int MostVisits = 20_000;

    private readonly List<Operation> undone = [];
    private readonly PackedRows[] toLookUp = new PackedRows[rules.Inverses.Length];
    private readonly ulong[] shapes = new ulong[rules.Inverses.Length];
    private Operation[] tail = [];

    public long Visits { get; private set; } = 1;

    /// <summary>The visits within the radius of the table of gate counts.</summary>
    public long Inside { get; private set; }

    /// <summary>The branches that were left for later, once the descent had run long enough.</summary>
    public List<Branch> Postponed { get; } = [];

    /// <summary>A circuit for the target, if the descent finds one.</summary>
    public Operation[]? Explore(Branch branch)
    {
        tail = branch.Tail;
        Span<ulong> shape = [0];
        rules.Pairs?.Shapes([branch.Rows], shape);
        int pairs = rules.Pairs is null ? 0 : pairTable.LeastDistance(shape[0]);
        return Reaches(branch.Rows, branch.Left, rules.Demand.Of(branch.Rows), pairs, branch.Asleep, branch.Barred)
            ? Tail()
            : null;
    }

    private Operation[] Tail() => [.. Enumerable.Reverse(undone), .. tail];

    /// <param name="singles">
    /// The least number of one-qubit gates that the rows need, which no other gate changes.
    /// </param>
    /// <param name="pairs">The same for two-qubit gates.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Reaches(in PackedRows rows, int left, int singles, int pairs, UInt128 asleep, UInt128 barred)
    {
        if (rows == rules.Start || left == 0)
            return rows == rules.Start;
        if (Visits > MostVisits)
        {
            Postponed.Add(new Branch(rows, left, asleep, barred, Tail()));
            return false;
        }

        Span<Child> children = stackalloc Child[rules.Inverses.Length];
        foreach ((byte move, byte singlesAfter, byte pairsAfter) in
            children[..ListChildren(rows, left - 1, singles, pairs, ~(asleep | barred), children)])
        {
            PackedGate inverse = rules.Inverses[move];
            undone.Add(inverse.Operation.Inverse);
            if (Reaches(inverse.Apply(rows), left - 1, singlesAfter, pairsAfter,
                rules.Filter.Asleep(asleep, move), rules.Filter.Respelled(move)))
                return true;
            undone.RemoveAt(undone.Count - 1);
        }
        return false;
    }

    /// <summary>Lists the open moves after which so many gates may be enough, and gives their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int ListChildren(in PackedRows rows, int left, int singles, int pairs, UInt128 open, Span<Child> children)
    {
        PackedGate[] inverses = rules.Inverses;
        bool inside = left <= gateTable.Radius;
        IRowGraph? graph = inside ? rules.Gates : rules.Pairs;
        DistanceTable table = inside ? gateTable : pairTable;

        // Those to look up fill the span from the front, and the others from the back.
        int asked = 0, rest = children.Length;
        for (; (int)UInt128.TrailingZeroCount(open) is var move && move < inverses.Length; open &= open - 1)
        {
            (Visits, Inside) = (Visits + 1, Inside + (inside ? 1 : 0));
            PackedRows next = inverses[move].Apply(rows);
            if (next == rows)
                continue;
            bool isPair = inverses[move].Operation.IsTwoQubit;
            var child = new Child((byte)move, (byte)(isPair ? singles : rules.Demand.Of(next)),
                (byte)(isPair ? Math.Max(0, pairs - 1) : pairs));
            if (child.Singles + child.Pairs > left)
                continue;
            if (graph is not null && (inside || isPair))
                (toLookUp[asked], children[asked++]) = (next, child);
            else
                children[--rest] = child;
        }

        graph?.Shapes(toLookUp.AsSpan(0, asked), shapes);
        table.Prefetch(shapes.AsSpan(0, asked));
        int count = 0;
        for (int index = 0; index < asked; index++)
        {
            int distance = table.LeastDistance(shapes[index]);
            if (distance + (inside ? 0 : children[index].Singles) <= left)
                children[count++] = inside ? children[index] : children[index] with { Pairs = (byte)distance };
        }
        children[rest..].CopyTo(children[count..]);
        return count + children.Length - rest;
    }

    private readonly record struct Child(byte Move, byte Singles, byte Pairs);
}
