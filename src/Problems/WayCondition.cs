namespace CliffordCnf.Problems;

/// <summary>A condition on what happens between a circuit's two ends. The <see cref="Replay"/> enforces it.</summary>
internal abstract class WayCondition
{
    /// <summary>One outside <see cref="Feature.TwoEnds"/>.</summary>
    public abstract Feature Feature { get; }

    /// <summary>The condition in words, for a verdict.</summary>
    public abstract string Description { get; }

    /// <summary>How a solution with the right shape and gates breaks the condition; or null.</summary>
    public abstract string? FindFault(Problem problem, Solution solution);
}
