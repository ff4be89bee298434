using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Exact.FewestGates;

/// <summary>What all descents for one problem read.</summary>
/// <param name="Pairs">Null if its distances bound nothing for these gates.</param>
internal sealed record DescentRules(PackedRows Start, MoveMenu Menu, WordFilter Filter, PackedDemand Demand,
    SignChoice Signs, GateGraph Gates, PairGraph? Pairs);

/// <summary>
/// A short depth-first descent from one branch towards the start, for a circuit of at most so many gates. Within the
/// radius of the table of gate counts, that table guides it. Further out, rows need their two-qubit gates and their
/// one-qubit gates, each bounded on its own.
/// </summary>
internal sealed class Descent(DescentRules rules, DistanceTable gateTable, DistanceTable pairTable, int gates)
{
    private const int MostVisits = 20_000;

    private readonly PackedGate[] moves = Array.ConvertAll(rules.Menu.Moves, move => move[0]);
    private readonly List<byte> word = [];
    private readonly PackedRows[] toLookUp = new PackedRows[rules.Menu.Moves.Length];
    private readonly ulong[] shapes = new ulong[rules.Menu.Moves.Length];
    private long visits = 1;
    private Operation[]? found;

    public long Visits => visits;

    /// <summary>The visits within the radius of the table of gate counts.</summary>
    public long Inside { get; private set; }

    /// <summary>The branches that were left for later, once the descent had run long enough.</summary>
    public List<Branch> Postponed { get; } = [];

    /// <summary>Whether to look out for a <see cref="Spare"/>.</summary>
    public bool WantsSpare { get; init; }

    /// <summary>A circuit with one Pauli too many. It spares the next bound its search.</summary>
    public Operation[]? Spare { get; private set; }

    /// <summary>A circuit for the target, if the descent finds one.</summary>
    public Operation[]? Explore(Branch branch)
    {
        word.AddRange(branch.Word);
        rules.Pairs?.Shapes([branch.Rows], shapes);
        int pairs = rules.Pairs is null ? 0 : pairTable.LeastDistance(shapes[0]);
        int singles = rules.Demand.Of(branch.Rows, branch.Signs);
        Descend(branch.Rows, branch.Signs, branch.Left, singles, pairs, branch.Filter);
        return found;
    }

    /// <param name="singles">
    /// The least number of one-qubit gates that the rows need, which no other gate changes.
    /// </param>
    /// <param name="pairs">The same for two-qubit gates.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    private void Descend(
        in PackedRows rows, OpenSigns signs, int left, int singles, int pairs, in WordFilter.State state)
    {
        if (visits > MostVisits)
        {
            Postponed.Add(new Branch(rows, signs, left, state, [.. word]));
            return;
        }
        if (rows == rules.Start && ChooseSigns() || left == 0)
            return;

        Span<Child> children = stackalloc Child[moves.Length];
        foreach (Child child in children[..ListChildren(rows, signs, left, singles, pairs, state, children)])
        {
            bool paid = child.Cost > 1;
            word.Add(child.Move);
            Descend(moves[child.Move].Apply(rows),
                paid ? OpenSigns.Free : signs.After(rules.Menu.Moves[child.Move], rows),
                left - child.Cost, child.Singles, child.Pairs, rules.Filter.After(state, child.Move, paid));
            if (found is not null)
                return;
            word.RemoveAt(word.Count - 1);
        }
    }

    private bool ChooseSigns()
    {
        int mostPaulis = gates - word.Count + (WantsSpare && Spare is null ? 1 : 0);
        Operation[]? circuit = rules.Signs.Spell(CollectionsMarshal.AsSpan(word), mostPaulis, ref visits);
        if (circuit?.Length > gates)
            Spare = circuit;
        else
            found = circuit;
        return found is not null;
    }

    /// <summary>Lists the open moves after which the gates left may be enough, and gives their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int ListChildren(in PackedRows rows, OpenSigns signs, int left, int singles, int pairs,
        in WordFilter.State state, Span<Child> children)
    {
        bool inside = left - 1 <= gateTable.Radius;
        IRowGraph? graph = inside ? rules.Gates : rules.Pairs;
        DistanceTable table = inside ? gateTable : pairTable;
        UInt128 dearer = rules.Filter.NeedingPauli(state);

        // A Pauli that is paid for may be the gate that the signs demand.
        int unsigned = signs.AreFree ? singles : rules.Demand.Of(rows, OpenSigns.Free);
        bool affordsPauli = rules.Menu.Paulis.Length > 0 && Math.Max(1, unsigned + pairs) < left;
        UInt128 open = ~(affordsPauli ? state.Barred : state.Barred | dearer);

        // Those to look up fill the span from the front, and the others from the back.
        int asked = 0, rest = children.Length, tried = 0;
        for (; (int)UInt128.TrailingZeroCount(open) is var move && move < moves.Length; open &= open - 1, tried++)
        {
            PackedRows next = moves[move].Apply(rows);
            if (next == rows && KeepsSigns(move, rows))
                continue;
            PackedGate[] gates = rules.Menu.Moves[move];
            bool isPair = gates[0].Operation.IsTwoQubit, paid = ((int)(dearer >> move) & 1) != 0;
            int singlesAfter = isPair && gates.Length == 1 ? paid ? unsigned : singles
                : rules.Demand.Of(next, paid ? OpenSigns.Free : signs.After(gates, rows));
            var child = new Child(
                (byte)move, (byte)(paid ? 2 : 1), (byte)singlesAfter, (byte)(isPair ? Math.Max(0, pairs - 1) : pairs));
            if (child.Cost + child.Singles + child.Pairs > left)
                continue;
            if (graph is not null && (inside || isPair))
                (toLookUp[asked], children[asked++]) = (next, child);
            else
                children[--rest] = child;
        }
        (visits, Inside) = (visits + tried, Inside + (inside ? tried : 0));

        graph?.Shapes(toLookUp.AsSpan(0, asked), shapes);
        table.Prefetch(shapes.AsSpan(0, asked));
        int count = 0;
        for (int index = 0; index < asked; index++)
        {
            Child child = children[index];
            int distance = table.LeastDistance(shapes[index]);
            children[count] = inside ? child : child with { Pairs = (byte)distance };
            count += child.Cost + distance + (inside ? 0 : child.Singles) <= left ? 1 : 0;
        }
        children[rest..].CopyTo(children[count..]);
        return count + children.Length - rest;
    }

    private bool KeepsSigns(int move, in PackedRows rows)
    {
        foreach (PackedGate gate in rules.Menu.Moves[move])
            if (gate.Flips(rows, rules.Menu.Qubits) != 0)
                return false;
        return true;
    }

    /// <param name="Cost">One, or two for a move that needs a Pauli.</param>
    private readonly record struct Child(byte Move, byte Cost, byte Singles, byte Pairs);
}
