using CliffordCnf.Heuristics.Routes;
using CliffordCnf.Problems;
using CliffordCnf.Problems.Infeasibility;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics;

/// <summary>Turns a problem into residuals, and the gates that undo them into a draft.</summary>
/// <param name="Problem">A normalised problem.</param>
/// <param name="CouplingGraph">Its coupling graph.</param>
/// <param name="Permutation">An order of the outputs for which a circuit exists.</param>
internal sealed record Drafter(Problem Problem, CouplingGraph CouplingGraph, int[] Permutation)
{
    /// <summary>Ends an elimination with an <see cref="OperationCanceledException"/>.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>If not null, eliminations end along its path.</summary>
    public PathSorter? Sorter { get; init; }

    // With all pairs at hand, row pairs may end anywhere: renaming the wires brings them home.
    private bool Renames => Problem.Permute && CouplingGraph.IsComplete;

    // On any other graph, only the row pairs of a unitary's inverse may.
    private bool MustInvert => Problem.Permute && !CouplingGraph.IsComplete && Inverts;

    /// <summary>Whether the target's inverse may be undone. A CX-only one's H gates would then stand last.</summary>
    public bool Inverts => Problem.IsUnitary
        && (!Problem.Gates.IsCxOnly || Problem.To.Tracked.Rows().Take(Problem.Qubits).All(row => row.IsXType));

    /// <summary>Null unless a circuit is known to exist.</summary>
    public static Drafter? Of(Problem problem)
    {
        // CX gates alone need each row to be of one type, and not only the group to be CSS.
        if (problem.Gates.IsCxOnly && !Array.TrueForAll(problem.To.AllRows().Rows(), row => row.IsXType || row.IsZType))
            problem = problem with { To = problem.To.Reduced() };
        var graph = new CouplingGraph(problem.Coupling);
        return Feasibility.Place(problem, graph).Permutation is { } order ? new Drafter(problem, graph, order) : null;
    }

    /// <summary>The search goes first, and the elimination undoes what it leaves.</summary>
    /// <param name="manner">How to eliminate.</param>
    /// <param name="inverse">Whether to undo the inverse, where the problem <see cref="Inverts"/>.</param>
    /// <param name="lead">A search that undoes a residual, or some of it.</param>
    public Solution Draft(Elimination manner, bool inverse = false, Action<Residual>? lead = null) =>
        Problem.From is not null ? ThroughZero(Problem.From, manner, lead)
        : MustInvert || inverse && Inverts ? Forwards(manner, lead)
        : Backwards(manner, lead);

    /// <summary>
    /// The problem of doing exactly what a solution does, on all states or, for a code, on all logical ones. That
    /// gives up freedom, but every wire gets a row pair. From a start it can also beat going through |0…0⟩, and there
    /// the wires that start in |0⟩ stay free.
    /// </summary>
    public Drafter Completed(Solution solution)
    {
        Tableau unitary = solution.Circuit.ToTableau();
        if (Problem.IsEncoder)
            return Doing(Target.OfEncoder(unitary, solution.Inputs), Problem.Inputs);
        int[] inputs = [.. Wires().Except(Problem.From?.WiresInZero() ?? [])];
        return inputs.Length == Problem.Qubits ? Doing(Target.Of(unitary))
            : Doing(Target.OfEncoder(unitary, inputs), inputs is [] ? null : inputs);
    }

    /// <summary>The problem of reaching another target from the standard start, on the same device.</summary>
    public Drafter Doing(Target target, IReadOnlyList<int>? inputs = null)
    {
        var freedom = new Freedom { Permute = Problem.Permute, InputCount = target.LogicalQubits, Inputs = inputs };
        return this with
        {
            Problem = Problem with { To = Boundary.Of(target), From = null, Freedom = freedom },
            Permutation = Wires(),
        };
    }

    /// <summary>A draft for the problem, from a draft for the problem that a solution has completed.</summary>
    public static Solution After(Solution solution, Solution draft) => draft with
    {
        Permutation = [.. solution.Permutation.Select(wire => draft.Permutation[wire])],
        Inputs = solution.Inputs.Count == 0 ? [] : draft.Inputs,
    };

    /// <summary>
    /// The residual that <see cref="Draft"/> undoes from the standard start, unless asked for the inverse.
    /// </summary>
    public Residual Residual() => MustInvert ? Inverse() : ResidualOf(Placed(), Renames);

