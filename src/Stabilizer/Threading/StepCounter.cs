using CliffordCnf.Synthesis;

namespace CliffordCnf.Stabilizer.Threading;

/// <summary>Reports each step of a call as it ends, and stops the call there if it is cancelled.</summary>
internal sealed class StepCounter(int total, IProgress<StepProgress>? progress, CancellationToken cancellation)
{
    private readonly Lock gate = new();
    private int done;

    public void Ended(string step)
    {
        lock (gate)
            progress?.Report(new StepProgress(++done, total, step));
        cancellation.ThrowIfCancellationRequested();
    }
}
