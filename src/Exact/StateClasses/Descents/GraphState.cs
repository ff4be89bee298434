using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using CliffordCnf.Exact.StateClasses.Forms;

namespace CliffordCnf.Exact.StateClasses.Descents;

/// <summary>A state up to one-qubit gates, as a graph on some of 16 vertices. Sets of vertices are bits.</summary>
internal struct GraphState
{
    private const int Most = RowSpace.MostRows;

    // Lane v has the neighbours of v. Only the bits of the vertices count.
    private Vector256<ushort> rows;

    public uint Vertices { get; set; }

    private static Vector256<ushort> Own =>
        Vector256.Create((ushort)1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768);

    /// <summary>A graph of a state, with the planes as its vertices.</summary>
    /// <param name="state">As many independent rows as planes.</param>
    /// <param name="planes">Their number.</param>
    /// <param name="named">The state after the one-qubit gates that make it the graph's state.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static GraphState Of(in RowSpace state, int planes, out RowSpace named)
    {
        // An x column that depends on earlier ones gives way to its z column. That makes a basis, in which the other
        // columns are the graph, but for a diagonal that S gates remove.
        RowSpace xs = default, both = default;
        for (int plane = 0; plane < planes; plane++)
            xs[plane] = state[2 * plane];
        RowSpace.Reduce(ref xs);
        named = state;
        for (int plane = 0, rank = 0; plane < planes; plane++)
        {
            int turned = xs[plane] == 1 << rank ? 0 : 1;
            both[plane] = named[2 * plane] = state[2 * plane + turned];
            both[Most + plane] = named[2 * plane + 1] = state[2 * plane + 1 - turned];
            rank += 1 - turned;
        }
        RowSpace.Reduce(ref both);
        for (int plane = 0; plane < planes; plane++)
            named[2 * plane + 1] ^= (ushort)(named[2 * plane] * (both[Most + plane] >> plane & 1));
        return new GraphState { rows = Vector256.LoadUnsafe(ref both[Most]) & ~Own, Vertices = (1u << planes) - 1 };
    }

    /// <summary>The state of the other vertices once a letter is measured: 0 is Z, 1 is X and 2 is Y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly GraphState Measured(int vertex, int letter)
    {
        GraphState rest = this;
        if (letter == 1 && Neighbours(vertex) is not 0 and uint others)
            rest.Complement(BitOperations.TrailingZeroCount(others));
        if (letter != 0)
            rest.Complement(vertex);
        rest.Vertices &= ~(1u << vertex);
        return rest;
    }

    /// <summary>The vertices that are connected to the lowest one. They are a factor of the state.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly uint FirstFactor()
    {
        uint reached = Vertices & (0 - Vertices);
        for (uint before = 0; before != reached && reached != Vertices;)
        {
            before = reached;
            reached |= ~Zeros(rows & Vector256.Create((ushort)reached)) & Vertices;
        }
        return reached;
    }

    public readonly int CountFactors()
    {
        int count = 0;
        for (GraphState rest = this; rest.Vertices != 0; count++)
            rest.Vertices &= ~rest.FirstFactor();
        return count;
    }

    /// <summary>
    /// What is left once no vertex has fewer than two neighbours, or those of another. They are deleted one by one,
    /// which is to measure Z. No stabilizer of a core has weight one or two.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly GraphState Core()
    {
        uint vertices = Vertices;
        for (uint left = vertices; left != 0;)
        {
            uint vertex = left & (0 - left), row = rows[BitOperations.TrailingZeroCount(left) % Most] & vertices;
            Vector256<ushort> differences =
                (rows ^ Vector256.Create((ushort)row)) & ~Own & Vector256.Create((ushort)(vertices ^ vertex));
            left ^= vertex;
            if ((row & (row - 1)) == 0 || (Zeros(differences) & left) != 0)
                left = vertices ^= vertex;
        }
        return this with { Vertices = vertices };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Zeros(Vector256<ushort> lanes) =>
        Vector256.Equals(lanes, default).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly uint Neighbours(int vertex) => rows[vertex] & Vertices;

    // Local complementation: one-qubit gates that toggle each edge among the vertex's neighbours.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Complement(int vertex)
    {
        Vector256<ushort> row = Vector256.Create(rows[vertex]);
        rows ^= row & ~Own & ~Vector256.Equals(row & Own, default);
    }
}
