namespace CliffordCnf.Stabilizer.Formats.Rows;

/// <summary>
/// Tells the forms of a list of rows apart. Each reader claims a text by a mark of its form, and must then account
/// for all of it.
/// </summary>
internal static class RowReader
{
    public static void Read(RowList list, ReadOptions options)
    {
        InputText source = list.Source;
        TextLine[] filled = Filled(WithHeadings(source));
        TextLine[] lines = WithoutRules(filled);
        var rows = new PauliRows(list, options);
        // Most files are bare strings, which need none of the patterns that the other readers set up.
        bool plain = lines.All(line => line.Text.TrimStart('+', '-') is var letters && PauliText.IsCapitals(letters));
        if (plain || !(StimTableauReader.TryRead(list, filled) || CodeTablePage.TryRead(list, lines)
            || new ObjectReader(rows).TryRead(lines)
            // A Julia string may close on a line that has nothing but quotes.
            || JuliaReader.TryRead(rows, WithoutRules(source.Lines()))
            || TryReadTyped(rows, lines = Plain(source, lines, list.Titles))))
            new PauliListReader(rows).Read(lines);
        if (list.Count == 0)
            throw source.Error(lines.Length > 0 ? lines[0].Number : 1,
                $"nothing here is in a known format. {InputReader.KnownFormats}");
    }

    /// <summary>The lines without the rules that people draw under a title or a header.</summary>
    public static TextLine[] WithoutRules(IEnumerable<TextLine> lines) =>
        [.. lines.Where(line => line.Text.Length < 3 || !line.Text.All("-=|+: ".Contains))];

    /// <summary>The lines without the runs of separators that a spreadsheet saves for an empty row.</summary>
    public static TextLine[] Filled(IEnumerable<TextLine> lines) =>
        [.. lines.Where(line => line.Text.AsSpan().ContainsAnyExcept(",;\t\" "))];

    /// <summary>The lines without LaTeX's markup and without columns of remarks.</summary>
    public static TextLine[] Plain(InputText source, TextLine[] lines, List<TextLine> skipped) =>
        Delimited.WithoutRemarks(Latex.Plain(source, lines, skipped), skipped);

    private static bool TryReadTyped(PauliRows rows, TextLine[] lines)
    {
        if (new TermReader(rows).TryRead(lines) || TableReader.TryRead(rows, lines))
            return true;
        if (!BitMatrixReader.IsMatrix(lines))
            return false;
        new BitMatrixReader(rows.List).Read(lines);
        return true;
    }

    // Comments such as "# stabilizers" and "# destabilizers" tell rows apart as labels do, if there are two kinds.
    private static IEnumerable<TextLine> WithHeadings(InputText source)
    {
        TextLine[] headings = [.. source.Comments().Where(line => line.Text.Length < 40
            && Labels.SectionOf(line.Text) is not null && Titles.HasProse(line.Text))];
        return headings.DistinctBy(line => Labels.SectionOf(line.Text)).Count() < 2
            ? source.Lines()
            : source.Lines().Concat(headings).OrderBy(line => line.Number);
    }
}
