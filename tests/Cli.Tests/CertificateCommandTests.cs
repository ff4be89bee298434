using CliffordCnf.Proofs.Certificates;

namespace CliffordCnf.Cli.Tests;

public sealed class CertificateCommandTests : IDisposable
{
    private const string Swap = "synth @swap.stim --certificate @proof";

    private readonly Sandbox box = new();

    public CertificateCommandTests() => box.Write("swap.stim", "SWAP 0 1");

    [Theory]
    [InlineData("", 0, "two-qubit = 3 is optimal")]
    [InlineData("--solver kissat --no-pruning", 0, "trusted: the algebraic bounds; the encoding; drat-trim")]
    [InlineData("--strict", 0, "trusted: the encoding; this program's LRAT checker; the replay")]
    [InlineData("--search maxsat", 0, "two-qubit = 3 is optimal")]
    [InlineData(
        "--metric two-qubit,gates --gates h,s,cz", 0, "two-qubit = 3 is optimal, and then gates = 9 is optimal")]
    [InlineData("--search none", 0, "the optimum of two-qubit is from 2 to 3")]
    [InlineData("--match rows --from @swap.stim --permute", 0, "two-qubit = 0 is optimal")]
    [InlineData("--max-two-qubit 2", 1, "no circuit meets the constraints")]
    public void What_synth_claims_is_verified(string options, int code, string claim)
    {
        box.Run($"{Swap} {options}").Exits((ExitCode)code);
        Assert.Contains(claim, box.Run("check @proof").Exits(ExitCode.Success).Output);
    }

    [Fact]
    public void Certificates_that_earlier_releases_wrote_still_check()
    {
        string[] folders = Directory.GetDirectories(FormulaCommandTests.Fixtures("Certificates"));
        Assert.NotEmpty(folders);
        Assert.All(folders, folder => box.Run(["check", folder]).Exits(ExitCode.Success));
    }

    [Fact]
    public void The_loss_of_any_file_or_a_change_to_its_tail_is_caught()
    {
        box.Run(Swap).Exits(ExitCode.Success);
        string[] files = Directory.GetFiles(box.PathOf("proof"));
        Assert.Equal(6, files.Length);
        foreach (string file in files)
        {
            byte[] bytes = File.ReadAllBytes(file);
            File.Delete(file);
            Assert.Contains("missing", box.Run("check @proof").Exits(ExitCode.Negative).Output);
            File.WriteAllBytes(file, bytes[..^2]);
            Assert.False(
                box.Run("check @proof --json").Exits(ExitCode.Negative).Json.GetProperty("valid").GetBoolean());
            File.WriteAllBytes(file, bytes);
        }
        box.Run("check @proof").Exits(ExitCode.Success);
    }

    [Theory]
    [InlineData("circuit.qasm", "qreg q[2];", "qreg q[2];\nx q[0];", "circuit.qasm is wrong")]
    [InlineData("circuit.qasm", "qreg q[2];", "qreg q[2];\nh q[0];\nh q[0];", "does not have the cost")]
    [InlineData("problem.txt", "row +IX", "row -IX", "circuit.qasm is wrong")]
    [InlineData(
        "problem.txt", "cx\n", "cx,swap\n", "nothing rules out|not those of the problem|not the problem's formula")]
    [InlineData("certificate.txt", "lower-bounds 3", "lower-bounds 2", "does not fit")]
    [InlineData("certificate.txt", "lower-bounds 3", "lower-bounds 4", "does not fit")]
    [InlineData("certificate.txt", "lower-bounds 3", "lower-bounds", "does not fit")]
    [InlineData("certificate.txt", "status optimal", "status infeasible", "there is a circuit")]
    [InlineData("certificate.txt", "refutation 1", "end", "nothing rules out a circuit with two-qubit <= 2")]
    [InlineData("certificate.txt", " two-qubit=2", " two-qubit=1", "nothing rules out")]
    [InlineData("certificate.txt", " two-qubit=2", " two-qubit=5", "not the problem's formula")]
    [InlineData("certificate.txt", "lower-bounds", "witness all is well\nlower-bounds", "witnesses")]
    [InlineData("certificate.txt", "certificate 2", "certificate 3", "upgrade")]
    [InlineData("refutation-1.cnf", " 0\n-", " 0\n", "not the problem's formula")]
    public void A_forgery_is_caught_even_with_fresh_checksums(string file, string before, string after, string fault)
    {
        box.Run(Swap).Exits(ExitCode.Success);
        Forge(file, before, after);
        Assert.Matches(fault, box.Run("check @proof").Exits(ExitCode.Negative).Output);
    }

