using System.Text.Json;

namespace CliffordCnf.Cli.Tests;

public sealed class CostAndPhaseTests : IDisposable
{
    private const string Head = "OPENQASM 3.0;\ninput float a;\nqubit[3] q;\n";

    private readonly Sandbox box = new();

    public void Dispose() => box.Dispose();

    [Theory]
    [InlineData("optimize", "h q[0]; s q[0]; h q[0]; s q[0]; h q[0]; s q[0];", 0.25, 0)]
    [InlineData("synth", "rz(pi/2) q[0]; sdg q[0];", -0.25, 0)]
    [InlineData("synth", "rz(1.5707963) q[0]; sdg q[0];", -0.25, 0)]
    [InlineData("synth", "x q[1]; y q[1]; z q[1];", -0.5, 0)]
    [InlineData("optimize", "rzz(3) q[0], q[1]; rzz(2*pi-3) q[1], q[0];", 1, 0)]
    [InlineData("optimize", "t q[0]; cx q[0], q[1]; rz(-pi/4) q[0]; cx q[0], q[1];", 0.125, 0)]
    [InlineData("optimize", "p(a) q[2]; rz(-a) q[2];", 0, 0.5)]
    public void The_phase_of_gates_that_cancel_is_given(string command, string gates, double ofPi, double factor)
    {
        box.Write("in.qasm", Head + gates);
        JsonElement json = box.Run($"{command} @in.qasm --json --phase-of @in.qasm").Exits(ExitCode.Success).Json;
        JsonElement phase = json.GetProperty("globalPhase");
        Assert.Equal(0, json.GetProperty("steps").GetArrayLength());
        Assert.Equal(0, Math.IEEERemainder(phase.GetProperty("angle").GetDouble() - ofPi * Math.PI, Math.Tau), 1e-12);
        Assert.Equal(
            factor, phase.TryGetProperty("factors", out JsonElement all) ? all.GetProperty("a").GetDouble() : 0);
    }

    [Fact]
    public void Another_circuit_has_no_phase_and_another_language_none_to_give()
    {
        box.Write("in.qasm", Head + "h q[0];");
        box.Write("other.qasm", Head + "h q[0]; t q[0];");
        box.Write("in.stim", "H 0");
        JsonElement json = box.Run("synth @in.qasm --json --phase-of @other.qasm").Json;
        Assert.Equal(JsonValueKind.Null, json.GetProperty("globalPhase").ValueKind);
        Assert.Contains("only OpenQASM", box.Run("synth @in.qasm --json --phase-of @in.stim").Error);
    }

    [Theory]
    [InlineData("", 2, null)]
    [InlineData("--has-swap", 0, "it is no cheaper")]
    [InlineData("--device @device.txt", 1, "its estimated fidelity is lower: 0.8 against 0.9703")]
    public void The_cheapest_circuit_has_no_more_error_than_the_first(string options, int cheapest, string? reason)
    {
        box.Write("device.txt", "qubits 3\nh *\ns *\ncx 0 1 error 0.01\ncx 1 2 error 0.2\n");
        box.Write("0.qasm", Head + "swap q[0], q[1];");
        box.Write("1.qasm", Head + "cx q[0], q[1]; rzz(pi/2) q[0], q[1]; barrier q;");
        box.Write("2.qasm", Head + "cx q[1], q[2]; rz(a) q[0];");
        JsonElement json = box.Run($"cost @0.qasm @1.qasm @2.qasm --json {options}").Exits(ExitCode.Success).Json;
        JsonElement circuits = json.GetProperty("circuits");
        Assert.Equal(cheapest, json.GetProperty("cheapest").GetInt32());
        Assert.Equal(reason, circuits[2].GetProperty("reason").GetString());
        Assert.Equal(2, circuits[1].GetProperty("cost").GetProperty("two-qubit").GetInt32());
    }

    [Fact]
    public void Error_is_no_metric_without_a_device() => Assert.Contains(
        "--device", box.Run($"cost {box.Write("in.stim", "H 0")} --metric error").Exits(ExitCode.BadInput).Error);
}
