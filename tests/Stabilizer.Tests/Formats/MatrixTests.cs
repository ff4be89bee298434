using System.IO.Compression;
using System.Text;
using CliffordCnf.Stabilizer.Formats;
using static CliffordCnf.Stabilizer.Tests.Formats.Texts;

namespace CliffordCnf.Stabilizer.Tests.Formats;

/// <summary>
/// Check matrices, parity matrices and graphs. The files that NumPy and SciPy write are tested in Python.
/// </summary>
public class MatrixTests
{
    private const string Code = "+XXXII +IIXXX +ZIZZI +IZZIZ", ZChecks = "10110\n01101";
    private const string Market = "%%MatrixMarket matrix coordinate ";

    public static readonly string[] XChecks =
    [
        "1 1 1 0 0\n0 0 1 1 1\n",
        "My checks\n1;1;1;0;0\n;;;;\n0;0;1;1;1",
        "11100\n00111",
        "# Hx\n1.0e+00 1.0e+00 1.0e+00 0.0e+00 0.0e+00\n0. 0. 1. 1. 1.",
        "TRUE\tTRUE\tTRUE\tFALSE\tFALSE\nFALSE\tFALSE\tTRUE\tTRUE\tTRUE",
        ",0,1,2,3,4\n0,1,1,1,0,0\n1,0,0,1,1,1",
        "q1,q2,q3,q4,q5\n1,1,1,0,0\n0,0,1,1,1",
        "q4,q3,q2,q1,q0,Remarks\n0,0,1,1,1,\"one, two\"\n1,1,1,0,0,",
        "check,q0,q1,q2,q3,q4\nc1,1,1,1,0,0\nc2,0,0,1,1,1",
        "array([[1, 1, 1,\n 0, 0],\n [0, 0, 1, 1, 1]], dtype=uint8)",
        "2×5 Matrix{Int64}:\n 1 1 1 0 0\n 0 0 1 1 1",
        "%%MatrixMarket matrix coordinate pattern general\n%\n2 5 6\n1 1\n1 2\n1 3\n2 3\n2 4\n2 5",
        "%%MatrixMarket matrix array real general\n2 5\n1\n0\n1\n0\n1.0\n1\n0\n1\n0\n1",
        "5 2\n2 3\n1 1 2 1 1\n3 3\n1 0\n1 0\n1 2\n2 0\n2 0\n1 2 3\n3 4 5",
        "5 2\n2 3\n1 1 2 1 1\n3 3\n1\n1\n1 2\n2\n2\n1 2 3\n3 4 5",
    ];

    public static readonly string[] Named =
    [
        "{\"name\": \"small\", \"H_Z\": [[1,0,1,1,0],[0,1,1,0,1]],\n \"H_X\": [[1,1,1,0,0],[0,0,1,1,1]], \"n\": 5}",
        "{'code': {'x_checks': ['11100', '00111'], 'z_checks': array([[1,0,1,1,0],[0,1,1,0,1]])}}",
        "import numpy as np\n\nn = 5\nhx = np.array([\n  [1, 1, 1, 0, 0],  # first\n  [0, 0, 1, 1, 1],\n], dtype=int)\n"
            + "hz = np.array([[1, 0, 1, 1, 0], [0, 1, 1, 0, 1]]).astype(np.uint8)",
        "Hx = Bool[1 1 1 0 0; 0 0 1 1 1];\nHz = [1 0 1 1 0\n      0 1 1 0 1]",
        "Small code [[5,1,2]]\nHx:\n11100\n00111\n\nHz:\n[[1 0 1 1 0]\n [0 1 1 0 1]]",
        "X checks,,,,\n1,1,1,0,0\n0,0,1,1,1\nZ checks,,,,\n1,0,1,1,0\n0,1,1,0,1",
        "# Hx (2 x 5)\n11100\n00111\n# Hz (2 x 5)\n10110\n01101",
        "## Hx\n```\n11100\n00111\n```\n## Hz\n```\n10110\n01101\n```",
        "[Hx]\n11100\n00111\n[Hz]\n10110\n01101",
        "code = {'hx': [[1,1,1,0,0],[0,0,1,1,1]], 'hz': [[1,0,1,1,0],[0,1,1,0,1]]}",
        "self.hx = np.array([[1,1,1,0,0],[0,0,1,1,1]]) % 2\nhz: np.ndarray = np.array([[1,0,1,1,0],[0,1,1,0,1]])",
        "H_X = \\begin{pmatrix} 1&1&1&0&0 \\\\ 0&0&1&1&1 \\end{pmatrix}, H_Z = \\begin{pmatrix} 1&0&1&1&0 \\\\ "
            + "0&1&1&0&1 \\end{pmatrix}",
        "# Hx\n1 1 1 0 0\n0 0 1 1 1\n# Hz\n1 0 1 1 0\n0 1 1 0 1",
        "---\nname: small\nHx:\n  - [1, 1, 1, 0, 0]\n  - [0, 0, 1, 1, 1]\n"
            + "Hz:\n- - 1\n  - 0\n  - 1\n  - 1\n  - 0\n- 01101",
        "name: small\nhx: [[1, 1, 1, 0, 0], [0, 0, 1, 1, 1]]\nhz: [[1, 0, 1, 1, 0], [0, 1, 1, 0, 1]]",
        "H_X = \\begin{pmatrix} 1&1&1&0&0 \\\\ 0&0&1&1&1 \\end{pmatrix}\nH_{Z} = \\begin{pmatrix}\n1&0&1&1&0 \\\\\n"
            + "0&1&1&0&1\n\\end{pmatrix}",
    ];

