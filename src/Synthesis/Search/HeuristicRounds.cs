using CliffordCnf.Exact;
using CliffordCnf.Faults.Annealing;
using CliffordCnf.Heuristics;
using CliffordCnf.Peephole;
using CliffordCnf.Problems;

namespace CliffordCnf.Synthesis.Search;

/// <summary>One seeded sequence of beam searches and window passes, in rounds of growing effort.</summary>
internal sealed class HeuristicRounds(
    Scoreboard board, SearchSettings settings, int seed, RoundContext context, CancellationToken cancellation)
    : IDisposable
{
    private const int MostGatesInFixedEffort = 300, LongestRest = 3;

    // Each source has no rounds for a problem with features that it is not sound for.
    private readonly IEnumerator<Solution?> rounds =
        Heuristic.Rounds(board.Problem, settings.Heuristic, seed, context, cancellation)
            .Concat(NetworkAnnealer.Rounds(board.Problem, settings.Heuristic, seed, cancellation)).GetEnumerator();

    // A named heuristic is asked for to see what it gives, so only the default one gets windows.
    private readonly SolutionWindows? windows =
        settings is { Windows: true, Heuristic: HeuristicKind.Auto } && SolutionWindows.Suits(board.Problem)
            ? new SolutionWindows(board.Problem, seed, new BriefSearch(settings.Search != SearchKind.None).Solve)
            : null;

    private bool roundsEnded;
    private int nextPass, misses;

    public bool IsExhausted => roundsEnded && WindowsStart is null;

    // With no solver to wait for, a user expects the answer soon, and a pass over a long circuit takes seconds.
    private Solution? WindowsStart => windows is { IsExhausted: false } && board.Best is { } best
        && (settings.Search == SearchKind.Auto || best.Cost.TwoQubit <= MostGatesInFixedEffort) ? best : null;

    public int Count { get; private set; }

    /// <summary>The rounds of a run without exact engines.</summary>
    public static int CountAlone(Problem problem) => Math.Min(2 * problem.Qubits, 13);

    /// <summary>Runs one round, and gives an estimate of its effort.</summary>
    public long Round()
    {
        roundsEnded = roundsEnded || !rounds.MoveNext();
        if (!roundsEnded)
            board.Offer(rounds.Current);
        if ((roundsEnded || Count >= nextPass) && !board.IsSettled && !cancellation.IsCancellationRequested)
            PassWindows();
        return 1000L << Math.Min(Count++, Heuristic.Doublings);
    }

    public void Dispose() => rounds.Dispose();

    // Windows seldom lower the count of a dense random target, so after each miss they leave more rounds to the beam.
    private void PassWindows()
    {
        if (WindowsStart is not { } best)
            return;
        Solution? found = windows!.Improve(best, cancellation);
        board.Offer(found);
        misses = found?.Cost[board.Stage.Metric] < best.Cost[board.Stage.Metric] ? 0 : misses + 1;
        nextPass = Count + Math.Min(misses, LongestRest + 1);
    }
}
