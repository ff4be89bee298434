using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Stabilizer.Formats.Rows;
using static CliffordCnf.Stabilizer.Tests.Formats.Texts;

namespace CliffordCnf.Stabilizer.Tests.Formats;

/// <summary>Rows as other tools print them and as papers set them, and all that must not pass for such.</summary>
public class ForeignRowTests
{
    public static readonly string[] States =
    [
        "[cirq.DensePauliString('XYI', coefficient=(1+0j)), cirq.DensePauliString('ZZI', coefficient=(1+0j)),\n"
            + " cirq.DensePauliString('IIZ', coefficient=(-1+0j))]",
        "+ X Y I \n+ Z Z I \n- I I Z ",
        "1.000*X(q(0))*Y(q(1))+1.000*Z(q(0))*Z(q(1))-1.000*Z(q(2))",
        "[((1+0j)*cirq.X(cirq.LineQubit(0))*cirq.Y(cirq.LineQubit(1))), cirq.Z(cirq.LineQubit(0))*cirq.Z(q(1)), -Z(2)]",
        "S\"XY_\n  ZZ_\n  -__Z\"",
        "julia> s = MixedDestabilizer(S\"+ XYI ZZI - IIZ\");",
        "Stabilizer([P\"XY_\", P\"ZZ_\",\n  P\"-__Z\"])",
        "X(0) @ Y(1)\nZ(0) @ Z(1)\n-1 * Z(2)",
        "My terms\n(\n    1.0 * (X(0) @ Y(1))\n  + 1.0 * (Z(0) @ Z(1) @ I(2))\n  + -1.0 * Z(2)\n)",
        "H = qml.PauliX(0) @ qml.PauliY(1) + PauliZ(wires=[0]) @ PauliZ(wires=[1]) - qml.Z(2)",
        "  (1.0) [X0 Y1]\n+ (1.0) [Z0 Z1]\n+ (-1.0) [Z2]",
        "1.0 [] +\n(1+0j) [X0 Y1] +\n1.0 [Z0 Z1] +\n(-1-0j) [Z2]",
        "1.0 * XYI + 1.0 * ZZI\n- 1.0 * IIZ",
        "SparsePauliOp(['IYX', 'IZZ', 'ZII'],\n              coeffs=[ 1.+0.j,  1.+0.j, -1.+0.j])",
        "SparsePauliOp.from_list([(\"IYX\", 1), (\"IZZ\", 1), (\"ZII\", -1)])",
        "<SparseObservable with 3 terms on 3 qubits: (1+0j)(Y_1 X_0) + (1+0j)(Z_1 Z_0) + (-1+0j)(Z_2)>",
        "{\"name\": \"mine\", \"url\": \"a://b#c\", \"n\": 3,\n \"stabilizers\": [\"XYI\", \"ZZI\", \"-IIZ\"]}",
        "{\"g1\": \"XYI\", \"g2\": \"ZZI\", \"g3\": \"-IIZ\"}",
        "{\"tableau\": [[1,1,0,0,1,0,0], [0,0,0,1,1,0,0], [0,0,0,0,0,1,1]]}",
        "\\begin{array}{c|cc}\nX & Y & I \\\\ \\hline\nZ & Z\n & I \\\\ % last\n-I & I & Z\n\\end{array}",
        "\\begin{table}[h]\n\\begin{tabular}{l|ccc}\nName & 1 & 2 & 3 \\\\\n$M_1$ & $X$ & $Y$ & $I$ \\\\\n"
            + "$M_2$ & $Z$ & $Z$ & $I$ \\\\\n$M_{3}$ & $-I$ & $I$ & $Z$\n\\end{tabular}\n\\caption{Mine}\n\\end{table}",
        "\\begin{align}\ng_1 &= X \\otimes Y \\otimes \\mathbb{I}, \\\\\ng_2 &= Z \\otimes Z \\otimes I \\\\\n"
            + "g_3 &= -I \\otimes I \\otimes Z.\n\\end{align}",
        "$\\langle XYI, ZZI, -IIZ \\rangle$",
        "| | q0 | q1 | q2 |\n|---|:-:|---|---|\n| g1 | X | Y | I |\n| g2 | Z | Z | I |\n| g3 | -I | I | Z |",
        "| Name | Operator |\n|--|--|\n| **first** | `XYI` |\n| other | `ZZI` |\n| third | `-IIZ` |",
        "qubit2,qubit1,qubit0,sign\nI,Y,X,+\nI,Z,Z,+\nZ,I,I,-",
        "name,pauli,note\nalpha,XYI,\"one, two\"\nbeta,ZZI,\ngamma,-IIZ,three",
        "name,pauli\nX1,XYI\nZ1,ZZI\nZ2,-IIZ",
        ",pauli,phase\n0,XYI,0\n1,ZZI,0\n2,IIZ,1",
        "  pauli  coeff\n0   XYI    1.0\n1   ZZI    1.0\n2   IIZ   -1.0",
        "pauli;coefficient\nXYI;1,0\nZZI;1,0\nIIZ;-1,0",
        "{\"stabilizers\": \"XYI ZZI, -IIZ\"}",
        "H = X0 Y1 + Z0 Z1 - Z2",
        "H = -(-XYI - ZZI + IIZ)",
        "X[0] Y[1]\nZ[0] Z[1]\n-Z[2]",
        "pauli,sign\nXYI,\nZZI,\nIIZ,-",
        "S\"\"\"\nXYI\nZZI\n-IIZ\n\"\"\"",
        "QubitOperator('X0 Y1') + of.QubitOperator('Z0 Z1', 1+0j) - QubitOperator(\"Z2\", 1.0)",
        "sign,pauli\n+,X0 Y1\n+,Z0 Z1\n-,Z2",
        "• XYI\n• ZZI\n• −IIZ",
        "stabilizers:\n  - XYI\n  - ZZI\n  - -IIZ",
        "[[3,0]]\nXYI\nZZI\n-IIZ",
        "# Qubit 0 is leftmost, and not rightmost as in Qiskit\nXYI\nZZI\n-IIZ",
        "StabilizerState.from_stabilizer_list(['IYX', 'IZZ', '-ZII'])",
        "$\\sigma^x_0 \\sigma_1^y, \\sigma^{z}_0 \\sigma^z_{1}, -\\sigma_{2}^{z}$",
        "(1) XYI\n(2) ZZI\n(3) -IIZ",
        "GHZ-like, on three\nX-type: XYI\nZ checks: ZZI\ncheck 3: -IIZ",
        "g1\tX0 Y1\ng2\tZ0 Z1\ng3\t-Z2",
        "g1 1 1 0 0 1 0 0\ng2 0 0 0 1 1 0 0\ng3 0 0 0 0 0 1 1",
        "| | x0 | x1 | x2 | z0 | z1 | z2 | r |\n|-|-|\n| g1 | 1 | 1 | 0 | 0 | 1 | 0 | 0 |\n"
            + "| g2 | 0 | 0 | 0 | 1 | 1 | 0 | 0 |\n| g3 | 0 | 0 | 0 | 0 | 0 | 1 | 1 |",
        "Z | X | sign\n010|110|0\n110|000|0\n001|000|1",
        "# sign,x0,z0,x1,z1,x2,z2\n0,1,0,1,1,0,0\n0,0,1,0,1,0,0\n1,0,0,0,0,0,1",
        "M = [1 1 0 0 1 0 0; 0 0 0 1 1 0 0\n     0 0 0 0 0 1 1]",
        "((1,1,0,0,1,0,0), (0,0,0,1,1,0,0), (0,0,0,0,0,1,1))",
        "['1100100', '0001100', '0000011']",
        "H = \\begin{pmatrix} 1&1&0&0&1&0&0 \\\\ 0&0&0&1&1&0&0 \\\\ 0&0&0&0&0&1&1 \\end{pmatrix}",
    ];

