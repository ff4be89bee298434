namespace CliffordCnf.Stabilizer.Formats.Rows;

/// <summary>A row with its place in the file.</summary>
/// <param name="Pauli">The row, with qubit 0 leftmost.</param>
/// <param name="Line">Its line.</param>
/// <param name="Number">Its place among all the file's rows, from 1.</param>
internal sealed record Row(Pauli Pauli, int Line, int Number)
{
    public override string ToString() =>
        Pauli.Qubits > 40 ? $"row {Number} (line {Line})" : $"row {Number} ({Pauli}, line {Line})";
}
