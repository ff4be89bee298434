namespace CliffordCnf.Stabilizer.Formats.Rows;

/// <summary>What a label says the rows after it are.</summary>
internal enum Section
{
    /// <summary>Stabilizers, or unlabelled rows that may turn out to be a whole tableau.</summary>
    Main,
    Destabilizers,
    LogicalX,
    LogicalZ,
}
