using System.Collections;
using System.Numerics;
using CliffordCnf.Stabilizer.Formats.Documents;

namespace CliffordCnf.Stabilizer.Formats.Rows;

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

    public bool this[int row, int column] => rows[row].Bits[column];

    /// <summary>The matrix in a list of rows, each a list of bits or a string of them.</summary>
    public static FileMatrix Of(Node list)
    {
        IReadOnlyList<Node> items = list.AsList();
        items = items is [{ Kind: NodeKind.Number, Text.Length: 1 }, ..] ? [list] : items;
        var matrix =
            new FileMatrix(list.Source.Name, list.Line, 0, items is [var first, ..] ? CellsOf(first).Count : 0);
        foreach (Node row in items)
            matrix.AddRow(row.Line, CellsOf(row));
        return matrix;

        static IReadOnlyList<string> CellsOf(Node row) => row.IsScalar
            ? BitCells.Unpacked(row.Text)
            : [.. row.AsList().Select(cell => cell.IsScalar ? cell.Text : throw cell.Unexpected("a bit"))];
    }

    /// <summary>The line on which a row stands, or 0 if it has none.</summary>
    public int LineOf(int row) => rows[row].Line;

    public void AddRow(int line, IReadOnlyList<string> cells)
    {
        if (cells.Count != Columns)
            throw Error(line, $"row {Rows + 1} has {cells.Count} entries, but row 1 has {Columns}");
        CheckSize(line, Rows + 1, Columns);
        AddRow(line);
        for (int column = 0; column < Columns; column++)
            Add(Rows - 1, column, Numbers.Parse(cells[column]) ?? throw NoBit(line, Rows - 1, column, cells[column]),
                line);
    }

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
    public void AddAsTableau(RowList list)
    {
        int n = Columns / 2;
        bool signed = Columns % 2 == 1;
        if (n == 0 || Rows == 0)
            throw Error(1, "a tableau needs a row with the x bits, as many z bits, and perhaps a sign bit");
        for (int row = 0; row < Rows; row++)
            list.Add(Pauli.FromLetters(
                n, qubit => (this[row, qubit] ? Letter.X : 0) | (this[row, n + qubit] ? Letter.Z : 0),
                signed && this[row, 2 * n]), LineOf(row) > 0 ? LineOf(row) : row + 1);
        if (list.Notes.Count == 0)
            list.Notes.Add($"bit matrix, x then z columns with qubit 0 first{(signed ? "" : ", no signs")}");
    }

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
