using static CliffordCnf.Stabilizer.Tests.Formats.Texts;

namespace CliffordCnf.Stabilizer.Tests.Formats;

/// <summary>The built-in gates of Braket and Quantinuum.</summary>
public class MakersGateTests
{
    [Theory]
    [InlineData("si a; v b;", "S_DAG 0\nSQRT_X 1")]
    [InlineData("vi a; phaseshift(pi/2) b;", "SQRT_X_DAG 0\nS 1")]
    [InlineData("pow(2) @ ti a; pow(2) @ cv a, b;", "S_DAG 0\nCX 0 1")]
    [InlineData("cphaseshift(pi) a, b;", "CZ 0 1")]
    [InlineData("cphaseshift00(pi) a, b;", "X 0 1\nCZ 0 1\nX 0 1")]
    [InlineData("cphaseshift01(pi) a, b;", "X 0\nCZ 0 1\nX 0")]
    [InlineData("cphaseshift10(pi) a, b;", "X 1\nCZ 0 1\nX 1")]
    [InlineData("xx(pi/2) a, b; yy(-pi/2) a, b; h a; zz(pi/2) a, b;", "SQRT_XX 0 1\nSQRT_YY_DAG 0 1\nH 0\nSQRT_ZZ 0 1")]
    [InlineData("xy(pi) a, b;", "ISWAP 0 1")]
    [InlineData("pswap(-pi/2) a, b;", "ISWAP_DAG 0 1")]
    [InlineData("gpi(pi/4) a; gpi2(pi/2) b;", "H_XY 0\nSQRT_Y 1")]
    [InlineData("ctrl @ gpi(pi/2) a, b; prx(pi/2, pi) a;", "CY 0 1\nSQRT_X_DAG 0")]
    [InlineData("ms(0, 0) a, b;", "SQRT_XX 0 1")]
    [InlineData("ms(pi/2, 0, -pi/2) a, b;", "S_DAG 0\nSQRT_XX_DAG 0 1\nS 0")]
    [InlineData("Rxxyyzz(pi/2, 0, -pi/2) a, b;", "SQRT_XX 0 1\nSQRT_ZZ_DAG 0 1")]
    [InlineData("sleep(2) a; order2() a, b; group2 a, b; ZZ() a, b;", "SQRT_ZZ 0 1")]
    [InlineData("gate v c { h c; } v b;", "H 1")]
    public void Each_is_what_its_maker_defines(string text, string stim) =>
        Assert.Equal(Rows(stim), Rows($"OPENQASM 3; qubit a; qubit b; {text}"));

    [Fact]
    public void Those_that_are_not_Clifford_are_kept_with_their_axes() => Assert.Equal(
        [Letter.Z, Letter.Z, Letter.X], Program("OPENQASM 3; ccnot $0, $1, $2;").Statements[0].Kept!.Axes);
}
