using System.Runtime.ExceptionServices;

namespace CliffordCnf.Stabilizer.Threading;

/// <summary>
/// Runs numbered jobs side by side. It starts threads of its own, because busy pool threads would hold up the timer
/// that ends a search.
/// </summary>
internal static class Workers
{
    /// <summary>
    /// Runs jobs 0 to <paramref name="count"/> − 1, job 0 on the calling thread, and waits for them all. After one
    /// throws no more begin, the others' token is cancelled, and that first exception comes out.
    /// </summary>
    /// <param name="cancellation">Cancels the jobs' token too. It skips no job: each decides what to do.</param>
    public static void Run(
        int count, int threads, Action<int, CancellationToken> job, CancellationToken cancellation = default)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        ExceptionDispatchInfo? failure = null;
        var helpers = new Thread[Math.Max(0, Math.Min(threads, count) - 1)];
        int taken = helpers.Length;
        for (int helper = 0; helper < helpers.Length; helper++)
            (helpers[helper] = new Thread(first => Work((int)first!)) { IsBackground = true }).Start(helper + 1);
        Work(0);
        Array.ForEach(helpers, helper => helper.Join());
        failure?.Throw();

        void Work(int index)
        {
            try
            {
                for (; index < count && failure is null; index = Interlocked.Increment(ref taken))
                    job(index, stop.Token);
            }
            catch (Exception exception)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
                stop.Cancel();
            }
        }
    }
}
