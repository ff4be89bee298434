using System.Collections;
using System.Numerics;
using CliffordCnf.Stabilizer.Formats.Documents;
using CliffordCnf.Stabilizer.Formats.Rows;

namespace CliffordCnf.Stabilizer.Formats.Matrices;

/// <summary>A matrix of bits from a file, whose rows know their places. Its size is within the limits.</summary>
internal sealed class FileMatrix
{
    private readonly List<(BitArray Bits, int Line)> rows = [];

    /// <summary>A matrix of zeros. Its size is checked before anything is allocated.</summary>
    /// <param name="line">Where the size is stated; 0 in a binary file.</param>
    public FileMatrix(string file, int line, long rowCount, long columns)
    {
        File = file;
        CheckSize(line, rowCount, columns);
        Columns = (int)columns;
        for (int row = 0; row < rowCount; row++)
            AddRow(line);
    }

    public string File { get; }

    public int Rows => rows.Count;

    public int Columns { get; }

    /// <summary>How the file showed that the columns are x bits, z bits and perhaps a sign. Else null.</summary>
    public string? Layout { get; set; }

    /// <summary>The numbers of bits between the bars of the first row, if it has any.</summary>
    public int[] Bars { get; set; } = [];

    /// <summary>Whether the file could as well hold its transpose.</summary>
    public bool MayBeTransposed { get; set; }

    public bool this[int row, int column] => rows[row].Bits[column];

    /// <summary>The matrix in a list of rows, each a list of bits or a string of them.</summary>
    public static FileMatrix Of(Node list)
    {
        IReadOnlyList<Node> items = list.AsList();
        items = items is [{ Kind: NodeKind.Number, Text.Length: 1 }, ..] ? [list] : items;
        return Of(list.Source, list.Line, items.Select(row => (row.Line, row.IsScalar
            ? BitCells.Unpacked(row.Text)
            : [.. row.AsList().Select(cell => cell.IsScalar ? cell.Text : throw cell.Unexpected("a bit"))])));
    }

    /// <param name="width">The number of columns, if a header gives it.</param>
    public static FileMatrix Of(InputText source, TextLine[] rows, Func<string, string[]> cellsOf, int? width = null) =>
        Of(source, rows[0].Number, rows.Select(row => (row.Number, cellsOf(row.Text))), width);

    private static FileMatrix Of(InputText source, int firstLine, IEnumerable<(int, string[])> rows, int? width = null)
    {
        FileMatrix? matrix = null;
        foreach ((int line, string[] cells) in rows)
        {
            matrix ??= new FileMatrix(source.Name, line, 0, width ?? cells.Length);
            int row = matrix.Rows;
            matrix.CheckSize(line, row + 1, matrix.Columns);
            Complex[] values = [.. cells.Select((cell, column) =>
                Numbers.Parse(cell) ?? throw matrix.NoBit(line, row, column, cell))];
            if (cells.Length != matrix.Columns)
                throw source.Error(line, $"row {row + 1} has {cells.Length} entries, but "
                    + $"{(width is null ? "row 1" : "the header")} has {matrix.Columns}");
            matrix.AddRow(line);
            for (int column = 0; column < cells.Length; column++)
                matrix.Add(row, column, values[column], line);
        }
        return matrix ?? new FileMatrix(source.Name, firstLine, 0, 0);
    }

    /// <summary>The line on which a row stands, or 0 if it has none.</summary>
    public int LineOf(int row) => rows[row].Line;

    /// <summary>Adds to an entry, which must stay 0 or 1.</summary>
    public void Add(long row, long column, Complex value, int line)
    {
        if (row < 0 || row >= Rows || column < 0 || column >= Columns)
            throw Error(
                line, $"an entry in row {row + 1}, column {column + 1} is outside the {Rows} × {Columns} matrix");
        if (value == 0)
            return;
        BitArray bits = rows[(int)row].Bits;
        if (value != 1)
            throw NoBit(line, row, column, Numbers.Show(value));
        if (bits[(int)column])
            throw Error(line, $"the entry in row {row + 1}, column {column + 1} is given twice");
        bits[(int)column] = true;
        rows[(int)row] = (bits, line);
    }

    /// <summary>Takes each row as x bits, z bits and perhaps a sign.</summary>
    public void AddAsTableau(RowList list, bool interleaved)
    {
        int n = Columns / 2;
        if (n == 0 || Rows == 0)
            throw Error(1, "a tableau needs a row with the x bits, as many z bits, and perhaps a sign bit");
        if (Bars.Length is 2 or 3 && Bars[0] != n && Bars[0] != 2 * n)
            throw Error(LineOf(0), $"the bars part this row into {string.Join(", ", Bars)} entries, but a tableau has "
                + "x bits, as many z bits, and perhaps a sign; a header such as 'sign | X | Z' sets another order");
        for (int row = 0; row < Rows; row++)
            list.Add(PauliOf(row, interleaved), LineOf(row) > 0 ? LineOf(row) : row + 1);
        string order = Layout ?? $"x {(interleaved ? "beside" : "then")} z columns with qubit 0 first";
        if (list.Notes.Count == 0)
            list.Notes.Add($"bit matrix, {order}{(Columns % 2 == 1 ? "" : ", no signs")}");
    }

    public Pauli PauliOf(int row, bool interleaved) => Pauli.FromLetters(Columns / 2, qubit =>
        (this[row, interleaved ? 2 * qubit : qubit] ? Letter.X : 0)
            | (this[row, interleaved ? 2 * qubit + 1 : Columns / 2 + qubit] ? Letter.Z : 0),
        Columns % 2 == 1 && this[row, Columns - 1]);

    public InputException Error(int line, string problem) =>
        line > 0 ? new InputException(File, line, problem) : new InputException(File, problem);

    private InputException NoBit(int line, long row, long column, string cell) =>
        Error(line, $"{UserText.Quote(cell)} in row {row + 1}, column {column + 1} is not a bit: 0 or 1");

    private void AddRow(int line) => rows.Add((new BitArray(Columns), line));

    private void CheckSize(int line, long rowCount, long columns)
    {
        // The widest matrix is a tableau, with two columns for each qubit and one for the signs.
        if (columns > 2 * Limits.Qubits + 1)
            throw Error(line, Limits.Passed(Limits.Qubits, "qubits"));
        if (rowCount > Limits.MatrixRows)
            throw Error(line, Limits.Passed(Limits.MatrixRows, "rows of a matrix"));
        if (rowCount * columns > Limits.Letters)
            throw Error(line, Limits.Passed(Limits.Letters, "entries of a matrix"));
    }
}
