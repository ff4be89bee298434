using CliffordCnf.Stabilizer;

namespace CliffordCnf.Problems.Infeasibility;

/// <summary>Decides whether a coupling graph can carry a target. A connected one always can.</summary>
/// <remarks>
/// A circuit is a product of one Clifford per part of the graph, and any such product can be built. So the question
/// is which of the target's qubits end in which part.
/// </remarks>
internal static class Feasibility
{
    private const Feature SoundFor = Feature.TwoEnds;

    // Bounds the subsets that are tried, times the work on each.
    private const long MostWork = 1_000_000;

    /// <summary>Why no circuit exists. Null if one does, and also if that could not be decided.</summary>
    public static string? Obstacle(Problem problem) =>
        problem.Rotations is { } list ? RotationObstacle(problem, list)
        : problem.HasOnly(SoundFor) ? Place(problem, new CouplingGraph(problem.Coupling)).Obstacle : null;

    public static Placement Place(Problem problem, CouplingGraph graph)
    {
        if (graph.Components.Count <= 1)
            return new Placement([.. Enumerable.Range(0, problem.Qubits)], null);
        if (problem.IsDiagonalisation)
            return Diagonalisable(problem, graph);
        // A state that is a product over the parts is as good a start as the standard one.
        bool fromProduct = problem.From is null || problem.IsState
            && Packing.Place(problem with { To = problem.From, Permute = false }, graph).Permutation is not null;
        return fromProduct ? Packing.Place(problem, graph) : FromRows(problem, graph);
    }

    // Gates within a part never empty a string there. And rotations make the last Clifford no easier.
    private static string? RotationObstacle(Problem problem, RotationList list)
    {
        var graph = new CouplingGraph(problem.Coupling);
        if (graph.Components.Count <= 1)
            return null;
        foreach ((Pauli axis, _) in list.Rotations)
            if (axis.Support().Select(graph.ComponentOf).Distinct().Skip(1).Any())
                return $"the coupling graph is not connected, and the rotation about {axis} lies in two of its parts";
        return problem.Freedom.OpenEnd ? null : Obstacle(problem with { OnTheWay = null });
    }

    // Gates within a part keep the commutation of what the rows have there, and strings of Z commute everywhere.
    private static Placement Diagonalisable(Problem problem, CouplingGraph graph)
    {
        foreach (List<int> wires in graph.Components)
        {
            Pauli[] parts = [.. RowMatching.Restricted(problem.From!.Tracked.Rows(), wires)];
            if (Boundary.FirstPair(parts.Length, (a, b) => !parts[a].CommutesWith(parts[b])) is not null)
                return Placement.Blocked($"the coupling graph cuts {Placement.Name(wires)} off from the rest, "
                    + "and the Paulis do not commute on that side alone");
        }
        return new Placement([.. Enumerable.Range(0, problem.Qubits)], null);
    }

    private static Placement FromRows(Problem problem, CouplingGraph graph)
    {
        int n = problem.Qubits;
        Pauli[] start = problem.From!.AllRows().Rows(), target = problem.To.AllRows().Rows();
        List<List<int>> parts = graph.Components;
        int[] owners = new int[n];
        for (int qubit = 0; qubit < n; qubit++)
            owners[qubit] = graph.ComponentOf(qubit);
        if (parts.Find(wires => !Fits(wires, wires)) is { } misfit)
        {
            if (!problem.Permute)
            {
                return Placement.Blocked($"the coupling graph cuts {Placement.Name(misfit)} off from the rest, "
                    + "and no gates on that side take the start to the target");
            }
            long tries = MostWork / n / n;
            Array.Fill(owners, -1);
            if (!Assign(0, [], 0, ref tries))
            {
                return tries < 0 ? Placement.Undecided : Placement.Blocked("the coupling graph is not connected, and "
                    + "in no order of the outputs do gates within its parts take the start to the target");
            }
        }
        // With a group, equal ranks on each part are necessary but not sufficient.
        // It is enough, though, if gates within the parts take each generator to the target's own.
        return problem.FixesRows ? Placement.InParts(owners, graph)
            : !problem.IsState
            && parts.TrueForAll(wires => RowMatching.RowPairs(start, wires, target, wires) is not null)
                ? new Placement([.. Enumerable.Range(0, n)], null)
                : Placement.Undecided;

        bool Fits(List<int> wires, List<int> qubits) => problem.FixesRows
            ? RowMatching.RowPairs(start, wires, target, qubits) is not null
            : new StabilizerGroup(RowMatching.Restricted(start, wires)).Rank
                == new StabilizerGroup(RowMatching.Restricted(target, qubits)).Rank;

        bool Assign(int part, List<int> chosen, int next, ref long tries)
        {
            if (part == parts.Count)
                return true;
            if (--tries < 0)
                return false;
            if (chosen.Count == parts[part].Count)
                return Fits(parts[part], chosen) && Assign(part + 1, [], 0, ref tries);
            for (int qubit = next; qubit < n && tries >= 0; qubit++)
            {
                if (owners[qubit] >= 0)
                    continue;
                owners[qubit] = part;
                if (Assign(part, [.. chosen, qubit], qubit + 1, ref tries))
                    return true;
                owners[qubit] = -1;
            }
            return false;
        }
    }
}
