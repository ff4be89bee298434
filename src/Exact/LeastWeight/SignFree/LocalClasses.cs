using System.Runtime.CompilerServices;

namespace CliffordCnf.Exact.LeastWeight.SignFree;

/// <summary>
/// All states on some wires up to one-qubit gates, with no renaming. Each is a graph state then, and two graphs are in
/// one class exactly if local complementations join them. Threads that race fill in the same values.
/// </summary>
internal sealed class LocalClasses
{
    /// <summary>The class of the products.</summary>
    public const int Product = 0;

    private const int Moves = 9;

    private static readonly Lazy<LocalClasses>[] Known =
        [.. Enumerable.Range(0, SmallState.MostWires + 1).Select(wires => new Lazy<LocalClasses>(() => new(wires)))];

    private readonly int wires;

    // By graph, with a bit for each pair: its class plus one. And by class, the matrix of its first graph.
    private readonly ushort[] classes;
    private readonly List<ulong> graphs = [];

    // By pair: for each class, where each of the moves on that pair leads.
    private readonly ushort[]?[] neighbours;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private LocalClasses(int wires)
    {
        (this.wires, classes) = (wires, new ushort[1 << wires * (wires - 1) / 2]);
        neighbours = new ushort[]?[wires * wires];
        ulong[] cliques = new ulong[1 << wires];
        int[] pairs = new int[1 << wires];
        for (int set = 0; set < cliques.Length; set++)
        {
            for (int wire = 0; wire < wires; wire++)
                cliques[set] |= (ulong)((set >> wire & 1) * (set ^ 1 << wire)) << 8 * wire;
            pairs[set] = PairsOf(cliques[set]);
        }

        Stack<(int Pairs, ulong Matrix)> pending = [];
        for (int first = 0; first >= 0; first = Array.IndexOf(classes, default, first))
        {
            ulong matrix = 0;
            for (int high = 1, bit = 0; high < wires; high++)
                for (int low = 0; low < high; low++, bit++)
                    matrix |= (first >> bit & 1) == 0 ? 0 : cliques[1 << low | 1 << high];
            graphs.Add(matrix);
            classes[first] = (ushort)graphs.Count;
            for (pending.Push((first, matrix)); pending.TryPop(out (int Pairs, ulong Matrix) graph);)
            {
                for (int wire = 0; wire < wires; wire++)
                {
                    int around = (byte)(graph.Matrix >> 8 * wire), next = graph.Pairs ^ pairs[around];
                    if (classes[next] != 0)
                        continue;
                    classes[next] = (ushort)graphs.Count;
                    pending.Push((next, graph.Matrix ^ cliques[around]));
                }
            }
        }
    }

    public int Count => graphs.Count;

    public static LocalClasses On(int wires) => Known[wires].Value;

    /// <summary>The class of a state, from its <see cref="SmallState.Key"/>.</summary>
    public int Of(ulong key) => classes[PairsOf(key)] - 1;

    /// <summary>
    /// By class, the least weight of the CZ-like gates that make it from a product; or the ceiling, if that is less.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] Distances((int Low, int High, int Weight)[] edges, int ceiling)
    {
        int[] distances = new int[Count];
        Array.Fill(distances, ceiling);
        var open = new PriorityQueue<int, int>();
        open.Enqueue(Product, distances[Product] = 0);
        while (open.TryDequeue(out int nearest, out int distance))
        {
            for (int edge = 0; edge < edges.Length && distance == distances[nearest]; edge++)
            {
                (int low, int high, int weight) = edges[edge];
                long further = (long)distance + weight;
                foreach (ushort next in Neighbours(low, high).AsSpan(Moves * nearest, further < ceiling ? Moves : 0))
                    if (further < distances[next])
                        open.Enqueue(next, distances[next] = (int)further);
            }
        }
        return distances;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PairsOf(ulong matrix)
    {
        int pairs = 0;
        for (int high = wires - 1; high > 0; high--)
            pairs = pairs << high | (int)(matrix >> 8 * high) & (1 << high) - 1;
        return pairs;
    }

    private ushort[] Neighbours(int low, int high) => neighbours[low * wires + high] ??= ListNeighbours(low, high);

    // A move has a letter on each wire. A row that anticommutes with one is multiplied by the other.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ushort[] ListNeighbours(int low, int high)
    {
        ushort[] list = new ushort[Moves * Count];
        ulong identity = 0x8040201008040201 & (1UL << 8 * wires) - 1;
        for (int index = 0; index < list.Length; index++)
        {
            var state = new SmallState(identity, graphs[index / Moves]);
            (int first, int second) = (index % 3 + 1, index / 3 % 3 + 1);
            list[index] = (ushort)Of(state.Adding(Anticommuting(state, low, first), high, second)
                .Adding(Anticommuting(state, high, second), low, first).Key(wires));
        }
        return list;

        static ulong Anticommuting(SmallState state, int wire, int letter) =>
            state.Z(wire) * (uint)(letter & 1) ^ state.X(wire) * (uint)(letter >> 1);
    }
}
