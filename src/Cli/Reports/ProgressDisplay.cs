using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Threading;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Cli.Reports;

/// <summary>
/// Shows a search's progress on standard error until disposed: live on a terminal, otherwise as a plain line when a
/// bound moves. A search that ends quickly shows nothing, and does not pay for loading the terminal library.
/// </summary>
internal sealed class ProgressDisplay : IProgress<SynthesisProgress>, IDisposable
{
    private static readonly TimeSpan LiveAfter = TimeSpan.FromMilliseconds(300);
    private static readonly TimeSpan PlainEvery = TimeSpan.FromSeconds(2);

    private readonly Terminal terminal;
    private readonly Deadline deadline;
    private readonly ManualResetEventSlim done = new(false, spinCount: 0);
    private readonly Thread? painter;
    private volatile SynthesisProgress? latest;

    public ProgressDisplay(Terminal terminal, Deadline deadline)
    {
        this.terminal = terminal;
        this.deadline = deadline;
        painter = Workers.TryStart(Paint);
    }

    public void Report(SynthesisProgress value)
    {
        // The search may go on for days, and its user counts on being able to resume it.
        if (value.CheckpointFailure is { } failure && latest?.CheckpointFailure is null)
            terminal.Note($"{failure.TrimEnd('.')}; the search goes on");
        latest = value;
    }

    public void Dispose()
    {
        done.Set();
        painter?.Join();
        done.Dispose();
    }

    private void Paint()
    {
        if (terminal.IsLive && !done.Wait(LiveAfter))
        {
            try
            {
                LivePanel.Show(() => latest, deadline, done);
            }
            catch (Exception exception) when (exception is not OutOfMemoryException)
            {
                // A terminal that is gone, or too small for the panel, must not cost the user the result.
            }
        }
        string? shown = null;
        var estimates = new StepNotes(terminal, deadline.Started);
        while (!done.Wait(PlainEvery))
        {
            if (latest is not { } now)
                continue;
            string line = $"{now.Metric.Keyword()}{(now.LowerBound > 0 ? $" is at least {now.LowerBound};" : ":")} "
                + (now.Best is { } best ? $"the best circuit has {best}" : "no circuit yet");
            if (line != shown && terminal.Listener is null)
                terminal.Note($"{deadline.Elapsed.TotalSeconds,5:F0} s: {line}");
            else if (line != shown)
                terminal.Listener!(deadline.Elapsed, now);
            else if (now.Estimate is { } estimate && terminal.Listener is null)
                estimates.Note(estimate);
            shown = line;
        }
    }
}
