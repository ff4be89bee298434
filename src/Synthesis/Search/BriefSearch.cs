using CliffordCnf.Exact;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Synthesis.Search;

/// <summary>Hands windows to the <see cref="Driver"/> under a counted effort. Threads share it.</summary>
internal sealed class BriefSearch(bool usesSolver)
{
    private const int WidestForEngines = 8, WidestForRounds = 32, EnginesEffort = 4, LeastEffortForSolver = 8000;

    private static readonly SearchSettings Brief = new SearchSettings { SeeksCircuit = true, Memory = 256 << 20 }.Inner;

    /// <summary>The message of a solver that failed, after which windows did without it.</summary>
    public string? SolverFailure { get; private set; }

    /// <inheritdoc cref="Peephole.Subcircuits.WindowSolver"/>
    public Solution? Solve(Problem problem, Solution present, long effort, CancellationToken cancellation)
    {
        Metric metric = problem.Metrics[0];
        bool isNarrow = problem.Qubits <= WidestForEngines;
        List<EngineKind> engines = isNarrow && metric == Metric.TwoQubit ? [EngineKind.Classes] : [];
        if (isNarrow && usesSolver && SolverFailure is null && effort >= LeastEffortForSolver)
            engines.Add(EngineKind.Sat);
        SearchOutcome outcome = Driver.Search(problem, Brief with
        {
            Stage = new Stage(metric, new Budget().AtMost(metric, present.Cost[metric] - 1)),
            Effort = isNarrow ? EnginesEffort * effort : problem.Qubits <= WidestForRounds ? effort : 0,
            Engines = engines,
        }, cancellation);
        SolverFailure ??= outcome.SolverFailure;
        return outcome.Solution;
    }
}
