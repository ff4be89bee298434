using CliffordCnf.Exact;
using CliffordCnf.Exact.UnitaryClasses;
using CliffordCnf.Heuristics;
using CliffordCnf.Problems;
using CliffordCnf.Problems.Bounds;
using CliffordCnf.SolverBridge;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Synthesis.Search;

/// <summary>Solves windows by the heuristics, the search over classes and SAT, under limits that count work.</summary>
internal sealed class BriefSearch(bool usesSolver)
{
    private const int WidestForSolver = 8, WidestForRounds = 32;

    // The search over classes gets about the time, in nanoseconds, that the rounds and the solver would take.
    private const long EffortPerRound = 2_000_000, EffortPerConflict = 50_000;
    private const double MostClauses = 150_000;

    /// <summary>The message of a solver that failed, after which subcircuits did without it.</summary>
    public string? SolverFailure { get; private set; }

    public Solution? Solve(
        Problem problem, Solution present, int rounds, int conflicts, CancellationToken cancellation)
    {
        Metric metric = problem.Metrics[0];
        int least = AlgebraicBounds.Of(problem)[metric];
        Solution? best = Heuristic.First(problem, HeuristicKind.Auto, cancellation);
        int Least() => Math.Min(present.Cost[metric], best?.Cost[metric] ?? int.MaxValue);

        bool isExact = false;
        if (rounds > 0 && metric == Metric.TwoQubit && Least() > least && UnitaryTask.Takes(problem))
        {
            long effort = EffortPerRound * rounds + EffortPerConflict * conflicts;
            isExact = UnitaryTask.TryBeat(problem, Least(), effort, out Solution? fewest, cancellation);
            best = fewest ?? best;
            least = isExact ? Least() : least;
        }

        // Rounds also lower the later metrics.
        if (problem.Qubits <= WidestForRounds && (Least() > least || isExact && problem.Metrics.Count > 1))
            foreach (Solution? next in Heuristic.Rounds(problem, HeuristicKind.Auto, 0, null, cancellation)
                .Take(rounds))
                if (next is not null && (best is null || next.Cost.Beats(best.Cost, problem.Metrics)))
                    best = next;
        while (usesSolver && conflicts > 0 && problem.Qubits <= WidestForSolver && SolverFailure is null
            && Least() > least
            && Ask(problem, new Budget().AtMost(metric, Least() - 1), conflicts, cancellation) is { } better)
            best = better;
        return best;
    }

    private Solution? Ask(Problem problem, Budget budget, int conflicts, CancellationToken cancellation)
    {
        try
        {
            return BriefSatCall.Find(problem, budget, MostClauses, conflicts, cancellation);
        }
        catch (SolverException exception)
        {
            SolverFailure = exception.Message;
            return null;
        }
    }
}
