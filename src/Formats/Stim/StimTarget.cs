namespace CliffordCnf.Stabilizer.Formats.Stim;

/// <summary>One target of a Stim instruction, such as <c>4</c>, <c>!X2</c> or <c>rec[-1]</c>.</summary>
/// <param name="Qubit">The qubit, or −1 for a classical bit.</param>
/// <param name="Letter">The Pauli before the index, or I if there is none.</param>
/// <param name="Inverted">Whether <c>!</c> stands before it.</param>
/// <param name="Joined">Whether <c>*</c> joins it to the target before.</param>
/// <param name="Bit">A classical bit's text.</param>
internal readonly record struct StimTarget(int Qubit, Letter Letter, bool Inverted, bool Joined, string? Bit = null)
{
    public bool IsBit => Bit is not null;

    /// <summary>The text before the qubit's index, from the blank or the star on; for a bit, all of it.</summary>
    public string Prefix => Bit is not null
        ? " " + Bit
        : (Joined ? "*" : " ") + (Inverted ? "!" : "") + (Letter == Letter.I ? "" : $"{Letter}");
}
