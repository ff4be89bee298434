using CliffordCnf.Stabilizer.Formats;
using static CliffordCnf.Stabilizer.Tests.Formats.Texts;

namespace CliffordCnf.Stabilizer.Tests.Formats;

public class QasmTests
{
    [Theory]
    [InlineData("qreg a[1]; qreg b[2]; h a; cx a[0],b;", "h 0; cx 0 1; cx 0 2")]
    [InlineData("qreg a[2]; qreg b[2]; CX a,b; barrier a,b[0]; id a;", "cx 0 2; cx 1 3")]
    [InlineData("qreg x[1]; creg s[1]; x x[0]; s x;", "x 0; s 0")]
    [InlineData("qreg q[2]; h\n q [ 0 ] ; // h q[1];\n h() q[1];", "h 0; h 1")]
    [InlineData("qreg q[1]; rz(-2^2*pi/8) q; rx(1/2*pi) q; rz(2*ln(exp(pi/4))) q;", "sdg 0; sx 0; s 0")]
    [InlineData("qreg q[1]; rz(1.5707963268) q; rx(pi*-0.5) q; p(.5e+1*pi) q; u0(3) q;", "s 0; sxdg 0; z 0")]
    [InlineData("qreg q[1]; u3(0,pi/4,pi/4) q; u2(0,pi) q; U(pi,0.3,0.3) q;", "s 0; h 0; y 0")]
    [InlineData("qreg q[2]; ecr q[1],q[0]; iswap q[0],q[1]; rzz(pi/2) q[0],q[1];", "ecr 1 0; iswap 0 1; sqrt_zz 0 1")]
    [InlineData("gate h a { x a; } qreg q[1]; h q;", "x 0")]
    [InlineData("gate g a { s a; } gate s a { h a; } qreg q[1]; g q; s q;", "s 0; h 0")]
    [InlineData("gate iswap(t) a,b { rz(t) b; } qreg q[2]; iswap(pi) q[0],q[1];", "z 1")]
    [InlineData("gate swap a,b { cx a,b; cx b,a; cx a,b; } qreg q[2]; swap q[0],q[1];", "swap 0 1")]
    [InlineData("gate g a { t a; barrier a; t a; } gate n a { } qreg q[1]; g q; n q;", "s 0")]
    [InlineData("gate rzx(t) a,b { h b; cx a,b; rz(t) b; cx a,b; h b; } gate e a,b { rzx(pi/4) a,b; x a; "
        + "rzx(-pi/4) a,b; } qreg q[2]; e q[0],q[1];", "ecr 0 1")]
    [InlineData("opaque delay(t) a; qreg q[1]; delay(40) q[0]; h q;", "h 0")]
    public void Version_2_gives_these_gates(string text, string gates) =>
        Assert.Equal(gates, Read(Version2 + text).Circuit!.ToString());

    [Theory]
    [InlineData("qubit a; qubit[2] b; /* x a; */ cx a, b; gphase(π/4);", "cx 0 1; cx 0 2")]
    [InlineData("h $0; delay[40ns] $1; cx $0, $3;", "h 0; cx 0 3")]
    [InlineData("qubit[5] q; h q[1:2]; x q[0:2:4]; z q[-1]; s q[{3,0}];", "h 1; h 2; x 0; x 2; x 4; z 4; s 3; s 0")]
    [InlineData("qubit[3] q; qubit c; let r = q[2:-1:1] ++ c; h r; x r[0]; y q[1:];", "h 2; h 1; h 3; x 2; y 1; y 2")]
    [InlineData("qubit q; inv @ s q; pow(2) @ t q; pow(0.5) @ z q; pow(-0.5) @ x q;", "sdg 0; s 0; s 0; sxdg 0")]
    [InlineData("qubit q; pow(1000000001) @ h q; pow(0.5) @ inv @ z q; inv @ pow(0.5) @ z q;", "h 0; s 0; sdg 0")]
    [InlineData("qubit[2] q; ctrl @ y q[1], q[0]; ctrl @ gphase(pi/2) q[1];", "cy 1 0; s 1")]
    [InlineData("qubit q; rz(1/2*pi) q; rx(2**2*τ/16) q; rz((1^3)*pi/2) q;", "sx 0; z 0")]
    [InlineData("const int n = 2; qubit[n+1] q; float a = pi/2; rz(a) q[n]; angle[2] b = 3; rx(b) q[0];", "s 2; x 0")]
    [InlineData(
        "qubit[3] q; for uint i in [0:1] { cx q[i], q[i+1]; } for i in {2,0} h q[i];", "cx 0 1; cx 1 2; h 2; h 0")]
    [InlineData("qubit q; for int i in [1:3] s q; for int i in [1:0] x q; box[1us] { h q; }", "s 0; s 0; s 0; h 0")]
    [InlineData("const int k = 1; def f(qubit[2] q, angle a) { rz(a) q[k]; } def g(qubit[2] r, int k) { f(r, k*pi); "
        + "h r[k]; } qubit[3] q; for int k in {0} { g(q[1:2], k + 1); f(q[0:1], pi/2); x q[k]; }",
            "z 2; h 2; s 1; x 0")]
    [InlineData("input float unused; qubit q;\n#pragma braket verbatim\n@mark it\nh q; bit b = measure q;", "h 0")]
    public void Version_3_gives_these_gates(string text, string gates) =>
        Assert.Equal(gates, Read(Version3 + text).Circuit!.ToString());

