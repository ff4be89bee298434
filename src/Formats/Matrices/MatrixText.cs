using System.Text.RegularExpressions;
using CliffordCnf.Stabilizer.Formats.Documents;
using CliffordCnf.Stabilizer.Formats.Rows;

namespace CliffordCnf.Stabilizer.Formats.Matrices;

/// <summary>Reads rows of bits from plain text, Python, Julia or LaTeX. A name starts a new matrix.</summary>
internal sealed partial class MatrixText(MatrixFile file)
{
    private readonly List<TextLine> names = [], body = [];

    private InputText Source => file.Source;

    public void Read()
    {
        // NumPy's savetxt writes a name or a header as a comment. A name above an assignment to it adds nothing.
        TextLine[] lines = Source.Content();
        bool assigns = lines.Any(line => IsName(Named().Match(line.Text).Value));
        IEnumerable<TextLine> comments = Source.Comments().Where(line => !assigns && IsBareName(line.Text)
            || BitHeader.Is(line.Text) && Titles.Words(line.Text).Count(Titles.HasProse) < 3
                && line.Number < lines.LastOrDefault()?.Number);
        lines = Latex.Plain(Source, [.. lines.Concat(comments).OrderBy(line => line.Number)], file.Remarks);
        foreach (TextLine line in WithoutRemarks(lines).Where(line => !Import().IsMatch(line.Text)))
            ReadLine(line);
        Close();
    }

    private static bool IsName(string text) => text.Length < 40 && (MatrixNames.IsKnown(text)
        || Labels.SectionOf(text) is not null || Labels.Stem(text) is "x" or "z" && Labels.IndexOf(text) is null);

    private static bool IsBareName(string text) =>
        IsName(text) && !BitCells.Of(MatrixNames.WithoutShape(text)).Any(BitCells.IsBits);

    // A line that is mostly bits is a mistyped row, and no title.
    private static bool IsHeading(string text) => BitHeader.Is(text) || BitHeader.CountsColumns(text)
        || BitCells.Of(text) is var cells && cells.Count(BitCells.IsBits) is int bits
        && (Titles.IsTitle(text) && bits < cells.Length && (bits < 2 || 2 * bits < cells.Length)
            || bits == 0 && cells.Count(cell => char.IsLetter(cell[0]) && Labels.IndexOf(cell) is not null) > 1);

    private IEnumerable<TextLine> WithoutRemarks(TextLine[] lines)
    {
        int at = Array.FindIndex(lines, 0, Math.Min(lines.Length, 10), line =>
            Csv.SeparatorOf(line) is not ' ' and var sign && Csv.Glance(line, sign).Cells is [_, _, _, ..] cells
            && cells.Any(Csv.IsRemark));
        if (at < 0)
            return lines;
        List<CsvRow> table = Csv.Read(Source, lines[at..], Csv.SeparatorOf(lines[at]));
        file.Remarks.AddRange(table[0].Cells.Where(Csv.IsRemark).Select(name => lines[at] with { Text = name }));
        return lines[..at].Concat(table.Select(row => new TextLine(
            row.Line, string.Join(',', row.Cells.Where((_, column) => !Csv.IsRemark(table[0][column]))))));
    }

    private void ReadLine(TextLine line)
    {
        string text = line.Text.Trim(',', ';', '"', '\t', ' ');
        var named = Named().Match(line.Text);
        string name = named.Success ? named.Groups[1].Value.Trim() : text;
        string rest = named.Success ? line.Text[named.Length..].TrimEnd(';', ',', ' ', '\t') : "";
        if (!named.Success && !IsBareName(text) || RowName().IsMatch(line.Text) && !rest.Contains('['))
        {
            body.Add(line);
        }
        else if (rest == "" || IsName(name) || rest.Contains('[') && !Size().IsMatch(rest))
        {
            // In "Hx = Hz = [...]" both names wait for one matrix.
            if (names is not [.., var last] || last.Number != line.Number || body.Count > 0)
                Close();
            names.Add(new TextLine(line.Number, name));
            if (names.Count < 8 && Named().IsMatch(rest))
                ReadLine(line with { Text = rest });
            else if (rest != "")
                body.Add(line with { Text = rest });
        }
        else
        {
            file.AddRemark(line);
        }
    }

