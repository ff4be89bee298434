namespace CliffordCnf.Cli.Tests;

/// <summary>Pragmas, annotations and pulses, which look like remarks but may act on qubits.</summary>
public sealed class DirectiveTests : IDisposable
{
    private const string Head = "OPENQASM 3;\nqubit[2] q;\n", Cx = "cx q[0],q[1];\n";
    private readonly Sandbox box = new();

    public void Dispose() => box.Dispose();

    [Theory]
    [InlineData("#pragma braket unitary([[0, 1], [1, 0]]) q[0]")]
    [InlineData("pragma braket noise bit_flip(0.1) q[0]")]
    [InlineData("# pragma braket result probability")]
    [InlineData("box {\n#pragma flip 0\n}")]
    [InlineData("for int i in [0:2] {\n#pragma flip 0\n}")]
    [InlineData("cal { play(frame0, pulse); }")]
    public void What_may_act_is_refused_or_fences_every_qubit(string text)
    {
        box.Write("in.qasm", $"{Head}{Cx}{text}\n{Cx}");
        Assert.Contains("may act on the qubits", box.Run("synth @in.qasm").Exits(ExitCode.BadInput).Error);
        box.Run("verify @in.qasm @in.qasm").Exits(ExitCode.BadInput);
        Assert.EndsWith($"{Cx}{text}\n{Cx}", box.Run("optimize @in.qasm").Exits(ExitCode.Success).Output);

        box.Write("in.qasm", $"{Head}swap q[0],q[1];\n{text}\n");
        Assert.Equal("[0,1]", box.Run("optimize @in.qasm --permute --json").Json.GetProperty("permutation").ToString());
    }

    [Theory]
    [InlineData("#pragma braket verbatim\nbox {\nh q[0];\n}")]
    [InlineData("@one\n@two 2\nh q[0];")]
    public void What_marks_the_next_statement_stays_with_it(string text)
    {
        box.Write("in.qasm", $"{Head}h q[0];\nx q[1];\n{text}\nh q[1];\n");
        Assert.Contains(text, box.Run("optimize @in.qasm").Exits(ExitCode.Success).Output);
        Assert.Contains("tags dropped", box.Run("synth @in.qasm").Exits(ExitCode.Success).Error);
    }

    [Fact]
    public void Declarations_keep_their_annotations_and_fence_nothing()
    {
        const string Declarations = "@bind a\ninput float a;\ncal { waveform w = constant(1ns, 1); }\n";
        box.Write("in.qasm", $"{Head}{Cx}{Declarations}{Cx}");
        Assert.EndsWith(Declarations, box.Run("optimize @in.qasm").Exits(ExitCode.Success).Output);
    }
}
