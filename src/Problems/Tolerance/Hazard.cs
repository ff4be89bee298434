using CliffordCnf.Stabilizer;

namespace CliffordCnf.Problems.Tolerance;

/// <summary>Faults that flip no detector, and leave an error on more qubits than there are faults.</summary>
/// <param name="Faults">In the order of the run.</param>
/// <param name="Error">The error, or under CSS its part that is too heavy, up to stabilizers.</param>
/// <param name="IsLightest">Whether no equivalent error is lighter.</param>
internal sealed record Hazard(RunFault[] Faults, (int Wire, Letter Letter)[] Error, bool IsLightest)
{
    /// <summary>What the faults do, in words.</summary>
    public string Outcome => $"{(Faults.Length == 1 ? "1 fault flips" : $"{Faults.Length} faults flip")} no detector "
        + $"and leave{(Faults.Length == 1 ? "s" : "")} the error {RunFault.Spell(Error)}, of weight "
        + $"{(IsLightest ? Error.Length : $"above {Faults.Length}")} up to stabilizers";

    public override string ToString() => $"{Outcome}: "
        + string.Join("; ", Faults.Select(fault => fault.Line > 0 ? $"on line {fault.Line}, {fault}" : $"{fault}"));
}
