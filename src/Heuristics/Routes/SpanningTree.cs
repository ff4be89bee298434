using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics.Routes;

/// <summary>
/// Frees wires with one gate each, from the leaves of a spanning tree inwards, wherever a wire and its parent hold a
/// stabilizer on their own. That undoes a GHZ state or a repetition code in about as many layers as the graph's radius.
/// </summary>
internal static class SpanningTree
{
    private const int Sweeps = 5;

    /// <param name="graph">It is not complete.</param>
    public static void Undo(Residual residual, CouplingGraph graph)
    {
        HashSet<int> inputs = [.. residual.Homes, .. residual.Reserved];
        foreach (List<int> wires in graph.Components)
        {
            int root = wires.Exists(inputs.Contains) ? wires.Find(inputs.Contains) : Centre(graph, wires);
            List<(int Child, int Parent)> tree = graph.Tree(root, _ => true);
            ILookup<int, int> children = tree.ToLookup(edge => edge.Parent, edge => edge.Child);

            // A wire's time is the layers that undo all below it. Those that are ready first are taken first.
            int[] times = new int[graph.Qubits];
            foreach (int parent in tree.Select(edge => edge.Child).Append(root))
            {
                foreach (int child in children[parent].Except(inputs).OrderBy(child => times[child]))
                {
                    Free(residual, child, parent);
                    times[parent] = Math.Max(times[parent], times[child]) + 1;
                }
            }
        }
    }

    // The wire nearest to the farthest ones of the guesses before it.
    private static int Centre(CouplingGraph graph, List<int> wires)
    {
        int[] reach = graph.Distances(wires[0]);
        int centre = wires[0];
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            int[] from = graph.Distances(centre);
            reach = [.. reach.Zip(graph.Distances(wires.MaxBy(wire => from[wire])), Math.Max)];
            centre = wires.MinBy(wire => reach[wire]);
        }
        return centre;
    }

    // Two letters commute with all rows together if the same rows anticommute with each.
    private static void Free(Residual residual, int child, int parent)
    {
        foreach (Move letters in Move.On(child, parent))
        {
            if (residual.Crossings(child, letters.AxisA) == 0 || !residual.CrossAlike(letters))
                continue;
            residual.Apply(letters with { AxisA = letters.AxisA == Letter.X ? Letter.Z : Letter.X });
            return;
        }
    }
}