    private void Close()
    {
        FileMatrix? matrix = body is [var only] ? file.Find(name => name == only.Text) : null;
        // After "Hx = H", the name H is accounted for.
        if (matrix is not null)
            file.Matrices.RemoveAll(entry => entry.Matrix == matrix && entry.Name?.Text == body[0].Text
                && !MatrixNames.IsKnown(entry.Name.Text) && !Source.Lines().Any(line => line.Number > body[0].Number
                    && line.Text.TrimEnd(';').EndsWith($"= {body[0].Text}", StringComparison.Ordinal)));
        matrix ??= ReadBody();
        if (matrix is not null && names.Count == 0)
            file.Add(null, matrix);
        foreach (TextLine name in names)
        {
            if (matrix is not null)
                file.Add(name, matrix);
            else if (MatrixNames.IsKnown(name.Text))
                throw Source.Error(name.Number, $"no rows follow {UserText.Quote(name.Text)}; is the file cut short?");
            else
                file.AddRemark(name);
        }
        names.Clear();
        body.Clear();
    }

    private FileMatrix? ReadBody()
    {
        TextLine[] lines = [.. body.Select(BitCells.Unwrapped).Where(line => line.Text != "")];
        List<TextLine> titles = [.. lines.TakeWhile(line => IsHeading(line.Text))];
        TextLine[] rows = [.. BitCells.Rows(Source, lines[titles.Count..])];
        TextLine? header = rows.Length == 0 ? null : titles.FindLast(line => BitHeader.Is(line.Text))
            ?? (titles is [.., var last] && BitHeader.Heads(last.Text, rows[0].Text) ? last : null);
        titles.FindAll(line => line != header).ForEach(file.AddRemark);
        if (rows.Length == 0)
            return lines is [.., { Text: "[]" or "[])" } empty] ? new(Source.Name, empty.Number, 0, 0) : null;
        if (header is not null)
            return BitHeader.Read(Source, header, rows);
        if (rows is [var only] && !only.Text.Contains('|')
            && BitCells.Of(only.Text) is [{ Length: > 1 } run, _, ..] runs
            && runs.All(other => other.Length == run.Length && BitCells.IsPacked(other)))
            throw Source.Error(only.Number, "these runs of bits could be one row or several; give each row a line of "
                + "its own, and write a single row as one run");
        FileMatrix matrix = FileMatrix.Of(Source, rows, Cells);
        matrix.Bars = [.. rows[0].Text.Split('|').Select(group => Cells(group).Length).Where(size => size > 0)];
        return matrix;

        static string[] Cells(string row) => BitCells.Unpacked(RowName().Replace(row, ""));
    }

    // A name such as g1. One with x, z, d or l could set its row apart, and is refused as a cell.
    [GeneratedRegex(@"^(?![dl])[a-wy]+_?[0-9]+(?:[\s:=,;|&""]+|$)", RegexOptions.IgnoreCase)]
    private static partial Regex RowName();

    [GeneratedRegex(@"^(?:const |self\.)?([A-Za-z](?>[\w{} -]*))(?:: ?(?:np\.ndarray|NDArray\S*) ?=|:=|[=:])\s*")]
    private static partial Regex Named();

    [GeneratedRegex(@"^(?:import|from|using) [A-Za-z][A-Za-z_., *]*$")]
    private static partial Regex Import();

    [GeneratedRegex(@"^[^\[]*\[\[(?:[2-9]|[1-9][0-9]+), ?[0-9]+(?:, ?[0-9]+)?\]\][^\[\]]*$")]
    private static partial Regex Size();
}
