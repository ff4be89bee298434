using CliffordCnf.Problems;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Exact;

/// <summary>All that a search found out.</summary>
/// <param name="Status">What is established.</param>
/// <param name="Solution">The best circuit, replayed; null if there is none.</param>
/// <param name="LowerBounds">Per listed metric, what is proven under the optima of the metrics before it.</param>
/// <param name="Calls">The solver calls, in the order in which they ended.</param>
/// <param name="Refutations">With the algebraic bounds, these are what the lower bounds rest on.</param>
/// <param name="Time">Wall time.</param>
internal sealed record SearchOutcome(
    SynthesisStatus Status,
    Solution? Solution,
    IReadOnlyList<int> LowerBounds,
    IReadOnlyList<SolverCall> Calls,
    IReadOnlyList<Refutation> Refutations,
    TimeSpan Time)
{
    /// <summary>Per listed metric, the engines that its lower bound rests on. None means algebra alone.</summary>
    public IReadOnlyList<IReadOnlyList<EngineKind>> Provers { get; init; } = [];

    /// <summary>Why no circuit exists, or why the solver was not asked.</summary>
    public string? Reason { get; init; }

    /// <summary>The message of a solver that failed. The circuit and the bounds here still hold.</summary>
    public string? SolverFailure { get; init; }

    /// <summary>Why the checkpoint is behind the search, if it is.</summary>
    public string? CheckpointFailure { get; init; }
}
