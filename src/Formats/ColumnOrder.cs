namespace CliffordCnf.Stabilizer.Formats;

/// <summary>The order of the x and z bits in a matrix that does not show it.</summary>
public enum ColumnOrder
{
    /// <summary>All x bits, then all z bits.</summary>
    Blocks,

    /// <summary>The x and the z bit of each qubit in turn.</summary>
    Interleaved,
}
