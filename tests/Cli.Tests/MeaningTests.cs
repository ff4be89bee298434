namespace CliffordCnf.Cli.Tests;

/// <summary>Measurements and stated permutations are part of what a circuit means.</summary>
public sealed class MeaningTests : IDisposable
{
    private const string Qasm = "OPENQASM 2.0; qreg q[2]; creg c[3]; h q[0]; cx q[0],q[1];";
    private const string Stim = "H 0\nCX 0 1\n", Cycle = "H 0\nCX 0 1 1 0 1 2 2 1\nM 0 1 2\n";
    private const string InOrder = "measure q[0] -> c[0]; measure q[1] -> c[1];";
    private readonly Sandbox box = new();

    public void Dispose() => box.Dispose();

    [Theory]
    [InlineData(Stim + "M 0 1", Stim + "MZ 0\nM(0) 1")]
    [InlineData(Stim + "MXX !0 1", Stim + "MPP X1*!X0")]
    [InlineData(Stim + "M 1 0", Qasm + "measure q[0] -> c[2]; measure q[1] -> c[0];")]
    [InlineData(Qasm + InOrder, Qasm + "measure q[1] -> c[1]; measure q[0] -> c[0];")]
    [InlineData(Stim + "M 0\nDETECTOR rec[-1]\nM 1", Stim + "M 0 1\nDETECTOR(4) rec[-2]")]
    public void The_same_results_agree_however_they_are_written(string first, string second) =>
        Verify(first, second).Exits(ExitCode.Success);

    [Theory]
    [InlineData(Stim + "MX 0", Stim + "M 0", "measurement 0 is of Z0, not of X0")]
    [InlineData(Stim + "M 0 1", Stim + "M 1 0", "is of Z1, not of Z0")]
    [InlineData(Stim + "M 0", Stim + "M !0", "is of -Z0")]
    [InlineData(Stim + "M 0", Stim + "MR 0", "and a reset")]
    [InlineData(Stim + "M 0", Stim + "M(0.01) 0", "with noise 0.01")]
    [InlineData(Stim + "M 0", Stim + "MPAD 0\nM 0", "is of I")]
    [InlineData(Stim + "M 0 1", Stim + "M 0", "1 measurements, not 2")]
    [InlineData(Stim + "M 0 1\nDETECTOR rec[-1]", Stim + "M 0 1\nDETECTOR rec[-2]", "detectors")]
    [InlineData(Qasm + InOrder, Qasm + "measure q[0] -> c[1]; measure q[1] -> c[0];", "Z1 into bit 0, not of Z0")]
    [InlineData(Qasm + InOrder, Qasm + "measure q[0] -> c[0]; measure q[1] -> c[2];", "bit 2, not of Z1 into bit 1")]
    [InlineData(Qasm + "measure q[0] -> c[0]; measure q[1] -> c[0];",
        Qasm + "measure q[1] -> c[0]; measure q[0] -> c[0];", "Z0 into bit 0, not of Z1")]
    public void Other_results_differ(string first, string second, string message) =>
        Assert.Contains(message, Verify(first, second).Exits(ExitCode.Negative).Output);

    [Fact]
    public void A_circuit_that_measures_nothing_stands_for_its_gates() =>
        Assert.Contains("gates alone", Verify(Stim + "M 0", Stim).Exits(ExitCode.Success).Output);

    [Theory]
    [InlineData("state")]
    [InlineData("rows")]
    public void The_measurements_choose_among_the_permutations_that_fit(string match) => Assert.Contains(
        "permutation: 1,0", Verify(Stim + "M 0 1", Stim + "M 1 0", $"--permute --match {match}").Output);

    [Theory]
    [InlineData("", "synth")]
    [InlineData("", "synth --permute")]
    [InlineData("", "optimize")]
    [InlineData("", "optimize --permute")]
    [InlineData("--layout 4,0,2 --on-device", "optimize --permute")]
    public void A_second_run_states_the_permutation_from_the_first_input(string first, string second)
    {
        box.Write("a.stim", Cycle);
        foreach (string format in (string[])["stim", "qasm2", "qasm3"])
        {
            box.Run($"synth @a.stim --permute {first} -o @b.{format}").Exits(ExitCode.Success);
            Assert.DoesNotContain("permutation: 0,1,2", box.Read($"b.{format}"));
            box.Run($"{second} @b.{format} -o @c.{format}").Exits(ExitCode.Success);
            Assert.Equal(2, box.Read($"c.{format}").Split("permutation:").Length);
            box.Run($"verify @a.stim @c.{format} --permute").Exits(ExitCode.Success);
            box.Run($"verify @b.{format} @c.{format} --permute").Exits(ExitCode.Success);
        }
    }

    [Theory]
    [InlineData("synth")]
    [InlineData("optimize")]
    public void The_stated_permutation_comes_first_and_the_runs_second(string command)
    {
        box.Write("b.stim", "# permutation: 1,2,0\nSWAP 0 1\nI 2");
        Sandbox.Result result = box.Run($"{command} @b.stim --permute --json -o @c.stim");
        Assert.Equal("[1,0,2]", result.Json.GetProperty("permutation").ToString());
        Assert.Contains("permutation: 0,2,1", box.Read("c.stim"));
    }

    [Fact]
    public void A_certificate_takes_a_circuit_whose_permutation_includes_the_inputs()
    {
        box.Write("b.stim", "# permutation: 1,2,0\nCX 0 1 1 0\nI 2");
        box.Run("synth @b.stim --permute -o @c.stim").Exits(ExitCode.Success);
        box.Run("split @b.stim --permute --bound 0 --proofs --cubes 1 -o @cubes").Exits(ExitCode.Success);
        using (var job = System.Diagnostics.Process.Start(box.PathOf("cubes/solve-cube"), "1"))
            job.WaitForExit();
        box.Run("collect @cubes --certificate @proof --circuit @c.stim").Exits(ExitCode.Negative);
        Assert.Contains("two-qubit = 1 is optimal", box.Run("check @proof").Exits(ExitCode.Success).Output);
    }

    private Sandbox.Result Verify(string first, string second, string options = "") =>
        box.Run($"verify {box.Write("first", first)} {box.Write("second", second)} {options}");
}
