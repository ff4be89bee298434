using CliffordCnf.Synthesis.Search;

namespace CliffordCnf.Synthesis;

/// <summary>All that a search found out.</summary>
public sealed class SynthesisResult
{
    private readonly SearchOutcome outcome;

    internal SynthesisResult(SynthesisProblem problem, SearchOutcome outcome)
    {
        this.outcome = outcome;
        Circuit = outcome.Solution is null ? null : new CliffordCircuit(problem, outcome.Solution);
    }

    /// <summary>What is established.</summary>
    public SynthesisStatus Status => outcome.Status;

    /// <summary>The best circuit; null if none was found.</summary>
    public CliffordCircuit? Circuit { get; }

    /// <summary>Per listed metric, what is proven under the optima of the metrics before it.</summary>
    public IReadOnlyList<int> LowerBounds => outcome.LowerBounds;

    /// <summary>The solver calls, in the order in which they ended.</summary>
    public IReadOnlyList<SolverCall> Calls => outcome.Calls;

    /// <summary>Why no circuit exists, or why the solver was not asked; otherwise null.</summary>
    public string? Reason => outcome.Reason;

    /// <summary>The message of a solver that failed, or null. The circuit and the bounds still hold.</summary>
    public string? SolverFailure => outcome.SolverFailure;
}
