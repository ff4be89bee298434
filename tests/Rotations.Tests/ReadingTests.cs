using CliffordCnf.Reference;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Stabilizer.Formats.Qasm.Gates;
using CliffordCnf.Stabilizer.Formats.Rows;

namespace CliffordCnf.Rotations.Tests;

public class ReadingTests
{
    private static readonly double[] Angles = [0.3, -1.1, 2.5, 0.7];

    [Fact]
    public void Each_standard_gate_opens_into_its_own_matrix()
    {
        const string Names = "t tdg ti p u1 phase phaseshift rx ry rz Rz u u2 u3 U r U1q prx rxx ryy rzz rzx RZZ xx yy "
            + "zz xy Rxxyyzz cp cu1 cphase cphaseshift crx cry crz cu3 cu ch cs csdg csx cv ccx ccnot ccz cswap c3x "
            + "c3sqrtx c4x";
        foreach (string name in Names.Split(' '))
        {
            GateDefinition gate = StandardGates.Find(name)!;
            double[] angles = Angles[..gate.Parameters];
            Matrix matrix = gate.With(angles).Matrix!;
            int[] wires = [.. Enumerable.Range(0, gate.Arity)];
            string operands = string.Join(',', wires.Select(wire => $"q[{wire}]"));
            StateVector start = StateVector.Drawn(new Random(0), gate.Arity), got = start.Run(
                $"OPENQASM 2.0; qreg q[{gate.Arity}]; {name}({string.Join(',', angles)}) {operands};");
            Assert.True(start.Apply(DenseMatrix.Of(matrix.Size, (row, column) => matrix[row, column]), wires)
                .EqualsUpToPhase(got), name);
        }
    }

    [Theory]
    [InlineData("inv @ cp(0.4) q[0],q[1];", "cp(-0.4) q[0],q[1];")]
    [InlineData("pow(3) @ inv @ t q[0];", "rz(-3*pi/4) q[0];")]
    [InlineData("negctrl @ ctrl @ x q[2],q[0],q[1];", "x q[2]; ccx q[2],q[0],q[1]; x q[2];")]
    [InlineData("ctrl @ gphase(0.3) q[1];", "p(0.3) q[1];")]
    [InlineData("gate g(u) x,y { h y; crz(u/2) x,y; } gate f(v) x,y { g(2*v+pi) y,x; } f(a) q[0],q[2];",
        "h q[0]; crz(a+pi/2) q[2],q[0];")]
    [InlineData("for int i in [0:2] { t q[0]; h q[0]; }", "t q[0]; h q[0]; t q[0]; h q[0]; t q[0]; h q[0];")]
    public void Modifiers_definitions_and_loops_open_too(string gates, string plain)
    {
        static Circuit Read(string text) =>
            InputReader.ReadRotations(new InputText("", $"OPENQASM 3.0; input float a; qubit[3] q; {text}")).Circuit;
        StateVector start = StateVector.Drawn(new Random(0), 3);
        Assert.True(start.Run(Read(gates)).EqualsUpToPhase(start.Run(Read(plain))));
    }

    [Theory]
    [InlineData("0.25 XIZ\n-1e-3 IYI", "0.5 +XIZ, -0.002 +IYI")]
    [InlineData("# a step\r\n1 XIZ\r\n\r\n(-0.5+0j)\tIYI\r\n", "2 +XIZ, -1 +IYI")]
    [InlineData("pi/8 XX\n-3*pi/8 ZZ", "pi/4 +XX, -3*pi/4 +ZZ")]
    [InlineData("parameters: t, u\n0.5*t XX\n-t+u/4+1e-2 ZI", "t_ +XX, -2*t_+0.5*u+0.02 +ZI")]
    [InlineData("0.25 [X0 Z2] +\n-0.5 [Y1]", "0.5 +XIZ, -1 +IYI")]
    [InlineData("0.25 * X(0) @ Z(2) - 0.5 * Y(1)", "0.5 +XIZ, -1 +IYI")]
    [InlineData("SparsePauliOp(['ZIX', 'IYI'], coeffs=[ 0.25+0.j, -0.5 +0.j])", "0.5 +XIZ, -1 +IYI")]
    public void A_term_turns_by_twice_its_coefficient(string text, string wanted) => Assert.Equal(wanted,
        string.Join(", ", TermList.Read(new InputText("h.txt", text), new())
            .Terms.Select(term => $"{term.Angle} {term.Axis}")));

    [Theory]
    [InlineData("0.1 XX\n0.2 ZZZ", "h.txt:2: this row has 3 qubits")]
    [InlineData("0.1 XX\n0.2+0.1j ZZ", "h.txt:2: the coefficient is complex")]
    [InlineData("0.1 [X0] +\n0.5j [Z1]", "h.txt:2: the coefficient is complex")]
    [InlineData("0.1 XX\n0.3 YY\ntheta ZZ", "h.txt:3: the coefficient 'theta' is no number")]
    [InlineData("0.1 XX\nnan ZZ", "h.txt:2: the coefficient")]
    [InlineData("0.1 XX\n1e999 ZZ", "h.txt:2: the coefficient")]
    [InlineData("0.1 XX\n0.2 YY\n0.3 ZQ", "h.txt:3: '0.3 ZQ' is no term")]
    [InlineData("XX\nZZ", "h.txt:1: this string has no coefficient")]
    [InlineData("0.3 XX\n1e17 XX", "h.txt:2: the coefficient is above")]
    public void A_bad_term_is_refused_with_its_line(string text, string message) =>
        Assert.StartsWith(message,
            Assert.Throws<InputException>(() => TermList.Read(new InputText("h.txt", text), new())).Message);
}
