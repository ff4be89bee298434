namespace CliffordCnf.Stabilizer.Formats.Rows;

/// <summary>What a <see cref="Column"/> holds.</summary>
internal enum ColumnRole
{
    Unknown,

    /// <summary>A whole Pauli string in each cell.</summary>
    Paulis,

    /// <summary>One qubit's letter in each cell.</summary>
    Qubit,

    /// <summary>Plus and minus, alone or before a 1.</summary>
    Sign,

    /// <summary>0 for plus and 1 for minus.</summary>
    SignBit,

    Coefficient,

    /// <summary>The rows' names or numbers.</summary>
    Name,

    Empty,
}
