using CliffordCnf.Exact;
using CliffordCnf.Problems;
using CliffordCnf.SolverBridge;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis;
using CliffordCnf.Synthesis.Search;

namespace CliffordCnf.Bench;

/// <summary>One draw of a cell, with the circuit that it came from, if any.</summary>
internal sealed record Instance(Cell Cell, int Number, Problem Problem, Circuit? Circuit)
{
    /// <summary>Runs a search on one thread.</summary>
    /// <exception cref="SolverException">The solver failed, which must not be counted as a time-out.</exception>
    public SearchOutcome Solve(SearchSettings settings, double seconds)
    {
        SearchOutcome outcome =
            Driver.Run(Problem, settings with { Threads = 1, TimeLimit = TimeSpan.FromSeconds(seconds) });
        return outcome.SolverFailure is { } failure ? throw new SolverException(failure) : outcome;
    }

    /// <summary>Compiles the code that these settings need, on an instance that is not measured.</summary>
    public static void WarmUp(Func<Instance, SearchSettings> settings)
    {
        foreach (Instance instance in new Cell[] { new(2, 20), new(3, 15), new(3) }.Select(cell => cell.Draw(0, -1)))
        {
            // With a good first circuit, a small instance may never reach the solver.
            instance.Solve(settings(instance) with { Heuristic = HeuristicKind.None }, seconds: 1);
            instance.Solve(settings(instance), seconds: 1);
        }
    }

    public override string ToString() => $"{Cell}-{Number}";
}
