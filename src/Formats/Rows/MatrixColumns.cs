namespace CliffordCnf.Stabilizer.Formats.Rows;

/// <summary>Which column of a bit matrix holds what.</summary>
/// <param name="X">The column of each qubit's x bit.</param>
/// <param name="Z">The column of each qubit's z bit.</param>
/// <param name="Sign">The column of the signs, or −1 if all rows are positive.</param>
/// <param name="Order">How the columns were told apart, for the user.</param>
internal sealed record MatrixColumns(int[] X, int[] Z, int Sign, string Order)
{
    /// <summary>Whether the first column only names the rows, as pandas writes it.</summary>
    public bool HasRowNames { get; private init; }

    /// <summary>The columns of names and remarks.</summary>
    public int[] Others { get; private init; } = [];

    public string Description => Sign < 0 ? $"{Order}, no signs" : Order;

    /// <summary>
    /// Goes by the header if it names the columns, and else by the first row and the bars in it. The other headings
    /// become the list's titles.
    /// </summary>
    /// <param name="hadName">Whether a name was taken off the row, so that the header may have one more cell.</param>
    public static MatrixColumns Of(RowList list, TextLine row, List<TextLine> headings, bool hadName)
    {
        string[] cells = BitCells.Unpacked(row.Text);
        // NumPy's savetxt writes its header as a comment.
        TextLine? header = headings.FindLast(line => Names(line).Count(name => Index(name) >= 0) > 1 || IsHalves(line))
            ?? list.Source.Comments().LastOrDefault(line => line.Number < row.Number && (IsHalves(line)
                || Names(line).Length == cells.Length && Names(line).All(name => Index(name) >= 0 || IsSign(name))))
            ?? (headings is [.., var last] && IsHeader(last, cells.Length + (hadName ? 1 : 0)) ? last : null);
        foreach (TextLine title in headings.Where(line => line != header))
        {
            Titles.RefuseData(list.Source, title);
            if (PutsZFirst(title))
                throw list.Source.Error(title.Number, $"{UserText.Quote(title.Text)} could mean that the z bits come "
                    + "first; put the header 'Z | X' or 'X | Z' in its place");
            list.Titles.Add(title);
        }
        string[] names = header is null ? [] : Names(header);
        names = hadName && names.Length == cells.Length + 1 ? names[1..] : names;
        MatrixColumns columns = names.Count(name => Index(name) >= 0) > 1
            ? Named(list, header!.Number, names, cells)
            : InBlocks(list, row, cells, names, header);
        list.IsBareMatrix &= header is null || BitCells.CountsColumns(header.Text);
        return columns;
    }

    /// <summary>
    /// Whether a line has a name for each column. Words with blanks between are a title, unless they are numbered.
    /// </summary>
    public static bool IsHeader(TextLine line, int width) => BitCells.CountsColumns(line.Text)
        || Names(line) is { Length: > 1 } names && names.Length >= width - 1 && names.Length <= width
        && (line.Text.Split([',', ';', '\t', '|', '&'], StringSplitOptions.RemoveEmptyEntries).Length >= names.Length
            || names.All(name => name.Any(char.IsAsciiDigit) || name is ['x' or 'z', ..] || IsSign(name)));

    private static string[] Names(TextLine header) =>
        [.. BitCells.Of(header.Text.Replace("_{", "")).Select(name => name.ToLowerInvariant().Replace("_", ""))];

    // A header such as "Z | X" or "Hx, Hz, sign" gives the order of whole blocks.
    private static bool IsHalves(TextLine line) => Names(line) is { Length: 2 or 3 } names
        && names.Where(name => !IsSign(name)).Select(name => name.TrimStart('h')).Order().SequenceEqual(["x", "z"]);

    private static bool PutsZFirst(TextLine title) => Titles.Words(title.Text.ToLowerInvariant())
        .Where(word => word is "x" or "z" or "first").ToArray() is ["z", "x" or "first", ..];

    private static bool IsSign(string name) => name is "r" or "s" or "p" or "sign" or "signs" or "phase";

    private static InputException HeaderFault(InputText source, int line) => source.Error(line,
        "the header must name x and z once for each qubit, and perhaps the sign, as in x0,x1,z0,z1,sign");

