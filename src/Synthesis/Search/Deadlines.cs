using System.Diagnostics;

namespace CliffordCnf.Synthesis.Search;

/// <summary>Divides a time limit among the search, the polishing and the replay of the last circuit.</summary>
internal sealed class Deadlines : IDisposable
{
    // Of the time limit, so much is left for the metrics that are not listed. A long circuit gets more than the least.
    private const double LeastPolishingShare = 0.02, MostPolishingShare = 0.1;

    // In replays of the circuit: what a step that is ended still takes, and what the shortest polishing takes.
    private const double LastStep = 1.5, Polishing = 5;

    private readonly long began = Stopwatch.GetTimestamp();
    private readonly CancellationTokenSource whole, search;
    private readonly TimeSpan? limit;
    private readonly bool polishes;
    private TimeSpan replay;

    public Deadlines(TimeSpan? timeLimit, bool polishes, CancellationToken cancellation)
    {
        whole = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        search = CancellationTokenSource.CreateLinkedTokenSource(whole.Token);
        limit = timeLimit is { TotalMilliseconds: < int.MaxValue } ? timeLimit : null;
        (this.polishes, Interruption) = (polishes, cancellation);
        AllowForReplay(TimeSpan.Zero);
    }

    /// <summary>The caller's own token, which the time limit does not cancel.</summary>
    public CancellationToken Interruption { get; }

    public CancellationToken Search => search.Token;

    /// <summary>Ends the polishing as well as the search.</summary>
    public CancellationToken Whole => whole.Token;

    public TimeSpan Elapsed => Stopwatch.GetElapsedTime(began);

    /// <summary>When the search ends, counted from the start. Null is never.</summary>
    public TimeSpan? SearchEnd { get; private set; }

    /// <summary>Whether the time left holds the first step of polishing, which cannot be interrupted.</summary>
    public bool HasTimeToPolish => !whole.IsCancellationRequested && !(limit - Elapsed < Polishing * replay);

    /// <summary>Moves the deadlines forward for a circuit that takes this long to replay.</summary>
    public void AllowForReplay(TimeSpan time)
    {
        replay = time;
        if (limit is not { } total)
            return;
        TimeSpan end = total - LastStep * replay, wanted = Polishing * replay;
        SearchEnd = end - (!polishes ? TimeSpan.Zero
            : wanted > LeastPolishingShare * total && wanted <= MostPolishingShare * total ? wanted
            : LeastPolishingShare * total);
        CancelAt(whole, end);
        CancelAt(search, SearchEnd.Value);
    }

    public void Dispose()
    {
        search.Dispose();
        whole.Dispose();
    }

    private void CancelAt(CancellationTokenSource source, TimeSpan end) =>
        source.CancelAfter(TimeSpan.FromTicks(Math.Max(0, (end - Elapsed).Ticks)));
}
