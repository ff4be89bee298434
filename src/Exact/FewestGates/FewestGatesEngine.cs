using System.Diagnostics;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Exact.FewestGates;

/// <summary>Raises the bound on the gate count by a search from both ends, one gate at a time.</summary>
internal sealed class FewestGatesEngine(Scoreboard board, long mostBytes) : IEngine
{
    private const int VisitsPerEffort = 16;

    // About a quarter of an hour. The solver's effort grows more slowly with the bound, so it leads from here.
    private const long VisitsInTheLead = 20_000_000_000;

    private readonly Lock gate = new();
    private FewestGatesSearch? search;
    private OpenBranches? open;
    private long began, total;

    public double Share => Volatile.Read(ref total) < VisitsInTheLead ? 12 : 0.25;

    public static bool Takes(Scoreboard board) =>
        board.Stage is { Metric: Metric.Gates, Bounds.Bounded: [] } && FewestGatesSearch.Suits(board.Problem);

    public long Work(int thread, long effort, CancellationToken cancellation)
    {
        long visits = 0;
        for (SpinWait wait = default; visits < effort * VisitsPerEffort && !cancellation.IsCancellationRequested
            && Question() is { } question;)
        {
            if (search!.Advance(question) is > 0 and long more)
                (visits, wait) = (visits + more, default);
            else
                wait.SpinOnce();
        }
        Question();
        Interlocked.Add(ref total, visits);
        return (visits + VisitsPerEffort - 1) / VisitsPerEffort;
    }

    public void Dispose()
    {
    }

    /// <summary>Posts the running question if it is decided, and gives the lowest open one.</summary>
    private OpenBranches? Question()
    {
        lock (gate)
        {
            if (open is { IsDecided: true })
            {
                Solution? found = open.Found is null ? null : new(new Circuit(board.Problem.Qubits, open.Found));
                board.Decide(
                    EngineKind.BothEnds, new Budget { Gates = open.Gates }, found, Stopwatch.GetElapsedTime(began));
                open = null;
            }
            if (board.IsSettled)
                return null;
            search ??= new FewestGatesSearch(board.Problem, mostBytes);
            if (open?.Gates != board.Lower)
                (open, began) = (search.Begin(board.Lower), Stopwatch.GetTimestamp());
            return open;
        }
    }
}
