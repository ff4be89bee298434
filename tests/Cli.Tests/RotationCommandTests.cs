using System.Text.Json;
using CliffordCnf.Cli.Shell;

namespace CliffordCnf.Cli.Tests;

public sealed class RotationCommandTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    public RotationCommandTests()
    {
        sandbox.Write("toffoli.qasm", "OPENQASM 2.0;\ninclude \"qelib1.inc\";\nqreg q[3];\nccx q[0],q[1],q[2];\n");
        sandbox.Write("h.txt", "0.1 XX\n0.2 ZI\n0.3 II\n0.4 YY\n-0.05 XX\n");
    }

    public void Dispose() => sandbox.Dispose();

    [Theory]
    [InlineData("@toffoli.qasm --match rotations", "two-qubit = 6 is optimal")]
    [InlineData("@toffoli.qasm --match rotations --strict", "two-qubit = 6 is optimal")]
    [InlineData("@h.txt --as rotations --any-order --up-to-clifford --metric gates --gates rz,sx,x,cx", "in any order")]
    public void A_certificate_holds_the_proof(string task, string claim)
    {
        sandbox.Run($"synth {task} --certificate @proof").Exits(ExitCode.Success);
        Assert.Contains(claim, sandbox.Run("check @proof").Exits(ExitCode.Success).ToString());
        Assert.StartsWith("cliffordcnf-problem 2\n", sandbox.Read("proof/problem.txt"));
    }

    [Theory]
    [InlineData("@toffoli.qasm", "--match rotations", 6)]
    [InlineData("@h.txt", "--as rotations --any-order", 2)]
    [InlineData("@h.txt", "--as rotations --any-order --metric depth", 6)]
    public void A_formula_is_satisfiable_from_the_optimum_on_and_decodes(string input, string options, int optimum)
    {
        foreach (int bound in new[] { optimum - 1, optimum })
        {
            sandbox.Run($"encode {input} {options} --bound {bound} -o @f.cnf").Exits(ExitCode.Success);
            sandbox.Solve("cadical f.cnf");
            sandbox.Run("decode @f.cnf @answer -o @out.qasm")
                .Exits(bound < optimum ? ExitCode.Negative : ExitCode.Success);
        }
        sandbox.Run($"verify {input} @out.qasm {options}").Exits(ExitCode.Success);
    }

    [Fact]
    public void Json_has_the_order_of_every_term_and_the_remainder()
    {
        JsonElement json = sandbox.Run("synth @h.txt --as rotations --any-order --up-to-clifford --json")
            .Exits(ExitCode.Success).Json;
        int[] order = [.. json.GetProperty("order").EnumerateArray().Select(index => index.GetInt32())];
        Assert.Equal([0, 1, 2, 3, 4], order.Order());
        sandbox.Write("ordered.txt",
            string.Join('\n', order.Select(index => sandbox.Read("h.txt").Split('\n')[index])));
        sandbox.Write("whole.qasm", json.GetProperty("circuit").GetString()
            + json.GetProperty("remainder").GetString()!.Split("qreg q[2];")[1]);
        sandbox.Run("verify @ordered.txt @whole.qasm --as rotations").Exits(ExitCode.Success);
        Assert.Equal(("optimal", 1), (json.GetProperty("status").GetString(), json.GetProperty("value").GetInt32()));
    }

    [Fact]
    public void Parameters_that_are_named_like_a_gate_or_a_constant_stay_parameters()
    {
        sandbox.Write("named.txt", "parameters: t, t_, tau\nt ZZ\nt_ XI\ntau IY\n");
        sandbox.Run("synth @named.txt --as rotations -o @out.qasm").Exits(ExitCode.Success);
        Assert.All(["t__", "t_", "tau_"], name => Assert.Contains($"2*{name})", sandbox.Read("out.qasm")));
        sandbox.Run("verify @named.txt @out.qasm --as rotations").Exits(ExitCode.Success);

        sandbox.Write("bare.qasm", "OPENQASM 3.0; input float t; qubit q; U(0,0,t) q; U(0,0,t) q;");
        sandbox.Run("optimize @bare.qasm --effort 0 -o @merged.qasm").Exits(ExitCode.Success);
        sandbox.Run("verify @bare.qasm @merged.qasm").Exits(ExitCode.Success);
    }

    [Fact]
    public void Verify_exits_3_where_it_cannot_decide()
    {
        sandbox.Write("a.qasm", "OPENQASM 2.0; opaque f a; qreg q[1]; t q[0]; f q[0];");
        sandbox.Write("b.qasm", "OPENQASM 2.0; opaque f a; qreg q[1]; f q[0]; t q[0];");
        Assert.Contains("may or may not agree", sandbox.Run("verify @a.qasm @b.qasm").Exits(ExitCode.Failure).Output);
    }

    [Theory]
    [InlineData("synth @toffoli.qasm", "--match rotations")]
    [InlineData("synth @toffoli.qasm --match rotations --any-order", "is for a list of terms")]
    [InlineData("synth @toffoli.qasm --as rotations", "this is a circuit")]
    [InlineData("synth @h.txt --as rotations --cx-only", "does not go with")]
    [InlineData("synth @h.txt --as rotations --format stim", "stim has no form for the rotation")]
    [InlineData("split @toffoli.qasm --match rotations --bound 5 --engine classes -o @walk", "a Clifford unitary")]
    [InlineData("synth @toffoli.qasm --match rotations --checkpoint @saved", "a Clifford unitary")]
    [InlineData("synth @h.txt --up-to-clifford", "is for rotations")]
    public void Options_that_do_not_fit_are_refused(string line, string message) =>
        Assert.Contains(message, sandbox.Run(line).Exits(ExitCode.BadInput).Error);
}
