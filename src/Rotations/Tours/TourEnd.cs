namespace CliffordCnf.Rotations.Tours;

/// <summary>What may be left of the last Clifford when a tour ends.</summary>
internal enum TourEnd
{
    /// <summary>One-qubit gates.</summary>
    InPlace,

    /// <summary>Those, and a permutation of the wires.</summary>
    Permuted,

    /// <summary>Any Clifford.</summary>
    Open,
}
