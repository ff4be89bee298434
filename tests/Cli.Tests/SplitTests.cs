using System.Diagnostics;
using System.Text;
using CliffordCnf.Proofs.Certificates;
using CliffordCnf.SolverBridge;

namespace CliffordCnf.Cli.Tests;

public sealed class SplitTests : IDisposable
{
    // The name has what a careless script would trip over.
    private const string Cubes = "it's $a b";

    private readonly Sandbox box = new();

    // A three-cycle of wires takes six CX.
    public SplitTests() => box.Write("cycle.txt", "+IXI\n+IIX\n+XII\n+IZI\n+IIZ\n+ZII\n");

    public void Dispose() => box.Dispose();

    [Theory]
    [InlineData("--bound 5 --no-pruning", false)]
    [InlineData("--bound 6", true)]
    [InlineData("--bound 5 --metric two-qubit-depth --no-pruning", false)]
    [InlineData("--bound 6 --metric gates --encoding steps", true)]
    [InlineData("--bound 0", false)]
    public void The_jobs_and_the_iCNF_file_give_the_verdict_of_the_whole(string options, bool exists)
    {
        ExitCode verdict = exists ? ExitCode.Success : ExitCode.Negative;
        Split($"{options} --cubes 5");
        Assert.Equal(0, Shell("for cube in $(awk '$1 == \"cube\" { print $2 }' cubes.txt); do "
            + "./solve-cube $cube; [ $? != 3 ] || exit 1; done"));
        Collect().Exits(verdict);

        Shell("\"$CADICAL\" -q formula.icnf >answer");
        box.Run(["decode", $"@{Cubes}/formula.icnf", $"@{Cubes}/answer"]).Exits(verdict);
    }

    [Theory]
    [InlineData(5, 20, 1)]
    [InlineData(6, 10, 0)]
    public void One_solver_takes_many_cubes(int bound, int status, int verdict)
    {
        Split($"--bound {bound} --no-pruning --cubes 4");
        Assert.Equal(status, Shell("./solve-cube 1 2 3 4"));
        Collect().Exits((ExitCode)verdict);
    }