    public static readonly string[] Unitaries =
    [
        "stable | destable\n-------+----------\n- Z0   | + Y0X1\n+ Z0Z1 | +   X1\n",
        "Clifford Gate with Tableau:\nstable | destable\n-------+----------\n- Z0   | + Y0X1\n+ Z0Z1 | +   X1\n",
        "cirq.CliffordTableau(2,rs=np.array([False, False, True, False], dtype=np.dtype('bool')), xs=np.array([[True, "
            + "True], [False, True], [False, False], [False, False]], dtype=np.dtype('bool')),zs=np.array([[True, "
            + "False], [False, False], [True, False], [True, True]], dtype=np.dtype('bool')), initial_state=0)",
        "{\"cirq_type\": \"CliffordGate\", \"n\": 2, \"rs\": [0, 0, 1, 0],\n\"zs\": [[1, 0], [0, 0], [1, 0], [1, 1]],\n"
            + "\"xs\": [[true, true], [false, true], [false, false], [false, false]]}",
        "C\"YX _X -Z_ ZZ\"",
        "X₁ ⟼ + YX\nX₂ ⟼ + _X\nZ₁ ⟼ - Z_\nZ₂ ⟼ + ZZ",
        "X_ ⟼ + YX\n_X ⟼ + _X\nZ_ ⟼ - Z_\n_Z ⟼ + ZZ",
        "𝒟ℯ𝓈𝓉𝒶𝒷\n+ YX\n+ _X\n𝒮𝓉𝒶𝒷━\n- Z_\n+ ZZ",
        "Z1 -> Z0 Z1\nZ0 -> -Z0\nX1 -> X1\nX0 -> Y0 X1",
        "Z0: -ZI\nX0: YX\nZ1: ZZ\nX1: IX",
        "S1 = -ZI\nS2 = ZZ\nD1 = YX\nD2 = IX",
        "z = ['-ZI', 'ZZ']\nx = ['YX', 'IX']",
        "# stabilizers\n-ZI\nZZ\n# destabilizers\nYX\nIX",
        "stabilizer,destabilizer\n-ZI,YX\nZZ,IX",
        "stabilizer destabilizer\n-ZI +YX\n+ZZ +IX",
        "type,pauli\nstabilizer,-ZI\nstabilizer,ZZ\ndestabilizer,YX\ndestabilizer,IX",
        "stabilizers = [[0,0,1,0,1], [0,0,1,1,0]]\ndestabilizers = [[1,1,1,0,0], [0,1,0,0,0]]",
    ];

