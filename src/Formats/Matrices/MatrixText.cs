using System.Text.RegularExpressions;
using CliffordCnf.Stabilizer.Formats.Rows;

namespace CliffordCnf.Stabilizer.Formats.Matrices;

/// <summary>Reads rows of bits from plain text, Python, Julia or LaTeX. A name starts a new matrix.</summary>
internal sealed partial class MatrixText(MatrixFile file)
{
    private readonly List<TextLine> names = [], body = [];

    private InputText Source => file.Source;

    public void Read()
    {
        // NumPy's savetxt writes a matrix's name as a comment. One above an assignment to that name adds nothing.
        TextLine[] filled = RowReader.Filled(Source.Lines());
        IEnumerable<TextLine> headings = filled.Any(line => MatrixNames.IsKnown(Named().Match(line.Text).Value)) ? []
            : Source.Comments().Where(line => IsBareName(line.Text.TrimEnd(':')));
        foreach (TextLine line in RowReader.Plain(
            Source, RowReader.WithoutRules(filled.Concat(headings).OrderBy(line => line.Number)), file.Remarks))
            if (!Import().IsMatch(line.Text))
                ReadLine(line);
        Close();
    }

    private static bool IsBareName(string text) =>
        MatrixNames.IsKnown(text) && !BitCells.Of(MatrixNames.WithoutShape(text)).Any(BitCells.IsBits);

    private void ReadLine(TextLine line)
    {
        string text = line.Text.Trim(',', ';', '"', '\t', ' ');
        var named = Named().Match(line.Text);
        string name = named.Success ? named.Groups[1].Value.Trim() : text;
        string rest = named.Success ? line.Text[named.Length..].TrimEnd(';', ',', ' ', '\t') : "";
        if (!named.Success && !IsBareName(text) || BitMatrixReader.WithoutName(line.Text, out _) != line.Text
            && !MatrixNames.IsKnown(name) && !rest.Contains('['))
        {
            body.Add(line);
        }
        else if (rest == "" || MatrixNames.IsKnown(name) || rest.AsSpan().ContainsAny("[") && !Size().IsMatch(rest))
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
        FileMatrix? matrix = null;
        var headings = new List<TextLine>();
        int[]? columns = null;
        int width = 0;
        TextLine? last = null;
        TextLine[] lines = [.. BitCells.Unwrapped(body)];
        foreach ((int number, string text) in BitCells.Rows(Source, lines, TakeHeading))
        {
            string row = BitMatrixReader.WithoutName(text, out string? name);
            if (name is not null && Labels.Stem(name) is var stem
                && (Labels.NamesOtherRole(name) || stem.AsSpan().ContainsAny("xz")))
                throw Source.Error(number, $"the row's name {UserText.Quote(name)} could set it apart from the "
                    + "others; put each kind of row in a matrix of its own, named Hx, Hz, Lx or Lz");
            if (matrix is null)
                columns = ReadHeader(headings, width = BitCells.Unpacked(row).Length);
            // A row's number above 1 keeps its digits together.
            string[] cells = columns?.Length < width ? BitCells.Of(row) : BitCells.Unpacked(row);
            if (columns is not null)
                cells = cells.Length == width ? [.. columns.Select(column => cells[column])] : throw Source.Error(
                    number, $"row {matrix?.Rows + 1} has {cells.Length} entries, but row 1 has {width}");
            (matrix ??= new FileMatrix(Source.Name, number, 0, cells.Length)).AddRow(number, cells);
            last = new TextLine(number, row);
        }
        if (matrix is { Rows: 1 })
            BitCells.RefuseRuns(Source, last!);
        headings.ForEach(file.AddRemark);
        return matrix
            ?? (lines is [{ Text: "[]" or "[])" } empty] ? new FileMatrix(Source.Name, empty.Number, 0, 0) : null);

        bool TakeHeading(TextLine line)
        {
            bool isHeading = matrix is null && BitMatrixReader.IsHeading(line.Text);
            if (isHeading)
                headings.Add(line);
            return isHeading;
        }
    }

    // Takes the header out of the headings, and gives each qubit's column. A first column may only count the rows.
    private int[]? ReadHeader(List<TextLine> headings, int width)
    {
        if (headings is not [.., var header]
            || !MatrixColumns.IsHeader(header, width) && !MatrixColumns.IsHeader(header, width + 1))
            return null;
        headings.RemoveAt(headings.Count - 1);
        string[] cells = BitCells.Of(header.Text);
        cells = Labels.IndexOf(cells[0]) is null ? cells[1..] : cells;
        int[] order = [.. Enumerable.Range(0, cells.Length).OrderBy(column => Labels.IndexOf(cells[column]))];
        int first = Labels.IndexOf(cells[order[0]]) ?? -1, skipped = width - cells.Length;
        return first is 0 or 1 && skipped is 0 or 1 && order.Index().All(column =>
            Labels.IndexOf(cells[column.Item]) == first + column.Index
            && Labels.Stem(cells[column.Item]) == Labels.Stem(cells[0]))
            ? [.. order.Select(column => skipped + column)]
            : throw Source.Error(header.Number, "a header must number each of a row's columns once, as in q0,q1,q2");
    }

    [GeneratedRegex(@"^(?:const |self\.)?([A-Za-z](?>[\w{} -]*))(?:: ?(?:np\.ndarray|NDArray\S*) ?=|:=|[=:])\s*")]
    private static partial Regex Named();

    [GeneratedRegex(@"^(?:import|from|using) [A-Za-z][A-Za-z_., *]*$")]
    private static partial Regex Import();

    [GeneratedRegex(@"^[^\[]*\[\[(?:[2-9]|[1-9][0-9]+), ?[0-9]+(?:, ?[0-9]+)?\]\][^\[\]]*$")]
    private static partial Regex Size();
}