    public static TheoryData<string> XCheckForms => [.. XChecks];

    public static TheoryData<string> NamedForms => [.. Named];

    [Theory]
    [MemberData(nameof(XCheckForms))]
    public void Each_form_of_a_matrix_gives_the_same_checks(string text) =>
        Assert.Equal(Code, Checks(new InputText("in", text)).Target.Rows.ToString());

    [Theory]
    [MemberData(nameof(NamedForms))]
    public void One_file_may_name_both(string text)
    {
        Assert.Equal(Code, Rows(text).ToString());
        Assert.Equal(
            Code, InputReader.Read(new InputText("x", text).With(new InputText("z", text))).Target.Rows.ToString());
    }

    [Theory]
    [InlineData("Hx = Hz = [[1, 1, 1, 1]]", "+XXXX +ZZZZ")]
    [InlineData("H = np.array([[1, 1, 1, 1]])\nHx = H\nHz = H", "+XXXX +ZZZZ")]
    [InlineData("Hx: &id001\n- [1, 1, 1, 1]\nHz: *id001", "+XXXX +ZZZZ")]
    [InlineData("Hx = []\nHz = [[1, 1, 0], [0, 1, 1], [1, 0, 1]]", "+ZZI +IZZ")]
    [InlineData("Hx: 1111\nHz: 1111\nLx:\n1100\n1010\nLz:\n0101\n0011", "+XXXX +ZZZZ +XXII +XIXI +IZIZ +IIZZ")]
    [InlineData("Hx: XXXX\nHz: ZZZZ", "+XXXX +ZZZZ")]
    public void Names_may_share_a_matrix_or_give_none_or_logicals(string text, string rows) =>
        Assert.Equal(rows, Rows(text).ToString());

    [Theory]
    [InlineData("1 1 1 0 0\n0 0 0 0 1", "hz:2: row 2 of Hz (hz:2) and row 2 of Hx (in:2) share an odd")]
    [InlineData("1 1 0", "hz:1: the rows of Hz have 5 columns, but those of Hx in in have 3")]
    [InlineData("1 1 1 0 0\n0 0 1 2 1", "in:2: '2' in row 2, column 4 is not a bit")]
    [InlineData("1 1 1 0 0\n0 0 1", "in:2: row 2 has 3 entries")]
    [InlineData("[[1 1 1 0 0]\n [0 0 1 1 1]", "in:2: this row has no closing")]
    [InlineData("", "in:1: the input is empty")]
    [InlineData("Hz = [[1, 1, 1, 0, 0]]", "in:1: the X checks are wanted")]
    [InlineData("x0,x1,z0,z1,r\n1,1,1,0,0", "in:2: this matrix has both x and z")]
    [InlineData("1,1,1,,\n,,1,1,1", "in:2: this row and the first have empty cells")]
    [InlineData("1\t1\t1\t\t\n\t\t1\t1\t1", "in:2: this row and the first have empty cells")]
    [InlineData("%%MatrixMarket matrix coordinate integer general\n2 5 2\n1 1 1", "in:3: line 2 announces 2")]
    [InlineData("%%MatrixMarket matrix coordinate integer general\n2 5 1\n3 1 1", "in:3: an entry in row 3")]
    [InlineData("%%MatrixMarket matrix coordinate integer general\n2 5 2\n1 1 1\n1 1 1", "in:4: the entry in row 1")]
    [InlineData(
        "%%MatrixMarket matrix coordinate integer general\n9 2000000000 0", "in:2: the input is above the limit")]
    [InlineData("5 2\n2 3\n1 1 2 1 1\n3 3\n1\n1\n1 2\n2\n2\n1 2 3", "in:10: the alist ends early")]
    [InlineData("5 2\n2 3\n1 1 2 1 1\n3 3\n1\n1\n1 2\n2\n2\n1 2 4\n3 4 5", "in:10: row 1 disagrees")]
    public void A_faulty_matrix_is_refused_with_its_file_and_row(string text, string message) =>
        Assert.StartsWith(message, Assert.Throws<InputException>(() => Checks(new InputText("in", text))).Message);