    public static readonly string[] Codes =
    [
        "Bounds on [[3,1]]2\nlower bound: 1\nConstruction of a [[3,1,1]] quantum code:\n[1]:  [[4, 0, 2]] quantum code "
            + "over GF(2^2)\n\n    stabilizer matrix:\n\n      [0 0 0|1 1 0]\n      [0 0 0|0 1 1]\n\n"
            + "last modified: 2005",
        "𝒟ℯ𝓈𝓉𝒶𝒷\n+ X__\n+ __X\n𝒳ₗ━━━\n+ XXX\n𝒮𝓉𝒶𝒷━\n+ ZZ_\n+ _ZZ\n𝒵ₗ━━━\n+ Z__",
        "\\begin{array}{c|ccc} g_1 & Z & Z & I \\\\ g_2 & I & Z & Z \\\\ \\bar{X} & X & X & X \\\\\n"
            + "\\overline Z & Z & I & I \\end{array}",
        "X_L = XXX\nZ_L = ZII\ng1 = ZZI\ng2 = IZZ",
        "name,pauli\nX_L,XXX\ng1,ZZI\nZ_L,ZII\ng2,IZZ",
    ];

    public static IEnumerable<object[]> Spellings =>
    [
        .. States.Select(text => new object[] { text, "+XYI +ZZI -IIZ" }),
        .. Unitaries.Select(text => new object[] { text, "+YX +IX -ZI +ZZ" }),
        .. Codes.Select((text, index) => new object[] { text, index == 0 ? "+ZZI +IZZ" : "+ZZI +IZZ +XXX +ZII" }),
    ];

