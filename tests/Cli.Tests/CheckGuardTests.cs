namespace CliffordCnf.Cli.Tests;

/// <summary>Circuits with checks under <c>optimize</c> and <c>synth</c>.</summary>
public sealed class CheckGuardTests : IDisposable
{
    private const string Qasm2 = "OPENQASM 2.0;\ninclude \"qelib1.inc\";\nqreg q[3];\ncreg c[3];\n";
    private const string Qasm3 = "OPENQASM 3.0;\ninclude \"stdgates.inc\";\nqubit[3] q;\nbit[3] c;\n";
    private const string Flag = "h q[0];\ncx q[0],q[2];\ncx q[0],q[1];\ncx q[0],q[2];\n";
    private const string StimFlag = "H 0\nCX 0 2 0 1 0 2\n";

    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Theory]
    [InlineData(StimFlag + "M 2", 3)]
    [InlineData(StimFlag + "M(0.01) !2", 3)]
    [InlineData(StimFlag + "MR 2\nM 0 1", 3)]
    [InlineData(StimFlag + "M 2\nDETECTOR rec[-1]\nM 0 1", 3)]
    [InlineData(StimFlag + "M 2\nH 0 1\nM 0 1", 3)]
    [InlineData(StimFlag + "MPP X0*X1", 3)]
    [InlineData(StimFlag + "MZZ 0 1", 3)]
    [InlineData(StimFlag + "I[wait] 0\nDEPOLARIZE1(0.1) 2\nMR 2", 5)]
    [InlineData("RX 2\nCZ 2 0\nCX 0 1\nCZ 2 0\nMX 2", 5)]
    [InlineData("RY 2\nCZ 2 0\nCX 0 1\nCZ 2 0\nMRY 2", 5)]
    [InlineData("H 0\nCX 0 1 0 2 0 3 0 1\nM 2\nM 3", 4)]
    [InlineData("H 0\nREPEAT 1000000000 {\nCX 0 1 0 2 0 1\nMR 2\n}", 4)]
    [InlineData("H 0\nCX 0 3\nM 3\nCX rec[-1] 0 0 2 0 1 0 2\nM 2", 5)]
    [InlineData(Qasm2 + Flag + "measure q[2] -> c[0];", 9)]
    [InlineData(Qasm2 + Flag + "measure q[2] -> c[0];\nreset q[2];\nt q[0];\nmeasure q -> c;", 9)]
    [InlineData(Qasm3 + "c[0] = 1;\nwhile (c[0]) {\nreset q;\n" + Flag + "c[0] = measure q[2];\n}", 12)]
    [InlineData(Qasm3 + Flag + "for int i in [2:2] { c[i] = measure q[i]; }", 9)]
    [InlineData(Qasm3 + "def read(qubit a) -> bit { return measure a; }\n" + Flag + "c[0] = read(q[2]);", 10)]
    [InlineData(Qasm2 + "rx(0.3) q[0];\n" + Flag + "measure q[2] -> c[0];", 10)]
    [InlineData(Qasm2 + Flag + "t q[1];\nmeasure q[2] -> c[0];", 10)]
    [InlineData(Qasm2 + "h q[0];\nt q[0];\ncx q[0],q[1];\ncx q[0],q[2];\ncx q[1],q[2];\nmeasure q[2] -> c[0];", 10)]
    [InlineData(Qasm3 + "input int n;\nfor int i in [0:n] {\n" + Flag + "c[0] = measure q[2];\n}", 6)]
    public void Optimize_keeps_the_two_qubit_gates_of_a_circuit_with_a_check(string text, int line)
    {
        sandbox.Write("in", text);
        Sandbox.Result kept = sandbox.Run("optimize @in --permute --json").Exits(ExitCode.Success);
        Assert.Contains($"in:{line}: this", kept.Error);
        Assert.StartsWith("No gain", kept.Error);
        Assert.False(kept.Json.GetProperty("changed").GetBoolean());
        Sandbox.Result free = sandbox.Run("optimize @in --ignore-checks --json --threads 1 --time-limit 0.5");
        Assert.Null(free.Json.GetProperty("check").GetString());
    }

    [Theory]
    [InlineData(StimFlag + "M 2 0 1\nDETECTOR rec[-3]")]
    [InlineData(StimFlag + "M 0")]
    [InlineData(StimFlag + "M 3")]
    [InlineData(StimFlag + "R 0\nM 1")]
    [InlineData(StimFlag + "MX 2")]
    [InlineData(StimFlag + "SWAP 3 4 3 4\nM 3")]
    [InlineData(Qasm2 + Flag + "measure q[2] -> c[2];\nmeasure q[0] -> c[0];\nmeasure q[1] -> c[1];")]
    [InlineData(Qasm2 + "rx(0.3) q[2];\n" + Flag + "measure q[2] -> c[0];")]
    [InlineData(Qasm2 + Flag + "ry(0.3) q[2];\nmeasure q[2] -> c[0];")]
    public void Other_measurements_are_no_checks(string text)
    {
        sandbox.Write("in", text);
        Sandbox.Result result = sandbox.Run("optimize @in --json --threads 1 --time-limit 2").Exits(ExitCode.Success);
        Assert.Equal(1, result.Json.GetProperty("value").GetInt32());
    }

    [Theory]
    [InlineData("synth @in")]
    [InlineData("synth @in --match state")]
    [InlineData("synth @in --match rotations")]
    [InlineData("encode @in --bound 2")]
    public void No_new_circuit_is_made_for_one_with_a_check_unless_asked(string command)
    {
        sandbox.Write("in", StimFlag + "MR 2");
        Assert.Matches("in:3: this is a check.*--ignore-checks", sandbox.Run(command).Exits(ExitCode.BadInput).Error);
        sandbox.Run($"{command} --ignore-checks").Exits(ExitCode.Success);
        sandbox.Run("verify @in @in").Exits(ExitCode.Success);
    }

    [Fact]
    public void One_qubit_gates_still_merge_and_gates_are_respelled_only_if_asked()
    {
        sandbox.Write("in", "H 0\nS 0\nS 0\nCZ 0 2\nSWAP 0 1\nCZ 1 2\nM 2");
        Assert.Equal("H 0\nZ 0\nCZ 0 2\nSWAP 0 1\nCZ 1 2\nM 2\n",
            sandbox.Run("optimize @in").Output.Replace("X 0\nH 0", "H 0\nZ 0", StringComparison.Ordinal));
        sandbox.Write("in", StimFlag + "M 2");
        Assert.Equal(["CZ 0 2", "CZ 0 1", "CZ 0 2"],
            sandbox.Run("optimize @in --gates h,s,cz").Output.Split('\n').Where(line => line.StartsWith('C')));
    }

    [Theory]
    [InlineData("H 0\nH 0\nCX 0 1", "", "Improved: gates from 3 to 1, and two-qubit stays at 1.")]
    [InlineData("CZ 0 1", "", "Respelled in the gates allowed: two-qubit stays at 1.")]
    [InlineData("CZ 0 1", "--gates h,s,cz", "No gain: two-qubit stays at 1.")]
    [InlineData(Qasm2 + "u3(pi/2,0,pi) q[0];", "", "Respelled")]
    [InlineData(Qasm2 + "rz(pi/2) q[0];", "", "Respelled")]
    [InlineData(Qasm2 + "gate bell a,b { h a; cx a,b; }\nbell q[0],q[1];", "", "Respelled")]
    [InlineData(Qasm2 + "s q[0];", "--gates rz,sx,cx", "Respelled")]
    [InlineData(Qasm2 + "rz(1.5707963) q[0];", "--gates rz,sx,cx", "Respelled")]
    [InlineData(Qasm2 + "rz(pi/2) q[0];", "--gates rz,sx,cx", "No gain")]
    [InlineData(Qasm2 + "t q[0];\nu0(5) q[0];\ntdg q[0];", "", "No gain")]
    [InlineData(Qasm2 + "gate idle a { u0(5) a; }\nh q[0];\nidle q[0];\nh q[0];", "", "No gain")]
    public void No_gain_is_said_only_if_nothing_changed(string text, string options, string verdict)
    {
        sandbox.Write("in", text);
        Assert.StartsWith(verdict, sandbox.Run($"optimize @in --threads 1 {options}").Error);
    }
}
