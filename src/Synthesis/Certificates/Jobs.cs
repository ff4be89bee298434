using System.Runtime.ExceptionServices;

namespace CliffordCnf.Synthesis.Certificates;

/// <summary>
/// Runs numbered jobs side by side. The first that throws stops the others, and its exception comes out.
/// </summary>
internal static class Jobs
{
    public static void Run(int count, int threads, Action<int, CancellationToken> job, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        ExceptionDispatchInfo? first = null;
        Parallel.For(0, count, new ParallelOptions { MaxDegreeOfParallelism = threads }, index =>
        {
            try
            {
                stop.Token.ThrowIfCancellationRequested();
                job(index, stop.Token);
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref first, ExceptionDispatchInfo.Capture(error), null);
                stop.Cancel();
            }
        });
        first?.Throw();
    }
}