    [Theory]
    [MemberData(nameof(Spellings))]
    public void Each_form_gives_its_rows(string text, string rows) => Assert.Equal(rows, Rows(text).ToString());

    [Theory]
    [InlineData("stable | destable\n-------+----------\n+ Z0   | + X0", "+X +Z")]
    [InlineData("Z: X\nX: Z", "+Z +X")]
    [InlineData("Z(1)", "+IZ")]
    [InlineData("# version 1.0\n# code [[2,1]]\nXZ", "+XZ")]
    [InlineData("n = 3\nX0 X1", "+XXI")]
    [InlineData("A [[4,3]] code\nZ(0) @ Z(1)", "+ZZII")]
    [InlineData("[(1.0, 'XX'), (-1.0, 'ZZ')]", "+XX -ZZ")]
    [InlineData("stim.Circuit('''\n    H 0\n''')", "+Z +X")]
    [InlineData("[('XX', 1.0), ('ZZ', -1)]", "+XX -ZZ")]
    [InlineData("XXXX\nZZZZ\nlogical x:\nXXII\nlogical z:\nIZIZ", "+XXXX +ZZZZ +XXII +IZIZ")]
    public void Small_cases_are_read_as_meant(string text, string rows) => Assert.Equal(rows, Rows(text).ToString());

