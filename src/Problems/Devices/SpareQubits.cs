namespace CliffordCnf.Problems.Devices;

/// <summary>Chooses the qubits of a device that serve a layout best as its ancillas.</summary>
internal static class SpareQubits
{
    /// <summary>
    /// The layout and so many more qubits. Chains of spare qubits first join its parts, and then cut its longest
    /// detours. Those that are left go where they have the most edges to it.
    /// </summary>
    /// <param name="whole">It has enough qubits in service.</param>
    public static int[] Added(Device whole, IReadOnlyList<int> layout, int count)
    {
        var graph = new CouplingGraph(whole.Coupling);
        List<int> chosen = [.. layout];
        HashSet<int> spare = [.. Enumerable.Range(0, graph.Qubits).Where(whole.IsInService).Except(layout)];
        for (int left; (left = layout.Count + count - chosen.Count) > 0;)
        {
            int[] added = (graph.IsComplete ? null : BestChain(graph, chosen, spare, left))
                ?? [spare.Order().MaxBy(qubit => chosen.Count(other => whole.Coupling.Links(qubit, other)))];
            chosen.AddRange(added);
            spare.ExceptWith(added);
        }
        return [.. chosen];
    }

    // The chain between two chosen qubits that shortens their distance most for its length; or null.
    private static int[]? BestChain(CouplingGraph graph, List<int> chosen, HashSet<int> spare, int longest)
    {
        (double Gain, int[]? Chain) best = (0, null);
        HashSet<int> inside = [.. chosen];
        foreach (int origin in chosen.Where(qubit => graph.Neighbours(qubit).Exists(spare.Contains)))
        {
            Dictionary<int, int[]> present = Paths(graph, origin, inside, graph.Qubits);
            foreach ((int end, int[] chain) in Paths(graph, origin, spare, longest).Where(path => path.Key != origin))
            {
                foreach (int other in graph.Neighbours(end).Where(inside.Contains))
                {
                    double before = present.GetValueOrDefault(other)?.Length ?? (double)graph.Qubits * graph.Qubits;
                    if ((before - chain.Length - 1) / chain.Length is var gain && gain > best.Gain)
                        best = (gain, chain);
                }
            }
        }
        return best.Chain;
    }

    // By its last qubit, a shortest path through these qubits, without the origin.
    private static Dictionary<int, int[]> Paths(CouplingGraph graph, int origin, HashSet<int> through, int longest)
    {
        Dictionary<int, int[]> paths = new() { [origin] = [] };
        for (Queue<int> open = new([origin]); open.TryDequeue(out int qubit) && paths[qubit].Length < longest;)
            foreach (int next in graph.Neighbours(qubit))
                if (through.Contains(next) && paths.TryAdd(next, [.. paths[qubit], next]))
                    open.Enqueue(next);
        return paths;
    }
}
