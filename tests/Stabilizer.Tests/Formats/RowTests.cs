using CliffordCnf.Stabilizer.Formats;
using static CliffordCnf.Stabilizer.Tests.Formats.Texts;

namespace CliffordCnf.Stabilizer.Tests.Formats;

public class RowTests
{
    private const string State = "+XXI +ZZI -IIZ", Unitary = "+YX +IX -ZI +ZZ";

    [Theory]
    [InlineData("XXI\nZZI\n-IIZ")]
    [InlineData("# three\n\n  xx_\nzzi // two\n\u2212 IIZ\n")]
    [InlineData("\e[1;32mXX\e[0mI\nZZI\n\e[31m-\e[mIIZ")]
    [InlineData("Stabilizers of my state\nXXI\nZZI\n-IIZ")]
    [InlineData("GHZ-like, n = 3\n------\nXXI\nZZI\n-IIZ")]
    [InlineData("Stabilizers:\n1. XXI\n2. ZZI\n3) -IIZ")]
    [InlineData("g1 = X X I\ng2 = Z Z I\ng3 = - I I Z")]
    [InlineData("X,X,I\nZ,Z,I\n-I,I,Z\n,,")]
    [InlineData("+;X;X;I\n+;Z;Z;I\n-;I;I;Z")]
    [InlineData("sign,pauli\n+1,XXI\n+1,ZZI\n-1,IIZ")]
    [InlineData("X⊗X⊗I\nZ ⊗ Z ⊗ I\n–I⊗I⊗Z")]
    [InlineData("S = ⟨XXI, ZZI, -IIZ⟩")]
    [InlineData("XXI ZZI -IIZ")]
    [InlineData("[+XX_, ZZ_, -__Z]")]
    [InlineData("stabilizers = [\n  “XXI”,\n  'ZZI',\n  '-IIZ',\n]")]
    [InlineData("[stim.PauliString(\"+XX_\"), stim.PauliString(\"+ZZ_\"), stim.PauliString(\"-__Z\")]")]
    [InlineData("StabilizerState(['+IXX', '+IZZ', '-ZII'])")]
    [InlineData("StabilizerState(StabilizerTable: ['+IXX', '+IZZ', '-ZII'])")]
    [InlineData("PauliList(['IXX', 'IZZ',\n '-ZII'])")]
    [InlineData("Clifford: Stabilizer = ['+IXX', '+IZZ', '-ZII']")]
    [InlineData("X0*X1\nZ1 * Z0\n-Z2")]
    [InlineData("X0 X1, Z_0 Z_{1}, X2*Z2*X2")]
    [InlineData("X₀X₁\nZ0Z1\n-Z2")]
    [InlineData("XXI\nZZI\n-YYI\nIII\n-IIZ")]
    [InlineData("1;1;0;0;0;0;0;\n0;0;0;1;1;0;0;\n0;0;0;0;0;1;1;")]
    [InlineData("Check matrix\n1 1 0 | 0 0 0 | 0\n0 0 0 | 1 1 0 | 0\n0 0 0 | 0 0 1 | 1")]
    [InlineData("sign | X | Z\n0|110|000\n0|000|110\n1|000|001")]
    [InlineData("1100000\n0001100\n0000011")]
    [InlineData("[[1. 1. 0. 0.\n 0. 0. 0.]\n [0 0 0 1 1 0 0] [0 0 0 0 0 1.0e+00 1]]")]
    [InlineData("x0,x1,x2,z0,z1,z2,r\n1,1,0,0,0,0,0\n0,0,0,1,1,0,0\n0,0,0,0,0,1,1\n,,,,,,")]
    [InlineData("sign\tX1\tZ1\tX2\tZ2\tX3\tZ3\n0\t1\t0\t1\t0\t0\t0\n0\t0\t1\t0\t1\t0\t0\n1\t0\t0\t0\t0\t0\t1")]
    [InlineData("x0,x1,x2,z0,z1,z2,r,note\n1,1,0,0,0,0,0,a\n0,0,0,1,1,0,0,b\n0,0,0,0,0,1,1,c")]
    [InlineData(",0,1,2,3,4,5,6\n0,1,1,0,0,0,0,0\n1,0,0,0,1,1,0,0\n2,0,0,0,0,0,1,1")]
    [InlineData(",x0,x1,x2,z0,z1,z2,r\n0,1,1,0,0,0,0,0\n1,0,0,0,1,1,0,0\n2,0,0,0,0,0,1,1")]
    public void Each_spelling_gives_the_same_state(string text)
    {
        Target target = Read(text).Target;
        Assert.Equal((Match.State, State), (target.Match, target.Rows.ToString()));
    }