    [Theory]
    [InlineData("0.5 [X0 X1] +\n1.0 [Z0 Z1]", 1, "0.5 is no sign")]
    [InlineData("X(0)\n1j * Z(1)", 2, "Match = diagonal")]
    [InlineData("1.0 [X0 X1] +\n1.0 [Z0 Z1] +", 2, "cut short")]
    [InlineData("X(0) @ Hadamard(1)", 1, "no part of a Pauli term")]
    [InlineData("X(0) @ (Z(1) + X(1))", 1, "multiply")]
    [InlineData("SparsePauliOp(['XX', 'ZZ'], coeffs=[1.])", 1, "needs 2")]
    [InlineData("[('XZ', (1+0j)), ('ZX', (1+0j))]\n", 1, "QubitOrder = qiskit")]
    [InlineData("In little-endian order\nXZ\nZY", 2, "QubitOrder = qiskit")]
    [InlineData("{\n\"signs\": [1, -1],\n\"stabilizers\": [\"XX\", \"ZZ\"]}", 2, "'signs'")]
    [InlineData("{\"qubit_order\": \"big\", \"stabilizers\": [\"XX\", \"ZZ\"]}", 1, "could change")]
    [InlineData("{\"n\": 3, \"stabilizers\": [\"XX\", \"ZZ\"]}", 1, "3 qubits")]
    [InlineData("{\"stabilizers\": [\"XX\"], \"gauge\": [\"ZZ\"]}", 1, "'gauge'")]
    [InlineData("{\"x\": [[1, 1], [0, 0]], \"z\": [[0, 0], [1, 1]]}", 1, "'x'")]
    [InlineData("{\"cirq_type\": \"Circuit\", \"moments\": []}", 1, "The formats are")]
    [InlineData("cirq.CliffordTableau(1, rs=[0, 0], xs=[[1], [0]], zs=[[0], [1]], flip=1)", 1, "'flip'")]
    [InlineData("cirq.CliffordTableau(1, rs=[0, 0], xs=[[1], ..., [0]], zs=[[0], [1]])", 1, "left out")]
    [InlineData("# Qubit 0 is rightmost\nXZ\nZY", 2, "QubitOrder = qiskit")]
    [InlineData("qubits 1 0\nX Z\nZ Y", 2, "QubitOrder = qiskit")]
    [InlineData("# The [[3,1,1]] code\nZ1 Z2\nZ2 Z3", 1, "FirstQubit = 1")]
    [InlineData("X1 -> Z1\nZ1 -> X1", 1, "FirstQubit = 1")]
    [InlineData("n = 2\nZ0 Z3", 1, "need 4")]
    [InlineData("syndrome: 01\nXX\nZZ", 1, "could change")]
    [InlineData("[{'pauli': 'XX', 'neg': False},\n{'pauli': 'ZZ', 'neg': True}]", 2, "'neg'")]
    [InlineData("stabilizers:\n- ZZI\n- IZZ\nlogical_x: [XXX]\nlogical_z: [ZII]", 2, "bullets")]
    [InlineData("g1 - XX\ng2 - ZZ", 1, "not a Pauli string")]
    [InlineData("g1 = ZZI\ng2 = IZZ\nZ = ZII", 3, "'Z'")]
    [InlineData("[(X(0), 1.0), (Z(1), 1.0)]", 1, "a comma")]
    [InlineData("{'stabilizers': ['ZZI', 'IZZ'], 'z': ['ZII']}", 1, "'z'")]
    [InlineData("[1100, 0011]", 1, "one row or several")]
    [InlineData("# X\n1 1 1 1\n# Z\n1 1 1 1", 1, "'X'")]
    [InlineData("name,pauli (Qiskit)\ng1,XZ\ng2,ZY", 2, "QubitOrder = qiskit")]
    [InlineData("X0 -> Z\n-Z0 -> X", 2, "has a sign")]
    [InlineData("name,pauli\ng1,XX\n-g2,ZZ", 3, "has a sign")]
    [InlineData("X0 X1 1\nZ0 Z1 1", 1, "'1' is not")]
    [InlineData("X0 *\nX1", 1, "'X0*' is not")]
    [InlineData("X,0,1\nZ,2,3", 1, "not a Pauli string")]
    [InlineData("X(0, 1) @ Z(1, 1)", 1, "one qubit")]
    [InlineData("In (Z|X) form\n11|00\n00|10", 1, "z bits come first")]
    [InlineData("signs: 1 -1\nXX\nZZ", 1, "could change")]
    [InlineData("gauge: XX\nstabilizers: ZZ", 1, "'gauge'")]
    [InlineData("before: XI, IX\nafter: ZI, IZ", 1, "'before'")]
    [InlineData("Inverse([\n'XX',\n'ZZ'])", 1, "could change")]
    [InlineData("X0 -> XX\nZ0 -> ZI", 1, "each qubit once")]
    [InlineData("xs = [[1, 0], [0, 0]]\nzs = [[0, 0], [0, 1]]", 1, "'xs'")]
    [InlineData("a = [[1, 1, 0, 0]]\nb = [[0, 0, 1, 1]]", 1, "'a'")]
    [InlineData("foo,bar,baz,qux\n1,1,0,0", 1, "header")]
    [InlineData("x0,z0,r,active\n1,0,0,1", 1, "header")]
    [InlineData("input,output\nXI,XX\nZI,ZI", 1, "'input' is not known")]
    [InlineData("pauli,negated\nXX,0\nZZ,1", 1, "'negated'")]
    [InlineData("pauli,sign\nXX,1\nZZ,1", 1, "'sign'")]
    [InlineData("name,pauli\ng1,ZZ\nlogical,XX", 3, "'logical'")]
    [InlineData("| | left | right |\n| g1 | X | X |\n| g2 | Z | Z |", 1, "number each")]
    [InlineData(",q0,q1,q2\ng1,X,,X\ng2,Z,Z,Z", 2, "empty")]
    [InlineData("name,pauli\ng1,see above\ng2,ZZI\ng3,IZZ", 2, "not a Pauli string")]
    [InlineData("who,what\nAnn,see above\nBo,ZZI\nCy,IZZ", 2, "is not known")]
    [InlineData("g1,see above\ng2,ZZI\ng3,IZZ", 1, "is not known")]
    [InlineData("XYI,+\nIIZ,-", 1, "not a Pauli string")]
    [InlineData(",pauli\n-,XX\n+,ZZ", 2, "has a sign")]
    [InlineData("x0,z0,r,kind\n0,1,1,stabilizer\n1,0,0,destabilizer", 1, "header")]
    [InlineData("pauli,coefficient\nXX,1.0\nZZ,(1.0)", 1, "'coefficient'")]
    [InlineData("XX\n0 0 1 1", 1, "bit")]
    [InlineData("kind,pauli\nstabilizers,XX ZZ", 2, "line of its own")]
    [InlineData("0,XX\n1,ZZ", 1, "not a Pauli string")]
    [InlineData("ZQI,XXI\nZQZ,IIZ", 1, "'Q'")]
    [InlineData("\\begin{array}{cc} X & \\cdots \\end{array}", 1, "cdots")]
    [InlineData("S\"XX ZZ\" ⊗ S\"Z\"", 1, "one literal")]
    [InlineData("A [[3,1,1]] code\nstabilizer matrix:\n[0 0 0|1 1 0]", 3, "cut short")]
    [InlineData("A [[2,0,2]] code over GF(3^2)\nstabilizer matrix:\n[1 1|0 0]\n[0 0|1 1]", 1, "not on qubits")]
    [InlineData("1,0;0,0\n0,0;1,0", 1, "decimals")]
    [InlineData("import cirq\nq = cirq.LineQubit.range(2)\nprint(q)", 1, "The formats are")]
    [InlineData("p cnf 2 1\n1 -2 0", 1, "The formats are")]
    [InlineData("0: ───H───@───\n          │\n1: ───────X───", 1, "The formats are")]
    [InlineData("DECLARE ro BIT[1]\nH 0", 1, "The formats are")]
    [InlineData("DAGGER S 0\nH 0", 1, "'DAGGER'")]
    public void What_is_not_understood_is_refused(string text, int line, string cause) =>
        AssertRefused(text, line, cause);

