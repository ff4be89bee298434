using System.Diagnostics;
using CliffordCnf.Heuristics;

namespace CliffordCnf.Rotations.Search;

/// <summary>What a search may spend, in about nanoseconds of one thread, and who does its jobs.</summary>
/// <param name="effort">If not null, nothing that the search does depends on the clock or on the threads.</param>
/// <param name="timeLeft">Gives null if there is no deadline.</param>
/// <param name="runJobs">Runs so many numbered jobs and waits for them.</param>
internal sealed class Allowance(
    long? effort, Func<TimeSpan?> timeLeft, int threads, Action<int, Action<int>> runJobs,
    CancellationToken cancellation)
{
    /// <summary>What one unit of a user's effort buys for each rotation, each two-qubit gate and each wire.</summary>
    public const long EffortPerStep = 20_000;

    // Under a counted effort, a round has a job for so much of it, within these numbers.
    private const long EffortPerLane = 200_000_000;
    private const int FewestLanes = 2, MostLanes = 8;

    // The clock says little of the speed until the code has been compiled.
    private static readonly TimeSpan Settling = TimeSpan.FromSeconds(0.2);

    private readonly long began = Stopwatch.GetTimestamp();
    private long spent;

    public CancellationToken Cancellation => cancellation;

    public long Spent => spent;

    public long? Effort => effort;

    public bool IsOutOfTime => cancellation.IsCancellationRequested || timeLeft() <= TimeSpan.Zero;

    /// <summary>What is left of the effort; else what the time left holds, at the speed so far.</summary>
    public long Left
    {
        get
        {
            if (IsOutOfTime)
                return 0;
            if (effort is not null || timeLeft() is not { } time)
                return effort - spent ?? long.MaxValue;
            return (long)((spent + Settling.TotalNanoseconds / 2)
                * (time / (Stopwatch.GetElapsedTime(began) + Settling)));
        }
    }

    /// <summary>How many jobs should run side by side in a round of this effort.</summary>
    public int Lanes(long round) => effort is null
        ? Math.Max(FewestLanes, threads)
        : (int)Math.Clamp(round / EffortPerLane, FewestLanes, MostLanes);

    /// <summary>Runs jobs, each with a meter of its own. One that is cancelled just ends.</summary>
    /// <param name="isCancellable">Whether the meters throw on cancellation.</param>
    public void Run(int count, Action<int, EffortMeter> job, bool isCancellable = true) => runJobs(count, index =>
    {
        var meter = new EffortMeter(0, isCancellable ? cancellation : default);
        try
        {
            job(index, meter);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // It leaves no result.
        }
        Interlocked.Add(ref spent, meter.Spent);
    });
}
