using CliffordCnf.Problems;
using CliffordCnf.Rotations;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Stabilizer.Formats.Rows;

namespace CliffordCnf.Synthesis;

/// <summary>Reads a circuit with rotations, or a list of terms, as a task.</summary>
internal static class RotationReader
{
    /// <summary>The task with the default device and objective, and the input as it was understood.</summary>
    /// <exception cref="InputException">The input cannot be read, or the options do not fit it.</exception>
    public static (Problem Task, Input Input) Read(Source target, ProblemOptions options)
    {
        bool isList = options.As == MatrixKind.Rotations || !InputReader.IsCircuit(target.Text);
        string asked = options.As is null
            ? OptionName.Of("match", "rotations")
            : OptionName.Of("as", options.As.Keyword());
        string? other = options switch
        {
            { From: not null } => OptionName.Of("from"),
            { Prepare: not null } => OptionName.Of("prepare"),
            { LogicalGate: not null } => OptionName.Of("logical-gate"),
            { Inputs: not null } => OptionName.Of("inputs"),
            { Ancillas: not 0 } => OptionName.Of("ancillas"),
            { GatesOfTask.IsCxOnly: true } => "CX gates alone",
            _ => null,
        };
        if (other is not null)
            throw new InputException($"{asked} does not go with {other}");
        if (options.AnyOrder && !isList)
            throw new InputException(
                $"{OptionName.Of("any-order")} is for a list of terms; a circuit's rotations keep their order");

        (Problem task, Input input) = isList ? OfTerms(target, options) : OfCircuit(target, options);
        if (options.UpToClifford && input.Surroundings?.Closing.Any(statement => statement.Readings.Count > 0) == true)
            throw new InputException(
                $"{OptionName.Of("up-to-clifford")} would change what the circuit's measurements read; take them out");
        return (task with { Freedom = task.Freedom with { OpenEnd = options.UpToClifford } }, input);
    }

    private static (Problem, Input) OfTerms(Source target, ProblemOptions options)
    {
        if (InputReader.IsCircuit(target.Text))
            throw target.Text.Error(1,
                $"this is a circuit, not a list of terms; pass {OptionName.Of("match", "rotations")}");
        (Rotation[] terms, string format) = TermList.Read(target.Text, options.Spelling);
        Problem task = RotationTask.Of(terms[0].Axis.Qubits, terms, options.AnyOrder, options.GateSet);
        return (task, Described(task, format, terms.Length));
    }

    private static (Problem, Input) OfCircuit(Source target, ProblemOptions options)
    {
        (Circuit circuit, Surroundings around, string format) = InputReader.ReadRotations(target.Text);
        (Problem task, Circuit merged) = RotationTask.Of(circuit, options.GateSet);
        return (task,
            Described(task, format, circuit.Rotations.Count) with { Circuit = merged, Surroundings = around });
    }

    private static Input Described(Problem task, string format, int given) => new(
        Target.OfUnitary(task.To.Tracked, Match.Unitary),
        $"{format}, match rotations on {task.Qubits} qubit{(task.Qubits == 1 ? "" : "s")}: {given} of them, "
        + $"{task.Rotations!.Rotations.Count} once merged");
}