    private static int Index(string name) =>
        name is ['x' or 'z', ..] && int.TryParse(name.AsSpan(1), out int index) ? index : -1;

    private static MatrixColumns InBlocks(RowList list, TextLine row, string[] cells, string[] names, TextLine? header)
    {
        bool counted = header is not null && BitCells.CountsColumns(header.Text);
        bool halves = header is not null && IsHalves(header);
        int skipped = counted && cells.Length == names.Length + 1 ? 1 : 0, width = cells.Length - skipped, n =
            width / 2;
        if (n == 0)
            throw list.Source.Error(row.Number, "a row needs the x bits, as many z bits, and perhaps a sign bit");
        int[] groups =
            [.. row.Text.Split('|').Select(group => BitCells.Unpacked(group).Length).Where(size => size > 0)];
        bool signFirst = width % 2 == 1 && (cells[skipped] is "+" or "-" || halves && IsSign(names[0])
            || (groups is [1, > 1, _] && groups[1] == groups[2]));
        if (!signFirst && groups.Length is 2 or 3 && groups[0] != n && groups[0] != 2 * n)
            throw list.Source.Error(row.Number, $"the bars part this row into {string.Join(", ", groups)} entries, "
                + "but there must be as many x bits as z bits");
        list.IsBareMatrix &= groups.Length is not (2 or 3) || groups.Length == width;
        int first = skipped + (signFirst ? 1 : 0);
        bool zFirst = halves && names.First(name => !IsSign(name)).EndsWith('z');
        var columns = new MatrixColumns(
            [.. Enumerable.Range(first + (zFirst ? n : 0), n)],
            [.. Enumerable.Range(first + (zFirst ? 0 : n), n)],
            width % 2 == 0 ? -1 : signFirst ? skipped : cells.Length - 1,
            $"{(zFirst ? "z then x" : "x then z")} columns with qubit 0 first")
        { HasRowNames = skipped > 0 };
        bool fits = header is null || counted || (halves
            ? names is not [_, var middle, _] || !IsSign(middle)
            : names.Length == cells.Length && names.Index().All(name => columns.Fits(name.Item, name.Index)));
        return fits ? columns : throw HeaderFault(list.Source, header!.Number);
    }

    private static MatrixColumns Named(RowList list, int line, string[] names, string[] cells)
    {
        int width = cells.Length;
        if (width == names.Length + 1 && (width % 2 == 0 || names.Length % 2 == 1))
            names = ["", .. names];
        if (width != names.Length)
            throw list.Source.Error(line, $"the header names {names.Length} columns, but the first row has {width}");
        int[] Columns(char kind) => [.. Enumerable.Range(0, width)
            .Where(column => Index(names[column]) >= 0 && names[column][0] == kind)
            .OrderBy(column => Index(names[column]))];
        int[] xs = Columns('x'), zs = Columns('z');
        int sign = Array.FindIndex(names, IsSign);
        int[] others = [.. Enumerable.Range(0, width).Except([.. xs, .. zs, sign])];
        bool rowNames = others.Contains(0) && names[0] is "" or "row" or "name" or "id" or "index";
        int[] remarks = rowNames ? others[1..] : others;
        int lowest = xs.Length > 0 ? Index(names[xs[0]]) : 0;
        bool InOrder(int[] some) =>
            some.Select(column => Index(names[column]) - lowest).SequenceEqual(Enumerable.Range(0, xs.Length));
        // A column of bits under an unknown name could be the signs, or mark some rows as different.
        if (remarks.Any(column => BitCells.Bit(cells[column]) is not null || sign < 0 && cells[column] is "-1" or "+1")
            || lowest > 1 || !InOrder(xs) || !InOrder(zs))
            throw HeaderFault(list.Source, line);
        list.Titles.AddRange(remarks.Select(column => new TextLine(line, names[column])));
        return new MatrixColumns(xs, zs, sign, "columns as the header names them")
        {
            HasRowNames = others.Contains(0),
            Others = others,
        };
    }

    private bool Fits(string name, int column) =>
        name[0] == 'x' ? X.Contains(column) : name[0] == 'z' ? Z.Contains(column) : IsSign(name) && column == Sign;
}
