namespace CliffordCnf.Stabilizer.Formats.Programs;

/// <summary>A plain measurement of one qubit, in terms that every format has.</summary>
/// <param name="Qubit">The qubit.</param>
/// <param name="Bit">The flat index of the bit that takes the result, or −1 if none is named.</param>
/// <param name="Basis">The Pauli that is measured.</param>
/// <param name="Inverted">Whether the result is flipped.</param>
/// <param name="Resets">Whether the qubit is then reset in the same basis.</param>
internal readonly record struct Reading(
    int Qubit, int Bit = -1, Letter Basis = Letter.Z, bool Inverted = false, bool Resets = false);
