using System.Runtime.CompilerServices;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics.Graphs;

/// <summary>Lowers a graph state's score by pivots and local complementations, which take no two-qubit gate.</summary>
/// <remarks>
/// What it does depends on the state and the seed alone, so that a beam can do it again for the record.
/// </remarks>
internal sealed class Pivoting(int vertices, EffortMeter meter)
{
    // Scoring a pivot takes the degrees of its ends, and among dense rows none gains much.
    private const int MostDegree = 100;
    private const float Gain = 1e-3f;

    private ulong[] open = new ulong[Pauli.WordsFor(vertices)], next = new ulong[Pauli.WordsFor(vertices)];
    private uint random;

    /// <summary>
    /// Tries the vertices that a move has touched. Changes that make no difference are made at random.
    /// </summary>
    public void After(GraphState state, GraphGate move, uint seed)
    {
        Mark(open, state.Graph.Row(move.B));
        open[move.A >> 6] |= 1UL << move.A;
        open[move.B >> 6] |= 1UL << move.B;
        Mark(open, state.Graph.Row(move.A));
        Descend(state, 10 * Gain, seed);
    }

    /// <summary>Tries all vertices, and at first also takes losses of up to so much.</summary>
    public void Everywhere(GraphState state, float loss, uint seed)
    {
        for (int vertex = 0; vertex < vertices; vertex++)
            open[vertex >> 6] |= 1UL << vertex;
        Descend(state, Math.Max(loss, 10 * Gain), seed);
    }

    private static void Mark(Span<ulong> set, ReadOnlySpan<ulong> more)
    {
        for (int word = 0; word < set.Length; word++)
            set[word] |= more[word];
    }

    // The change on u's other neighbours if each gets the edges to v's neighbours toggled, but for one of them.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float Change(Graph graph, int u, int v)
    {
        float change = 0;
        int added = graph.Degree(v) + (u == v ? -1 : 1);
        foreach (int other in graph.Neighbours(u))
            change += other == v ? 0 : graph.Change(other, graph.Degree(other) + added - 2 * graph.Common(other, v));
        return change;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Descend(GraphState state, float loss, uint seed)
    {
        Graph graph = state.Graph;
        for (random = seed; open.AsSpan().ContainsAnyExcept(0UL); loss = 0)
        {
            long scored = 0;
            foreach (int u in new SetBits(open))
            {
                if (graph.Degree(u) is < 2 or > MostDegree)
                    continue;
                if (!state.IsCss && Accepts(Change(graph, u, u), loss))
                {
                    state.Complement(u);
                    Mark(next, graph.Row(u));
                }

                // A pivot keeps the neighbours of both ends. With a leaf it only exchanges the qubits.
                foreach (int v in graph.Neighbours(u))
                {
                    if (graph.Degree(v) > MostDegree || (graph.Degree(v) < 2 ? state.IsWire(u) && state.IsWire(v)
                        : v < u && (open[v >> 6] >> v & 1) != 0) || !state.IsCss && graph.Common(u, v) > 0)
                        continue;
                    scored += graph.Degree(u) + graph.Degree(v);
                    if (!Accepts(Change(graph, u, v) + Change(graph, v, u), loss))
                        continue;
                    state.Pivot(u, v);
                    scored += graph.Degree(u) * graph.Degree(v);
                    Mark(next, graph.Row(u));
                    Mark(next, graph.Row(v));
                }
            }
            (open, next) = (next, open);
            Array.Clear(next);
            meter.Add(100 + scored * (4 + open.Length));
        }
    }

    private bool Accepts(float change, float loss) =>
        change + Gain < loss * (((random = random * 1664525 + 1013904223) >> 16) / 65536f - 0.3f) || change < -Gain;
}
