namespace CliffordCnf.Stabilizer.Formats.Rows;

/// <summary>
/// Reads rows of bits from QMAP, NumPy, Qiskit or a spreadsheet: the x bits, the z bits, then the sign.
/// </summary>
internal sealed class BitMatrixReader(RowList list)
{
    private readonly List<TextLine> headings = [];
    private MatrixColumns? columns;
    private int width, firstLine;

    private InputText Source => list.Source;

    // A longer row may have a name, a remark or a mistyped cell.
    public static bool IsMatrix(IEnumerable<TextLine> lines) => BitCells.Unwrapped(lines.Take(10)).Any(line =>
        BitCells.Of(WithoutName(line.Text, out _)) is var cells and not ([] or [{ Length: 1 }])
        && cells.Count(cell => !BitCells.IsBits(cell)) <= cells.Length / 4);

    public void Read(TextLine[] lines)
    {
        list.IsBareMatrix = !lines.Any(line => line.Text.Contains("Clifford(", StringComparison.Ordinal));
        TextLine? last = null;
        foreach (TextLine row in BitCells.Rows(Source, [.. BitCells.Unwrapped(lines)], TakeHeading))
            AddRow(last = row);
        if (list.Count == 1 && last!.Text.AsSpan().ContainsAny(",;") && Source.Text.Contains('['))
            BitCells.RefuseRuns(Source, last);
        // Rows under "# X" and under "# Z" are a code's checks or the halves of a tableau, and not its rows.
        if (Source.Comments().FirstOrDefault(line => line.Number > firstLine && line.Number < last?.Number
            && Labels.IndexOf(line.Text) is null && Labels.Stem(line.Text) is "x" or "z" or "xpart" or "zpart")
            is { } heading)
            throw Source.Error(heading.Number, $"{UserText.Quote(heading.Text)} sets the rows under it apart; head a "
                + "code's checks Hx and Hz, or write a tableau's x and z bits side by side");
        if (list.Count > 0)
            Labels.Settle(list, hasArrows: false);
        list.Notes.Add($"bit matrix, {columns?.Description}");
    }

    /// <summary>A row without the name before it, such as <c>g1</c> or <c>Xbar</c>.</summary>
    public static string WithoutName(string text, out string? name)
    {
        name = BitCells.Of(text) is [var first, var second, ..] && char.IsLetter(first[0])
            && (second == "=" || BitCells.IsBits(second))
            && (Labels.IndexOf(first) is not null || Labels.SectionOf(first) is not null) ? first : null;
        return name is null ? text
            : text[(text.IndexOf(name, StringComparison.Ordinal) + name.Length)..].TrimStart(' ', '=');
    }

    /// <summary>
    /// Whether a line above the rows is a title or a header. One that is mostly bits is a mistyped row.
    /// </summary>
    public static bool IsHeading(string text)
    {
        string[] cells = BitCells.Of(text);
        if (cells.Any(cell => cell.Length > 1 && PauliText.IsCapitals(cell.TrimStart('+', '-')))
            && !Titles.HasProse(text))
            return false;
        bool hasWord = cells.Any(cell => BitCells.Bit(cell) is null && char.IsLetter(cell[0])
            && (cell.Count(char.IsLetter) > 1 || cell[0] is 'x' or 'z' or 'X' or 'Z'
            || Labels.IndexOf(cell) is not null));
        int bits = cells.Count(BitCells.IsBits);
        return BitCells.CountsColumns(text) || text[^1] is ':' or '=' || Titles.IsSetting(text) && bits < 2
            && cells.Length < 4
            && WithoutName(text, out _) == text || hasWord && WithoutName(text, out _) == text
            && (bits < 2 || 2 * bits < cells.Length);
    }

    private bool TakeHeading(TextLine line)
    {
        // Cirq and Stim both write xs and zs, for the halves of each row and for the two kinds of row.
        bool halves = Labels.Stem(line.Text) is "xs" or "zs";
        if (line.Text.Length < 40 && !BitCells.Of(line.Text).Any(BitCells.IsBits) && !halves
            && Labels.SectionOf(line.Text) is { } section)
        {
            (list.Section, list.IsBareMatrix) = (section, false);
            return true;
        }
        if (halves || list.Count > 0 && line.Text[^1] is ':' or '=')
            throw Labels.Unknown(Source, line with { Text = line.Text.TrimEnd(':', '=') });
        if (list.Count > 0 || !IsHeading(line.Text))
            return false;
        headings.Add(line);
        return true;
    }

    private void AddRow(TextLine row)
    {
        (int line, string text) = (row.Number, WithoutName(row.Text, out string? name));
        string[] cells = BitCells.Unpacked(text);
        if (columns is null)
        {
            (width, firstLine) = (cells.Length, line);
            columns = MatrixColumns.Of(list, new TextLine(line, text), headings, name is not null);
        }
        // A row's number above 1 keeps its digits together.
        if (columns.HasRowNames && cells.Length != width)
            cells = BitCells.Of(text);
        if (cells.Length != width)
            throw Source.Error(
                line, $"this row has {cells.Length} entries, but the row on line {firstLine} has {width}");
        name ??= columns.Others.Select(column => cells[column])
            .FirstOrDefault(cell => Labels.SectionOf(cell) is not null || Labels.NamesOtherRole(cell));

        bool At(int column) =>
            BitCells.Bit(cells[column]) is { } bit && (column == columns.Sign || cells[column] is not ("+" or "-"))
            ? bit
            : throw Source.Error(line, $"{UserText.Quote(cells[column])} in column {column + 1} is not a bit: 0 or 1");
        var pauli = Pauli.FromLetters(
            columns.X.Length,
            qubit => (At(columns.X[qubit]) ? Letter.X : Letter.I) | (At(columns.Z[qubit]) ? Letter.Z : Letter.I),
            columns.Sign >= 0 && At(columns.Sign));
        list.Add(new Row(pauli, line, list.Count + 1)
        {
            Section = Labels.SectionOf(name ?? "") ?? list.Section,
            Label = name is null ? null : new TextLine(line, name),
        });
    }
}
