using System.Numerics;

namespace CliffordCnf.Stabilizer.Formats.Rows;

/// <summary>A row with its place in the file.</summary>
/// <param name="Pauli">The row, with qubit 0 leftmost. It has the sign of <see cref="Coefficient"/>.</param>
/// <param name="Line">Its line.</param>
/// <param name="Number">Its place among all the file's rows, from 1.</param>
internal sealed record Row(Pauli Pauli, int Line, int Number)
{
    public Section Section { get; init; }

    /// <summary>The label that stands right before it, if any.</summary>
    public TextLine? Label { get; init; }

    /// <summary>The number before its letters, if it is the term of a sum.</summary>
    public Complex? Coefficient { get; init; }

    /// <summary>What a message calls it, if not by its number and line.</summary>
    public string? Name { get; init; }

    public override string ToString() =>
        Name ?? (Pauli.Qubits > 40 ? $"row {Number} (line {Line})" : $"row {Number} ({Pauli}, line {Line})");
}
