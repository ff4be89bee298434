using System.Diagnostics;
using CliffordCnf.Exact;
using CliffordCnf.Stabilizer.Threading;

namespace CliffordCnf.Synthesis.Search;

/// <summary>
/// Shares the threads among a stage's engines. Each slice goes to the engine that has had the least time for its
/// share, so none starves. One thread counts effort in place of time, so that the same input gives the same output.
/// </summary>
/// <param name="mostEffort">All that the search may spend, of which a slice is a small part; or null.</param>
internal sealed class Scheduler(Scoreboard board, IReadOnlyList<IEngine> engines, int threads, long? mostEffort = null)
{
    // In microseconds. Slices grow with the run, since a solver loses a little at each pause.
    private const long LeastSlice = 20_000, MostSlice = 2_000_000;
    private const int HeadStartMilliseconds = 50, IdleMilliseconds = 2;

    private readonly Lock gate = new();
    private readonly long[] spent = new long[engines.Count];
    private long total;
    private int working;

    /// <summary>
    /// Runs until the stage is settled, no engine has work left, or the search is cancelled. A single thread pauses
    /// after each slice with its effort.
    /// </summary>
    public IEnumerable<long> Turns(CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        board.Changed += StopIfSettled;
        try
        {
            StopIfSettled();
            if (threads > 1)
                Share();
            for (long effort; threads == 1 && (effort = TakeTurn(0, stop.Token)) > 0;)
                yield return effort;
        }
        finally
        {
            board.Changed -= StopIfSettled;
        }

        void Share()
        {
            try
            {
                Workers.Run(threads, threads, Work, stop.Token);
            }
            catch (OperationCanceledException) when (stop.IsCancellationRequested)
            {
                // The stage ended before every thread had begun.
            }
        }

        void StopIfSettled()
        {
            if (board.IsSettled)
                stop.Cancel();
        }

        void Work(int thread, CancellationToken token)
        {
            // Most tiny targets are settled before a second thread could load its code, which would only delay the end.
            if (thread > 0)
                token.WaitHandle.WaitOne(HeadStartMilliseconds);
            while (!token.IsCancellationRequested)
            {
                long before = Volatile.Read(ref total);
                if (TakeTurn(thread, token) > 0)
                    continue;
                if (Volatile.Read(ref working) == 0 && Volatile.Read(ref total) == before)
                    stop.Cancel();
                token.WaitHandle.WaitOne(IdleMilliseconds);
            }
        }
    }

    /// <summary>Offers a slice to the engines by their claims. Gives the effort; 0 if none had work.</summary>
    private long TakeTurn(int thread, CancellationToken cancellation)
    {
        double[] shares = [.. engines.Select(engine => engine.Share)];
        for (int tried = 0; tried < shares.Length && !cancellation.IsCancellationRequested; tried++)
        {
            int next = 0;
            long slice;
            lock (gate)
            {
                slice = Math.Min(Math.Clamp(total / threads / 8, LeastSlice, MostSlice),
                    1 + mostEffort / 8 ?? MostSlice);
                for (int index = 1; index < shares.Length; index++)
                    if (shares[index] / (spent[index] + slice) > shares[next] / (spent[next] + slice))
                        next = index;
                // The slice is booked at once, so that other threads see it.
                (shares[next], spent[next], working) = (0, spent[next] + slice, working + 1);
            }
            long began = Stopwatch.GetTimestamp(), effort = 0;
            try
            {
                effort = engines[next].Work(thread, slice, cancellation);
            }
            catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
            {
                // It was stopped in the middle of a step. The scoreboard holds all there is.
            }
            if (effort > 0 && threads > 1)
                effort = 1 + (long)Stopwatch.GetElapsedTime(began).TotalMicroseconds;
            lock (gate)
                (spent[next], total, working) = (spent[next] + effort - slice, total + effort, working - 1);
            if (effort > 0)
                return effort;
        }
        return 0;
    }
}
