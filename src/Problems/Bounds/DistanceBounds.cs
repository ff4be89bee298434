using CliffordCnf.Stabilizer;

namespace CliffordCnf.Problems.Bounds;

/// <summary>Lower bounds from the distances in a connected coupling graph, at any width.</summary>
/// <remarks>
/// A <em>shell</em> is the wires at one distance from a wire on the rim. A gate acts within a shell or on two in a row.
/// </remarks>
internal static class DistanceBounds
{
    // Each argument needs rows that start on single wires, and outputs that stay where the target has them.
    private const Feature SoundFor = Feature.Inputs | Feature.RestrictedInputs | Feature.CxOnly | Feature.Graph
        | Feature.Calibration | Feature.UnlikeEdges;

    // The ranks take cubic time, and are worked out before the time limit can stop them.
    private const int MostQubits = 1024;

    /// <summary>Bounds on the two-qubit count and the two-qubit depth, each with its reason.</summary>
    public static IEnumerable<(Metric Metric, int Least, string Witness)> Of(Problem problem)
    {
        if (!problem.HasOnly(SoundFor) || problem.Coupling.LinksAllPairs || problem.Qubits > MostQubits
            || new CouplingGraph(problem.Coupling) is not { Components.Count: 1 } graph)
            return [];
        return problem.FixesRows ? OfRows(problem, graph) : OfGroup(problem, graph);
    }

    // A layer spreads a row by one edge at most.
    private static IEnumerable<(Metric, int, string)> OfRows(Problem problem, CouplingGraph graph)
    {
        int edges = RowPair.Of(problem, reduced: false).Max(rowPair =>
            graph.Distances(rowPair.Home) is var distances ? rowPair.Support().Max(wire => distances[wire]) : 0);
        string witness = $"a row has a letter {edges} edges from its wire";
        return [(Metric.TwoQubit, edges, witness), (Metric.TwoQubitDepth, edges, witness)];
    }

    private static IEnumerable<(Metric, int, string)> OfGroup(Problem problem, CouplingGraph graph)
    {
        Tableau group = problem.To.Group;
        int origin = graph.Components[0][0];
        int[] distances = graph.Distances(origin);
        int[][] shells = [.. Enumerable.Range(0, problem.Qubits).GroupBy(wire => distances[wire])
            .OrderBy(shell => shell.Key).Select(shell => shell.ToArray())];
        int[] inner = Ranks(group, shells), outer = [.. Ranks(group, shells.Reverse()).Reverse()];

        // Across a cut, the members that do not split into two members span the sum of the two ranks less the group's.
        // Half of that is entanglement at least, as in CutDemand. A CZ-like gate adds 1 to it, and any other 2.
        int perGate = problem.Gates.OnlyCzClass ? 2 : 4, gates = 0, layers = 0;
        ILookup<int, (int, int)> across = problem.Coupling.Pairs()
            .Where(pair => distances[pair.Low] != distances[pair.High])
            .ToLookup(pair => Math.Min(distances[pair.Low], distances[pair.High]));
        for (int shell = 0; shell + 1 < shells.Length; shell++)
        {
            int needed = (inner[shell] + outer[shell + 1] - group.Count + perGate - 1) / perGate;
            int edges = across[shell].Count();
            (gates, layers) = (gates + needed, Math.Max(layers, (needed + edges - 1) / edges));
        }
        yield return (Metric.TwoQubit, gates, $"the entanglement across the cuts at each distance from wire {origin}");
        yield return (Metric.TwoQubitDepth, layers, $"the entanglement per edge across a cut round wire {origin}");

        // Each wire that starts in |0⟩ gives a generator, which d layers spread over wires at most 2d − 1 edges apart.
        // If no generator is on both of two sets of wires, the group's ranks on them add up to that on their union.
        int apart = 0;
        for (int near = 1; near + apart < shells.Length; near *= 2)
        {
            int[] both = Ranks(group, shells[..near].Concat(shells[(near + apart)..].Reverse()));
            for (int far = shells.Length - 1, place = near; place < both.Length; far--, place++)
                if (both[place] < inner[near - 1] + outer[far])
                    apart = Math.Max(apart, far - near + 1);
        }
        yield return (Metric.TwoQubitDepth, apart == 0 ? 0 : apart / 2 + 1,
            $"every set of generators has one on two wires {apart} edges apart");
    }

    // After each shell, the rank of the group's columns on the wires so far.
    private static int[] Ranks(Tableau group, IEnumerable<int[]> shells)
    {
        var byLead = new ulong[]?[group.Count];
        int rank = 0;
        return [.. shells.Select(shell =>
            rank += shell.Sum(wire => Add(group.XColumn(wire)) + Add(group.ZColumn(wire))))];

        int Add(ReadOnlySpan<ulong> column)
        {
            ulong[] rest = [.. column];
            for (int word = 0; word < rest.Length; word++)
            {
                while (rest[word] != 0)
                {
                    ref ulong[]? known = ref byLead[64 * word + (int)ulong.TrailingZeroCount(rest[word])];
                    if (known is null)
                    {
                        known = rest;
                        return 1;
                    }
                    for (int later = word; later < rest.Length; later++)
                        rest[later] ^= known[later];
                }
            }
            return 0;
        }
    }
}
