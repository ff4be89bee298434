using System.Globalization;

namespace CliffordCnf.Stabilizer.Formats.Rows;

/// <summary>
/// Reads rows of bits from QMAP, NumPy, Qiskit or a spreadsheet: the x bits, the z bits, then the sign.
/// </summary>
internal sealed class BitMatrixReader(RowList list)
{
    private static readonly char[] Separators = [' ', '\t', ',', ';', '|', '[', ']', '(', ')', '"', '\'', '&'];

    private (int Number, string[] Cells)? header;
    private MatrixColumns? columns;
    private int width, firstLine;

    private InputText Source => list.Source;

    public static bool IsMatrix(IEnumerable<TextLine> lines) =>
        lines.Take(10).Any(line => IsBits(Cells(Unwrapped(line.Text))));

    public void Read(TextLine[] lines)
    {
        // NumPy breaks a long row over lines, so in brackets a row runs to its closing one.
        string pending = "";
        int start = 0;
        foreach ((int number, string line) in lines)
        {
            string text = Unwrapped(line);
            if (text.Contains("...") || text.Contains('…'))
                throw Source.Error(number, "NumPy has left out part of this matrix at '...'; "
                    + "print it with numpy.set_printoptions(threshold=sys.maxsize), or use numpy.savetxt");
            if (pending.Length == 0 && ReadHeading(number, text))
                continue;
            string[] pieces = text.Split(']');
            for (int index = 0; index < pieces.Length; index++)
            {
                start = pending.Length == 0 ? number : start;
                pending += " " + pieces[index];
                if (index == pieces.Length - 1 && pending.Contains('['))
                    break;
                AddRow(start, pending);
                pending = "";
            }
        }
        if (Cells(pending).Length > 0)
            throw Source.Error(start, "this row has no closing ']'; is the file cut short?");
        list.Notes.Add($"bit matrix, {columns?.Description}");
    }

    private static string[] Cells(string text) => text.Split(Separators, StringSplitOptions.RemoveEmptyEntries);

    // A longer row may have a name, a remark or a mistyped cell.
    private static bool IsBits(string[] cells) => cells is not ([] or [{ Length: 1 }])
        && cells.Count(cell => Bit(cell) is null && !IsPacked(cell)) <= cells.Length / 4;

    private static bool IsPacked(string cell) => !cell.AsSpan().ContainsAnyExcept('0', '1');

    private static bool? Bit(string cell) => cell.ToLowerInvariant() switch
    {
        "0" or "false" or "+" => false,
        "1" or "true" or "-" => true,
        _ when IsPacked(cell) => null,
        _ => double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && value is 0 or 1 && cell[0] != '+' ? value == 1 : null,
    };

    private static string Unwrapped(string text)
    {
        if (text.IndexOf("dtype=", StringComparison.Ordinal) is >= 0 and int type)
            text = text[..type];
        int bracket = text.IndexOf('[');
        return bracket > 0 && text[bracket - 1] is '(' or ' ' && text.AsSpan(0, bracket).TrimEnd() is [.., '(' or '=']
            ? text[bracket..]
            : text;
    }

    private bool ReadHeading(int number, string text)
    {
        string[] cells = Cells(text);
        if (cells.Length == 0 || cells.All(cell => Bit(cell) is not null || IsPacked(cell)))
            return false;
        if (text.Length < 40 && !cells.Any(cell => Bit(cell) is not null) && RowList.SectionOf(text) is { } section)
        {
            list.Section = section;
            return true;
        }
        // A line that is mostly bits, or has no word, is a mistyped row, unless it only counts the columns.
        bool counts = cells.Length > 2 && cells.Select((cell, index) => cell == $"{index}").All(same => same);
        bool hasWord = cells.Any(cell => Bit(cell) is null && char.IsLetter(cell[0])
            && (cell.Count(char.IsLetter) > 1 || cell[0] is 'x' or 'z' or 'X' or 'Z'));
        int bits = cells.Count(cell => Bit(cell) is not null || IsPacked(cell));
        if (list.Count > 0 || !(counts || (hasWord && (bits < 2 || 2 * bits < cells.Length))))
            return false;
        header = (number, cells);
        return true;
    }

    private void AddRow(int line, string text)
    {
        string[] cells = Cells(text);
        if (cells.Length == 0)
            return;
        if (cells.All(cell => IsPacked(cell) || cell is "+" or "-"))
            cells = [.. cells.SelectMany(cell => cell).Select(bit => $"{bit}")];
        if (columns is null)
        {
            (width, firstLine) = (cells.Length, line);
            int[] groups =
                [.. text.Split('|').Select(group => Cells(group).Sum(cell => IsPacked(cell) ? cell.Length : 1))
                .Where(size => size > 0)];
            columns = MatrixColumns.Of(Source, line, cells, groups, header);
        }
        // A row's number above 1 keeps its digits together.
        if (columns.HasRowNames && cells.Length != width)
            cells = Cells(text);
        if (cells.Length != width)
            throw Source.Error(
                line, $"this row has {cells.Length} entries, but the row on line {firstLine} has {width}");

        bool At(int column) =>
            Bit(cells[column]) is { } bit && (column == columns.Sign || cells[column] is not ("+" or "-"))
            ? bit
            : throw Source.Error(line, $"{InputText.Quote(cells[column])} in column {column + 1} is not a bit: 0 or 1");
        list.Add(
            Pauli.FromLetters(
                columns.X.Length,
                qubit => (At(columns.X[qubit]) ? Letter.X : Letter.I) | (At(columns.Z[qubit]) ? Letter.Z : Letter.I),
                columns.Sign >= 0 && At(columns.Sign)),
            line);
    }
}