    [Theory]
    [InlineData("My state\nXX\nZZ", "skipped 'My state'")]
    [InlineData("bell = ['XX', 'ZZ']", "skipped 'bell'")]
    [InlineData("Check matrix\n11|00\n00|11", "skipped 'Check matrix'")]
    [InlineData("Bell pair\nH 0\nCX 0 1", "skipped 'Bell pair'")]
    [InlineData("Mine\n+-xz-\n| ++\n| XZ", "skipped 'Mine'")]
    [InlineData("pauli,note\nXX,one\nZZ,two", "skipped 'note'")]
    [InlineData("H[my gate #1] 0\nCX 0 1", "tags dropped")]
    [InlineData("X1 X2\nZ1 Z2", "FirstQubit = 1")]
    [InlineData("1 1 0 0\n0 0 1 1", "As = checks")]
    [InlineData("XXXX\nYYYY", "[[4,2]], CSS")]
    [InlineData("XZZXI\nIXZZX\nXIXZZ\nZXIXZ", "[[5,1]], not CSS")]
    public void The_description_tells_what_was_skipped_or_assumed(string text, string note) =>
        Assert.Contains(note, OptionName.AsProperties(Read(text).Description));

    [Fact]
    public void Subscripts_may_count_from_one()
    {
        var options = new ReadOptions { FirstQubit = 1 };
        Assert.Equal(
            "+XXI -IIZ", InputReader.Read(new InputText("in", "X_1 X_2\n-Z_3"), options).Target.Rows.ToString());
        Assert.Contains("names qubit 0", Assert.Throws<InputException>(
            () => InputReader.Read(new InputText("in", "X0 X1"), options)).Message);
    }

    [Fact]
    public void Raw_rows_keep_their_order_and_coefficients()
    {
        RowList list = InputReader.ReadRows(new InputText("in", "-0.5 [X0 X1] +\n2 [Z0] +\n0.25 [] +\n2 [Z0]"), new());
        Assert.Equal(["-XX", "+ZI", "+II", "+ZI"], list.All.Select(row => $"{row.Pauli}"));
        Assert.Equal([-0.5, 2, 0.25, 2], list.All.Select(row => row.Coefficient!.Value.Real));
    }
}
