using CliffordCnf.Problems;
using CliffordCnf.Problems.Infeasibility;
using CliffordCnf.Rewriting;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics;

/// <summary>
/// A task with some of its freedom given up, so that the eliminations and beams take it. Each solution of
/// <paramref name="Problem"/> gives a draft for the task, by <paramref name="Back"/>.
/// </summary>
internal sealed record Restriction(Problem Problem, Func<Solution, Solution> Back)
{
    /// <summary>Null if the heuristics take the normalised problem as it is.</summary>
    public static Restriction[]? Of(Problem task)
    {
        // The inverse of a CX-only circuit has its H gates last, so there a diagonalisation stays as it is.
        if (task.IsDiagonalisation && !(task.Gates.IsCxOnly && task.From is not null))
            return task.FixesRows ? Diagonalising(task)
                : [Same(task with { Freedom = task.Freedom with { Diagonalised = null } })];
        if (task.RestrictsInputs)
            return [Same(task with { Inputs = LastInputs(task) })];
        return task.IsEncoder && task.To.Tracked.Count is > 0 and int rows && rows < 2 * task.Freedom.InputCount
            ? [Same(task with { To = WithGauge(task.Gates.IsCxOnly ? task.To.Reduced() : task.To) })]
            : null;
    }

    /// <summary>A circuit for the task, from one for <see cref="Problem"/>.</summary>
    public Solution? Lifted(Problem task, Solution? found) => found is null ? null : Finisher.Finish(task, Back(found));

    private static Restriction Same(Problem problem) => new(problem, solution => solution);

    // Where no stabilizer has its pivot, elimination would leave the inputs anyway.
    private static int[] LastInputs(Problem task)
    {
        HashSet<int> pivots = [.. new StabilizerGroup(task.To.Group.Rows()).Pivots.Select(pivot => pivot.Qubit)];
        return [.. Enumerable.Range(0, task.Qubits - task.Freedom.Ancillas)
            .OrderBy(pivots.Contains).Take(task.Freedom.InputCount)];
    }

    /// <summary>Adds light logical operators for the gauge qubits.</summary>
    private static Boundary WithGauge(Boundary code)
    {
        Pauli[] tracked = code.Tracked.Rows(), group = code.Group.Rows();
        List<(Pauli Z, Pauli X)> gauge = Commutation.LogicalPairs(code.Qubits, [.. group, .. tracked]);
        int pairs = tracked.Length / 2;
        return Boundary.Of(code.Qubits, group,
            [.. tracked[..pairs], .. gauge.Select(pair => pair.X), .. tracked[pairs..],
                .. gauge.Select(pair => pair.Z)]);
    }

    /// <summary>
    /// The inverse of an encoder takes its stabilizers to strings of Z. So does that of any state that has them, and
    /// one with light generators is often cheaper. On a disconnected graph the state is a product over the parts.
    /// </summary>
    private static Restriction[] Diagonalising(Problem task)
    {
        int n = task.Qubits;
        var span = new StabilizerGroup([]);
        List<Pauli> rows = [.. new CouplingGraph(task.Coupling).Components
            .SelectMany(wires => RowMatching.Restricted(task.From!.Tracked.Rows(), wires))];
        if (Boundary.FirstPair(rows.Count, (a, b) => !rows[a].CommutesWith(rows[b])) is not null)
            return [];
        rows = rows.FindAll(span.Add);
        Restriction Undoing(Pauli[] group) => new(
            task with
            {
                From = null,
                To = Boundary.Of(n, group, []),
                Freedom = new Freedom { InputCount = n - group.Length },
            },
            solution => new Solution(Shortened(solution.Circuit.Inverse(), task.From!.Tracked)));

        Restriction code = Undoing([.. rows]);
        for (int before = -1; before < rows.Count && rows.Count < n;)
        {
            before = rows.Count;
            foreach (Pauli light in Commutation.Commuting(n, [.. rows]))
                if (rows.TrueForAll(light.CommutesWith) && span.Add(light))
                    rows.Add(light);
        }
        return code.Problem.IsState ? [code] : [Undoing([.. rows]), code];
    }

    /// <summary>
    /// Ends the circuit as soon as the rows have one letter on each wire, by turning those letters to Z.
    /// </summary>
    private static Circuit Shortened(Circuit circuit, Tableau start)
    {
        Tableau rows = start.Clone();
        HashSet<int> mixed = [.. Enumerable.Range(0, rows.Qubits).Where(wire => rows.OnlyLetter(wire) == Letter.I)];
        List<Operation> kept = [];
        foreach (Operation operation in circuit.Operations.TakeWhile(_ => mixed.Count > 0))
        {
            kept.Add(operation);
            rows.Apply(operation);
            foreach (int wire in operation.IsTwoQubit ? [operation.A, operation.B] : Array.Empty<int>())
                _ = rows.OnlyLetter(wire) == Letter.I ? mixed.Add(wire) : mixed.Remove(wire);
        }
        for (int wire = 0; wire < rows.Qubits; wire++)
            if (rows.OnlyLetter(wire) is not Letter.Z and var letter)
                kept.Add(new Operation(letter == Letter.X ? GateTable.H : GateTable.Sx, wire));
        return new Circuit(rows.Qubits, kept);
    }
}
