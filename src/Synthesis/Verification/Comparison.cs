using CliffordCnf.Problems;
using CliffordCnf.Problems.Tolerance;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Synthesis.Verification;

/// <summary>The outcome of holding a candidate against a target.</summary>
/// <param name="Difference">The first thing that is wrong; null if nothing is. It may hold marked option names.</param>
/// <param name="Permutation">The wire on which each of the target's qubits was looked for.</param>
/// <param name="Inputs">An encoder's input wires, by logical qubit; otherwise empty.</param>
internal sealed record Comparison(string? Difference, IReadOnlyList<int> Permutation, IReadOnlyList<int> Inputs)
{
    /// <summary>The candidate's gates, with the device under them if that can run them; null if it has none.</summary>
    public Solution? Circuit { get; init; }

    /// <summary>Whether only one of two circuits has measurements, so that their gates alone were compared.</summary>
    public bool OnlyOneMeasures { get; init; }

    /// <summary>Whether the difference is only why agreement could not be shown.</summary>
    public bool IsOpen { get; init; }

    /// <summary>What faults do to a candidate that is right without them, if faults were asked about.</summary>
    public FaultEffects? Effects { get; init; }

    /// <summary>All that such a candidate does, with its resets and measurements.</summary>
    public IReadOnlyList<RunStep> Steps { get; init; } = [];

    /// <summary>The faults that defeat it; or null.</summary>
    public Hazard? Hazard { get; init; }
}
