using CliffordCnf.Stabilizer.Threading;

namespace CliffordCnf.Exact;

/// <summary>
/// Hands the tasks of one <see cref="Batch"/> after another to whichever threads call. The code between two batches
/// runs on one caller, once every task of the first is done.
/// </summary>
internal sealed class BatchRunner(IEnumerable<Batch> batches)
{
    private readonly object gate = new();
    private readonly List<int> running = [], cancelled = [];
    private IEnumerator<Batch>? source = batches.GetEnumerator();
    private Batch? batch;
    private int next, done;
    private bool isAdvancing;

    public bool IsFinished { get; private set; }

    /// <summary>Whether the effort of a batch with <see cref="Batch.IsSharedWork"/> counts.</summary>
    public bool CountsSharedWork { get; init; } = true;

    /// <summary>Called after each task, with about how many of its batch's are done.</summary>
    public Action<Batch, int>? Advanced { get; init; }

    /// <summary>Does tasks until their effort reaches <paramref name="effort"/>, and returns it.</summary>
    /// <param name="patience">How long to wait for other callers to end a batch, before returning early.</param>
    public long Work(long effort, TimeSpan patience, CancellationToken cancellation)
    {
        long spent = 0;
        while (spent < effort && Take(patience, cancellation) is (Batch current, int task))
        {
            bool succeeded = false;
            try
            {
                long more = current.Run(task, cancellation);
                spent += CountsSharedWork || !current.IsSharedWork ? Math.Max(1, more) : 0;
                succeeded = true;
            }
            catch (Exception exception) when (exception is not OperationCanceledException)
            {
                // Only a cancelled task is known to have left its tables fit for another try.
                Abandon();
                throw;
            }
            finally
            {
                Return(current, task, succeeded);
            }
            Advanced?.Invoke(current, task + 1);
        }
        return spent;
    }

    /// <summary>Works until no batch is left.</summary>
    public void Finish(int threads, CancellationToken cancellation) => Workers.Run(threads, threads, (_, stop) =>
    {
        while (!IsFinished)
            Work(long.MaxValue, TimeSpan.FromMilliseconds(50), stop);
    }, cancellation);

    /// <summary>Hands out no more tasks.</summary>
    public void Abandon()
    {
        lock (gate)
            IsFinished = true;
    }

    private (Batch, int)? Take(TimeSpan patience, CancellationToken cancellation)
    {
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            lock (gate)
            {
                if (IsFinished)
                    return null;
                if (batch is not null && (cancelled.Count > 0 || next < batch.Count) && batch.IsOver?.Invoke() != true)
                {
                    int task = cancelled.Count > 0 ? cancelled[0] : next++;
                    cancelled.Remove(task);
                    running.Add(task);
                    return (batch, task);
                }
                if (isAdvancing || running.Count > 0)
                {
                    if (!Monitor.Wait(gate, patience))
                        return null;
                    continue;
                }
                (isAdvancing, batch, next, done) = (true, null, 0, 0);
                cancelled.Clear();
            }
            Advance();
        }
    }

    private void Advance()
    {
        Batch? following = null;
        try
        {
            following = source!.MoveNext() ? source.Current : null;

            // A search that has ended gives its memory back, for the other engines.
            source = following is null ? null : source;
        }
        finally
        {
            lock (gate)
            {
                (isAdvancing, batch, IsFinished) = (false, following, IsFinished || following is null);
                Monitor.PulseAll(gate);
            }
        }
    }

    private void Return(Batch current, int task, bool succeeded)
    {
        lock (gate)
        {
            running.Remove(task);
            if (!succeeded)
                cancelled.Add(task);
            int firstOpen = next;
            foreach (int open in running)
                firstOpen = Math.Min(firstOpen, open);
            foreach (int open in cancelled)
                firstOpen = Math.Min(firstOpen, open);
            if (firstOpen > done)
            {
                done = firstOpen;
                current.Advanced?.Invoke(done);
            }
            if (running.Count == 0 || !succeeded)
                Monitor.PulseAll(gate);
        }
    }
}
