using CliffordCnf.Problems;
using CliffordCnf.Proofs.Certificates;
using CliffordCnf.Proofs.Clusters;
using CliffordCnf.SolverBridge;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Synthesis.Verification;

namespace CliffordCnf.Synthesis;

public static partial class Synthesizer
{
    /// <summary>Rechecks a certificate of <see cref="SynthesisResult.WriteCertificate"/>, trusting no solver.</summary>
    /// <param name="options">Only the threads and <c>Strict</c> are read.</param>
    /// <param name="progress">Each proof is a step.</param>
    /// <exception cref="InputException">The folder is no certificate at all.</exception>
    /// <exception cref="SolverException">The proof checker failed, or a newer release made the formulas.</exception>
    public static CheckResult Check(
        string folder, SynthesisOptions? options = null,
        IProgress<StepProgress>? progress = null, CancellationToken cancellation = default)
    {
        options ??= new();
        (Certificate? valid, string? fault) =
            CertificateChecker.Check(folder, options.ToSettings().Threads, cancellation, progress, options.Strict);
        return new CheckResult(valid, fault);
    }

    /// <summary>Checks the proofs in a folder of <see cref="Split"/>, and saves them as a certificate.</summary>
    /// <param name="circuit">For the upper bound. Null claims a lower bound alone.</param>
    /// <param name="options">Only the threads are read.</param>
    /// <param name="progress">Each proof is a step.</param>
    /// <exception cref="InputException">A proof is missing or wrong, or the circuit is wrong.</exception>
    public static CheckResult Certify(
        string cubes, string folder, Source? circuit = null, SynthesisOptions? options = null,
        IProgress<StepProgress>? progress = null, CancellationToken cancellation = default)
    {
        if (WalkFolder.IsAt(cubes))
            throw new InputException(cubes, "a search over classes leaves no proof; a certificate needs a formula");
        var opened = CubeFolder.Open(cubes);
        return new CheckResult(CubeProofs.Certify(
            opened, circuit is null ? null : SolutionIn(circuit.Text, opened.Formula.Problem, cancellation),
            new CertificateFolder(folder), (options ?? new()).ToSettings().Threads, progress, cancellation), null);
    }

    private static Solution SolutionIn(InputText text, Problem problem, CancellationToken cancellation)
    {
        int n = problem.Qubits;
        Circuit circuit = InputReader.Read(text, new ReadOptions { Match = Match.State }).Circuit
            ?? throw new InputException(text.Name, "this is no circuit");
        Device device = !problem.Device.ChoosesLayout ? problem.Device : problem.Device.Whole!.On(
            WireNotes.Read(text, WireNotes.Layout, n, problem.Device.Whole.Coupling.Qubits)
                ?? throw new InputException(text.Name, $"a comment '{WireNotes.Layout}…' must name its qubits"));
        Solution solution = device.Attach(new Solution(circuit,
            (problem.Permute ? WireNotes.Read(text, WireNotes.Permutation, n, n) : null) ?? [.. Enumerable.Range(0, n)],
            (problem.IsEncoder ? WireNotes.Read(text, WireNotes.Inputs, null, n) : null) ?? problem.Inputs ?? []));
        if (Replay.FindFault(problem, solution) is not { } fault)
            return solution;
        // Its permutation may include one that the problem's own input stated, which the formula does not know.
        IEnumerable<int[]> others = !problem.Permute || circuit.Qubits != n ? []
            : Relabellings.Of(problem, new Candidate(text, problem, new()).Rows, (_, _) => true, cancellation);
        return others.Select(other => solution with { Permutation = other })
                .FirstOrDefault(other => Replay.FindFault(problem, other) is null)
            ?? throw new InputException(text.Name, $"this circuit does not solve the problem: {fault}");
    }
}
