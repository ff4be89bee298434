using CliffordCnf.Encoder;
using CliffordCnf.Encoder.Storage;
using CliffordCnf.Exact;
using CliffordCnf.Problems;
using CliffordCnf.SolverBridge;
using CliffordCnf.SolverBridge.Processes;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Threading;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Proofs.Certificates;

/// <summary>Turns a search's outcome into a certificate.</summary>
/// <remarks>
/// A search refutes bounds under assumptions and keeps no proof, so each needed refutation is made again from a
/// formula of its own. That also holds the search's solver to its word.
/// </remarks>
internal static class Certifier
{
    /// <summary>Writes the certificate whole, or leaves the folder as it was. No time limit applies.</summary>
    /// <exception cref="SolverException">A proof could not be made.</exception>
    public static Certificate Write(
        CertificateFolder folder, Problem stated, SearchOutcome outcome, SearchSettings settings,
        CancellationToken cancellation, IProgress<StepProgress>? progress = null)
    {
        Problem problem = stated.Normalised();
        var algebra = new Algebra(problem);
        Claim claim = Claim.Of(problem, outcome);
        List<Refutation> refutations =
            settings.Strict ? Strict(problem, claim, settings) : Needed(outcome.Refutations, algebra, claim);
        string solver = settings.Solver.Trim();
        var proof = new Proof(IsLrat: !solver.Equals("kissat", StringComparison.OrdinalIgnoreCase), []);
        var certificate = new Certificate(
            stated, outcome.Solution, claim, settings.Strict ? [] : algebra.Witnesses, refutations,
            EncoderRevision.Current)
        {
            Proofs = refutations.ConvertAll(_ => proof),
        };

        folder.Fill(draft =>
        {
            certificate.Write(draft);
            if (CertificateChecker.ClaimFault(Certificate.Read(draft)) is { } fault)
                throw new InvalidOperationException($"The search's claim cannot be certified: {fault}.");
            var steps = new StepCounter(certificate.Refutations.Count, progress, cancellation);
            Workers.Run(certificate.Refutations.Count, settings.Threads, (index, stop) =>
            {
                (Budget budget, EncoderOptions options) = certificate.Refutations[index];
                string formula = Path.Combine(draft, Certificate.FormulaFile(index));
                StoredFormula stored = FormulaBuilder.Encode(problem, budget, options, stop).ToStored();
                using (FileStream stream = File.Create(formula))
                    stored.Write(stream, stop);
                string file = proof.Parts(index).Single().File, path = Path.Combine(draft, file);
                if (proof.IsLrat)
                    LratProofs.Write(CadicalFor(solver), stored.File.Formula, formula, path, stop);
                else
                    DratProofs.Write("kissat", formula, path, stop);
                steps.Ended($"wrote {file}");
            }, cancellation);
            Checksums.Write(draft, certificate.Files);
        });
        return certificate;
    }

    private static string CadicalFor(string solver) =>
        solver != "cadical" && Path.GetFileName(solver) is "cadical" or "cadical.exe"
            && SolverCommand.Locate(solver) is { } own ? Path.GetFullPath(own) : NativeFiles.Require("cadical");

    // One formula for each denied budget, which holds every circuit within it.
    private static List<Refutation> Strict(Problem problem, Claim claim, SearchSettings settings) =>
    [
        .. claim.Denied(problem).Select(budget => budget.Bounded is []
            ? throw new InputException(
                $"a strict proof that no circuit exists needs a bound, from {OptionName.Of("max-two-qubit")}")
            : new Refutation(budget, new EncoderOptions(settings.Encoder.Encoding, Pruning.None))),
    ];

    // The later a refutation came, the harder it was; so of two that serve alike, the earlier one stays.
    private static List<Refutation> Needed(IEnumerable<Refutation> found, Algebra algebra, Claim claim)
    {
        List<Refutation> needed = [.. found];
        for (int index = needed.Count - 1; index >= 0; index--)
            if (algebra.FindGap(claim, needed.Where((_, other) => other != index)) is null)
                needed.RemoveAt(index);
        return needed;
    }
}
