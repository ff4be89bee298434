using System.Diagnostics;
using CliffordCnf.Problems;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Exact;

/// <summary>An engine whose search is a series of batches, which all threads share.</summary>
internal abstract class BatchEngine(Scoreboard board, SearchSettings settings) : IEngine
{
    private readonly Lock gate = new();
    private readonly TimeEstimate estimate = new();
    private BatchRunner? runner;
    private long began = Stopwatch.GetTimestamp();

    public abstract double Share { get; }

    protected Scoreboard Board => board;

    protected SearchSettings Settings => settings;

    /// <summary>The budget that the search is deciding.</summary>
    protected abstract Budget Question { get; }

    public long Work(int thread, long effort, CancellationToken cancellation)
    {
        // With one thread, work that a cache could have spared is not counted, so that the turns do not depend on it.
        lock (gate)
            runner ??= new BatchRunner(Batches()) { CountsSharedWork = settings.Threads > 1, Advanced = Show };
        try
        {
            long spent = runner.Work(1000 * effort, TimeSpan.FromMilliseconds(20), cancellation);
            return runner.IsFinished ? spent / 1000 : 1 + spent / 1000;
        }
        catch (OutOfMemoryException)
        {
            runner.Abandon();
            board.Reason = "the search over classes ran out of memory";
            return 0;
        }
    }

    public virtual void Dispose()
    {
    }

    protected abstract IEnumerable<Batch> Batches();

    /// <summary>Enters that the stage's metric is at least a value, and says whether there is more to find.</summary>
    /// <param name="least"><see cref="int.MaxValue"/> if there is no circuit at all.</param>
    protected bool Raise(int least)
    {
        if (least > board.Lower || least == int.MaxValue)
            Decide(least == int.MaxValue ? new Budget() : new Budget().AtMost(board.Stage.Metric, least - 1), null);
        return !board.IsSettled;
    }

    /// <summary>Enters a circuit within a budget, or that there is none.</summary>
    protected void Decide(Budget budget, Solution? solution)
    {
        board.Estimate(null);
        board.Decide(EngineKind.Classes, budget, solution, Stopwatch.GetElapsedTime(began));
        began = Stopwatch.GetTimestamp();
    }

    private void Show(Batch batch, int done)
    {
        if (batch.Label is not null && estimate.Describe(batch, done) is { } progress)
            board.Estimate($"{Question}, over classes: {progress}");
        else if (batch.Label is not null && done == batch.Count)
            board.Estimate(null);
    }
}
