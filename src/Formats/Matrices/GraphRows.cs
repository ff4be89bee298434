using CliffordCnf.Stabilizer.Formats.Rows;

namespace CliffordCnf.Stabilizer.Formats.Matrices;

/// <summary>Turns a graph into the stabilizers of its state: X on each vertex, with Z on its neighbours.</summary>
internal static class GraphRows
{
    public static void Add(RowList list, ReadOptions options)
    {
        var edges = new EdgeList(list.Source, options).NotEmpty();
        FileMatrix graph = edges.Adjacency ?? MatrixOf(edges);
        int n = graph.Rows;
        for (int vertex = 0; vertex < n; vertex++)
        {
            if (graph[vertex, vertex])
                throw graph.Error(graph.LineOf(vertex), $"row {vertex + 1} has a 1 on the diagonal, but no vertex "
                    + "may be its own neighbour");
            for (int other = 0; other < vertex; other++)
                if (graph[vertex, other] != graph[other, vertex])
                    throw graph.Error(graph.LineOf(vertex), $"rows {other + 1} and {vertex + 1} disagree on the edge "
                        + "between them, but an adjacency matrix is symmetric");
            list.Add(Pauli.FromLetters(n, at => at == vertex ? Letter.X : graph[vertex, at] ? Letter.Z : Letter.I), 1);
        }
        list.Titles.AddRange(edges.Titles);
        list.Notes.Add(edges.Adjacency is not null ? "graph state from an adjacency matrix"
            : $"graph state from a list of edges, vertices from {options.FirstQubit}"
                + (options.FirstQubit > 0 || edges.Size is not null || edges.Edges.Any(edge => edge is (0, _) or (_, 0))
                    ? ""
                    : $" (no edge names vertex 0; see {OptionName.Of("first-qubit", "1")})"));
    }

    private static FileMatrix MatrixOf(EdgeList edges)
    {
        if (edges.WeightedAt > 0)
            throw edges.Source.Error(
                edges.WeightedAt, "this edge has a weight other than 1, but a graph state has none");
        var graph = new FileMatrix(edges.Source.Name, 1, Math.Min(edges.Qubits, Limits.MatrixRows), edges.Qubits);
        foreach ((int a, int b) in edges.Edges.Where(edge => !graph[edge.Item1, edge.Item2]))
        {
            graph.Add(a, b, 1, 1);
            graph.Add(b, a, 1, 1);
        }
        return graph;
    }
}
