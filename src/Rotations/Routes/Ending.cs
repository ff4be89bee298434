namespace CliffordCnf.Rotations.Routes;

/// <summary>What may be left of the last Clifford when a route ends.</summary>
internal enum Ending
{
    /// <summary>One-qubit gates.</summary>
    InPlace,

    /// <summary>Those, and a permutation of the wires.</summary>
    Permuted,

    /// <summary>Any Clifford.</summary>
    Open,
}
