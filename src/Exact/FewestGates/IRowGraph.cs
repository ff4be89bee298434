namespace CliffordCnf.Exact.FewestGates;

/// <summary>
/// A graph whose vertices are sets of <see cref="PackedRows"/> at one distance from the start. Rows that differ by a
/// renaming of qubits are one vertex, because the start and the moves treat all qubits alike.
/// </summary>
internal interface IRowGraph
{
    int Moves { get; }

    PackedRows Apply(int move, in PackedRows rows);

    /// <summary>Replaces each by rows of the same vertex. Those of one vertex nearly always become equal.</summary>
    void Represent(Span<PackedRows> rows);

    /// <summary>For each, a hash that all rows of its vertex share.</summary>
    void Shapes(ReadOnlySpan<PackedRows> rows, Span<ulong> shapes);
}
