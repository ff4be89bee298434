using System.Diagnostics;

namespace CliffordCnf.Exact;

/// <summary>Words for how far a long batch has come and how long the rest may take, about once a second.</summary>
internal sealed class TimeEstimate
{
    private readonly Lock gate = new();

    // The time and the tasks done at each report on the present batch.
    private readonly List<long> times = [], counts = [];
    private Batch? watched;

    public static string Duration(double seconds) => seconds switch
    {
        < 90 => $"{Math.Ceiling(seconds):F0} s",
        < 90 * 60 => $"{seconds / 60:F0} min",
        < 48 * 3600 => $"{seconds / 3600:F0} h",
        _ => $"{seconds / 86400:F0} days",
    };

    /// <summary>Null within a second of the last report, and if no task has ended since.</summary>
    public string? Describe(Batch batch, int done)
    {
        lock (gate)
        {
            long now = Stopwatch.GetTimestamp();
            bool isNew = !ReferenceEquals(batch, watched);
            if (!isNew && (now - times[^1] < Stopwatch.Frequency || done <= counts[^1]))
                return null;
            if (isNew)
            {
                watched = batch;
                times.Clear();
                counts.Clear();
            }
            times.Add(now);
            counts.Add(done);
            // A walk's first tasks are its slowest, so the rate is that of the last quarter of the time.
            int from = (times.Count - 1) * 3 / 4;
            double each = Stopwatch.GetElapsedTime(times[from], now).TotalSeconds / (done - counts[from]);
            return isNew ? null
                : $"{batch.Label}, {100L * done / batch.Count}%, about {Duration(each * (batch.Count - done))} left";
        }
    }
}
