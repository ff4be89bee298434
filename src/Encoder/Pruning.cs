namespace CliffordCnf.Encoder;

/// <summary>The families of clauses that only speed up the search. None changes an optimum.</summary>
[Flags]
internal enum Pruning
{
    None = 0,

    /// <summary>Of gates that commute or can run earlier, keep one arrangement.</summary>
    Order = 1,

    /// <summary>Leave out runs of gates that have an equal or shorter spelling.</summary>
    Rewrites = 2,

    /// <summary>Enough gates must cross each fixed cut.</summary>
    Cuts = 4,

    /// <summary>The same for cuts that move once in time.</summary>
    MovingCuts = 8,

    /// <summary>Of circuits that a symmetry of the target maps to each other, keep one.</summary>
    TargetSymmetry = 16,

    /// <summary>The cuts of one size share a fixed number of crossings, so few may have more than they need.</summary>
    CutSums = 32,

    /// <summary>A row stays within its light cone.</summary>
    LightCones = 64,

    /// <summary>The gates on each pair in each half of a circuit decide how many cross each cut there.</summary>
    PairCounts = 128,

    All = Order | Rewrites | Cuts | MovingCuts | TargetSymmetry | CutSums | LightCones | PairCounts,
}
