using CliffordCnf.Exact;
using CliffordCnf.Faults.Annealing;
using CliffordCnf.Heuristics;
using CliffordCnf.Peephole;
using CliffordCnf.Problems;

namespace CliffordCnf.Synthesis.Search;

/// <summary>One seeded sequence of beam searches and window passes, in rounds of growing effort.</summary>
/// <remarks>
/// It posts its circuits and takes none, so its rounds depend on the first circuit and the seed alone. More time adds
/// rounds, more threads add sequences, and the exact engines add circuits. None of them changes a round.
/// </remarks>
internal sealed class HeuristicRounds : IDisposable
{
    // With no solver to wait for, a user expects the answer soon, and a pass over a longer circuit takes seconds.
    private const int MostGatesAlone = 300, LongestRest = 3;

    private readonly Scoreboard board;
    private readonly CancellationToken cancellation;
    private readonly IEnumerator<Solution?> rounds;

    // The first are those of a run without exact engines. The others call the solver and take any length, and what
    // they find is set aside until that run's rounds are over.
    private readonly Passes? brief, full;
    private Solution? aside;
    private bool roundsEnded;

    public HeuristicRounds(Scoreboard board, SearchSettings settings, Solution? first, int seed, RoundContext context,
        CancellationToken cancellation)
    {
        (this.board, this.cancellation, Best) = (board, cancellation, first);

        // Each source has no rounds for a problem with features that it is not sound for.
        rounds = Heuristic.Rounds(Problem, settings.Heuristic, seed, context with { Best = () => Best }, cancellation)
            .Concat(NetworkAnnealer.Rounds(Problem, settings.Heuristic, seed, cancellation)).GetEnumerator();

        // A named heuristic is asked for to see what it gives, so only the default one gets windows.
        if (settings is not { Windows: true, Heuristic: HeuristicKind.Auto } || !SolutionWindows.Suits(Problem))
            return;
        brief = new(new SolutionWindows(Problem, seed, new BriefSearch(usesSolver: false).Solve));
        if (settings.Search == SearchKind.Auto)
            full = new(new SolutionWindows(Problem, seed, new BriefSearch(usesSolver: true).Solve));
    }

    public bool IsExhausted => roundsEnded && (Best is null || (full ?? brief) is not { Windows.IsExhausted: false });

    public int Count { get; private set; }

    /// <summary>The circuit that its next round starts from.</summary>
    public Solution? Best { get; private set; }

    private Problem Problem => board.Problem;

    /// <summary>The rounds of a run without exact engines.</summary>
    public static int CountAlone(Problem problem) => Math.Min(2 * problem.Qubits, 13);

    /// <summary>Runs one round, and gives an estimate of its effort.</summary>
    public long Round()
    {
        bool isEarly = Count < CountAlone(Problem);
        Best = isEarly ? Best : Problem.Cheaper(Best, aside);
        roundsEnded = roundsEnded || !rounds.MoveNext();
        Best = roundsEnded ? Best : Posted(Best, rounds.Current);
        if (isEarly && Best?.Cost.TwoQubit <= MostGatesAlone)
            Best = Posted(Best, Pass(brief));
        else
            aside = Posted(aside, Pass(full));
        return 1000L << Math.Min(Count++, Heuristic.Doublings);
    }

    public void Dispose() => rounds.Dispose();

    private Solution? Posted(Solution? known, Solution? found)
    {
        board.Offer(found);
        return Problem.Cheaper(known, found);
    }

    // Windows seldom lower the count of a dense random target, so after each miss they leave more rounds to the beam.
    private Solution? Pass(Passes? passes)
    {
        if (passes is not { Windows.IsExhausted: false } || Best is null || !roundsEnded && Count < passes.Next
            || board.IsSettled || cancellation.IsCancellationRequested)
            return null;
        Solution? found = passes.Windows.Improve(Best, cancellation);
        passes.Misses = found?.Cost[board.Stage.Metric] < Best.Cost[board.Stage.Metric] ? 0 : passes.Misses + 1;
        passes.Next = Count + Math.Min(passes.Misses, LongestRest + 1);
        return found;
    }

    private sealed class Passes(SolutionWindows windows)
    {
        public SolutionWindows Windows => windows;

        public int Misses { get; set; }

        /// <summary>The round of the next pass.</summary>
        public int Next { get; set; }
    }
}
