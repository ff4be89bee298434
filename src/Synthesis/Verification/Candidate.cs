using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;

namespace CliffordCnf.Synthesis.Verification;

/// <summary>A circuit, a tableau or a list of rows that is to be held against a problem's target.</summary>
internal sealed class Candidate
{
    private readonly Problem problem;
    private readonly Tableau? unitary;
    private readonly IReadOnlyList<int>? inputs;

    public Candidate(InputText source, Problem problem, ReadOptions spelling)
    {
        this.problem = problem;
        bool isCircuit = InputReader.IsCircuit(source);
        // As a state, a circuit may open with resets.
        Input = InputReader.Read(
            source, spelling with { Match = isCircuit && !problem.IsUnitary ? Match.State : null });
        unitary = Input.Target.Rows.Count == 2 * Input.Target.Qubits ? Input.Target.Rows
            : !isCircuit ? null
            : Input.Circuit?.ToTableau()
                ?? (problem.IsEncoder || problem.From is not null ? InputReader.Read(source).Target.Rows : null);
        if (problem.From is not null
            && (unitary is null || Input.Surroundings?.Resets.Except(problem.From.WiresInZero()).Any() == true))
            throw new InputException(
                source.Name,
                    "from another start, this must be a circuit that resets no wire in use, or a whole tableau");
        inputs = !problem.IsEncoder ? []
            : problem.Inputs ?? WireNotes.Read(source, WireNotes.Inputs, problem.Freedom.InputCount, problem.Qubits);
    }

    public Input Input { get; }

    /// <summary>The fixed rows or the group that it reaches. For an encoder, these are the images of all Z.</summary>
    public Tableau Rows => field ??= unitary is null ? Input.Target.Rows
        : (problem.StartOn([]) is var start && problem.FixesRows ? start.Tracked : start.Group).Then(unitary);

    /// <summary>Compares it with the target, whose qubit i is looked for on wire <c>permutation[i]</c>.</summary>
    public Comparison Compare(int[] permutation)
    {
        Boundary wanted = problem.To.Permuted(permutation);
        if (unitary is null)
            return new(DifferenceOfList(wanted), permutation, []);

        IReadOnlyList<int> wires = inputs ?? InputsFor(wanted);
        if (wires.Count != problem.Freedom.InputCount)
            return new($"only {problem.Qubits - wires.Count} wires take Z to a stabilizer of the code, "
                + $"not {wanted.Group.Count}", permutation, wires);
        foreach (int wire in wires)
            if (Input.Surroundings?.Resets.Contains(wire) == true)
                return new($"input wire {wire} is reset", permutation, wires);
        (Tableau group, Tableau tracked) = problem.StartOn(wires);
        return new(
            wires.Where(wire => wire >= problem.Qubits - problem.Freedom.Ancillas).Select(
                wire => $"ancilla {wire} is an input").FirstOrDefault()
            ?? Replay.Difference(problem, new Boundary(group.Then(unitary), tracked.Then(unitary)), permutation),
                permutation, wires);
    }

    // A list's rows are taken as the target's are. Logical operators count only if both have them.
    private string? DifferenceOfList(Boundary wanted)
    {
        int count = (problem.FixesRows ? wanted.Tracked : wanted.Group).Count;
        return Rows.Count != count ? $"there are {Rows.Count} independent rows, not {count}"
            : wanted.Tracked.Count > 0 && Input.Target.Logicals is { } own && own.Count != wanted.Tracked.Count
                ? $"there are {own.Count / 2} pairs of logical operators, not {wanted.Tracked.Count / 2}"
            : Replay.Difference(problem with { To = wanted, Freedom = new() }, problem.FixesRows
                ? wanted with { Tracked = Rows }
                : new Boundary(Rows, Input.Target.Logicals ?? wanted.Tracked),
                [.. Enumerable.Range(0, problem.Qubits)]);
    }

    // An input wire is one whose Z does not become a stabilizer. It belongs to the logical Z that it becomes,
    // and otherwise stands last.
    private int[] InputsFor(Boundary wanted)
    {
        var group = new StabilizerGroup(wanted.Group.Rows());
        Pauli[] images = Rows.Rows(), logicals = wanted.Tracked.Rows()[(wanted.Tracked.Count / 2)..];
        return [.. Enumerable.Range(0, images.Length).Where(wire => !group.Contains(images[wire]))
            .OrderBy(wire => (uint)Array.FindIndex(logicals, logical => group.Equates(images[wire], logical)))];
    }
}