    [Theory]
    [InlineData("YX\nIX\n-ZI\nZZ")]
    [InlineData("Destabilizers\nYX\nIX\nStabilizers\n-ZI\nZZ")]
    [InlineData("Stabilizers\n-ZI\nZZ\nDestabilizers\nYX\nIX")]
    [InlineData("Clifford: Stabilizer = ['-IZ', '+ZZ'], Destabilizer = ['+XY', '+XI']")]
    [InlineData("{'stabilizer': ['-IZ', '+ZZ'], 'destabilizer': ['+XY', '+XI']}")]
    [InlineData(
        "{\n \"destabilizer\": [\n  \"+XY\",\n  \"+XI\"\n ],\n \"stabilizer\": [\n  \"-IZ\",\n  \"+ZZ\"\n ]\n}")]
    [InlineData("Clifford(array([[ True,  True,  True, False, False],\n  [False,  True, False, False, False],\n"
        + "  [False, False,  True, False,  True],\n  [False, False,  True,  True, False]]))")]
    [InlineData("array([[1,1,1,0,0],[0,1,0,0,0],[0,0,1,0,1],[0,0,1,1,0]], dtype=uint8)")]
    [InlineData("+-xz-xz-\n| +- ++\n| YZ _Z\n| X_ XZ")]
    [InlineData("stim.Tableau.from_conjugated_generators(xs=[stim.PauliString(\"+YX\"), stim.PauliString(\"+_X\")], "
        + "zs=[stim.PauliString(\"-Z_\"), stim.PauliString(\"+ZZ\")])")]
    public void Each_spelling_gives_the_same_unitary_and_its_stabilizer_half(string text)
    {
        Target target = Read(text).Target;
        Assert.Equal((Match.Unitary, Unitary), (target.Match, target.Rows.ToString()));
        Assert.Equal("-ZI +ZZ", Rows(text, Match.Rows).ToString());
        Assert.Equal("+ZZ +YX -ZI", Read(text, Match.Code, 0).Target.AllRows().ToString());
    }

    [Theory]
    [InlineData("X\nZ", "+X +Z")]
    [InlineData("['Z', 'X']", "+Z +X")]
    [InlineData("Z X", "+ZX")]
    [InlineData("II\nZZ", "+ZZ")]
    [InlineData("0;1;0;", "+Z")]
    [InlineData("1 1 0 0\n0 0 1 1", "+XX +ZZ")]
    [InlineData("ZZI\nIZZ\nlogical x:\nXXX\nlogical z:\nZII", "+ZZI +IZZ +XXX +ZII")]
    [InlineData("ZZI\nIZZ\nZ_L = ZII\nX_L = XXX", "+ZZI +IZZ +XXX +ZII")]
    [InlineData("XXXX\nZZZZ\nLogical X: XXII XIXI\nLogical Z: ZIZI ZZII", "+XXXX +ZZZZ +XXII +XIXI +ZIZI +ZZII")]
    [InlineData("00|11\nlogical x:\n11|00\nlogical z:\n00|10", "+ZZ +XX +ZI")]
    public void Short_rows_and_codes_are_read_as_meant(string text, string rows) =>
        Assert.Equal(rows, Rows(text).ToString());

