using CliffordCnf.Stabilizer;

namespace CliffordCnf.Synthesis;

/// <summary>Where a search stands. It is reported from worker threads, one report at a time.</summary>
/// <param name="Metric">The metric that is being minimised.</param>
/// <param name="LowerBound">What is proven of it.</param>
/// <param name="Best">The best circuit's cost in it, if there is a circuit.</param>
/// <param name="Question">The solver call that began last, in words, if one is running.</param>
public sealed record SynthesisProgress(Metric Metric, int LowerBound, int? Best, string? Question)
{
    /// <summary>How far a long step of the search over classes has come, and the time it has left, in words.</summary>
    public string? Estimate { get; init; }

    /// <summary>Why the last attempt to save the checkpoint failed; null if it did not. The search goes on.</summary>
    public string? CheckpointFailure { get; init; }
}
