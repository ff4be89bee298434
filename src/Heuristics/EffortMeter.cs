using System.Diagnostics;

namespace CliffordCnf.Heuristics;

/// <summary>Counts what a search does, in units of about a nanosecond, and ends it on cancellation.</summary>
/// <param name="planned">What the search should spend.</param>
internal sealed class EffortMeter(long planned, CancellationToken cancellation)
{
    // The clock says little of a search's speed until it has run this long.
    private static readonly TimeSpan Settling = TimeSpan.FromSeconds(0.1);

    private readonly long began = Stopwatch.GetTimestamp();
    private long spent;

    public long Spent => spent;

    /// <summary>The search is ended if it spends more.</summary>
    public long Most { get; init; } = long.MaxValue;

    /// <summary>If not null, the search should last this long, whatever was planned.</summary>
    public TimeSpan? Duration { get; init; }

    /// <summary>What the search should still spend.</summary>
    public long Left => Duration is { } duration && Stopwatch.GetElapsedTime(began) is var passed && passed > Settling
        ? (long)(spent * ((duration - passed) / passed))
        : planned - spent;

    public void ThrowIfCancelled() => cancellation.ThrowIfCancellationRequested();

    /// <exception cref="OperationCanceledException">It was cancelled, or has spent more than the most.</exception>
    public void Add(long units)
    {
        cancellation.ThrowIfCancellationRequested();
        if (Interlocked.Add(ref spent, units) > Most)
            throw new OperationCanceledException();
    }
}
