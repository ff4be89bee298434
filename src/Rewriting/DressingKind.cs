namespace CliffordCnf.Rewriting;

/// <summary>Which of a gate's <see cref="Dressing"/>s to choose from.</summary>
internal enum DressingKind
{
    /// <summary>All of them.</summary>
    All,

    /// <summary>One of each sixteen that differ in Paulis alone.</summary>
    SignFree,

    /// <summary>Those that only pass Paulis through the gate.</summary>
    Paulis,
}
