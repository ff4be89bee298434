namespace CliffordCnf.UnitaryClasses.Tables;

/// <summary>
/// How tables are built. None of it changes a result; tests use it to reach every branch on few qubits.
/// </summary>
internal sealed record TableOptions
{
    public double BitsPerKey { get; init; } = 14;

    /// <summary>A last level is stored whole if the sweep meets no more positions than this.</summary>
    public double StoredInFull { get; init; } = 1e6;

    /// <summary>The most of the sweep's positions that may be outliers.</summary>
    public double OutlierShare { get; init; } = 1e-3;

    /// <summary>The outliers' floor rises no further once so few children of a walk's position reach it.</summary>
    public double ChildrenChecked { get; init; } = 0.3;

    /// <summary>
    /// The keys that a walk works out for one position that it could not check, against one key stored.
    /// </summary>
    public double UncheckedCost { get; init; } = 200;

    /// <summary>
    /// Sets the ceiling from a sample of the last level, and keeps the outliers whether they pay or not.
    /// </summary>
    public Func<ScoreSample, int>? Ceiling { get; init; }
}
