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

    public string Description => Sign < 0 ? $"{Order}, no signs" : Order;

    /// <summary>Goes by the header if it names the columns, and else by the first row and the bars in it.</summary>
    public static MatrixColumns Of(
        InputText source, int line, string[] cells, int[] groups, (int Number, string[] Cells)? header)
    {
        string[] names = [.. (header?.Cells ?? []).Select(name => name.ToLowerInvariant().Replace("_", ""))];
        if (names.Count(name => Index(name) >= 0) > 1)
            return Named(source, header!.Value.Number, names, cells.Length);

        int skipped = names is ["0", "1", "2", ..] && cells.Length == names.Length + 1 ? 1 : 0;
        int width = cells.Length - skipped, n = width / 2;
        if (n == 0)
            throw source.Error(line, "a row needs the x bits, as many z bits, and perhaps a sign bit");
        bool signFirst = width % 2 == 1
            && (cells[skipped] is "+" or "-" || (groups is [1, > 1, _] && groups[1] == groups[2]));
        if (!signFirst && groups.Length is 2 or 3 && groups[0] != n && groups[0] != 2 * n)
            throw source.Error(line, $"the bars part this row into {string.Join(", ", groups)} entries, "
                + "but there must be as many x bits as z bits");
        int first = skipped + (signFirst ? 1 : 0);
        var columns = new MatrixColumns(
            [.. Enumerable.Range(first, n)],
            [.. Enumerable.Range(first + n, n)],
            width % 2 == 0 ? -1 : signFirst ? skipped : cells.Length - 1,
            "x then z columns with qubit 0 first")
        { HasRowNames = skipped > 0 };
        return names.Length == cells.Length && names.Where(columns.Contradicts).Any()
            ? throw HeaderFault(source, header!.Value.Number)
            : columns;
    }

    private static bool IsSign(string name) => name is "r" or "s" or "p" or "sign" or "signs" or "phase";

    private static InputException HeaderFault(InputText source, int line) => source.Error(line,
        "the header must name x and z once for each qubit, and perhaps the sign, as in x0,x1,z0,z1,sign");

    private bool Contradicts(string name, int column) => name switch
    {
        ['x', ..] => !X.Contains(column),
        ['z', ..] => !Z.Contains(column),
        _ => IsSign(name) && column != Sign,
    };

    private static int Index(string name) =>
        name is ['x' or 'z', ..] && int.TryParse(name.AsSpan(1), out int index) ? index : -1;

    private static MatrixColumns Named(InputText source, int line, string[] names, int width)
    {
        if (width == names.Length + 1 && (width % 2 == 0 || names.Length % 2 == 1))
            names = ["", .. names];
        if (width != names.Length)
            throw source.Error(line, $"the header names {names.Length} columns, but the first row has {width}");
        int[] Columns(char kind) => [.. Enumerable.Range(0, width)
            .Where(column => Index(names[column]) >= 0 && names[column][0] == kind)
            .OrderBy(column => Index(names[column]))];
        int[] xs = Columns('x'), zs = Columns('z');
        int sign = Array.FindIndex(names, IsSign);
        int[] others = [.. Enumerable.Range(0, width).Except([.. xs, .. zs, sign])];
        bool rowNames = others.Contains(0) && (sign >= 0 || names[0] is "" or "row" or "name" or "id" or "index");
        int lowest = xs.Length > 0 ? Index(names[xs[0]]) : 0;
        bool InOrder(int[] some) =>
            some.Select(column => Index(names[column]) - lowest).SequenceEqual(Enumerable.Range(0, xs.Length));
        // Other columns can be passed over only if none of them could be the signs.
        return (sign < 0 && others.Length > (rowNames ? 1 : 0)) || lowest > 1 || !InOrder(xs) || !InOrder(zs)
            ? throw HeaderFault(source, line)
            : new MatrixColumns(xs, zs, sign, "columns as the header names them") { HasRowNames = rowNames };
    }
}
