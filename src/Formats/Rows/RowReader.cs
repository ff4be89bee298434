using CliffordCnf.Stabilizer.Formats.Matrices;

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
        if (options.As is not null || source.ZChecks is not null || MatrixFile.IsOnlyMatrices(source))
        {
            MatrixRows.Read(list, options);
            return;
        }
        TextLine[] lines = WithHeadings(source);
        var rows = new PauliRows(list, options);
        // Most files are bare strings, which need none of the patterns that the other readers set up.
        if (lines.All(line => PauliText.IsCapitals(line.Text.TrimStart('+', '-'))))
        {
            new PauliListReader(rows).Read(lines);
        }
        else if (!StimTableauReader.TryRead(list) && !CodeTablePage.TryRead(list, lines)
            && !new ObjectReader(rows).TryRead(lines) && !JuliaReader.TryRead(rows))
        {
            lines = Latex.Plain(source, lines, list.Titles);
            if (new TermReader(rows).TryRead(lines) || TableReader.TryRead(rows, lines))
                return;
            if (BitCells.OccurIn(lines))
                MatrixRows.Read(list, options);
            else
                new PauliListReader(rows).Read(lines);
        }
        if (list.Count == 0)
            throw source.Error(lines.Length > 0 ? lines[0].Number : 1,
                $"nothing here is in a known format. {InputReader.KnownFormats}");
    }

    // Comments such as "# stabilizers" and "# destabilizers" tell rows apart as labels do, if there are two kinds.
    private static TextLine[] WithHeadings(InputText source)
    {
        TextLine[] headings = [.. source.Comments().Where(line => line.Text.Length < 40
            && Labels.SectionOf(line.Text) is not null && Titles.HasProse(line.Text))];
        return headings.DistinctBy(line => Labels.SectionOf(line.Text)).Count() < 2
            ? source.Content()
            : [.. source.Content().Concat(headings).OrderBy(line => line.Number)];
    }
}
