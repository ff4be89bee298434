using CliffordCnf.Stabilizer.Formats;
using static CliffordCnf.Stabilizer.Tests.Formats.Texts;

namespace CliffordCnf.Stabilizer.Tests.Formats;

/// <summary>What a rounded angle is off by counts as often as its gate runs.</summary>
public class RoundingTests
{
    [Theory]
    [InlineData("pow(2**25) @ p(pi/2**25) q;", "z 0")]
    [InlineData("pow(2**20) @ pow(-16) @ rx(pi/2**25) q;", "sxdg 0")]
    [InlineData("gate g a { pow(1000) @ rz(pi/2**26) a; pow(24) @ rz(pi/2**26) a; } pow(2**15) @ g q;", "s 0")]
    [InlineData("pow(2**52 + 1) @ rz(pi/2) q;", "s 0")]
    [InlineData("for int i in [1:2**40 + 2] rx(1.5707963267948966) q;", "x 0")]
    [InlineData("for int i in [1:1001] rz(1.5707963) q;", "s 0")]
    public void The_total_decides_which_Clifford_it_is(string text, string gates) =>
        Assert.Equal(Gates(1, gates).ToTableau(), Rows($"{Version3}qubit q; {text}"));

    [Theory]
    [InlineData("rz(1.570796) q;", "near miss, off by 3.3e-7")]
    [InlineData("u3(3.14, 0, 0) q;", "near miss")]
    [InlineData("pow(2**23) @ p(pi/2**25) q;", "not a Clifford gate;")]
    [InlineData("pow(2**48) @ p(pi/2**50) q;", "not a Clifford gate")]
    [InlineData("pow(2**25) @ rz(1.5707963) q;", "not a Clifford gate")]
    [InlineData("for int i in [1:2**25] p(pi/2**25) q;", "add up")]
    [InlineData("def f(qubit a) { rz(9e-8) a; } for int i in [1:100] for int j in [1:100] f(q);", "add up")]
    public void What_is_off_in_all_is_refused(string text, string cause) =>
        AssertRefused($"{Version3}qubit q; {text}", 1, cause);

    [Fact]
    public void Lines_broadcasts_and_powers_in_qc_add_up_too()
    {
        AssertRefused($"{Version2}qreg q[100];\n" + "rz(9e-8) q;\n".Times(20), 13, "add up");
        AssertRefused(".v a\nBEGIN\nRz(pi/2^25)^16777216 a\nEND", 3, "add up");
    }

    [Fact]
    public void A_program_keeps_the_gates_that_it_cannot_round()
    {
        Assert.Equal(889, Program($"{Version2}qreg q[1];" + "rz(9e-8) q;".Times(2000)).Statements
            .Count(statement => statement.Kept is not null));
        var loop = new InputText("in", $"{Version3}qubit q; for int i in [1:2**25] {{ p(pi/2**25) q; rz(pi/2) q; }}");
        Assert.Contains(
            "    p(pi/2**25) q;\n    s q;", CircuitWriter.Write(InputReader.ReadProgram(loop, forRewriting: true)));
    }
}
