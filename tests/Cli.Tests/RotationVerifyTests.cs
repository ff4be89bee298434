namespace CliffordCnf.Cli.Tests;

/// <summary>What <c>verify</c> makes of all that stands beside the rotations of two circuits.</summary>
public sealed class RotationVerifyTests : IDisposable
{
    private const string Head = "OPENQASM 3.0;\ninclude \"stdgates.inc\";\nqubit[3] q;\nbit[3] c;\nt q[0];\n";

    private readonly Sandbox sandbox = new();

    public void Dispose() => sandbox.Dispose();

    [Theory]
    [InlineData("gate g a { rx(#) a; } if (c[0]) g q[0];")]
    [InlineData("gate g a { rx(#) a; } ctrl @ g q[0], q[1];")]
    [InlineData("gate g a { rx(#) a; } gate k a { g a; barrier a; } k q[0];")]
    [InlineData("def f(qubit a) { rx(#) a; } f(q[0]);")]
    [InlineData("const float w = #; if (c[0]) rx(w) q[0];")]
    [InlineData("float w = #; for int i in [0:3] { rx(w) q[0]; }")]
    public void The_same_text_agrees_only_if_its_names_are_defined_alike(string text)
    {
        string first = text.Replace("#", "0.1", StringComparison.Ordinal);
        Assert.Equal(0, Verify(first, text.Replace("#", " 0.1 /* the same */", StringComparison.Ordinal)));
        Assert.Equal(3, Verify(first, text.Replace("#", "0.2", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("gate g a { rx(0.1) a; } g q[0];", "gate g a { h a; rz(0.1) a; h a; } g q[0];", 0)]
    [InlineData("for int i in [1:100000000] { rz(1e-8) q[0]; }", "for int i in [1:100000000] { }", 3)]
    [InlineData("barrier q; c = measure q;", "measure q[2] -> c[2]; c[0:1] = measure q[0:1];", 0)]
    [InlineData("c = measure q;", "", 0)]
    [InlineData("c = measure q;", "c[{1, 0, 2}] = measure q;", 1)]
    [InlineData("c = measure q;", "c[0] = measure q[0];", 1)]
    [InlineData("c = measure q;", "x q[1]; c = measure q;", 1)]
    [InlineData("c[0] = measure q[0]; h q[0]; h q[0];", "c[0] = measure q[0];", 0)]
    [InlineData("c[0] = measure q[0]; h q[0]; c[1] = measure q[0];", "c[0] = measure q[0]; h q[0];", 1)]
    [InlineData("c[0] = measure q[0]; if (c[0]) x q[1];", "if (c[0]) x q[1]; c[0] = measure q[0];", 3)]
    public void Loops_and_measurements_are_part_of_the_meaning(string first, string second, int code)
    {
        Assert.Equal(code, Verify(first, second));
        Assert.Equal(code, Verify(second, first));
    }

    [Theory]
    [InlineData("swap q[0], q[1]; c = measure q;", "c[1] = measure q[0]; c[0] = measure q[1]; c[2] = measure q[2];", 0)]
    [InlineData("swap q[0], q[1]; c = measure q;", "c = measure q;", 1)]
    [InlineData("", "// remark\f// permutation: 1,0,2", 0)]
    public void Measurements_follow_a_permutation(string first, string second, int code) =>
        Assert.Equal(code, Verify(first, second, "--permute"));

    [Theory]
    [InlineData("ccx q[0], q[1], q[2];", "--gates h,s,t,cx", 1)]
    [InlineData("ccx q[0], q[1], q[2];", "--gates rz,sx,cz,ccx", 0)]
    [InlineData("rx(0.3) q[0];", "--gates rz,sx,cx", 1)]
    [InlineData("rz(0.3) q[0]; sx q[0];", "--gates rz,sx,cx", 0)]
    [InlineData("h q[0];", "--gates rz,sx,cx", 1)]
    [InlineData("pow(0.1) @ cx q[0], q[2];", "--coupling line", 1)]
    public void Gates_are_checked_as_they_are_written(string text, string options, int code) =>
        Assert.Equal(code, Verify(text, text, options));

    private int Verify(string first, string second, string options = "")
    {
        sandbox.Write("first", Head + first);
        sandbox.Write("second", Head + second);
        return (int)sandbox.Run($"verify @first @second {options}").Code;
    }
}
