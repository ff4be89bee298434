using CliffordCnf.Stabilizer;

namespace CliffordCnf.UnitaryClasses.Positions;

/// <summary>All that a table depends on.</summary>
/// <param name="Arcs">Bit 8a + b says whether a gate may have its control on qubit a and its target on b.</param>
/// <param name="Permute">Whether the outputs may end on other wires.</param>
/// <param name="CxOnly">Whether CX is the only gate. Otherwise one-qubit gates are free.</param>
internal sealed record Rules(int Qubits, ulong Arcs, bool Permute, bool CxOnly)
{
    /// <summary>Whether every pair may be used in both orders.</summary>
    public bool IsComplete => ulong.PopCount(Arcs) == (ulong)(Qubits * (Qubits - 1));

    /// <summary>All the rules as text, in characters that suit a file name.</summary>
    public string Name =>
        $"{Qubits}q-{(IsComplete ? "all" : $"{Arcs:x}")}{(Permute ? "-permute" : "")}{(CxOnly ? "-cx" : "")}";

    public static Rules Of(Coupling coupling, bool permute, bool cxOnly)
    {
        ulong arcs = 0;
        for (int a = 0; a < coupling.Qubits; a++)
            for (int b = 0; b < coupling.Qubits; b++)
                arcs |= (cxOnly ? coupling.Allows(a, b) : coupling.Links(a, b)) ? 1UL << 8 * a + b : 0;
        return new Rules(coupling.Qubits, arcs, permute, cxOnly);
    }

    public bool Allows(int control, int target) => (Arcs >> 8 * control + target & 1) != 0;

    public bool Allows(Move move) => !CxOnly || move.IsCx && Allows(move.Operation.A, move.Operation.B);
}
