namespace CliffordCnf.Proofs.Instances;

/// <summary>How a <see cref="Recipe"/> comes by a target with a known answer.</summary>
internal enum Known
{
    /// <summary>The target is made from random layers of CX gates, as many as the bound.</summary>
    Planted,

    /// <summary>It is uniform among those whose optimum is the bound, as an exact search without SAT shows.</summary>
    Optimum,

    /// <summary>The same among those whose optimum is above the bound.</summary>
    BelowOptimum,
}
