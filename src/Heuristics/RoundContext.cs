using CliffordCnf.Problems;
using CliffordCnf.Stabilizer.Threading;

namespace CliffordCnf.Heuristics;

/// <summary>What a sequence of rounds may know of the search that it is part of. By default it is alone.</summary>
internal sealed record RoundContext
{
    /// <summary>The effort of the first round.</summary>
    public long FirstEffort { get; init; } = Heuristic.FirstEffort;

    /// <summary>The methods to choose from. A benchmark leaves some out to see what they earn.</summary>
    public IEnumerable<Method> Methods { get; init; } = HeuristicTable.All;

    /// <summary>Where it posts work that other threads may share.</summary>
    public SharedJobs Jobs { get; init; } = new(threads: 1);

    /// <summary>The best circuit that any method has found.</summary>
    public Func<Solution?> Best { get; init; } = () => null;

    /// <summary>The time until the limit; null if there is none.</summary>
    public Func<TimeSpan?> TimeLeft { get; init; } = () => null;
}
