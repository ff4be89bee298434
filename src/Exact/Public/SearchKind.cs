namespace CliffordCnf.Synthesis;

/// <summary>The order in which bounds are put to the solver.</summary>
public enum SearchKind
{
    /// <summary>Refute from below while the heuristics improve the circuit.</summary>
    Auto,

    /// <summary>Halve the gap with each call.</summary>
    Binary,

    /// <summary>Climb from the lower bound.</summary>
    Up,

    /// <summary>Descend from the best circuit.</summary>
    Down,

    /// <summary>One MaxSAT problem per metric.</summary>
    Maxsat,

    /// <summary>Call no solver: the heuristic circuit and the algebraic bound.</summary>
    None,
}
