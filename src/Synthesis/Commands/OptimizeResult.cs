using CliffordCnf.Peephole;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Stabilizer.Formats.Programs;

namespace CliffordCnf.Synthesis;

/// <summary>An improved circuit. Nothing here is a claim that it is optimal.</summary>
public sealed class OptimizeResult
{
    internal OptimizeResult(
        SourceProgram input, ProgramOutcome outcome, ProblemOptions options, GateSet gates, string? solverFailure)
    {
        Changed = !input.Statements.SequenceEqual(outcome.Program.Statements)
            || input.Spellings.Any(each => each.Gate is null || gates.NameOf(each.Gate).Split('(')[0] != each.Name);
        SolverFailure = solverFailure;
        Notes = WireNotes.Of(
            options.Permute ? PermutationInFile(input, outcome.Permutation) : null, null, options.Layout);
        Comment[] comments = [.. outcome.Program.Comments.Where(comment => !WireNotes.IsReplaced(comment.Text, Notes))];
        Outcome = outcome with { Program = outcome.Program with { Gates = gates, Comments = comments } };
    }

    /// <summary>The whole program, in the input's language and with its registers and definitions.</summary>
    public string Circuit => field ??= CircuitWriter.Write(Outcome.Program, Notes);

    /// <summary>The input's cost, with each Clifford gate at its cheapest spelling in the gate set.</summary>
    public Cost Before => Outcome.Before;

    /// <summary>The result's cost.</summary>
    public Cost After => Outcome.After;

    /// <summary>Qubit i ends on wire <c>Permutation[i]</c>.</summary>
    public IReadOnlyList<int> Permutation => Outcome.Permutation;

    /// <summary>Whether the search ended because nothing improved any more.</summary>
    internal bool Settled => Outcome.Settled;

    /// <summary>The message of a solver that failed, after which windows did without it; or null.</summary>
    public string? SolverFailure { get; }

    /// <summary>Whether any statement differs from the input's, if only in its spelling.</summary>
    public bool Changed { get; }

    /// <summary>The place of the check for which the two-qubit gates were kept, and why it is one; or null.</summary>
    public string? Check { get; internal init; }

    internal ProgramOutcome Outcome { get; }

    internal IReadOnlyList<string> Notes { get; }

    // It follows any that the input's comments state. In a file on a device's qubits, it counts the layout's wires.
    private static IReadOnlyList<int> PermutationInFile(SourceProgram input, IReadOnlyList<int> run)
    {
        var notes = new InputText("", string.Concat(input.Comments.Select(comment => $"#{comment.Text}\n")));
        IReadOnlyList<int> whole = WireNotes.Composed(WireNotes.PermutationOf(notes, run.Count), run, run.Count)!;
        int[]? layout = WireNotes.LayoutOnDevice(notes, run.Count);
        return layout is not null && layout.All(qubit => layout.Contains(whole[qubit]))
            ? [.. layout.Select(qubit => layout.IndexOf(whole[qubit]))]
            : whole;
    }
}