    [Fact]
    public void The_cubes_proofs_make_a_certificate_that_needs_each_of_them()
    {
        Split("--bound 5 --no-pruning --cubes 4 --proofs");
        box.Run("synth @cycle.txt -o @best.qasm").Exits(ExitCode.Success);
        string[] certify = ["--certificate", "@proof", "--circuit", "@best.qasm"];
        Assert.Equal(20, Shell("./solve-cube 1 2 3 4; ended=$?; rm proofs/2.lrat.gz; exit $ended"));
        Assert.Contains("2 (there is no proof)", Collect(certify).Exits(ExitCode.Failure).Error);
        Shell("cp proofs/1.lrat.gz proofs/2.lrat.gz");
        Assert.Contains("2.lrat.gz: this is no proof", Collect(certify).Exits(ExitCode.BadInput).Error);
        Shell("./solve-cube 2");
        Assert.Contains("(4 of 4): by their checked proofs, there is", Collect(certify).Exits(ExitCode.Negative).Error);
        Assert.Contains("two-qubit = 6 is optimal", box.Run("check @proof --strict").Exits(ExitCode.Success).Output);

        // Fresh checksums leave it to the checker to see the damage.
        void AssertRefused(string file, Func<byte[], byte[]> damage, string fault)
        {
            string folder = box.PathOf("proof"), path = Path.Combine(folder, file);
            byte[] whole = File.ReadAllBytes(path);
            File.WriteAllBytes(path, damage(whole));
            Checksums.Write(folder, Checksums.Names(folder));
            Assert.Contains(fault, box.Run("check @proof").Exits(ExitCode.Negative).Output);
            File.WriteAllBytes(path, whole);
        }
        for (int cube = 1; cube <= 4; cube++)
            AssertRefused($"refutation-1-{cube}.lrat.gz", bytes => bytes[..(bytes.Length / 2)], "this is no proof");
        AssertRefused("certificate.txt",
            bytes => Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(bytes).Replace("cube 1 ", "cube 1 1 ")), "no cube");
    }

    [Fact]
    public void A_file_for_each_cube_can_be_solved_without_the_scripts()
    {
        Split("--bound 5 --no-pruning --cubes 4 --format cnf");
        Assert.Equal("1\n2\n3\n4\n", Collect("--missing").Exits(ExitCode.Failure).Output);
        Shell("for n in 1 2 3 4; do "
            + "{ grep '^c cliffordcnf-job' jobs/$n.cnf; \"$CADICAL\" -q jobs/$n.cnf; } >results/$n.out; done");
        Collect().Exits(ExitCode.Negative);
        box.Run(["decode", $"@{Cubes}/jobs/1.cnf", $"@{Cubes}/results/1.out"]).Exits(ExitCode.Failure);
    }

    [Theory]
    [InlineData("echo s UNSATISFIABLE; kill -9 $$")]
    [InlineData("echo s UNKNOWN")]
    [InlineData("exit 20")]
    public void A_solver_that_dies_or_gives_up_leaves_no_result(string solver)
    {
        Split("--bound 5 --no-pruning --cubes 2");
        box.Write($"{Cubes}/fake", solver);
        Assert.Equal(3, Shell("SOLVER='sh fake' ./solve-cube 1"));
        Assert.Empty(Directory.GetFileSystemEntries(box.PathOf($"{Cubes}/results")));
    }

    [Fact]
    public void A_job_on_a_damaged_copy_of_the_formula_does_not_count()
    {
        Split("--bound 6 --cubes 1");
        Assert.Equal(20, Shell("cp formula.cnf kept && sed '$s/.*/0/' kept >formula.cnf && ./solve-cube 1; ended=$?; "
            + "mv kept formula.cnf; exit $ended"));
        Assert.Contains("another cube or formula", Collect().Exits(ExitCode.Failure).Error);
    }

    [Fact]
    public void The_Slurm_script_submits_only_what_is_missing()
    {
        Split("--bound 5 --no-pruning --cubes 5");
        box.Write($"{Cubes}/bin/sbatch", """
            #!/usr/bin/env bash
            [[ $* =~ --array\ 1-([0-9]+) ]] && cat "${@: -2:1}" >>submitted
            for ((task = 1; task <= BASH_REMATCH[1]; task++)); do SLURM_ARRAY_TASK_ID=$task "${@: -4}"; done
            """);
        Assert.Equal(1, Shell("chmod +x bin/sbatch; ./solve-cube 2; PATH=$PWD/bin:$PATH TASKS=3 ./run-slurm"));
        Assert.Equal("1\n3\n4\n5\n", box.Read($"{Cubes}/submitted"));
    }

    [Theory]
    [InlineData("--bound 5", "name a folder")]
    [InlineData("-o @new", "--bound is missing")]
    [InlineData("--bound 5 -o @", "not empty")]
    [InlineData("--bound 5 --cubes 0 -o @new", "--cubes cannot be")]
    [InlineData("--bound 5 --format wcnf -o @new", "it takes icnf, cnf")]
    [InlineData("--bound 5 --metric depth --encoding blocks -o @new", "cannot bound the depth")]
    public void Bad_usage_is_refused_and_leaves_no_folder(string options, string cause)
    {
        Assert.Contains(cause, box.Run($"split @cycle.txt {options}").Exits(ExitCode.BadInput).Error);
        Assert.Single(Directory.GetFileSystemEntries(box.Folder));
    }

    private void Split(string options) =>
        box.Run(["split", "@cycle.txt", "-o", $"@{Cubes}", .. options.Split(' ')]).Exits(ExitCode.Success);

    private Sandbox.Result Collect(params string[] options) => box.Run(["collect", $"@{Cubes}", .. options]);

    private int Shell(string script)
    {
        using Process shell = Process.Start(new ProcessStartInfo("bash", ["-c", $"exec 2>errors; {script}"])
        {
            WorkingDirectory = box.PathOf(Cubes),
            Environment = { ["CADICAL"] = NativeFiles.Require("cadical"), ["SOLVER"] = "", ["CLIFFORDCNF"] = "" },
        })!;
        shell.WaitForExit();
        return shell.ExitCode;
    }
}
