using Sylvan.Data.Csv;

namespace CliffordCnf.Stabilizer.Formats.Documents;

/// <summary>Tables whose cells are parted by one sign, as in CSV, Markdown and LaTeX, or by blanks.</summary>
internal static class Csv
{
    /// <summary>The first sign in a line that could part cells, or else a blank.</summary>
    public static char SeparatorOf(TextLine line) => line.Text.AsSpan().IndexOfAny("&|\t;,") is >= 0 and int at
        ? line.Text[at]
        : line.Tabs > 0 && !line.Text.Contains(' ') ? '\t' : ' ';

    /// <summary>Whether a header says that its column holds remarks.</summary>
    public static bool IsRemark(string header) =>
        header.ToLowerInvariant().TrimEnd('s') is "note" or "comment" or "remark" or "description";

    /// <summary>One line's cells, for a look at it before it is known to be a table's. Quotes do not count.</summary>
    public static CsvRow Glance(TextLine line, char separator) =>
        Row(line, Whole(line, separator).Split(separator), separator);

    /// <exception cref="InputException">The quotes do not match.</exception>
    public static List<CsvRow> Read(InputText source, TextLine[] lines, char separator)
    {
        if (separator == ' ')
            return [.. lines.Select(line => Glance(line, separator))];
        var options = new CsvDataReaderOptions { HasHeaders = false, Delimiter = separator, MaxBufferSize = 1 << 30 };
        List<CsvRow> rows = [];
        int next = 0;
        try
        {
            string text = string.Concat(lines.Select(line => Whole(line, separator) + "\n"));
            using var reader = CsvDataReader.Create(new StringReader(text), options);
            while (reader.Read())
            {
                string[] cells = [.. Enumerable.Range(0, reader.RowFieldCount).Select(reader.GetString)];
                rows.Add(Row(lines[next], cells, separator));
                next += 1 + cells.Sum(cell => cell.AsSpan().Count('\n'));
            }
            if (next == lines.Length)
                return rows;
        }
        catch (CsvFormatException)
        {
            // Reported below, as a quote that is never closed is.
        }
        throw source.Error(lines[Math.Min(next, lines.Length - 1)].Number, "the quotes around a cell do not match");
    }

    private static string Whole(TextLine line, char separator) => separator switch
    {
        '\t' => new string('\t', line.Tabs) + line.Text,
        '|' when line.Text is ['|', _, ..] => line.Text[1..],
        ' ' => line.Text.Replace('\t', ' '),
        _ => line.Text,
    };

    private static CsvRow Row(TextLine line, string[] cells, char separator)
    {
        List<string> plain = [.. cells.Select(cell => cell.Replace("**", "").Trim(' ', '\t', '"', '\'', '`'))
            .Where(cell => cell != "" || separator != ' ')];
        return new CsvRow(line.Number, [.. plain.Take(plain.FindLastIndex(cell => cell != "") + 1)]);
    }
}

/// <summary>A row's cells, without quotes, Markdown's emphasis, or the empty cells at its end.</summary>
internal sealed record CsvRow(int Line, string[] Cells)
{
    /// <summary>A cell, which is empty if the row has none there.</summary>
    public string this[int column] => (uint)column < Cells.Length ? Cells[column] : "";
}
