using CliffordCnf.Rotations.Programs;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Stabilizer.Formats.Programs;
using CliffordCnf.Stabilizer.Formats.Rows;

namespace CliffordCnf.Synthesis;

/// <summary>A result as steps that a caller can build its own circuit from.</summary>
/// <param name="Order">The order in which it applies a list's terms, if that was free.</param>
internal sealed record StepList(
    IReadOnlyList<PlainStep> Steps, IReadOnlyList<int> Permutation, IReadOnlyList<int>? Order)
{
    public static StepList Of(SynthesisProblem problem, CliffordCircuit circuit)
    {
        GateSet gates = problem.Problem.Gates;
        List<Statement> statements = RotationStatements.Of(circuit.Circuit, CircuitFormat.Qasm3, gates);
        return new([.. PlainStep.AllOf(statements, gates)], circuit.Permutation, circuit.Order);
    }

    public static StepList Of(OptimizeResult result) => new(
        [.. PlainStep.AllOf(result.Outcome.Program.Statements, result.Outcome.Program.Gates!)],
        result.Outcome.Permutation, null);

    /// <summary>The global phase that makes these steps a circuit or a list of terms; null if none does.</summary>
    /// <exception cref="InputException">The source is in a language that has no phases, or is wider.</exception>
    public Angle? PhaseTo(Source source, ProblemOptions options)
    {
        (Circuit got, int closed) = GlobalPhase.Open(Steps, Permutation.Count);
        (Circuit wanted, int closedInSource) = InputReader.IsCircuit(source.Text) ? Gates(source) : (Terms(), 0);
        if (wanted.Qubits > got.Qubits)
            throw new InputException(source.Name, $"this has {wanted.Qubits} qubits, but the result {got.Qubits}");
        return closed == closedInSource ? GlobalPhase.Between(wanted, got, Permutation) : null;

        Circuit Terms()
        {
            (Rotation[] terms, _) = TermList.Read(source.Text, options.Spelling);
            IEnumerable<Rotation> ordered = Order?.Count == terms.Length ? Order.Select(index => terms[index]) : terms;
            return GlobalPhase.Open(ordered, terms[0].Axis.Qubits);
        }
    }

    private static (Circuit, int) Gates(Source source)
    {
        SourceProgram program = InputReader.ReadProgram(source.Text, isLiteral: true);
        return program.Format is CircuitFormat.Qasm2 or CircuitFormat.Qasm3
            ? GlobalPhase.Open(PlainStep.AllOf(program.Statements, GateSet.Default), program.Qubits)
            : throw new InputException(source.Name, "only OpenQASM and lists of terms have a global phase");
    }
}
