using System.Numerics;

namespace CliffordCnf.Stabilizer.Formats.Rows;

/// <summary>
/// Reads Paulis in a table with a header or with named rows: CSV, Markdown, LaTeX, or Cirq's <c>stable | destable</c>.
/// </summary>
internal static class TableReader
{
    public static bool TryRead(PauliRows rows, TextLine[] lines) =>
        $"{Delimited.Separators} ".Any(separator => TryRead(rows, lines, separator));

    private static bool TryRead(PauliRows rows, TextLine[] lines, char separator)
    {
        if (lines.Length == 0 || !lines[^1].Text.Contains(separator)
            || !lines[^1].Text.Any(letter => PauliText.LetterOf(letter) is not null)
            && !lines[0].Text.Any(char.IsLetter))
            return false;
        string[][] cells = [.. lines.Select(line => Delimited.Cells(line.Text, separator))];
        int first = Array.FindIndex(cells, line => line.Length > 1 && line.Any(Column.IsPaulis)
            && (separator != ' ' || line.Count(Titles.HasProse) < 2));
        if (first < 0 || cells[..first].Any(line => line.Length == 1 && Labels.SectionOf(line[0]) is not null))
            return false;
        // Rows whose last cells are empty.
        while (first > 0 && separator != ' ' && cells[first - 1] is [var only] && Column.IsPaulis(only)
            && lines[first - 1].Text.Contains(separator))
            first--;
        // A row whose Paulis are mistyped is still a row, and must not pass for a header or a title.
        while (first > 0 && !cells[first - 1].Any(Column.IsKnownHeader)
            && (IsLike(cells[first - 1], cells[first]) || first > 1 && cells[first - 1].Length > 1
                && cells[first - 2].Length == cells[first].Length && separator != ' '))
            first--;
        string[][] body = cells[first..];
        int width = body.Max(line => line.Length);

        // Pandas has no name for its first column, and a line's leading blanks are lost.
        string[] header = first == 0 ? [] : cells[first - 1];
        header = header.Length == width - 1 && separator is ' ' or '\t' ? ["", .. header] : header;
        bool hasHeader = header.Length >= width && (header.Count(name => name != "") > 1 || header[0] == "")
            && !header.Any(Column.IsPaulis);
        if (hasHeader && Column.Of(header, body) is { } named)
        {
            // Words with blanks between, or above one row, may be a title that happens to be as wide as the table.
            string? fault = Column.Fault(named);
            if (fault is null)
                return Add(rows, named, lines[..(first - 1)], lines[(first - 1)..]);
            if (separator != ' ' && (!header.Any(name => name.Contains(' '))
                || body.Length > 1 && !lines[first - 1].Text.Contains(", ")))
                throw rows.Source.Error(lines[first - 1].Number, fault);
        }
        // Without a header, a table that has only Paulis and signs is a plain list.
        return body.All(line => line.Length == width) && lines[..first].All(line => Titles.HasProse(line.Text)
            || Titles.IsSetting(line.Text)) && Column.Of(null, body) is { } columns
            && Column.Fault(columns) is null
            && (separator == '&' || columns is [{ Role: ColumnRole.Paulis }, { Role: ColumnRole.Sign }]
                || columns.Any(column => column.Role is ColumnRole.Name or ColumnRole.Coefficient))
            && Add(rows, columns, lines[..first], lines[first..]);
    }

    // Whether a line has a name or a number where the row under it has one.
    private static bool IsLike(string[] line, string[] row) => line.Length > 1 && line.Zip(row).Any(cells =>
        cells.First.Any(char.IsAsciiDigit) && cells.Second.Any(char.IsAsciiDigit)
        && Labels.Stem(cells.First) == Labels.Stem(cells.Second));

    private static bool Add(PauliRows rows, Column[] columns, TextLine[] titles, TextLine[] lines)
    {
        rows.List.SkipTitles(titles);
        Column[] qubits = [.. columns.Where(column => column.Role == ColumnRole.Qubit).OrderBy(column => column.Qubit)];
        bool hasSections = columns.Count(column => column.Section is not null) > 1;
        int count = columns[0].Cells.Length;
        for (int row = 0; row < count; row++)
        {
            int line = lines[lines.Length - count + row].Number;
            Complex? factor = Array.Find(columns, column => column.IsFactor)?.FactorAt(row);
            string[] names =
                [.. columns.Where(column => column.Role == ColumnRole.Name).Select(column => column.NameAt(row))];
            string name = Array.Find(names, name => Labels.SectionOf(name) is not null) ?? names.FirstOrDefault() ?? "";
            if (qubits.Length > 0)
            {
                if (qubits.Any(column => column.Cells[row] == ""))
                    throw rows.Source.Error(line, "a cell of this row is empty; write I for the identity");
                bool negative = qubits.Count(column => column.Cells[row][0] == '-') % 2 == 1;
                Take(Section.Main, (negative ? "-" : "")
                    + string.Concat(qubits.Select(column => column.Cells[row].TrimStart('+', '-', ' '))));
            }
            foreach (Column column in columns.Where(column => column.Role == ColumnRole.Paulis))
                if (column.Cells[row] != "" || column.Section is null)
                    Take(column.Section ?? Section.Main, OneString(column.Cells[row]));

            string OneString(string cell) =>
                new Phrase(cell, line, Labelled: true).Strings(true).ToArray() is [var text]
                ? text
                : throw rows.Source.Error(line, $"the cell {UserText.Quote(cell)} is not a Pauli string; give each "
                    + "row a line of its own, with no blanks in its string");

            void Take(Section section, string text)
            {
                rows.List.Section = section;
                rows.Label(section == Section.Main && !hasSections ? name : "", line);
                rows.Add(text, line, factor);
            }
        }
        bool inDoubt = columns.Any(column => Remarks.SpeaksOfOrder(column.Header ?? ""));
        rows.Finish("table of Paulis", inDoubt ? null : QubitOrder.Left, qubits is [{ Qubit: not null }, ..]);
        rows.List.Titles.AddRange(columns.Where(column => column.IsPassedOver)
            .Select(column => new TextLine(lines[0].Number, column.Header!)));
        return true;
    }
}
