using CliffordCnf.Problems;

namespace CliffordCnf.Synthesis;

/// <summary>What a solver's output establishes of a formula's bounds.</summary>
public class DecodeResult
{
    internal DecodeResult(SynthesisProblem problem, Solution? solution, bool refuted, string verdict)
    {
        Problem = problem;
        Circuit = solution is null ? null : new CliffordCircuit(Problem, solution);
        Status = solution is not null ? SynthesisStatus.Feasible
            : refuted ? SynthesisStatus.Infeasible
            : SynthesisStatus.Unknown;
        Verdict = verdict;
    }

    /// <summary>The problem that the formula's comments state.</summary>
    internal SynthesisProblem Problem { get; }

    /// <summary>Feasible, infeasible within the bounds by the solver's word, or unknown.</summary>
    public SynthesisStatus Status { get; }

    /// <summary>The circuit of a model; null if there is none.</summary>
    public CliffordCircuit? Circuit { get; }

    /// <summary>The status in one sentence, with the bounds.</summary>
    internal string Verdict { get; }
}
