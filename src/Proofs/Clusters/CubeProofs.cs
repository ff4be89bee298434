using CliffordCnf.Cnf;
using CliffordCnf.Encoder;
using CliffordCnf.Encoder.Storage;
using CliffordCnf.Exact;
using CliffordCnf.Problems;
using CliffordCnf.Proofs.Certificates;
using CliffordCnf.SolverBridge;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Threading;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Proofs.Clusters;

/// <summary>The subfolder of a <see cref="CubeFolder"/> whose jobs write proofs, and the certificate from it.</summary>
internal static class CubeProofs
{
    private const string Name = "proofs", RecipeName = "formula.txt", Format = "cliffordcnf-proofs";
    private const int Version = 1;

    /// <summary>Makes the subfolder, with the way to build the formula again. The jobs see that it is there.</summary>
    public static void Create(string folder, Refutation refutation) => LineFile.Write(
        Path.Combine(Directory.CreateDirectory(Path.Combine(folder, Name)).FullName, RecipeName),
        Record.Write(Format, Version,
            [$"encoder-revision {EncoderRevision.Current}", RefutationText.Write(refutation, 0)]));

    /// <summary>Whether a cube should have a proof, and has none.</summary>
    public static bool Lacks(CubeFolder cubes, int number) => AreWanted(cubes) && !File.Exists(PathOf(cubes, number));

    /// <summary>Checks the proof of every cube, and writes them into a certificate.</summary>
    /// <param name="solution">A circuit for the upper bound, if there is one.</param>
    /// <exception cref="InputException">The folder has no proofs, one is wrong, or the circuit is.</exception>
    public static Certificate Certify(
        CubeFolder cubes, Solution? solution, CertificateFolder folder, int threads, IProgress<StepProgress>? progress,
        CancellationToken cancellation)
    {
        if (!AreWanted(cubes))
            throw new InputException(cubes.Folder, $"its jobs write no proofs; split with {OptionName.Of("proofs")}");
        Record recipe = Certificate.Load(Path.Combine(cubes.Folder, Name), RecipeName, Format, Version);
        Refutation[] refutations = [RefutationText.Read(recipe.Required(RefutationText.Key), 0)];
        var algebra = new Algebra(cubes.Formula.Problem);
        var proof = new Proof(IsLrat: true, cubes.List.Cubes);
        var certificate = new Certificate(
            cubes.Formula.Problem, solution, algebra.Strongest(solution?.Cost, refutations), algebra.Witnesses,
            refutations, recipe.Required("encoder-revision").Number())
        {
            Proofs = [proof],
        };
        (string File, IReadOnlyList<Literal> Cube)[] parts = [.. proof.Parts(0)];
        folder.Fill(draft =>
        {
            certificate.Write(draft);
            if (CertificateChecker.ClaimFault(Certificate.Read(draft)) is { } fault)
                throw new InputException(cubes.Folder, fault);
            File.Copy(cubes.FormulaPath, Path.Combine(draft, Certificate.FormulaFile(0)));
            Formula formula = CertificateChecker.FormulaOf(draft, certificate, 0, cancellation);
            var steps = new StepCounter(parts.Length, progress, cancellation);
            Workers.Run(parts.Length, threads, (index, stop) =>
            {
                string path = PathOf(cubes, index + 1), copy = Path.Combine(draft, parts[index].File);
                string? wrong = Lacks(cubes, index + 1) ? "there is no such file"
                    : LratProofs.FindFault(formula, parts[index].Cube, path, copy, stop);
                if (wrong is not null)
                    throw new InputException(path, $"this is no proof: {wrong}; delete it, and run the jobs again");
                steps.Ended($"checked the proof of cube {index + 1}");
            }, cancellation);
            Checksums.Write(draft, certificate.Files);
        });
        return certificate;
    }

    private static bool AreWanted(CubeFolder cubes) => Directory.Exists(Path.Combine(cubes.Folder, Name));

    private static string PathOf(CubeFolder cubes, int number) =>
        Path.Combine(cubes.Folder, Name, $"{number}{Proof.Lrat}");
}