    // The first gates, and then the inverse of the others with their wires renamed.
    private Circuit Joined(List<Operation> first, List<Operation> undone, int[] names)
    {
        var operations = new List<Operation>(first.Count + undone.Count);
        operations.AddRange(first);
        for (int index = undone.Count - 1; index >= 0; index--)
            operations.Add(undone[index].Inverse.On(names));
        return new Circuit(Problem.Qubits, operations);
    }

    private int[] Wires() => [.. Enumerable.Range(0, Problem.Qubits)];

    private Residual ResidualOf(Boundary target, bool homeless)
    {
        RowPair[] rowPairs = RowPair.Of(Problem with { To = target }, reduced: CouplingGraph.Components.Count > 1);
        if (homeless)
            rowPairs = Array.ConvertAll(rowPairs, rowPair => rowPair with { Home = RowPair.Anywhere });
        return new Residual(
            Problem.Qubits, rowPairs, homeless || target.Tracked.Count > 0 ? [] : Problem.Inputs ?? []);
    }

    private Residual Inverse()
    {
        Residual residual = ResidualOf(Problem.To, homeless: Problem.Permute);
        residual.Invert();
        return residual;
    }

    private Boundary Placed() => Problem.To.Permuted(Permutation);

    private int[] Undo(Residual residual, Elimination manner, Action<Residual>? lead)
    {
        lead?.Invoke(residual);
        return Eliminator.Run(residual, CouplingGraph, Problem.Gates, manner, Sorter, Cancellation);
    }

    private Solution Backwards(Elimination manner, Action<Residual>? lead)
    {
        Residual residual = Residual();
        int[] ends = Undo(residual, manner, lead);
        int[] names = Wires();
        IReadOnlyList<int> inputs = !Problem.IsEncoder ? []
            : Problem.To.Tracked.Count == 0 ? [.. names.Except(ends)] : ends[residual.Stabilizers..];
        if (Renames)
        {
            IEnumerable<int> from = Problem.IsEncoder ? inputs.Union(Wires()) : ends;
            foreach ((int wire, int name) in from.Zip((Problem.Inputs ?? inputs).Union(Wires())))
                names[wire] = name;
        }
        return new Solution(
            Joined(residual.Opening, residual.Applied, names),
            Array.ConvertAll(Permutation, wire => names[wire]),
            Problem.Inputs ?? inputs);
    }

    // The gates that undo the inverse are the circuit, and where they leave a row pair is where that output ends.
    private Solution Forwards(Elimination manner, Action<Residual>? lead)
    {
        Residual residual = Inverse();
        int[] ends = Undo(residual, manner, lead);
        return new Solution(Joined(residual.Applied, residual.Opening, ends), ends, []);
    }

    private Solution ThroughZero(Boundary start, Elimination manner, Action<Residual>? lead)
    {
        Residual from, to;
        int n = Problem.Qubits, k = n - start.Group.Count;
        bool isCode =
            !Problem.FixesRows && (start.Tracked.Count == 0 || start.Tracked.Count == 2 * k && start.TracksPairs);
        bool commutes = Problem.FixesRows && start.Count == n
            && start.Tracked.Rows() is var rows
            && Boundary.FirstPair(n, (a, b) => !rows[a].CommutesWith(rows[b])) is null;
        if (Problem.IsState || (isCode || commutes) && CouplingGraph.Components.Count == 1)
        {
            // Both ends are undone as encoders from the same input wires.
            Drafter ends = Problem.FixesRows || k == 0 ? this : this with
            {
                Problem = Problem with { Freedom = new Freedom { InputCount = k, Inputs = Wires()[..k] } },
            };
            from = ends.ResidualOf(start, homeless: false);
            to = ends.ResidualOf(Placed(), homeless: false);
        }
        else
        {
            Pauli[] before = start.AllRows().Rows(), after = Placed().AllRows().Rows();
            List<(RowPair From, RowPair To)> twins =
                [.. CouplingGraph.Components.SelectMany(wires => RowMatching.RowPairs(before, wires, after, wires)!)];
            from = new Residual(Problem.Qubits, twins.ConvertAll(twin => twin.From), []);
            to = new Residual(Problem.Qubits, twins.ConvertAll(twin => twin.To), []);
        }
        Undo(from, manner, lead);
        Undo(to, manner, lead);
        return new Solution(Joined(from.Applied, to.Applied, Wires()), Permutation, []);
    }
}