    [Theory]
    [InlineData("kissat", "refutation-1.drat", "drat-trim rejects")]
    [InlineData("cadical", "refutation-1.lrat.gz", "this is no proof")]
    public void A_proof_that_is_cut_short_is_rejected_by_the_checker_itself(string solver, string file, string fault)
    {
        box.Run($"{Swap} --no-pruning --solver {solver}").Exits(ExitCode.Success);
        string path = box.PathOf($"proof/{file}");
        File.WriteAllBytes(path, File.ReadAllBytes(path)[..20]);
        Rehash();
        Assert.Contains(fault, box.Run("check @proof").Exits(ExitCode.Negative).Output);
    }

    [Theory]
    [InlineData("SWAP 0 1", "", "the pruning rules")]
    [InlineData("CX 0 1", "", "the algebraic bounds")]
    [InlineData("CX 0 1", "--metric weighted --weights cx=10,h=3", "the algebraic bounds")]
    public void A_strict_check_takes_only_a_certificate_whose_proofs_show_all(
        string circuit, string options, string trusted)
    {
        box.Write("swap.stim", circuit);
        box.Run($"{Swap} {options}").Exits(ExitCode.Success);
        Assert.Contains(trusted, box.Run("check @proof").Exits(ExitCode.Success).Output);
        Assert.Contains(trusted, box.Run("check @proof --strict").Exits(ExitCode.Negative).Output);
        box.Run($"{Swap} {options} --strict").Exits(ExitCode.Success);
        Assert.DoesNotContain(trusted, box.Run("check @proof --strict").Exits(ExitCode.Success).Output);
    }

    [Fact]
    public void Another_encoder_revision_is_checked_as_far_as_its_formulas_are_the_same()
    {
        box.Run(Swap).Exits(ExitCode.Success);
        Forge("certificate.txt", "encoder-revision ", "encoder-revision 99");
        box.Run("check @proof").Exits(ExitCode.Success);
        Forge("refutation-1.cnf", " 0\n-", " 0\n");
        Assert.Contains("use the release that made it", box.Run("check @proof").Exits(ExitCode.Failure).Error);
    }

    [Fact]
    public void A_solver_that_lies_gets_no_certificate()
    {
        box.Write("swap.txt", "+IX\n+XI\n+IZ\n+ZI");
        Sandbox.Result result = box.Run(["synth", "@swap.txt", "--certificate", "@proof", "--max-two-qubit", "3",
            "--heuristic", "none", "--solver", "sh -c 'echo s UNSATISFIABLE' {}"]);
        Assert.Contains("did not refute", result.Exits(ExitCode.Failure).Error);
        Assert.False(Directory.Exists(box.PathOf("proof")));
    }

    [Fact]
    public void An_earlier_certificate_is_replaced_and_other_files_stay()
    {
        box.Write("proof/notes.txt", "mine");
        box.Run(Swap).Exits(ExitCode.Success);
        box.Run($"{Swap} --match state").Exits(ExitCode.Success);
        Assert.Equal(["SHA256SUMS", "certificate.txt", "circuit.qasm", "notes.txt", "problem.txt"],
            Directory.GetFileSystemEntries(box.PathOf("proof")).Select(Path.GetFileName).Order(StringComparer.Ordinal));
        Assert.Contains("two-qubit = 0", box.Run("check @proof").Exits(ExitCode.Success).Output);
    }

    [Theory]
    [InlineData("proof/circuit.qasm")]
    [InlineData("proof/SHA256SUMS")]
    [InlineData("proof/refutation-7.cnf")]
    [InlineData("proof")]
    public void A_users_own_file_is_never_overwritten(string name)
    {
        box.Write(name, "mine");
        Assert.Empty(box.Run(Swap).Exits(ExitCode.BadInput).Output);
        Assert.Equal("mine", box.Read(name));
        box.Run("check @proof").Exits(ExitCode.BadInput);
    }

    [Fact]
    public void Each_of_many_inputs_gets_a_subfolder()
    {
        box.Write("other/swap.stim", "CX 0 1");
        box.Run($"{Swap} @other/swap.stim").Exits(ExitCode.Success);
        Assert.Contains("two-qubit = 3", box.Run("check @proof/swap").Exits(ExitCode.Success).Output);
        Assert.Contains("two-qubit = 1", box.Run("check @proof/swap-2").Exits(ExitCode.Success).Output);
    }

    public void Dispose() => box.Dispose();

    private void Forge(string file, string before, string after)
    {
        string text = box.Read($"proof/{file}");
        int at = text.IndexOf(before, StringComparison.Ordinal);
        box.Write($"proof/{file}", text[..at] + after + text[(at + before.Length)..]);
        Rehash();
    }

    private void Rehash() => Checksums.Write(box.PathOf("proof"), Checksums.Names(box.PathOf("proof")));
}