    [Theory]
    [InlineData("['XZ']", QubitOrder.Qiskit, "+ZX", "rightmost")]
    [InlineData("StabilizerState(['XZ'])", QubitOrder.Left, "+XZ", "leftmost")]
    [InlineData("stim.PauliString(\"XZ\")", QubitOrder.Qiskit, "+XZ", "leftmost")]
    [InlineData("X0*Z1", QubitOrder.Qiskit, "+XZ", "by number")]
    [InlineData("1 0 0 1 0", QubitOrder.Qiskit, "+XZ", "qubit 0 first")]
    public void The_order_option_turns_only_text_that_could_go_either_way(
        string text, QubitOrder order, string row, string note)
    {
        Input input = InputReader.Read(new InputText("in", text), new ReadOptions { QubitOrder = order });
        Assert.Equal(row, input.Target.Rows.ToString());
        Assert.Contains(note, input.Description);
    }

    [Theory]
    [InlineData("\n# nothing\n", 1, "empty")]
    [InlineData("Dear reader", 1, "The formats are")]
    [InlineData("XXI\nZZI\nIIZ\nYYI", 4, "row 4 (+YYI, line 4) contradicts row 1 (+XXI, line 1) and row 2")]
    [InlineData("XXI\n\nZII", 3, "row 1 (+XXI, line 1) and row 2 (+ZII, line 3) anticommute")]
    [InlineData("XI\nZI\nIX\nIZ", 2, "2 destabilizers, then 2 stabilizers")]
    [InlineData("XXI\nZZ", 2, "2 qubits")]
    [InlineData("ZQI\nXXI", 1, "'Q'")]
    [InlineData("ZABZZ\nXXXXX", 1, "'A'")]
    [InlineData("XXI first generator\nZZI", 1, "mixes words")]
    [InlineData("xxi first generator\nzzi", 1, "mixes words")]
    [InlineData("X X I (first)\nZ Z I", 1, "mixes words")]
    [InlineData("XX\n#NAME?", 2, "spreadsheet")]
    [InlineData("x0,x1,z0,z1,negative\n1,0,0,0,1", 1, "header")]
    [InlineData("0|110|000\n0|000|110", 1, "sign | X | Z")]
    [InlineData("- XX\n- ZZ", 1, "bullets")]
    [InlineData("O O 1 O O\n0 0 0 1 0", 1, "'O'")]
    [InlineData("phase,xa,xb,za,zb\n1,0,0,0,1", 1, "header")]
    [InlineData("XX\nsecond one\nZZ", 2, "not a Pauli string")]
    [InlineData("XX\n+iZZ", 2, "imaginary")]
    [InlineData("X0*Z0", 1, "imaginary")]
    [InlineData("XX\nZ0*Z1", 1, "one way")]
    [InlineData("ZZI III\nIZZ III", 2, "blanks")]
    [InlineData("['XX',\n'ZZ'", 2, "cut short")]
    [InlineData("Z99999999999", 1, "limit")]
    [InlineData("destabilizers: XI, IX", 1, "2 and 0")]
    [InlineData("ZZ\nlogical x:\nXX", 3, "1 and 0")]
    [InlineData("ZZ\nlogical x:\nXI\nlogical z:\nZI", 3, "anticommute")]
    [InlineData("ZZ\nlogical x:\nXX\nlogical z:\nZZ", 5, "must anticommute")]
    [InlineData("ZZ\nlogicals:\nXX", 2, "neither")]
    [InlineData("1 0 0 0 0\n0 1 0 0", 2, "4 entries")]
    [InlineData("1 0 2 0 0\n0 1 0 0 0", 1, "'2' in row 1, column 3")]
    [InlineData("[[1 0 ... 0 0]\n[0 1 0 0 0]]", 1, "NumPy")]
    [InlineData("x0,x1,z0,z2,r\n1,0,0,0,0", 1, "header")]
    [InlineData("+-xz-xz-\n| +- ++\n| YZ _Z", 3, "3 lines")]
    [InlineData("ZZI\nIZZ", 2, "Match = code", Match.State)]
    [InlineData("XX\nZZ", 2, "needs 4 rows", Match.Unitary)]
    [InlineData("XX\nZZ\n-YY", 3, "product of other rows", Match.Rows)]
    public void A_fault_is_named_with_its_line(string text, int line, string cause, Match? match = null) =>
        AssertRefused(text, line, cause, match);
}
