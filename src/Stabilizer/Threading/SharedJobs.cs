using System.Runtime.ExceptionServices;

namespace CliffordCnf.Stabilizer.Threading;

/// <summary>
/// Lets other threads help with one thread's numbered jobs. It starts no thread, so the scheduler keeps control of the
/// cores, and what the jobs give does not depend on who helps.
/// </summary>
/// <param name="threads">How many threads may help, with the owner.</param>
internal sealed class SharedJobs(int threads)
{
    private readonly object gate = new();
    private Action<int>? job;
    private ExceptionDispatchInfo? failure;
    private int count, taken, running;

    public int Threads => threads;

    /// <summary>Runs jobs 0 to <paramref name="jobs"/> − 1 and waits for them. The first exception comes out.</summary>
    public void Run(int jobs, Action<int> each)
    {
        lock (gate)
        {
            (job, count, taken, failure) = (each, jobs, 0, null);
            Monitor.PulseAll(gate);
        }
        Help(patience: 0);
        lock (gate)
            while (running > 0)
                Monitor.Wait(gate);
        failure?.Throw();
    }

    /// <summary>Does jobs until none has run for so many milliseconds. False if it did none.</summary>
    public bool Help(int patience)
    {
        for (bool helped = false; ; helped = true)
        {
            int index;
            lock (gate)
            {
                while (taken == count)
                    if (patience == 0 || !Monitor.Wait(gate, patience) && running == 0 && taken == count)
                        return helped;
                (index, running) = (taken++, running + 1);
            }
            try
            {
                job!(index);
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
            }
            lock (gate)
            {
                running--;
                Monitor.PulseAll(gate);
            }
        }
    }
}
