using System.Numerics;
using System.Runtime.CompilerServices;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics.Graphs;

/// <summary>A graph as a bit matrix, with its degrees and a score that is a sum over them.</summary>
internal sealed class Graph
{
    private readonly ulong[] bits;
    private readonly int[] degrees;
    private readonly float[] scores;
    private readonly int words;

    /// <param name="scores">By degree, what a vertex adds to the score.</param>
    public Graph(int vertices, float[] scores)
    {
        (words, this.scores) = (Pauli.WordsFor(vertices), scores);
        (bits, degrees) = (new ulong[vertices * words], new int[vertices]);
    }

    public int Vertices => degrees.Length;

    public int Edges { get; private set; }

    public double Score { get; private set; }

    public int Degree(int vertex) => degrees[vertex];

    public bool Joins(int a, int b) => (bits[a * words + (b >> 6)] >> b & 1) != 0;

    public ReadOnlySpan<ulong> Row(int vertex) => bits.AsSpan(vertex * words, words);

    public SetBits Neighbours(int vertex) => new(Row(vertex));

    /// <summary>The change in score if a vertex had another degree.</summary>
    public float Change(int vertex, int degree) => scores[degree] - scores[degrees[vertex]];

    /// <summary>The number of common neighbours.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Common(int a, int b)
    {
        int count = 0;
        for (int word = 0; word < words; word++)
            count += BitOperations.PopCount(bits[a * words + word] & bits[b * words + word]);
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Toggle(int a, int b)
    {
        int change = Joins(a, b) ? -1 : 1;
        bits[a * words + (b >> 6)] ^= 1UL << b;
        bits[b * words + (a >> 6)] ^= 1UL << a;
        Score += Change(a, degrees[a] + change) + Change(b, degrees[b] + change);
        (degrees[a], degrees[b], Edges) = (degrees[a] + change, degrees[b] + change, Edges + change);
    }

    /// <summary>A hash that no renaming of the vertices changes. Graphs that it confuses cost only variety.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ulong Hash()
    {
        ulong hash = 0;
        for (int vertex = 0; vertex < Vertices; vertex++)
        {
            ulong around = 0;
            foreach (int other in Neighbours(vertex))
                around += SplitMix.Mix((ulong)degrees[other]);
            hash += SplitMix.Mix(around);
        }
        return hash;
    }

    public Graph Clone()
    {
        var copy = new Graph(Vertices, scores) { Edges = Edges, Score = Score };
        bits.CopyTo(copy.bits, 0);
        degrees.CopyTo(copy.degrees, 0);
        return copy;
    }
}
