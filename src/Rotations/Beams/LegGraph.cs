using System.Runtime.Intrinsics;

namespace CliffordCnf.Rotations.Beams;

/// <summary>The edges that a leg's moves may use, and the least trees of them that join some wires.</summary>
/// <remarks>
/// A small graph with cycles has a table of all sets of wires. Any other is cut down to a forest, where the least tree
/// is the only one.
/// </remarks>
internal sealed unsafe class LegGraph
{
    public const int MostWiresForTable = 16;

    private const int Unjoined = 100;

    // A forest's wires, each after its parent, and each one's parent or −1.
    private readonly int[] order = [], parents = [];

    // By set of wires: the size of its least tree, and the wires that can be put in or left out at no change of that.
    private readonly byte[] sizes = [];
    private readonly ushort[] insides = [];

    /// <param name="edges">Each once. A forest takes them in this order, unless they close a cycle.</param>
    public LegGraph(int wires, (int A, int B)[] edges)
    {
        int[] parts = [.. Enumerable.Range(0, wires)];
        (int A, int B)[] forest = Array.FindAll(edges, Joins);
        HasCycles = forest.Length < edges.Length && wires <= MostWiresForTable;
        Edges = HasCycles ? edges : forest;
        if (HasCycles)
            (sizes, insides) = TableOf(wires, edges);
        else
            (order, parents) = Rooted(wires, forest);

        bool Joins((int A, int B) edge)
        {
            (int first, int second) = (PartOf(edge.A), PartOf(edge.B));
            parts[first] = second;
            return first != second;
        }

        int PartOf(int wire) => parts[wire] == wire ? wire : parts[wire] = PartOf(parts[wire]);
    }

    public (int A, int B)[] Edges { get; }

    public bool HasCycles { get; }

    /// <summary>
    /// For 32 rows at once: on each wire, those whose least tree is as large with the wire as without.
    /// </summary>
    /// <param name="filled">By wire, the rows that have a letter there.</param>
    /// <param name="homes">By wire, the rows whose tree must reach it. It is overwritten.</param>
    /// <param name="inside">Takes the result, at every <paramref name="step"/>th place.</param>
    public void FindInsides(ReadOnlySpan<uint> filled, Span<uint> homes, uint* inside, int step)
    {
        if (HasCycles)
        {
            Span<ushort> sets = stackalloc ushort[32];
            Transpose(filled, homes, sets);
            foreach (ref ushort set in sets)
                set = insides[set];
            (Vector256<ushort> low, Vector256<ushort> high) =
                (Vector256.Create<ushort>(sets), Vector256.Create<ushort>(sets[16..]));
            for (int wire = 0; wire < filled.Length; wire++)
                inside[wire * step] = homes[wire] | (low << 15 - wire).ExtractMostSignificantBits()
                    | (high << 15 - wire).ExtractMostSignificantBits() << 16;
            return;
        }

        // In a forest, a wire is inside if two of its branches hold some of the row. Being its home counts as one.
        Span<uint> once = homes;
        for (int wire = 0; wire < filled.Length; wire++)
            inside[wire * step] = 0;
        for (int place = order.Length - 1; place > 0; place--)
        {
            (int child, int parent) = (order[place], parents[order[place]]);
            if (parent < 0)
                continue;
            uint below = once[child] | filled[child];
            inside[parent * step] |= once[parent] & below;
            once[parent] |= below;
        }
        foreach (int child in order)
        {
            if (parents[child] is not (>= 0 and int parent))
                continue;
            uint above = filled[parent] | inside[parent * step] | once[parent] & ~(once[child] | filled[child]);
            inside[child * step] |= once[child] & above;
            once[child] |= above;
        }
    }

    /// <summary>The number of wires in each row's least tree, if the graph <see cref="HasCycles"/>.</summary>
    public Vector256<byte> TreeSizes(ReadOnlySpan<uint> filled, ReadOnlySpan<uint> homes)
    {
        Span<ushort> sets = stackalloc ushort[32];
        Span<byte> found = stackalloc byte[32];
        Transpose(filled, homes, sets);
        for (int row = 0; row < sets.Length; row++)
            found[row] = sizes[sets[row]];
        return Vector256.Create<byte>(found);
    }

    // Each row's set of wires.
    private static void Transpose(ReadOnlySpan<uint> filled, ReadOnlySpan<uint> homes, Span<ushort> sets)
    {
        Vector256<ushort> low = default, high = default;
        Vector256<ushort> bits = Vector256.Create(
            (ushort)1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768);
        for (int wire = filled.Length - 1; wire >= 0; wire--)
        {
            uint rows = filled[wire] | homes[wire];
            low += low - Vector256.Equals(Vector256.Create((ushort)rows) & bits, bits);
            high += high - Vector256.Equals(Vector256.Create((ushort)(rows >> 16)) & bits, bits);
        }
        low.CopyTo(sets);
        high.CopyTo(sets[16..]);
    }

    private static (int[] Order, int[] Parents) Rooted(int wires, (int A, int B)[] forest)
    {
        ILookup<int, int> neighbours = forest.Concat(forest.Select(edge => (A: edge.B, B: edge.A)))
            .ToLookup(edge => edge.A, edge => edge.B);
        (List<int> order, int[] parents, bool[] isReached) = ([], new int[wires], new bool[wires]);
        for (int root = 0; root < wires; root++)
            Reach(root, -1);
        return ([.. order], parents);

        void Reach(int wire, int parent)
        {
            if (isReached[wire])
                return;
            (isReached[wire], parents[wire]) = (true, parent);
            order.Add(wire);
            foreach (int neighbour in neighbours[wire])
                Reach(neighbour, wire);
        }
    }

    // A connected set is its own tree. Any other has that of some set with one more wire.
    private static (byte[] Sizes, ushort[] Insides) TableOf(int wires, (int A, int B)[] edges)
    {
        int[] neighbours = new int[wires];
        foreach ((int a, int b) in edges)
            (neighbours[a], neighbours[b]) = (neighbours[a] | 1 << b, neighbours[b] | 1 << a);
        (byte[] sizes, ushort[] insides) = (new byte[1 << wires], new ushort[1 << wires]);
        sizes.AsSpan(1).Fill(Unjoined);
        for (int set = 0; set < sizes.Length; set++)
            for (int wire = 0; wire < wires && sizes[set] < Unjoined; wire++)
                if (set == 0 || (set >> wire & 1) == 0 && (set & neighbours[wire]) != 0)
                    sizes[set | 1 << wire] = (byte)(sizes[set] + 1);
        for (int bit = 1; bit < sizes.Length; bit *= 2)
            for (int set = 0; set < sizes.Length; set++)
                sizes[set] = Math.Min(sizes[set], sizes[set | bit]);
        for (int bit = 1; bit < sizes.Length; bit *= 2)
            for (int set = 0; set < sizes.Length; set++)
                insides[set] |= (ushort)(sizes[set | bit] == sizes[set & ~bit] ? bit : 0);
        return (sizes, insides);
    }
}
