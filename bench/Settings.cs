using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace CliffordCnf.Bench;

/// <summary>What the command line asks of all suites. Null leaves a value to the suite.</summary>
internal sealed record Settings(ulong Seed, int? Draws, double? Seconds, int Jobs, bool Quick)
{
    /// <summary>Targets that stand in for the random ones of <c>wide</c>, <c>lattice</c> and <c>rustiq</c>.</summary>
    public IReadOnlyList<string> Files { get; init; } = [];

    /// <summary>How the searches of a suite were run, for its report.</summary>
    public string Method(int draws, double limit) =>
        $"Draws per cell: {draws}, seed {Seed}. Each search has one thread and {limit} s; {Jobs} run side by side.";

    /// <summary>Measures each item, <see cref="Jobs"/> at a time, and keeps the order.</summary>
    public TResult[] Map<T, TResult>(IEnumerable<T> items, Func<T, TResult> measure)
    {
        var waiting = new ConcurrentQueue<(int Index, T Item)>(items.Index());
        var results = new TResult[waiting.Count];
        ExceptionDispatchInfo? failure = null;
        void Work()
        {
            try
            {
                while (failure is null && waiting.TryDequeue(out (int Index, T Item) next))
                    results[next.Index] = measure(next.Item);
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }
        }

        // Time limits fire on the thread pool, so the runs must not occupy it.
        List<Thread> workers = [.. Enumerable.Range(0, Jobs).Select(_ => new Thread(Work))];
        workers.ForEach(worker => worker.Start());
        workers.ForEach(worker => worker.Join());
        failure?.Throw();
        return results;
    }
}
