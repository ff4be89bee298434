using System.Diagnostics;
using System.Text;
using CliffordCnf.Proofs.Certificates;
using CliffordCnf.SolverBridge;

namespace CliffordCnf.Cli.Tests;

public sealed class SplitTests : IDisposable
{
    // The name has what a careless script would trip over.
    private const string Cubes = "it's $a b";

    // What sbatch would have Slurm do, one task after another.
    private const string RunArray = """
        [[ $* =~ --array\ 1-([0-9]+) ]]
        for task in $(seq "${BASH_REMATCH[1]}"); do SLURM_ARRAY_TASK_ID=$task "${@: -4}"; done
        """;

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
        Fake("sbatch", $"cat \"${{@: -2:1}}\" >>submitted; {RunArray}");
        Assert.Equal(1, Shell("./solve-cube 2; echo lost >results/3.out; >results/.4.node.7.job; TASKS=3 ./run-slurm"));
        Assert.Equal("1\n3\n4\n5\n", box.Read($"{Cubes}/submitted"));
        Assert.Empty(Directory.GetFiles(box.PathOf($"{Cubes}/results"), ".*"));
    }

    [Theory]
    [InlineData("", "echo Submitted batch job 7", 3)]
    [InlineData("", "echo Submitted batch job 7; exit 1", 3)]
    [InlineData("SOLVER=false", $"{RunArray}; exit 3", 3)]
    [InlineData("", "echo invalid partition >&2; exit 1", 2)]
    [InlineData("TASKS=0", "", 2)]
    [InlineData("CLIFFORDCNF=./absent", "", 2)]
    public void A_failure_to_submit_does_not_exit_as_a_submission_does(string variable, string sbatch, int status)
    {
        Split("--bound 5 --no-pruning --cubes 2");
        Fake("sbatch", sbatch);
        Assert.Equal(status, Shell($"{variable} ./run-slurm"));
    }

    [Theory]
    [InlineData("$PWD", "1\n")]
    [InlineData("$PWD/results", "1\n1\n")]
    public void Nothing_is_submitted_while_an_array_of_this_folder_is_in_the_queue(string folder, string submitted)
    {
        Split("--bound 5 --cubes 1");
        Fake("sbatch", "cat \"${@: -2:1}\" >>submitted");
        Fake("squeue", $"echo \"7 {folder}/slurm-task\"");
        Assert.Equal(3, Shell("./run-slurm; ./run-slurm"));
        Assert.Equal(submitted, box.Read($"{Cubes}/submitted"));
    }

    [Fact]
    public void A_task_that_is_started_again_skips_what_it_has_solved()
    {
        Split("--bound 5 --no-pruning --cubes 3");
        Fake("solver", "echo >>starts; exec \"$CADICAL\" -q");
        Assert.Equal(0, Shell("echo 1 2 >list; echo 3 >>list; touch -t 200001010000 list; ./solve-cube 1 3; "
            + "SOLVER=solver SLURM_ARRAY_TASK_ID=1 ./slurm-task . list 1"));
        Assert.Equal("\n", box.Read($"{Cubes}/starts"));
        Collect().Exits(ExitCode.Negative);
    }

    [Theory]
    [InlineData("--joblog log --resume", "1 --joblog log --joblog +log")]
    [InlineData("--resume-failed --jl=log", "1 --jl=log --joblog +log")]
    [InlineData("--retry-failed --joblog new", "1 --joblog new")]
    [InlineData("--joblog log -S a,b", "3 --joblog log -S a,b")]
    [InlineData("--slf hosts --timeout 9", "1 --slf hosts --timeout 9")]
    public void Parallel_resumes_from_the_results_and_tries_other_hosts(string options, string passed)
    {
        Split("--bound 5 --cubes 1");
        Fake("parallel", "echo \"$*\" | sed -E 's/^--retries | --env [A-Z]+| --quote .*//g' >passed");
        Assert.Equal(3, Shell($"echo Seq >log; ./run-parallel {options}"));
        Assert.Equal($"{passed}\n", box.Read($"{Cubes}/passed"));
    }

    [Fact]
    public void A_fault_of_parallel_is_no_open_verdict()
    {
        Split("--bound 5 --cubes 1");
        Fake("parallel", "exit 255");
        Assert.Equal(2, Shell("./run-parallel"));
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

    private void Fake(string command, string script)
    {
        box.Write($"{Cubes}/bin/{command}", $"#!/usr/bin/env bash\n{script}\n");
        Shell($"chmod +x bin/{command}");
    }

    private int Shell(string script)
    {
        script = $"exec 2>errors; PATH=$PWD/bin:$PATH; {script}";
        using Process shell = Process.Start(new ProcessStartInfo("bash", ["-c", script])
        {
            WorkingDirectory = box.PathOf(Cubes),
            Environment = { ["CADICAL"] = NativeFiles.Require("cadical"), ["SOLVER"] = "", ["CLIFFORDCNF"] = "" },
        })!;
        shell.WaitForExit();
        return shell.ExitCode;
    }
}