    [Theory]
    [InlineData("Hx = [[1, 1, 1, 1]]", 1, "the Z checks are missing")]
    [InlineData("Hx = [[1, 1]]\nHz = [[1, 1]]\nGx = [[1, 0]]", 3, "'Gx'")]
    [InlineData("{\"Hx\": [[1, 1]], \"Hz\": [[1, 1]], \"signs\": [0, 1]}", 1, "'signs'")]
    [InlineData("Hx = [[1, 1]]\nHz = [[1, 1]]\nHz = [[0, 0]]", 3, "same matrix")]
    [InlineData("Hx = [[1, 1]]\nHz = np.array([[1, 1]]).T", 2, "nothing is evaluated")]
    [InlineData("Hx:\n- [1, 1]\nHz:\n- - :\n- -1\n  - 0\n- 01", 4, "not valid YAML")]
    [InlineData("Hx = [1100, 0011]\nHz = [1100, 0011]", 1, "one row or several")]
    [InlineData("n = 4\nHx = [[1, 1]]\nHz = [[1, 1]]", 1, "2 qubits")]
    [InlineData("Hx:\n10\n01\nHz:\n10\n01", 5, "do not commute")]
    [InlineData("1 1 0 0 0 0\n0 0 1 1 0 0", 2, "As = checks")]
    [InlineData("0 1\n1 2", 2, "As = checks")]
    public void Nothing_beside_the_matrices_is_passed_over(string text, int line, string cause) =>
        AssertRefused(text, line, cause);

    [Theory]
    [InlineData("1111", MatrixKind.Checks, "+XXXX +ZZZZ")]
    [InlineData("0 1\n2 1", MatrixKind.Graph, "+XZI +ZXZ +IZX")]
    [InlineData("A path\n[(0, 1), (1, 0), (1, 2)]", MatrixKind.Graph, "+XZI +ZXZ +IZX")]
    [InlineData("0 1 1\n1 2 1.0", MatrixKind.Graph, "+XZI +ZXZ +IZX")]
    [InlineData("3\n0 1", MatrixKind.Graph, "+XZI +ZXI +IIX")]
    [InlineData("010\n101\n010", MatrixKind.Graph, "+XZI +ZXZ +IZX")]
    [InlineData("[[0. 1. 0.]\n [1. 0. 1.]\n [0. 1. 0.]]", MatrixKind.Graph, "+XZI +ZXZ +IZX")]
    [InlineData(",0,1,2\n0,0,1,0\n1,1,0,1\n2,0,1,0", MatrixKind.Graph, "+XZI +ZXZ +IZX")]
    [InlineData(
        "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 2", MatrixKind.Graph, "+XZI +ZXZ +IZX")]
    [InlineData("0", MatrixKind.Graph, "+X")]
    [InlineData("0 0\n0 0", MatrixKind.Graph, "+XI +IX")]
    [InlineData("0 1\n1 0", MatrixKind.Graph, "+XZ +ZX")]
    public void The_option_says_what_a_matrix_stands_for(string text, MatrixKind kind, string rows) =>
        Assert.Equal(rows, As(text, kind).Rows.ToString());

