using CliffordCnf.Exact;
using CliffordCnf.Problems;
using CliffordCnf.Proofs.Certificates;
using CliffordCnf.SolverBridge;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Synthesis;

/// <summary>All that a search found out.</summary>
public sealed class SynthesisResult
{
    private readonly SearchSettings settings;

    internal SynthesisResult(
        SynthesisProblem problem, SearchSettings settings, SearchOutcome outcome, List<Solution>? all = null)
    {
        (Problem, this.settings, Outcome) = (problem, settings, outcome);
        Circuit = outcome.Solution is null ? null : new CliffordCircuit(problem, outcome.Solution);
        Circuits = Circuit is null ? []
            : [Circuit, .. (all ?? []).Skip(1).Select(each => new CliffordCircuit(problem, each))];
    }

    /// <summary>What is established.</summary>
    public SynthesisStatus Status => Outcome.Status;

    /// <summary>The best circuit; null if none was found.</summary>
    public CliffordCircuit? Circuit { get; }

    /// <summary>
    /// The best circuit, and then the others that <see cref="SynthesisOptions.Solutions"/> or
    /// <see cref="SynthesisOptions.Pareto"/> asks for.
    /// </summary>
    public IReadOnlyList<CliffordCircuit> Circuits { get; }

    /// <summary>Whether <see cref="Circuits"/> is proven to be the whole trade between the two metrics.</summary>
    public bool ParetoProven { get; internal init; }

    /// <summary>Per listed metric, what is proven under the optima of the metrics before it.</summary>
    public IReadOnlyList<int> LowerBounds => Outcome.LowerBounds;

    /// <summary>Per listed metric, the engines that its lower bound rests on. None means algebra alone.</summary>
    public IReadOnlyList<IReadOnlyList<EngineKind>> Provers => Outcome.Provers;

    /// <summary>The solver calls, in the order in which they ended.</summary>
    public IReadOnlyList<SolverCall> Calls => Outcome.Calls;

    /// <summary>Why no circuit exists, or why the solver was not asked; otherwise null.</summary>
    public string? Reason => Outcome.Reason;

    /// <summary>The message of a solver that failed, or null. The circuit and the bounds still hold.</summary>
    public string? SolverFailure => Outcome.SolverFailure;

    /// <summary>Why the checkpoint could not be brought up to date, or null. Its last copy stands.</summary>
    public string? CheckpointFailure => Outcome.CheckpointFailure;

    internal SynthesisProblem Problem { get; }

    internal SearchOutcome Outcome { get; }

    /// <summary>Saves proofs of this result for <see cref="Synthesizer.Check"/>, and gives their number.</summary>
    /// <param name="folder">An earlier certificate there is replaced. If the call fails, it is left as it was.</param>
    /// <param name="progress">Each proof is a step. The solver makes them afresh, with no time limit.</param>
    /// <exception cref="InputException">The search was not certifiable, or the folder cannot be used.</exception>
    /// <exception cref="SolverException">A proof could not be made.</exception>
    public int WriteCertificate(
        string folder, IProgress<StepProgress>? progress = null, CancellationToken cancellation = default) =>
        settings.Certifiable
            ? Certifier.Write(new CertificateFolder(folder), Problem.Problem, Outcome, settings, cancellation, progress)
                .Refutations.Count
            : throw new InputException($"a certificate needs a search with {OptionName.Of("certifiable")} set");
}
