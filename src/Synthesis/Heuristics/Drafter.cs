using CliffordCnf.Encoder;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Synthesis.Heuristics;

/// <summary>Turns a problem into tangles, and the gates that undo them into a draft.</summary>
/// <param name="Problem">A normalised problem.</param>
/// <param name="Wiring">Its coupling graph.</param>
/// <param name="Permutation">An order of the outputs for which a circuit exists.</param>
internal sealed record Drafter(Problem Problem, Wiring Wiring, int[] Permutation)
{
    /// <summary>A search that undoes a tangle, or some of it. Returns the gates that it took off the far end.</summary>
    internal delegate IReadOnlyList<Operation> Lead(Tangle tangle);

    /// <summary>Null unless a circuit is known to exist.</summary>
    public static Drafter? Of(Problem problem)
    {
        var wiring = new Wiring(problem.Coupling);
        return Feasibility.Place(problem, wiring).Permutation is { } order ? new Drafter(problem, wiring, order) : null;
    }

    /// <summary>The search goes first, and the elimination undoes what it leaves.</summary>
    /// <param name="manner">How to eliminate.</param>
    /// <param name="inverse">For a unitary: undo its inverse, and so build the circuit from its beginning.</param>
    /// <param name="lead">The search, if any.</param>
    public Solution Draft(Elimination manner, bool inverse = false, Lead? lead = null) =>
        Problem.Start is not null ? ThroughZero(Problem.Start, manner, lead)
        : Problem.Match == Match.Unitary && (inverse || Problem.Permute && !Wiring.IsComplete) ? Forwards(manner, lead)
        : Backwards(manner, lead);

    /// <summary>Drafts the unitary that a solution performs. From a start, that can beat going through |0…0⟩.</summary>
    public Solution Redraft(Solution solution, Func<Drafter, Solution> draft)
    {
        Problem unitary = Problem with { Target = new Target(Match.Unitary, solution.Circuit.ToTableau()), Start = null };
        Solution again = draft(new Drafter(unitary, Wiring, Wires()));
        return again with { Permutation = [.. solution.Permutation.Select(wire => again.Permutation[wire])] };
    }

    /// <summary>The target, with its outputs in order.</summary>
    public Tangle Tangle() => TangleOf(Placed(), homeless: false);

    private static IEnumerable<Operation> Undone(List<Operation> operations)
    {
        for (int index = operations.Count - 1; index >= 0; index--)
            yield return operations[index].Inverse;
    }

    private int[] Wires() => [.. Enumerable.Range(0, Problem.Qubits)];

    private Tangle TangleOf(Target target, bool homeless)
    {
        Bundle[] bundles = Bundle.Of(target, Problem.Inputs, reduced: Wiring.Components.Count > 1);
        return homeless
            ? new Tangle(Problem.Qubits, Array.ConvertAll(bundles, bundle => bundle with { Home = Bundle.Anywhere }), [])
            : new Tangle(Problem.Qubits, bundles, target.Logicals is null ? Problem.Inputs ?? [] : []);
    }

    private Target Placed() =>
        new(Problem.Match, Problem.Target.Rows.Permuted(Permutation), Problem.Target.Logicals?.Permuted(Permutation));

    private (IReadOnlyList<Operation> Opening, int[] Ends) Undo(Tangle tangle, Elimination manner, Lead? lead) =>
        (lead?.Invoke(tangle) ?? [], Eliminator.Run(tangle, Wiring, Problem.Gates, manner));

    private Solution Backwards(Elimination manner, Lead? lead)
    {
        // With all pairs at hand, bundles may end anywhere: renaming the wires brings them home.
        bool renames = Problem.Permute && Wiring.IsComplete;
        Tangle tangle = TangleOf(Placed(), renames);
        (IReadOnlyList<Operation> opening, int[] ends) = Undo(tangle, manner, lead);
        int[] names = Wires();
        IReadOnlyList<int> inputs = Problem.Match != Match.Code ? []
            : Problem.Target.Logicals is null ? [.. names.Except(ends)] : ends[tangle.Stabilizers..];
        if (renames)
        {
            IEnumerable<int> from = Problem.Match == Match.Code ? inputs.Union(Wires()) : ends;
            foreach ((int wire, int name) in from.Zip((Problem.Inputs ?? inputs).Union(Wires())))
                names[wire] = name;
        }
        return new Solution(
            new Circuit(Problem.Qubits, [.. opening, .. Undone(tangle.Applied).Select(gate => gate.On(names))]),
            Array.ConvertAll(Permutation, wire => names[wire]),
            Problem.Inputs ?? inputs);
    }

    // The gates that undo the inverse are the circuit, and where they leave a bundle is where that output ends.
    private Solution Forwards(Elimination manner, Lead? lead)
    {
        Tangle tangle = TangleOf(Problem.Target, Problem.Permute);
        tangle.Invert();
        (IReadOnlyList<Operation> opening, int[] ends) = Undo(tangle, manner, lead);
        return new Solution(
            new Circuit(Problem.Qubits, [.. tangle.Applied, .. Undone([.. opening]).Select(gate => gate.On(ends))]),
            ends, []);
    }

    private Solution ThroughZero(Tableau start, Elimination manner, Lead? lead)
    {
        Tangle from, to;
        if (Problem.Match == Match.State || Wiring.Components.Count == 1)
        {
            (from, to) = (TangleOf(new Target(Problem.Match, start), homeless: false), Tangle());
        }
        else
        {
            Pauli[] before = start.Rows(), after = Placed().Rows.Rows();
            List<(Bundle From, Bundle To)> twins =
                [.. Wiring.Components.SelectMany(wires => RowMatching.Bundles(before, wires, after, wires)!)];
            from = new Tangle(Problem.Qubits, twins.ConvertAll(twin => twin.From), []);
            to = new Tangle(Problem.Qubits, twins.ConvertAll(twin => twin.To), []);
        }
        Undo(from, manner, lead);
        Undo(to, manner, lead);
        return new Solution(new Circuit(Problem.Qubits, [.. from.Applied, .. Undone(to.Applied)]), Permutation, []);
    }
}
