using System.Runtime.CompilerServices;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Exact.FewestGates;

/// <summary>
/// Which move may come next in a word. Of the circuits with the fewest gates, take one whose word of moves is the
/// shortest, and then alphabetically first. Each rule bars only what could be rewritten to come before that one. The
/// words leave out the Paulis, though, and a Pauli can stand in the way of a rewrite. Sets of moves are bit masks.
/// </summary>
internal sealed class WordFilter
{
    public const int MostMoves = 128, MostRun = 4, MostRuns = 4_000_000;

    private readonly MoveMenu menu;
    private readonly UInt128[] disjoint, commuting, merging, respelling;

    /// <param name="longestRun">Runs of up to so many moves are compared with all earlier ones.</param>
    public WordFilter(MoveMenu menu, int longestRun)
    {
        (this.menu, LongestRun) = (menu, longestRun);
        int count = menu.Moves.Length;
        (disjoint, commuting, merging) = (new UInt128[count], new UInt128[count], new UInt128[count]);
        respelling = new UInt128[(int)Math.Pow(count + 1, longestRun - 1)];
        Product[] identity = [new(menu.Identity, 0)];
        Product[][] singles = Array.ConvertAll(menu.Moves, move => Then(identity, move));
        HashSet<Product> earlier = [.. identity, .. Then(identity, menu.Paulis)];
        Array.ForEach(singles, earlier.UnionWith);
        for (int first = 0; first < count; first++)
        {
            Operation own = menu.Moves[first][0].Operation;
            for (int second = 0; second < count; second++)
            {
                Operation other = menu.Moves[second][0].Operation;
                UInt128 bit = UInt128.One << second;
                if (!own.Touches(other.A) && !(other.IsTwoQubit && own.Touches(other.B)))
                {
                    (disjoint[first], commuting[first]) = (disjoint[first] | bit, commuting[first] | bit);
                    continue;
                }
                Product[] products = Then(singles[first], menu.Moves[second]);
                Product[] swapped = Then(singles[second], menu.Moves[first]);
                commuting[first] |= Array.TrueForAll(products, each => Array.IndexOf(swapped, each) >= 0) ? bit : 0;
                merging[first] |= Array.TrueForAll(products, earlier.Contains) ? bit : 0;
            }
        }
        for (int run = 2; run <= longestRun; run++)
            Compare(identity, default, run, earlier);
    }

    public int LongestRun { get; }

    /// <summary>The moves that are barred unless a Pauli stands in the way, and one not yet paid for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public UInt128 NeedingPauli(in State state) => state.Asleep | respelling[Index(state.Recent)];

    /// <param name="paid">Whether the move needed a Pauli. That may stand in the way of any rewrite up to here.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public State After(in State state, int move, bool paid)
    {
        UInt128 lower = (UInt128.One << move) - 1;
        return new State((state.Barred | lower) & disjoint[move],
            (paid ? lower : state.Asleep | lower) & commuting[move] | merging[move],
            (paid ? 0 : state.Recent << 8) | (uint)move + 1);
    }

    /// <summary>Goes through the runs in alphabetical order, and bars those that make nothing new.</summary>
    private void Compare(Product[] products, State state, int left, HashSet<Product> earlier)
    {
        UInt128 barred = state.Barred | NeedingPauli(state);
        for (int move = 0; move < menu.Moves.Length; move++)
        {
            if ((barred >> move & 1) != 0)
                continue;
            Product[] longer = Then(products, menu.Moves[move]);
            if (left > 1)
            {
                Compare(longer, After(state, move, paid: false), left - 1, earlier);
                continue;
            }
            int known = earlier.Count;
            foreach (Product product in longer)
                earlier.Add(product);
            if (earlier.Count == known)
                respelling[Index(state.Recent)] |= UInt128.One << move;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Index(uint recent)
    {
        int index = 0;
        for (int back = 1; back < LongestRun; back++, recent >>= 8)
            index = index * (disjoint.Length + 1) + (byte)recent;
        return index;
    }

    private Product[] Then(Product[] products, PackedGate[] gates)
    {
        var longer = new Product[products.Length * gates.Length];
        int count = 0;
        foreach ((PackedRows rows, int signs) in products)
            foreach (PackedGate gate in gates)
                longer[count++] = new Product(gate.Apply(rows), signs ^ gate.Flips(rows, menu.Qubits));
        return longer;
    }

    /// <summary>What the filter knows of a word.</summary>
    /// <param name="Barred">
    /// The moves that could slide back in front of a later letter, past gates on other wires alone. They would take
    /// the Paulis on their own wires along.
    /// </param>
    /// <param name="Asleep">
    /// The moves that commute back in front of a later letter, or up to a move that they merge with.
    /// </param>
    /// <param name="Recent">The last moves, each plus one in a byte.</param>
    internal readonly record struct State(UInt128 Barred, UInt128 Asleep, uint Recent);

    /// <summary>A Clifford that some gates make.</summary>
    private sealed record Product(PackedRows Rows, int Signs);
}
