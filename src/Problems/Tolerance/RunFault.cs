using System.Numerics;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Problems.Tolerance;

/// <summary>One thing that can go wrong in a run.</summary>
/// <param name="Step">The step that it follows, or the measurement that it flips. Null is the start.</param>
/// <param name="Paulis">What it applies; nothing for a flipped measurement.</param>
/// <param name="Rows">A bit for each row of the data that it flips.</param>
/// <param name="Detectors">A bit for each detector that it flips.</param>
internal sealed record RunFault(
    RunStep? Step, (int Wire, Letter Letter)[] Paulis, BigInteger Rows, BigInteger Detectors)
{
    /// <summary>Its place in the source; 0 if it has none.</summary>
    public int Line => Step?.Line ?? 0;

    public static string Spell(IEnumerable<(int Wire, Letter Letter)> paulis) =>
        string.Join(' ', paulis.Select(pauli => $"{pauli.Letter}{pauli.Wire}"));

    public override string ToString() => Step switch
    {
        null => $"{Spell(Paulis)} at the start",
        { Kind: RunStepKind.Reset } => $"{Spell(Paulis)} after the reset",
        { Kind: RunStepKind.Measurement, Factors: var measured } => Paulis is []
            ? $"a flipped measurement of {Spell(measured)}" : $"{Spell(Paulis)} after the measurement",
        { Operation: var gate } => $"{Spell(Paulis)} after '{gate}'",
    };
}
