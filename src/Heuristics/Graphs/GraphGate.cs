using System.Runtime.CompilerServices;

namespace CliffordCnf.Heuristics.Graphs;

/// <summary>What one two-qubit gate does to a graph state: CZ toggles, CX adds, and CY does both.</summary>
/// <param name="Adds">Whether A's edges to the other neighbours of B are toggled.</param>
/// <param name="Toggles">Whether the edge between A and B is toggled.</param>
internal readonly record struct GraphGate(int A, int B, bool Adds, bool Toggles)
{
    /// <summary>The change in score, given the number of common neighbours.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float Change(Graph graph, int common)
    {
        int joined = graph.Joins(A, B) ? 1 : 0, edge = Toggles ? 1 - 2 * joined : 0;
        float change = graph.Change(B, graph.Degree(B) + edge)
            + graph.Change(A, graph.Degree(A) + edge + (Adds ? graph.Degree(B) - joined - 2 * common : 0));
        if (Adds)
            foreach (int other in graph.Neighbours(B))
                change += other == A ? 0 : graph.Change(other, graph.Degree(other) + (graph.Joins(A, other) ? -1 : 1));
        return change;
    }
}