    [Theory]
    [InlineData("qubit[2] q; ctrl @ rz(pi) q[0], q[1];", "cz 0 1; sdg 0")]
    [InlineData("qubit[2] q; negctrl @ x q[0], q[1];", "cx 0 1; x 1")]
    [InlineData("gate g a { x a; gphase(pi); } qubit[2] q; ctrl @ g q[0], q[1];", "cx 0 1; z 0")]
    [InlineData("gate g a,b { pow(0.5) @ swap a,b; pow(0.5) @ swap a,b; } qubit[2] q; g q[0], q[1];", "swap 0 1")]
    [InlineData("gate g a,b,c { ccx a,b,c; x a; ctrl(2) @ x a,b,c; } qubit[3] q; g q[0], q[1], q[2];", "cx 1 2; x 0")]
    [InlineData("gate g a,b { h a; cx a,b; } qubit[2] q; inv @ g q[0], q[1];", "cx 0 1; h 0")]
    [InlineData("qubit[2] q; for int i in [0:1000000000000] { h q[0]; }", "h 0")]
    public void Whole_gates_have_these_tableaus(string text, string gates)
    {
        Tableau read = Rows(Version3 + text);
        Assert.Equal(Gates(read.Qubits, gates).ToTableau(), read);
    }

    [Theory]
    [InlineData("Bell pair\n\nOPENQASM 2.0;\nqreg q[1];\nh q;", CircuitFormat.Qasm2)]
    [InlineData("```qasm\n// by hand\nqreg q[1];\nh q;\n```", CircuitFormat.Qasm2)]
    [InlineData("/* X 0\n*/\nqubit q;\nh q;", CircuitFormat.Qasm3)]
    [InlineData("h $0;", CircuitFormat.Qasm3)]
    public void Titles_fences_and_a_missing_header_change_nothing(string text, CircuitFormat format)
    {
        Input input = Read(text);
        Assert.Equal(("h 0", format), (input.Circuit!.ToString(), input.Surroundings!.Format));
    }

