namespace CliffordCnf.Stabilizer.Formats.Rows;

/// <summary>Lines whose cells are parted by one sign, as in CSV, Markdown and LaTeX.</summary>
internal static class Delimited
{
    public const string Separators = "&|\t;,";

    /// <summary>A line's cells, without quotes, Markdown's borders and emphasis, or empty cells at the end.</summary>
    public static string[] Cells(string line, char separator)
    {
        var cells = new List<string>();
        bool quoted = false;
        for (int start = 0, at = 0; at <= line.Length; at++)
        {
            if (at < line.Length && (line[at] != separator || quoted))
            {
                quoted ^= line[at] == '"';
                continue;
            }
            string cell = line[start..at].Replace("**", "").Trim(' ', '\t', '"', '\'', '`');
            if (cell != "" || separator != ' ' && (separator != '|' || at > 0))
                cells.Add(cell);
            start = at + 1;
        }
        return [.. cells.Take(cells.FindLastIndex(cell => cell != "") + 1)];
    }

    /// <summary>
    /// The lines without the columns that a header calls notes or remarks. Those headers are skipped.
    /// </summary>
    public static TextLine[] WithoutRemarks(TextLine[] lines, List<TextLine> skipped)
    {
        foreach ((int index, TextLine header) in lines.Take(10).Index().Where(line => Titles.HasProse(line.Item.Text)))
        {
            foreach (char separator in Separators)
            {
                string[] names = Cells(header.Text, separator);
                if (!names.Any(IsRemark) || names.All(name => name == "" || IsRemark(name))
                    || !lines[^1].Text.Contains(separator))
                    continue;
                skipped.AddRange(names.Where(IsRemark).Select(name => header with { Text = name }));
                return [.. lines[..index], .. RowReader.Filled(lines[index..].Select(line => line with
                {
                    Text = (separator == '|' ? "|" : "") + string.Join(separator, Cells(line.Text, separator)
                        .Where((_, column) => column >= names.Length || !IsRemark(names[column]))
                        .Select(cell => cell.Contains(separator) ? $"\"{cell}\"" : cell)),
                }))];
            }
        }
        return lines;
    }

    /// <summary>
    /// Refuses rows of bits whose empty cells stand in different places. Passing over those would shift the columns.
    /// </summary>
    public static void RefuseGaps(InputText source, IEnumerable<TextLine> rows)
    {
        // Tabs at the start of a line are trimmed off it, so they are looked up in the text.
        string[]? raw = source.Text.Contains('\t') ? source.Text.Split('\n') : null;
        string? first = null;
        foreach ((int number, string text) in rows)
        {
            if (text.AsSpan().IndexOfAny(",;\t") is not (>= 0 and int at) || text.AsSpan().ContainsAny("[]()"))
                continue;
            string gaps = string.Join(' ', Cells(text[at] == '\t' ? raw![number - 1].Split('#')[0] : text, text[at])
                .Index().Where(cell => cell.Item == "").Select(cell => cell.Index));
            if ((first ??= gaps) != gaps)
                throw source.Error(
                    number, "this row and the first have empty cells in different places; write 0 there");
        }
    }

    private static bool IsRemark(string name) =>
        name.ToLowerInvariant().TrimEnd('s') is "note" or "comment" or "remark" or "description";
}
