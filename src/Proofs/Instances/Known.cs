namespace CliffordCnf.Proofs.Instances;

/// <summary>How a <see cref="Recipe"/> comes by a target with a known answer.</summary>
internal enum Known
{
    /// <summary>The target is made from a random circuit within the bound.</summary>
    Planted,

    /// <summary>It is uniform among those with no circuit within the bound, as algebra or a solver shows.</summary>
    Refuted,

    /// <summary>It is uniform among those whose optimum is the bound, as an exact search without SAT shows.</summary>
    Optimum,

    /// <summary>The same among those whose optimum is above the bound.</summary>
    BelowOptimum,
}
