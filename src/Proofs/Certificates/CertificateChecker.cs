using CliffordCnf.Cnf;
using CliffordCnf.Cnf.Files;
using CliffordCnf.Cnf.Splitting;
using CliffordCnf.Encoder;
using CliffordCnf.Encoder.Storage;
using CliffordCnf.Problems;
using CliffordCnf.SolverBridge;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Threading;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Proofs.Certificates;

/// <summary>
/// Rechecks a certificate. It trusts the encodings, the algebraic bounds and a proof checker, and no solver.
/// </summary>
internal static class CertificateChecker
{
    /// <param name="strict">Whether to refuse one that rests on a pruning rule or an algebraic bound.</param>
    /// <exception cref="InputException">The folder is no certificate at all.</exception>
    /// <exception cref="SolverException">drat-trim failed, or another revision of the encoder is needed.</exception>
    /// <returns>The certificate if every part of it holds, or else the first thing that is wrong with it.</returns>
    public static (Certificate? Certificate, string? Fault) Check(
        string folder, int threads, CancellationToken cancellation, IProgress<StepProgress>? progress = null,
        bool strict = false)
    {
        if (!Directory.Exists(folder))
            throw new InputException(
                folder, File.Exists(folder) ? "a certificate is a folder, not a file" : "no such folder");
        if (!File.Exists(Path.Combine(folder, Certificate.ClaimFile))
            && !Checksums.Names(folder).Contains(Certificate.ClaimFile))
            throw new InputException(folder, $"this folder holds no certificate: there is no {Certificate.ClaimFile}");
        if (Checksums.FindFault(folder) is { } changed)
            return (null, changed);
        try
        {
            Certificate certificate = Certificate.Read(folder);
            if ((ListFault(folder, certificate) ?? ClaimFault(certificate)) is { } fault)
                return (null, fault);
            if (strict && Trust.BeyondStrict(certificate) is [_, ..] trusted)
                return (null, $"it is not strict: it rests on {string.Join(" and ", trusted)}");
            var formulas = new Formula[certificate.Refutations.Count];
            Workers.Run(formulas.Length, threads,
                (index, stop) => formulas[index] = FormulaOf(folder, certificate, index, stop), cancellation);
            (int Index, string File, IReadOnlyList<Literal> Cube)[] parts = [.. certificate.Proofs.SelectMany(
                (proof, index) => proof.Parts(index).Select(part => (index, part.File, part.Cube)))];
            var steps = new StepCounter(parts.Length, progress, cancellation);
            Workers.Run(parts.Length, threads, (part, stop) =>
            {
                (int index, string file, IReadOnlyList<Literal> cube) = parts[part];
                string path = Path.Combine(folder, file);
                if (!certificate.Proofs[index].IsLrat && !DratProofs.Check(formulas[index], path, stop))
                    throw new InputException(path, "drat-trim rejects this proof");
                if (certificate.Proofs[index].IsLrat
                    && LratProofs.FindFault(formulas[index], cube, path, null, stop) is { } wrong)
                    throw new InputException(path, $"this is no proof: {wrong}");
                steps.Ended($"checked {file}");
            }, cancellation);
            return (certificate, null);
        }
        catch (InputException error)
        {
            return (null, error.Message);
        }
    }

    /// <summary>What is wrong with the claim even if every refutation holds; or null.</summary>
    public static string? ClaimFault(Certificate certificate)
    {
        (Problem problem, Claim claim) = (certificate.Problem.Normalised(), certificate.Claim);
        if (certificate.Solution is { } solution && Replay.FindFault(certificate.Problem, solution) is { } fault)
            return $"{Certificate.CircuitFile} is wrong: {fault}";
        if (certificate.Solution?.Cost != claim.Cost)
            return $"{Certificate.CircuitFile} does not have the cost that {Certificate.ClaimFile} states";
        if (claim.Contradiction(problem) is { } contradiction)
            return contradiction;

        var algebra = new Algebra(problem);
        if (algebra.FindGap(claim, certificate.Refutations) is { } gap)
            return gap == new Budget() ? "nothing rules out every circuit" : $"nothing rules out a circuit with {gap}";

        // An unknown revision may find other facts, and it is enough that ours cover the claim. An older
        // certificate may list fewer.
        return IsKnown(certificate) && certificate.Witnesses.Except(algebra.Witnesses).Any()
            ? "the algebraic witnesses are not those of the problem"
            : null;
    }

    private static bool IsKnown(Certificate certificate) => EncoderRevision.RulesOf(certificate.Revision) is not null;

    private static string? ListFault(string folder, Certificate certificate) =>
        certificate.Files.Except(Checksums.Names(folder)).FirstOrDefault() is { } unlisted
            ? $"{unlisted} is missing from {Checksums.FileName}"
            : null;

    /// <summary>The stored formula, once it is known to be the problem's, and its cubes to cover it.</summary>
    /// <exception cref="InputException">It is not, or they do not.</exception>
    public static Formula FormulaOf(
        string folder, Certificate certificate, int index, CancellationToken cancellation)
    {
        (Budget budget, EncoderOptions options) = certificate.Refutations[index];
        string path = Path.Combine(folder, Certificate.FormulaFile(index));
        if (budget.Bounded is [])
            throw new InputException(path, $"{Certificate.ClaimFile} gives it no bound");

        options = IsKnown(certificate) ? options with { Revision = certificate.Revision } : options;
        Formula rebuilt = FormulaBuilder.Encode(certificate.Problem.Normalised(), budget, options, cancellation)
            .ToStored().File.Formula;
        IReadOnlyList<IReadOnlyList<Literal>> cubes = certificate.Proofs[index].Cubes;
        if (StoredFormula.Load(path).File is not { Format: DimacsFormat.Cnf } stored || !(cubes.Count > 0
            ? Definitions.Extend(rebuilt, stored.Formula)
            : stored.Formula.Codes.SequenceEqual(rebuilt.Codes)))
        {
            throw IsKnown(certificate)
                ? new InputException(path, $"this is not the problem's formula for {budget}")
                : new SolverException($"{path} cannot be checked: it is of encoder revision {certificate.Revision}, "
                    + $"and this program, of revision {EncoderRevision.Current}, builds another formula; "
                    + "use the release that made it");
        }
        return Coverage.FindGap(cubes.DefaultIfEmpty([])) is { } gap
            ? throw new InputException(path, $"no cube holds under the literals '{Proof.Words(gap)}'")
            : stored.Formula;
    }
}
