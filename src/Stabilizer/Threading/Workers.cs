using System.Runtime.ExceptionServices;

namespace CliffordCnf.Stabilizer.Threading;

/// <summary>
/// Runs numbered jobs side by side. It starts threads of its own, because busy pool threads would hold up the timer
/// that ends a search.
/// </summary>
internal static class Workers
{
    // Under a limit on the address space: what a further thread must leave free, and what the runtime needs to go on.
    private const long RoomForThread = 256 << 20, LeastRoom = 64 << 20;
    private const int WatchMilliseconds = 10;

    /// <summary>
    /// Runs jobs 0 to <paramref name="count"/> − 1, job 0 on the calling thread, and waits for them all. After one
    /// throws no more begin, the others' token is cancelled, and that first exception comes out.
    /// </summary>
    /// <param name="threads">The most to use. If the system grants fewer, those do all the jobs.</param>
    /// <param name="cancellation">Cancels the jobs' token too. It skips no job: each decides what to do.</param>
    /// <exception cref="OutOfMemoryException">The jobs were stopped before the address space ran out.</exception>
    public static void Run(
        int count, int threads, Action<int, CancellationToken> job, CancellationToken cancellation = default)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        ExceptionDispatchInfo? failure = null;
        List<Thread> helpers = [];
        int wanted = Math.Min(threads, count) - 1, staying = 0, taken = 0;
        lock (helpers)
        {
            while (helpers.Count < wanted && helpers.Count + 1 is var number && TryStart(() => Help(number)) is { } one)
                helpers.Add(one);
            // If the system refused a thread, half of the others leave again, so that the timer and solvers get theirs.
            taken = staying = helpers.Count < wanted ? helpers.Count / 2 : helpers.Count;
        }
        Timer? watch = AddressSpace.IsLimited ? new Timer(_ => Watch(), null, 0, WatchMilliseconds) : null;
        Work(0);
        helpers.ForEach(helper => helper.Join());
        watch?.DisposeAsync().AsTask().Wait(CancellationToken.None);
        failure?.Throw();

        void Help(int number)
        {
            lock (helpers)
                number = number <= staying ? number : count;
            Work(number);
        }

        void Work(int index)
        {
            try
            {
                for (; index < count && failure is null; index = Interlocked.Increment(ref taken))
                    job(index, stop.Token);
            }
            catch (Exception exception)
            {
                Fail(exception);
            }
        }

        void Watch()
        {
            try
            {
                if (AddressSpace.Left < LeastRoom)
                    throw new InsufficientMemoryException();
            }
            catch (OutOfMemoryException exception)
            {
                Fail(exception);
            }
        }

        void Fail(Exception exception)
        {
            Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(exception), null);
            stop.Cancel();
        }
    }

    /// <summary>A background thread for work that can do without one; null if the system has none to spare.</summary>
    public static Thread? TryStart(ThreadStart work)
    {
        try
        {
            if (AddressSpace.Left < RoomForThread)
                return null;
            var thread = new Thread(work) { IsBackground = true };
            thread.Start();
            return thread;
        }
        catch (Exception exception) when (exception is OutOfMemoryException or ThreadStartException)
        {
            return null;
        }
    }
}
