using CliffordCnf.Reference;
using CliffordCnf.Stabilizer.Formats;
using static CliffordCnf.Stabilizer.Tests.Formats.Texts;

namespace CliffordCnf.Stabilizer.Tests.Formats;

public class StimTests
{
    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 12)];

    [Theory]
    [InlineData("# pair\nQUBIT_COORDS(0, 1.5) 0\nh 0\nTICK\nCNOT 0 1 1 2 # two", "h 0; cx 0 1; cx 1 2")]
    [InlineData("S[a#b\\C] 2 2\nII 0 1\nI 1\nH", "s 2; s 2")]
    [InlineData("SPP !Z0 Z1\nSPP_DAG Z0*X1*X1", "sdg 0; s 1; sdg 0")]
    [InlineData("repeat[t] 2 {\n X 0\n REPEAT 2 {\n  Z 1\n }\n}", "x 0; z 1; z 1; x 0; z 1; z 1")]
    [InlineData("My encoder\n\nSWAPCX 0 1\nM 0 !1\nDETECTOR(1) rec[-1]\nMPAD 1", "dcx 0 1")]
    public void A_circuit_gives_these_gates(string text, string gates) =>
        Assert.Equal(gates, Read(text).Circuit!.ToString());

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_product_phase_is_a_quarter_turn_about_the_product(int seed)
    {
        var random = new Random(seed);
        string letters = string.Concat(Enumerable.Range(0, 3).Select(_ => "XYZ"[random.Next(3)]));
        Circuit read =
            Read($"{(seed % 2 == 0 ? "SPP" : "SPP_DAG")} {letters[2]}2 * {letters[0]}0*{letters[1]}1").Circuit!;
        Assert.True(
            DenseMatrix.Of(read).ActsLike(DenseGates.Rotation(letters, (seed % 2 == 0 ? 1 : -1) * Math.PI / 2)));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void A_squared_loop_equals_the_unrolled_one(int seed)
    {
        var random = new Random(seed);
        Circuit body = random.Circuit(1 + seed % 4, 12);
        Tableau tableau = body.ToTableau(), identity = Tableau.Identity(body.Qubits);
        long order = 1;
        for (; !tableau.Equals(identity); order++)
            tableau.Apply(body);
        int rest = random.Next(7);
        for (int round = 0; round < rest; round++)
            tableau.Apply(body);

        string gates = CircuitWriter.Write(body, CircuitFormat.Stim);
        Input input = Read($"REPEAT {order * 1_000_000_007 + rest} {{\n{gates}}}");
        Assert.Equal(tableau, input.Target.Rows);
        Assert.Null(input.Circuit);
    }

    [Fact]
    public void Deep_blocks_take_no_stack()
    {
        Assert.Equal("+Z +X", Rows($"{"REPEAT 3 {\n".Times(10_000)}H 0\n{"}\n".Times(10_000)}").ToString());
        AssertRefused("REPEAT 3 {\n".Times(10_001), 10_001, "limit");
    }

    [Fact]
    public void A_loop_too_long_to_unroll_and_too_wide_to_square_is_refused()
    {
        string body = $"H {string.Join(' ', Enumerable.Range(0, 5000))}";
        AssertRefused($"REPEAT 1000000000 {{\n{body}\n}}", 1, "limit");
    }

    [Fact]
    public void Opening_resets_prepare_a_state_or_mark_the_wires_that_are_no_inputs()
    {
        Assert.Equal("+XXI +ZZI +IIY", Rows("RX 0\nR 1 2\nCX 0 1\nRY 2", Match.State).ToString());
        Assert.Equal([1], Read("R 0 2\nCX 1 0 1 2", Match.Code).Inputs);
        Assert.Contains("is reset", Assert.Throws<InputException>(() => Read("R 0\nCX 1 0", Match.Code, 0)).Message);
    }

    [Theory]
    [InlineData("DEPOLARIZE1(0.01) 0", "'DEPOLARIZE1' is noise")]
    [InlineData("CX rec[-1] 1", "condition")]
    [InlineData("MPP X0*X1\nH 1", "measured")]
    [InlineData("REPEAT 2 {\nM 0\n}", "in a loop", 3)]
    [InlineData("R 0", "reset")]
    [InlineData("T 0", "'T' is not a Clifford")]
    [InlineData("CX 0 1 2", "pairs")]
    [InlineData("CZ 1 1", "twice")]
    [InlineData("CX 0,1", "not a target")]
    [InlineData("H !0", "cannot take")]
    [InlineData("H(0.1) 0", "no arguments")]
    [InlineData("SPP X0*Z0", "anti-Hermitian")]
    [InlineData("H 99999999999", "limit")]
    [InlineData("REPEAT 0 {\n}", "count")]
    [InlineData("REPEAT 2 {\nH 0", "never closed")]
    [InlineData("}", "closes no")]
    public void A_fault_is_named_with_its_line(string text, string cause, int line = 2) =>
        AssertRefused("H 0\n" + text, line, cause);

    [Theory]
    [InlineData("HH 0\nH 1")]
    [InlineData("CX 0 a\nH 1")]
    [InlineData("RZZ(0.5) 0 1\nH 1")]
    [InlineData("H0\nH 1")]
    [InlineData("SQRTXX 0 l\nH 1")]
    public void A_mistyped_first_gate_is_no_title(string text) => AssertRefused(text, 1, "");
}
