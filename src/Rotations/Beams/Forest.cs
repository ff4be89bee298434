namespace CliffordCnf.Rotations.Beams;

/// <summary>A spanning tree of each part of a coupling graph.</summary>
/// <param name="Order">The wires, each after its parent.</param>
/// <param name="Parents">By wire; −1 for a root.</param>
internal sealed record Forest(int[] Order, int[] Parents)
{
    /// <summary>Takes each edge in turn unless it closes a cycle.</summary>
    public static Forest Of(int wires, IEnumerable<(int A, int B)> edges)
    {
        int[] parts = [.. Enumerable.Range(0, wires)], parents = new int[wires];
        List<int>[] neighbours = [.. parts.Select(_ => new List<int>())];
        foreach ((int a, int b) in edges)
        {
            if (Part(a) == Part(b))
                continue;
            parts[Part(a)] = Part(b);
            neighbours[a].Add(b);
            neighbours[b].Add(a);
        }
        var order = new List<int>(wires);
        for (int root = 0, next = 0; root < wires; root++)
        {
            if (parts[root] != root)
                continue;
            parents[root] = -1;
            for (order.Add(root); next < order.Count; next++)
            {
                foreach (int child in neighbours[order[next]])
                {
                    if (child == parents[order[next]])
                        continue;
                    parents[child] = order[next];
                    order.Add(child);
                }
            }
        }
        return new Forest([.. order], parents);

        int Part(int wire)
        {
            while (parts[wire] != wire)
                wire = parts[wire] = parts[parts[wire]];
            return wire;
        }
    }
}
