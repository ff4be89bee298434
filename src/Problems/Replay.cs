using CliffordCnf.Stabilizer;

namespace CliffordCnf.Problems;

/// <summary>
/// Runs a solution forwards and holds it against the problem. Its simulator is <see cref="ReplayedRows"/>, which no
/// search uses.
/// </summary>
internal static class Replay
{
    /// <summary>The first way in which the solution breaks the problem, or null if it is right.</summary>
    public static string? FindFault(Problem problem, Solution solution) =>
        ShapeFault(problem, solution) ?? GateFault(problem.PlacedLike(solution), solution.Circuit)
        ?? (problem.Freedom.OpenEnd ? null : RowFault(problem, solution))
        ?? problem.OnTheWay?.FindFault(problem, solution);

    /// <summary>Returns the solution if it is right. A wrong one is a fault of this library.</summary>
    public static Solution Checked(Problem problem, Solution solution) => FindFault(problem, solution) is { } fault
        ? throw new InvalidOperationException($"A circuit failed its replay: {fault}.")
        : solution;

    /// <summary>The first row that the circuit gets wrong, whatever gates and pairs it uses; or null.</summary>
    public static string? RowFault(Problem problem, Solution solution) =>
        Difference(problem, problem.StartOn(solution.Inputs), solution.Permutation, solution.Circuit);

    /// <summary>The first of the target's rows that is not reached, with its qubits so permuted; or null.</summary>
    /// <param name="circuit">Gates that the rows have yet to pass.</param>
    public static string? Difference(
        Problem problem, Boundary rows, IReadOnlyList<int> permutation, Circuit? circuit = null)
    {
        ReplayedRows.Row[] Reached(Tableau start) => new ReplayedRows(start).After(circuit ?? new(0, [])).Rows();
        ReplayedRows.Row[] got = Reached(rows.Tracked);
        if (problem.IsDiagonalisation && Array.FindIndex(got, image => !image.IsZType) is >= 0 and int open)
            return $"{problem.From!.Tracked.Row(open)} ends as {got[open]}, which is no string of Z";

        List<(ReplayedRows.Row, int)> group = [];
        foreach (ReplayedRows.Row generator in Reached(rows.Group))
            if (generator.Reduced(group) is { Pivot: >= 0 } rest)
                group.Add((rest, rest.Pivot));
        ReplayedRows.Row[] wanted = new ReplayedRows(problem.To.Group, permutation).Rows();
        for (int row = 0; row < wanted.Length; row++)
            if (wanted[row].Reduced(group) is not { Pivot: < 0, Turns: 0 } and var rest)
                return $"row {row}, {wanted[row]}, is not a stabilizer"
                    + (rest.Pivot < 0 ? "; it has the opposite sign" : "");
        wanted = problem.IsDiagonalisation ? [] : new ReplayedRows(problem.To.Tracked, permutation).Rows();
        for (int row = 0; row < wanted.Length; row++)
        {
            ReplayedRows.Row product = got[row].Reduced([]);
            product.MultiplyBy(wanted[row]);
            if (product.Reduced(group) is not { Pivot: < 0, Turns: 0 })
                return $"{problem.To.NameOf(row)} is {got[row]}, not {wanted[row]}"
                    + (group.Count > 0 ? " up to stabilizers" : "");
        }
        return null;
    }

    /// <summary>Where the circuit takes each listed Pauli of a diagonalisation; null for any other task.</summary>
    public static Pauli[]? Images(Problem problem, Solution solution)
    {
        Tableau? rows = problem.Freedom.Diagonalised?.Clone();
        rows?.Apply(solution.Circuit);
        return rows?.Rows();
    }

    /// <summary>The first gate that the device refuses, or the hard bound that the circuit breaks; or null.</summary>
    public static string? GateFault(Problem problem, Circuit circuit, bool anyGate = false) =>
        problem.Device.Refusal(circuit, anyGate, problem.Measured) ?? (circuit.Cost.TwoQubit > problem.MaxTwoQubit
            ? $"there are {circuit.Cost.TwoQubit} two-qubit gates, above the most allowed, {problem.MaxTwoQubit}"
            : null);

    /// <summary>What is wrong with the solution's width, wires and choices; or null.</summary>
    public static string? ShapeFault(Problem problem, Solution solution)
    {
        int n = problem.Qubits;
        (Circuit circuit, IReadOnlyList<int> permutation, IReadOnlyList<int> inputs) = solution;
        if (circuit.Qubits != n)
            return $"it has {circuit.Qubits} qubits, not {n}";
        if (circuit.Rotations.Count > 0 && problem.Rotations is null)
            return "it has rotations";
        if (problem.Device.ChoosesLayout
            && (!ReferenceEquals(solution.Device?.Whole, problem.Device.Whole) || solution.Layout?.Count != n
                || !Enumerable.Range(0, n).All(solution.Device!.IsInService)))
            return "its wires do not each have a qubit of the device that is in service";
        if (!AreWires(permutation, n, n) || !problem.Permute && !permutation.SequenceEqual(Enumerable.Range(0, n)))
            return $"the output order {string.Join(',', permutation)} is not allowed";
        if (!AreWires(inputs, problem.Freedom.InputCount, n - problem.Freedom.Ancillas)
            || problem.Inputs?.SequenceEqual(inputs) == false)
            return $"the input wires {string.Join(',', inputs)} are not allowed";
        foreach (Operation operation in circuit.Operations)
            if ((uint)operation.A >= (uint)n
                || (operation.Gate.Arity == 2 ? (uint)operation.B >= (uint)n : operation.B != -1))
                return $"'{operation}' is on a wire that does not exist";
        return null;
    }

    /// <summary>Whether these are so many different wires.</summary>
    public static bool AreWires(IReadOnlyList<int> wires, int count, int qubits) =>
        wires.Count == count && wires.Where(wire => (uint)wire < (uint)qubits).Distinct().Count() == count;
}