    [Theory]
    [InlineData("t q[0];", "'t' is not a Clifford gate; 'optimize'")]
    [InlineData("rz(1.5708) q[0];", "not a Clifford")]
    [InlineData("ctrl @ s q[0], q[1];", "not a Clifford")]
    [InlineData("opaque cz a,b; cz q[0], q[1];", "not a Clifford")]
    [InlineData("input float a; rz(a) q[0];", "no fixed value")]
    [InlineData("float a = pi; a = 1; rz(a) q[0];", "classical code")]
    [InlineData("c[0] = measure q[0];\nh q[0];", "measured here and used again on line 3")]
    [InlineData("h q; reset q[0];", "reset in mid-circuit")]
    [InlineData("reset q; h q;", "Match = state")]
    [InlineData("if (c == 1) x q[0];", "condition")]
    [InlineData("for int i in [0:3] { h q; break; }", "control flow")]
    [InlineData("def f(qubit a) { f(a); } f(q[0]);", "levels of nesting")]
    [InlineData("def f(qubit a) { h a; } f(q);", "must be 1 qubit")]
    [InlineData("def f(qubit a) -> bit { return measure a; } f(q[0]);", "classical code")]
    [InlineData("h q[2];", "q[2] is out of range; q has qubits 0 to 1")]
    [InlineData("h q[0.5];", "whole number")]
    [InlineData("cx q[1], q;", "q[1] twice")]
    [InlineData("cx q[0];", "takes 2 qubits")]
    [InlineData("rz q[0];", "takes 1 angle")]
    [InlineData("rz(pi/0) q[0];", "finite")]
    [InlineData("rz(pi^2) q[0];", "'**'")]
    [InlineData("H q[0];", "write 'h'")]
    [InlineData("h c[0];", "not a declared qubit")]
    [InlineData("h q[0]\nh q[1];", "expected ';'")]
    [InlineData("qubit[3] r; cx q, r;", "one length")]
    [InlineData("bit b; b = measure q;", "2 qubits into 1")]
    [InlineData("qubit q;", "declared twice")]
    [InlineData("h $0;", "both")]
    [InlineData("gate g a { g a; }", "not a known gate")]
    [InlineData("gate g a { h b; }", "not one of the qubits")]
    [InlineData("include \"mine.inc\";", "not found")]
    [InlineData("/* h q;", "never closed")]
    [InlineData("qubit[2000000000] r;", "limit of 10,000 qubits")]
    [InlineData("for int i in [0:1000000000] rz(i*pi) q[0];", "limit")]
    public void A_fault_is_named_with_its_line(string statement, string cause) =>
        AssertRefused($"{Version3}qubit[2] q; bit[2] c;\n{statement}", 2, cause);

    [Fact]
    public void Nesting_works_up_to_its_limit_and_is_refused_past_it()
    {
        static string[] Nested(int depth) =>
        [
            $"rz({"(".Times(depth)}pi/2{")".Times(depth)}) q;",
            $"rz({"-".Times(depth / 2 * 2)}pi/2) q;",
            $"{"box {".Times(depth)} s q; {"}".Times(depth)}",
            $"{"inv @ ".Times(depth / 2 * 2)} pow(2) @ t q;",
            "gate g0 a { t a; }"
                + string.Concat(Enumerable.Range(0, depth).Select(k => $"gate g{k + 1} a {{ g{k} a; }}"))
                + $"pow(2) @ g{depth} q;",
        ];
        Assert.All(Nested(Limits.Nesting - 10), text =>
            Assert.Equal("s 0", Read($"{Version3}qubit q; {text}").Circuit!.ToString()));
        Assert.All(Nested(Limits.Nesting + 10), text =>
            AssertRefused($"{Version3}qubit q; {text}", 1, "limit of 10,000 levels"));
        Assert.Equal("s 0", Read($"{Version2}qreg q[1]; rz({"0+".Times(100_000)}pi/2) q;").Circuit!.ToString());
    }

    [Fact]
    public void Definitions_that_double_sixty_times_are_not_written_out()
    {
        // H then S has order 3, and 2^60 leaves 1.
        Input input = Read(Version2 + "gate g0 a { h a; s a; }"
            + string.Concat(Enumerable.Range(0, 60).Select(k => $"gate g{k + 1} a {{ g{k} a; g{k} a; }}"))
            + "qreg q[1]; g60 q;");
        Assert.Equal(Gates(1, "h 0; s 0").ToTableau(), input.Target.Rows);
        Assert.Null(input.Circuit);
    }

    [Fact]
    public void An_included_file_is_read_from_beside_the_circuit()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        try
        {
            string path = Path.Combine(folder.FullName, "main.qasm");
            File.WriteAllText(Path.Combine(folder.FullName, "mine.inc"), "include \"mine.inc\"; gate sx a { h a; }");
            File.WriteAllText(path, Version2 + "include \"mine.inc\"; qreg q[1]; sx q;");
            Assert.Equal("h 0", InputReader.Read(InputText.Load(path)).Circuit!.ToString());
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
