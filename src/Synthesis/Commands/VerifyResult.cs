using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis.Verification;

namespace CliffordCnf.Synthesis;

/// <summary>Whether a candidate meets a target.</summary>
public sealed class VerifyResult
{
    internal VerifyResult(SynthesisProblem problem, Comparison comparison, string target, string candidate) =>
        (Problem, Comparison, Names) = (problem, comparison, (target, candidate));

    /// <summary>The target and the constraints, as they were understood.</summary>
    internal SynthesisProblem Problem { get; }

    /// <summary>Whether the candidate meets them.</summary>
    public bool Agrees => Comparison.Difference is null;

    /// <summary>False if circuits with rotations were shown neither to agree nor to differ.</summary>
    public bool IsDecided => !Comparison.IsOpen;

    /// <summary>The first row or gate at fault, in words; null if the two agree.</summary>
    public string? Difference => Agrees ? null : OptionName.AsProperties(Comparison.Difference!);

    /// <summary>The wire on which each of the target's qubits ends; null if the two differ.</summary>
    internal IReadOnlyList<int>? Permutation => Agrees ? Comparison.Permutation : null;

    /// <summary>An encoder's input wires, by logical qubit, else empty; null if the two differ.</summary>
    internal IReadOnlyList<int>? Inputs => Agrees ? Comparison.Inputs : null;

    /// <summary>The candidate's cost in its own gates; null if it is no circuit, or too long to list.</summary>
    public Cost? Cost => Comparison.Circuit?.Cost;

    /// <summary>The product of 1 − error over its gates; null unless they are those of a device with errors.</summary>
    public double? Fidelity => Comparison.Circuit?.Device?.FidelityOf(Comparison.Circuit.Circuit.Operations);

    internal Comparison Comparison { get; }

    internal (string Target, string Candidate) Names { get; }
}
