namespace CliffordCnf.Stabilizer.Formats;

/// <summary>A sparse product such as <c>X0*Z3*Y0</c>, multiplied out with its phase.</summary>
internal sealed class PauliProduct
{
    private readonly Dictionary<int, Letter> letters = [];
    private int quarterTurns;

    public bool IsImaginary => (quarterTurns & 1) != 0;

    public bool IsNegative => (quarterTurns & 2) != 0;

    /// <summary>Multiplies by one letter on the right.</summary>
    public void Multiply(int qubit, Letter letter, bool negated = false)
    {
        quarterTurns += negated ? 2 : 0;
        Letter before = letters.GetValueOrDefault(qubit);
        if (before != Letter.I && letter != Letter.I && before != letter)
            quarterTurns += (before, letter) is (Letter.X, Letter.Y) or (Letter.Y, Letter.Z) or (Letter.Z, Letter.X)
                ? 1
                : 3;
        letters[qubit] = before ^ letter;
    }

    /// <summary>The letters other than I, by ascending qubit.</summary>
    public (int Qubit, Letter Letter)[] Factors() =>
        [.. letters.Where(entry => entry.Value != Letter.I).Select(entry => (entry.Key, entry.Value)).Order()];
}
