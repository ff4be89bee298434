using System.Text.Json;

namespace CliffordCnf.Cli.Tests;

/// <summary>Fault-tolerant preparations through the tool: files, formulas and certificates.</summary>
public sealed class FaultTests : IDisposable
{
    private const string Cat = "@cat --faults 1 --ancillas 1 --cx-only";

    private readonly Sandbox box = new();

    public FaultTests() => box.Write("cat", box.Run("generate code cat --qubits 4").Exits(ExitCode.Success).Output);

    public void Dispose() => box.Dispose();

    [Fact]
    public void The_verdict_names_the_model_and_the_json_has_the_detectors()
    {
        Sandbox.Result result = box.Run("synth @cat --faults 1 --json --draw --threads 1").Exits(ExitCode.Success);
        Assert.Matches(
            "Optimal: 5 two-qubit gates.*any number of measured ancillas.*tolerating 1 Pauli fault", result.Error);
        Assert.Matches(@"ancillas: 1; runs kept: 1 - [\d.]+ p", result.Error);
        Assert.Matches(@"4 anc \|[0+]> ─.*\[M\]", result.Error);
        JsonElement json = result.Json;
        Assert.Equal("5 1 [[4]]", string.Join(' ', "qubits ancillas detectors".Split(' ').Select(json.GetProperty)));
        Assert.DoesNotContain("measure", json.GetProperty("circuit").GetString());
    }

    [Theory]
    [InlineData("--format stim", @"\nR 0 1 2 3 4\n(?s:.*)\nM 4\nDETECTOR rec\[-1\]\n$")]
    [InlineData(
        "--noise 0.001 --ticks", @"X_ERROR\(0.001\) 0 1 2 3 4\nTICK\n(?s:.*)DEPOLARIZE2(?s:.*)TICK\nM\(0.001\) 4\n")]
    [InlineData("--format qasm3 --ticks",
        @"// detectors: 4 (?s:.*)reset q\[0\](?s:.*)barrier(?s:.*)rec\[0\] = measure q\[4\];\n$")]
    [InlineData("--coupling grid:3x3 --layout auto --on-device --format stim --effort 20", "DETECTOR")]
    public void The_file_runs_and_verifies_and_optimize_leaves_it_alone(string options, string pattern)
    {
        box.Run($"synth {Cat} {options} --threads 1 -o @out").Exits(ExitCode.Success);
        Assert.Matches(pattern, box.Read("out"));
        Assert.Contains("tolerates 1 fault", box.Run("verify @cat @out --faults 1").Exits(ExitCode.Success).Output);
        Assert.Contains("two-qubit gates are kept", box.Run("optimize @out").Error);
    }

    [Fact]
    public void Verify_prints_the_faults_by_line()
    {
        box.Write("chain", "H 0\nCX 0 1\nCX 1 2\nCX 2 3");
        Assert.Matches(@"does not tolerate 1 fault\n.*weight 2.*\n.*chain:3: X2 after 'cx 1 2'",
            box.Run("verify @cat @chain --faults 1").Exits(ExitCode.Negative).Output);
        JsonElement json = box.Run("verify @cat @chain --faults 1 --json").Json;
        Assert.Equal(3, json.GetProperty("faults")[0].GetProperty("line").GetInt32());
    }

    // Two faults defeat the seven gates that one fault needs on six qubits, and a file must have those clauses too.
    [Theory]
    [InlineData(1, 7, true)]
    [InlineData(1, 6, false)]
    [InlineData(2, 7, false)]
    public void A_formula_goes_through_an_outside_solver(int faults, int bound, bool exists)
    {
        box.Write("cat", box.Run("generate code cat --qubits 6").Output);
        box.Run($"encode @cat --faults {faults} --ancillas 1 --cx-only --coupling ring --bound {bound} -o @f.cnf")
            .Exits(ExitCode.Success);
        Assert.Contains("c cliffordcnf-formula 2\n", box.Read("f.cnf"));
        box.Solve("kissat f.cnf");
        box.Run("decode @f.cnf @answer").Exits(exists ? ExitCode.Success : ExitCode.Negative);
    }

    [Theory]
    [InlineData(Cat + " --strict")]
    [InlineData("@cat --faults 2")]
    public void A_certificate_checks(string problem)
    {
        box.Run($"synth {problem} --threads 1 --certificate @proof").Exits(ExitCode.Success);
        Sandbox.Result check = box.Run("check @proof").Exits(ExitCode.Success);
        Assert.Contains("tolerating", check.Output + check.Error);
    }

    [Theory]
    [InlineData("4-2-2", "--faults 1", "--prepare 0")]
    [InlineData("five-qubit", "--faults 1 --prepare 0 --cx-only", "needs a CSS target")]
    [InlineData("cat", "--faults 21", "from 0 to 20")]
    [InlineData("cat", "--noise 2", "a probability")]
    [InlineData("cat", "--noise 0.1 --format qasm2", "--format stim")]
    [InlineData("cat", "--faults 1 --format qc", "no form for the measurements")]
    public void What_does_not_fit_is_refused(string code, string options, string cause)
    {
        box.Write("code", box.Run($"generate code {code}").Output);
        Assert.Contains(cause, box.Run($"synth @code {options}").Exits(ExitCode.BadInput).Error);
    }

    [Fact]
    public void No_circuit_is_written_if_none_is_found_in_time()
    {
        box.Write("code", box.Run("generate code golay").Output);
        Sandbox.Result result = box.Run("synth @code --prepare 0 --faults 3 --effort 1").Exits(ExitCode.Failure);
        Assert.Equal("", result.Output);
        Assert.Contains("No circuit was found, and none is ruled out", result.Error);
    }

    [Theory]
    [InlineData("4-2-2", "[[4,2]]", "+XXXX\n+ZZZZ\n")]
    [InlineData("8-3-2", "[[8,3]]", "+XXXXXXXX\n+ZIZIZIZI\n+IZIZIZIZ\n+ZZIIZZII\n+ZZZZIIII\n")]
    public void The_small_detecting_codes_have_names(string name, string size, string rows) =>
        Assert.Contains($"{size}\n{rows}", box.Run($"generate code {name}").Output);
}
