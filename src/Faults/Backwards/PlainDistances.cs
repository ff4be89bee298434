using System.Runtime.InteropServices;
using CliffordCnf.Exact.StateClasses.Forms;
using CliffordCnf.Exact.StateClasses.Translations;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Faults.Backwards;

/// <summary>
/// The fewest two-qubit gates that prepare each state on some wires, on all pairs and with no regard for faults. No
/// tolerant circuit on any graph has fewer. It lists every class of states once, outwards from the product states.
/// </summary>
/// <param name="plus">Under CX alone, the number of wires that start in |+⟩; otherwise null.</param>
internal sealed class PlainDistances(int wires, int? plus)
{
    private const int MostRemembered = 1 << 20;

    private readonly Canoniser canoniser =
        new(new SiteMap(plus ?? wires, new int[wires], [], tied: false, xOnly: plus is not null).Partition);
    private readonly Dictionary<string, byte> classes = [], seen = [];

    /// <summary>The canonical forms made so far.</summary>
    public long Work { get; private set; }

    /// <summary>Lists the classes, and pauses after each.</summary>
    public IEnumerable<int> Fill()
    {
        char[] product = new char[2 * wires];
        for (int wire = 0; wire < (plus ?? wires); wire++)
            product[2 * wire + 1] = (char)(1 << wire);
        Move[] moves = [.. Coupling.AllPairs(wires).Pairs()
            .SelectMany(pair => Move.On(pair.Low, pair.High, plus is null ? GateSet.Default : GateSet.Css))];
        Queue<(char[] Columns, int Distance)> open = new(plus == 0 ? [] : [(product, 0)]);
        if (plus != 0)
            classes[ClassOf(Packed(product))] = 0;
        while (open.TryDequeue(out (char[] Columns, int Distance) next))
        {
            foreach (Move move in moves)
            {
                char[] moved = [.. next.Columns];
                Columns.Undo(moved, move);
                if (classes.TryAdd(ClassOf(Packed(moved)), (byte)(next.Distance + 1)))
                    open.Enqueue((moved, next.Distance + 1));
            }
            yield return moves.Length;
        }
    }

    /// <summary>The distance of the state with these <see cref="Columns"/>.</summary>
    public int Of(ReadOnlySpan<char> columns)
    {
        if (plus == 0)
            return 0;
        RowSpace space = Packed(columns);
        var known = seen.GetAlternateLookup<ReadOnlySpan<char>>();
        if (known.TryGetValue(KeyOf(space), out byte distance))
            return distance;
        if (seen.Count == MostRemembered)
            seen.Clear();
        return known[KeyOf(space)] = classes[ClassOf(space)];
    }

    // Under CX alone, the rows of X type settle the state, and the syndromes of Z are their columns.
    private RowSpace Packed(ReadOnlySpan<char> columns)
    {
        RowSpace space = default;
        for (int column = 0; column < (plus is null ? 2 : 1) * wires; column++)
            space[column] = columns[plus is null ? column : 2 * column + 1];
        RowSpace.Reduce(ref space);
        return space;
    }

    private string ClassOf(in RowSpace space)
    {
        Work++;
        RowSpace form = canoniser.Canonical(space);
        return new string(KeyOf(form));
    }

    private ReadOnlySpan<char> KeyOf(in RowSpace space) =>
        MemoryMarshal.Cast<ushort, char>((ReadOnlySpan<ushort>)space)[..((plus is null ? 2 : 1) * wires)];
}