    [Theory]
    [InlineData("1 1 0\n0 1 1\n1 0 1", MatrixKind.Parity, "in:3: row 3 is zero or a sum")]
    [InlineData("A = [1 1; 0 1]';", MatrixKind.Parity, "in:1: a transpose")]
    [InlineData("3 2\n0 1\n1 2", MatrixKind.Graph, "in:1: the first pair could")]
    [InlineData("1 1 0\n0 1 1", MatrixKind.Parity, "in:2: a parity matrix is square")]
    [InlineData("1 1 1", MatrixKind.Checks, "in:1: row 1 of Hz (in:1) and row 1 of Hx")]
    [InlineData("0 1 0\n0 0 1\n0 1 0", MatrixKind.Graph, "in:2: rows 1 and 2 disagree")]
    [InlineData("0 1 0\n1 1 1\n0 1 0", MatrixKind.Graph, "in:2: row 2 has a 1 on the diagonal")]
    [InlineData("0 1 0.5\n1 2 1", MatrixKind.Graph, "in:1: this edge has a weight")]
    [InlineData("\n", MatrixKind.Graph, "in:1: the graph is empty")]
    [InlineData("0 2000000000", MatrixKind.Graph, "in:1: the input is above the limit")]
    public void A_matrix_that_is_not_of_its_kind_is_refused(string text, MatrixKind kind, string message) =>
        Assert.StartsWith(message, Assert.Throws<InputException>(() => As(text, kind)).Message);

    [Theory]
    [InlineData("complex general\n2 2 4\n1 1 1 0\n1 2 -1 0\n2 1 0 1\n2 2 0 1", null, "+XX +ZZ")]
    [InlineData("complex general\n% Field: GF(2)\n1 3 2\n1 1 1 1\n1 3 0 1", ColumnOrder.Interleaved, "+YIZ")]
    [InlineData("integer general\n2 4 4\n1 1 1\n1 3 1\n2 2 1\n2 4 1", ColumnOrder.Interleaved, "+XX +ZZ")]
    [InlineData("integer general\n2 4 4\n1 1 1\n1 3 1\n2 2 1\n2 4 1", ColumnOrder.Blocks, "+YI +IY")]
    [InlineData("pattern general\n2 4 2\n1 1\n2 2", null, "+XI +IX")]
    public void QDistRnds_matrices_are_read_as_it_writes_them(string text, ColumnOrder? columns, string rows) =>
        Assert.Equal(rows, InputReader.Read(new InputText("in", Market + text), new ReadOptions { Columns = columns })
            .Target.Rows.ToString());

    [Theory]
    [InlineData("integer general\n2 4 4\n1 1 1\n1 3 1\n2 2 1\n2 4 1", 1, "Columns = blocks")]
    [InlineData("complex general\n% Values Z(3) are given\n1 1 1\n1 1 2 0", 2, "not over GF(2)")]
    [InlineData("complex general\n1 2 1\n1 3 1 0", 3, "outside")]
    public void Those_with_another_reading_are_refused(string text, int line, string cause) =>
        AssertRefused(Market + text, line, cause);

    [Fact]
    public void A_complex_matrix_is_no_matrix_of_checks() => Assert.Contains("both x and z bits",
        Assert.Throws<InputException>(() => As(Market + "complex general\n1 1 1\n1 1 1 1", MatrixKind.Checks)).Message);

    // With fewer checks than qubits, as many, and more.
    [Theory]
    [InlineData("2 3\n2 2\n2 2\n1 2 1\n1 2\n2 3\n1\n1 2\n2", "+ZZI +IZZ", "+ZI +ZZ")]
    [InlineData("2 2\n2 2\n2 0\n1 1\n1 2\n0\n1\n1", "+ZZ", "+ZI")]
    [InlineData("3 2\n2 3\n2 2 2\n3 3\n1 2\n1 2\n1 2\n1 2 3\n1 2 3", "+ZZ", "+ZZZ")]
    public void An_alist_that_could_have_its_rows_first_needs_the_option(string text, string byRows, string byColumns)
    {
        Assert.Contains("Alist = columns", Assert.Throws<InputException>(() => With(null)).Message);
        Assert.Equal((byRows, byColumns), (With(AlistOrder.Rows), With(AlistOrder.Columns)));

        string With(AlistOrder? order) => InputReader.Read(
            new InputText("x", "[]").With(new InputText("z", text)), new() { Alist = order }).Target.Rows.ToString();
    }

