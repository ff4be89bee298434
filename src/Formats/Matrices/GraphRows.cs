using CliffordCnf.Stabilizer.Formats.Rows;

namespace CliffordCnf.Stabilizer.Formats.Matrices;

/// <summary>Turns a graph into the stabilizers of its state: X on each vertex, with Z on its neighbours.</summary>
internal static class GraphRows
{
    public static void Add(RowList list, int firstQubit)
    {
        FileMatrix graph = Adjacency(list) ?? Edges(list, firstQubit);
        int n = graph.Rows;
        if (n != graph.Columns || n == 0)
            throw graph.Error(n == 0 ? 1 : graph.LineOf(n - 1),
                $"an adjacency matrix is square, but this has {n} rows and {graph.Columns} columns");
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
    }

    // An edge has two or three entries. Three rows of three bits cannot be edges without naming one twice.
    private static FileMatrix? Adjacency(RowList list)
    {
        InputText source = list.Source;
        if (source.Bytes is null && !MatrixMarket.Starts(source) && !HasWideRows(source))
            return null;
        var file = new MatrixFile(source);
        FileMatrix matrix = file.Only();
        list.Titles.AddRange(file.Remarks);
        list.Notes.Add("graph state from an adjacency matrix");
        return matrix;
    }

    private static bool HasWideRows(InputText source)
    {
        TextLine[] lines = [.. BitCells.Unwrapped(source.Lines()).Where(line => !Titles.HasProse(line.Text)
            || BitCells.Of(line.Text).All(BitCells.IsBits))];
        string[][] rows = [.. lines.SelectMany(line => line.Text.Split(']', ')')).Select(BitCells.Of)
            .Where(cells => cells.Length > 0 && cells.All(cell => Documents.Numbers.Parse(cell) is not null))];
        // "10 11" is an edge, and "011" a row.
        return rows.Any(cells => cells.Length > 3) || rows.Length > 1
            && rows.All(cells => cells is [{ Length: > 1 } run] && BitCells.IsPacked(run))
            || rows.Length == rows.FirstOrDefault()?.Length
            && rows.All(cells => cells.All(cell => BitCells.Bit(cell) is not null));
    }

    private static FileMatrix Edges(RowList list, int firstQubit)
    {
        var edges = new EdgeList(list.Source, firstQubit);
        edges.RefuseEmpty();
        if (edges.WeightedAt > 0)
            throw list.Source.Error(
                edges.WeightedAt, "this edge has a weight other than 1, but a graph state has none");
        if (edges is { Size: null, Edges: [var (vertices, count), _, ..] all } && count + firstQubit == all.Count - 1
            && all.Skip(1).All(edge => Math.Max(edge.Item1, edge.Item2) < vertices + firstQubit))
            throw list.Source.Error(edges.Titles is [.., var title] ? title.Number : 1, "the first pair could be an "
                + "edge, or count the vertices and the edges; put another edge first, or give only the first count");
        long n = edges.Size ?? 1L + edges.Edges.Max(edge => Math.Max(edge.Item1, edge.Item2));
        var graph = new FileMatrix(list.Source.Name, 1, Math.Min(n, Limits.MatrixRows), n);
        foreach ((int a, int b) in edges.Edges.Where(edge => !graph[edge.Item1, edge.Item2]))
        {
            graph.Add(a, b, 1, 1);
            graph.Add(b, a, 1, 1);
        }
        list.Titles.AddRange(edges.Titles);
        list.Notes.Add($"graph state from a list of edges, vertices from {firstQubit}"
            + (firstQubit > 0 || edges.Size is not null
            || edges.Edges.Exists(edge => edge.Item1 == 0 || edge.Item2 == 0)
                ? ""
                : $" (no edge names vertex 0; see {OptionName.Of("first-qubit", "1")})"));
        return graph;
    }
}
