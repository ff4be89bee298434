using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Stabilizer.Formats.Programs;
using static CliffordCnf.Stabilizer.Tests.Formats.Texts;

namespace CliffordCnf.Stabilizer.Tests.Formats;

public class ProgramTests
{
    [Theory]
    [InlineData("t q[1];", KeptKind.Gate, "Z1")]
    [InlineData("rx(0.1) q[0];", KeptKind.Gate, "X0")]
    [InlineData("ry(a) q[0];", KeptKind.Gate, "Y0 ordered")]
    [InlineData("u3(1,2,3) q[0];", KeptKind.Gate, "I0")]
    [InlineData("ccx q[2],q[0],q[1];", KeptKind.Gate, "Z2 Z0 X1")]
    [InlineData("rzx(0.1) q[0],q[1];", KeptKind.Gate, "Z0 X1")]
    [InlineData("ch q[0],q[1];", KeptKind.Gate, "Z0 I1")]
    [InlineData("gate t a { rx(0.1) a; } t q[0];", KeptKind.Gate, "X0")]
    [InlineData("gate g a { h a; barrier a; } g q[0];", KeptKind.Gate, "I0")]
    [InlineData("c[0] = measure q[2];", KeptKind.Measurement, "I2 ordered")]
    [InlineData("reset q[1];", KeptKind.Reset, "I1")]
    [InlineData("barrier; qubit late;", KeptKind.Barrier, "I0 I1 I2 I3")]
    [InlineData("if (c[0]) x q[2]; else if (c[1]) { x q[0]; } else z q[2];", KeptKind.Condition, "I2 I0 ordered")]
    [InlineData("if (c == 1) x q;", KeptKind.Condition, "I0 I1 I2 ordered pinned")]
    [InlineData("qubit r; if (c == 1) { end; }", KeptKind.Condition, "I0 I1 I2 I3 ordered pinned")]
    [InlineData("for int i in {0, 1} h q[i];", KeptKind.Block, "I0 I1 I2 ordered pinned")]
    [InlineData("input int i; h q[i];", KeptKind.Block, "I0 I1 I2 ordered pinned")]
    [InlineData("def f(qubit x) { h x; } f(q[1]);", KeptKind.Block, "I1 ordered")]
    internal void A_kept_statement_knows_its_qubits_and_what_commutes_with_it(string text, KeptKind kind, string facts)
    {
        KeptStatement kept =
            Assert.Single(Program($"{Version3}input float a; qubit[3] q; bit[2] c; {text}").Statements).Kept!;
        string found = string.Join(' ', kept.Qubits.Select((qubit, operand) => $"{kept.Axis(operand)}{qubit}"))
            + (kept.IsOrdered ? " ordered" : "") + (kept.CanRelabel ? "" : " pinned");
        Assert.Equal((kind, facts), (kept.Kind, found));
    }

    [Theory]
    [InlineData("OPENQASM 2.0;\ninclude \"qelib1.inc\";\ngate g(t) a,b { crz(t/2) a,b; }\n"
        + "gate swap a,b { cx a,b; cx b,a; cx a,b; }\n"
        + "opaque magic a;\nqreg a[1];\nqreg b[2];\ncreg m[1];\nh a[0];\ng(0.25) a[0],b[1];\nswap b[0],b[1];\n"
        + "magic b[0];\n"
        + "barrier a[0],b[0];\nmeasure b[0] -> m[0];\nif(m==1) x b[1];\nreset b[0];\n")]
    [InlineData("OPENQASM 3.0;\ninclude \"stdgates.inc\";\ninput float[64] a;\nqubit[2] q;\nbit b;\nlet r = q[0:1];\n"
        + "gphase(0.5);\nctrl @ rz(a * 2) q[1],q[0];\nb = measure q[0];\nwhile (b) {\n  h r;\n  b = measure q[0];\n}\n"
        + "int k = int(b);\npragma keep this\ndelay[10ns] q[1];\n")]
    [InlineData(
        "QUBIT_COORDS(0, 1) 2\nR 0 1\nH 0\nX_ERROR[tag](0.1) 0 1\nREPEAT 1000000 {\n    CX 0 1\n    REPEAT 2 {\n"
        + "        MPP !X0*Z2 Y1\n    }\n}\nCX rec[-1] 2\nMPAD 0 1\nTICK\nOBSERVABLE_INCLUDE(0) rec[-2]\n")]
    public void A_program_is_written_back_as_it_stood(string text) =>
        Assert.Equal(text, CircuitWriter.Write(Program(text)));

    [Theory]
    [InlineData(Version2 + "qreg a[1]; qreg b[1]; creg m[1]; t a; measure a -> m; if(m==1) cx a[0], b[0];",
        "t b[0];\nmeasure b[0] -> m[0];\nif(m==1) cx b[0], a[0];\n")]
    [InlineData("M 0\nREPEAT 2 {\nCX 0 1 sweep[0] 1\n}", "M 1\nREPEAT 2 {\n    CX 1 0 sweep[0] 0\n}\n")]
    public void Kept_statements_can_move_to_other_wires(string text, string end)
    {
        SourceProgram program = Program(text);
        Statement[] moved = [.. program.Statements.Select(statement => new Statement(statement.Kept!.On([1, 0])))];
        Assert.EndsWith(end, CircuitWriter.Write(program with { Statements = moved }));
    }

    [Fact]
    public void A_files_own_meaning_of_a_standard_name_does_not_capture_new_gates()
    {
        SourceProgram program = Program(
            "OPENQASM 2.0; gate h a { U(0,0,1) a; } gate ecr a,b { h a; } qreg q[2]; creg c[1]; ecr q[0],q[1]; "
                + "if(c==0) h q[1];");
        Statement[] added = [.. Gates(2, "h 0; ecr 0 1").Operations.Select(gate => new Statement(gate))];

        string text = CircuitWriter.Write(program with { Statements = [.. program.Statements, .. added] });
        Assert.Contains("gate ecr_own a,b { h_own a; }", text);
        Assert.Contains("ecr_own q[0],q[1];\nif(c==0) h_own q[1];\n", text);
        Assert.Equal(added, Program(text).Statements.Skip(2));
    }

    [Fact]
    public void A_variable_counts_as_known_only_until_something_may_change_it()
    {
        SourceProgram program = Program(Version3 + "qubit q; bit b; float a = pi; rz(a) q; if (b) a = 1; rz(a) q;");
        Assert.Equal([null, "if", "rz"], program.Statements.Select(statement => statement.Kept?.Name));
    }
}