    [Fact]
    public void A_parity_matrix_is_the_unitary_of_the_circuit_that_computes_it()
    {
        for (int seed = 0; seed < 50; seed++)
        {
            var random = new Random(seed);
            int n = 2 + random.Next(7);
            int[] sums = [.. Enumerable.Range(0, n).Select(wire => 1 << wire)];
            var gates = new List<Operation>();
            while (gates.Count < 20)
            {
                int control = random.Next(n), target = (control + 1 + random.Next(n - 1)) % n;
                sums[target] ^= sums[control];
                gates.Add(new Operation(GateTable.Cx, control, target));
            }
            string text = string.Join(
                '\n', sums.Select(sum => string.Join(' ', Enumerable.Range(0, n).Select(input => sum >> input & 1))));
            Assert.Equal(new Circuit(n, gates).ToTableau(), As(text, MatrixKind.Parity).Rows);
        }
    }

    [Theory]
    [InlineData("'|u1'", "(2, 5)", 9, "ends in row 2")]
    [InlineData("'|u1'", "(2, 5)", 11, "more follows")]
    [InlineData("'|O'", "(2,)", 10, "never unpickled")]
    [InlineData("'|u1'", "(2000000000, 2000000000)", 10, "limit")]
    [InlineData("'|u1'", "(1, 2, 5)", 10, "3 dimensions")]
    [InlineData("[('a', '<i8')]", "(1,)", 8, "not numbers")]
    public void A_faulty_array_is_refused(string type, string shape, int bytes, string cause) => Assert.Contains(
        cause, Assert.Throws<InputException>(() => Checks(Saved(Array(type, shape, new byte[bytes]))))
            .Message);

    [Fact]
    public void An_archive_is_held_to_the_limit_by_the_sizes_that_it_states()
    {
        byte[] archive = Archive();
        Assert.Equal(Code, InputReader.Read(Saved(archive)).Target.Rows.ToString());
        // The unpacked size stands 24 bytes into an entry of the central directory.
        BitConverter.GetBytes(2_000_000_000).CopyTo(archive, archive.AsSpan().IndexOf("PK\u0001\u0002"u8) + 24);
        Assert.Contains(
            "limit", Assert.Throws<InputException>(() => InputReader.Read(Saved(archive))).Message);
    }

    [Fact]
    public void A_damaged_archive_is_refused_or_gives_the_same_code()
    {
        byte[] archive = Archive();
        int refused = 0;
        for (int at = 0; at < archive.Length; at++)
        {
            byte[] flipped = [.. archive];
            flipped[at] ^= 1;
            foreach (byte[] damaged in (byte[][])[flipped, archive[..at]])
            {
                Exception? error = Record.Exception(() =>
                    Assert.Equal(Code, InputReader.Read(Saved(damaged)).Target.Rows.ToString()));
                Assert.True(error is null or InputException, $"byte {at}: {error}");
                refused += error is null ? 0 : 1;
            }
        }
        Assert.InRange(refused, archive.Length, 2 * archive.Length);
    }

    private static Input Checks(InputText hx) => InputReader.Read(hx.With(new InputText("hz", ZChecks)));

    private static Target As(string text, MatrixKind kind) =>
        InputReader.Read(new InputText("in", text), new ReadOptions { As = kind }).Target;

    private static byte[] Array(string type, string shape, byte[] data)
    {
        byte[] header = Encoding.ASCII.GetBytes($"{{'descr': {type}, 'fortran_order': False, 'shape': {shape}, }}\n");
        return [0x93, .. "NUMPY"u8, 1, 0, (byte)header.Length, 0, .. header, .. data];
    }

    private static byte[] Archive()
    {
        var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach ((string name, string bits) in ((string, string)[])[("hx", "1110000111"), ("hz", "1011001101")])
            {
                using Stream entry = archive.CreateEntry($"{name}.npy", CompressionLevel.NoCompression).Open();
                entry.Write(Array("'|u1'", "(2, 5)", [.. bits.Select(bit => (byte)(bit - '0'))]));
            }
        }
        return bytes.ToArray();
    }
}
