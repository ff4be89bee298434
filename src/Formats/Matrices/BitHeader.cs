using System.Text.RegularExpressions;
using CliffordCnf.Stabilizer.Formats.Rows;

namespace CliffordCnf.Stabilizer.Formats.Matrices;

/// <summary>
/// A header above bits: <c>q0,q1</c> in any order, pandas' <c>0,1,2</c>, <c>sign,x0,z0,x1,z1</c> or <c>Z | X</c>.
/// </summary>
internal static partial class BitHeader
{
    /// <summary>Whether the line names x and z bits.</summary>
    public static bool Is(string line) => line.AsSpan().ContainsAny("xX") && line.AsSpan().ContainsAny("zZ")
        && Names(line) is var names && (IsHalves(names) || names.Count(name => Part().IsMatch(name)) > 1);

    /// <summary>Whether the cells only count the columns, as pandas' header does.</summary>
    public static bool CountsColumns(string line) => BitCells.Of(line) is var cells
        && cells.Length > (line.TrimStart('"') is [',' or ';', ..] ? 1 : 2)
        && cells.Index().All(cell => cell.Item == $"{cell.Index}");

    /// <summary>Whether the line above a row is its header. Words with blanks between are a title.</summary>
    public static bool Heads(string line, string row) => Is(line) || CountsColumns(line)
        || Names(line) is { Length: > 1 } names && BitCells.Unpacked(row).Length - names.Length is 0 or 1
        && (line.Split([.. ",;\t|&"], StringSplitOptions.RemoveEmptyEntries).Length >= names.Length
            || names.Skip(1).All(name => name.Any(char.IsAsciiDigit)));

    /// <summary>The matrix with its columns in the usual order: by qubit, or x bits, z bits and the sign.</summary>
    public static FileMatrix Read(InputText source, TextLine header, TextLine[] rows)
    {
        string[] names = Names(header.Text);
        if (IsHalves(names))
            names = [.. names.SelectMany(name => IsSign(name) ? [name] : Enumerable
                .Range(0, BitCells.Unpacked(rows[0].Text).Length / 2).Select(qubit => $"{name[^1]}{qubit}"))];
        names = Labels.IndexOf(names[0]) is null && !IsSign(names[0]) ? names[1..] : names;
        bool isTableau = Is(header.Text), hasNames = BitCells.Of(rows[0].Text).Length == names.Length + 1;
        int[] order = [.. Enumerable.Range(0, names.Length).OrderBy(column =>
            (IsSign(names[column]) ? 2 : Labels.Stem(names[column]) == "z" ? 1 : 0, Labels.IndexOf(names[column])))];
        string[] bits = [.. order.Select(column => names[column]).SkipLast(isTableau ? names.Length % 2 : 0)];
        string[] first = bits[..(isTableau ? bits.Length / 2 : bits.Length)];
        if (!Labels.CountUp(first) || first.DistinctBy(Labels.Stem).Count() != 1
            || isTableau && !(first.Select(name => name.Replace('x', 'z')).SequenceEqual(bits[first.Length..])
                && first[0][0] == 'x' && (names.Length % 2 == 0 || IsSign(names[order[^1]])))
            || hasNames && Names(header.Text).Length > names.Length && BitCells.IsBits(BitCells.Of(rows[0].Text)[0])
                && Names(header.Text)[0] is not ("row" or "name" or "id" or "index" or "check"))
            throw source.Error(header.Number, "a header must number each of a row's columns once, as in q0,q1,q2, or "
                + "name x and z once for each qubit and perhaps the sign, as in x0,x1,z0,z1,sign");
        FileMatrix matrix = FileMatrix.Of(source, rows, row =>
        {
            string[] cells = hasNames ? BitCells.Of(row) : BitCells.Unpacked(row);
            // A name that could set its row apart stays, so that the row is refused.
            cells = hasNames && Labels.SectionOf(cells[0]) is null && !Labels.NamesOtherRole(cells[0])
                && Labels.Stem(cells[0]) is not ("x" or "z" or "d") ? cells[1..] : cells;
            return cells.Length != names.Length ? cells : [.. order.Select(column =>
                IsSign(names[column]) && cells[column] is "+" or "-" ? $"{cells[column] == "-"}" : cells[column])];
        }, names.Length);
        matrix.Layout = isTableau ? "columns as the header names them" : null;
        return matrix;
    }

    private static string[] Names(string line) =>
        [.. BitCells.Of(line.Replace("_{", "")).Select(name => name.ToLowerInvariant().Replace("_", ""))];

    private static bool IsHalves(string[] names) => names.Length < 4
        && names.Where(name => !IsSign(name)).Select(name => name.TrimStart('h')).Order().SequenceEqual(["x", "z"]);

    private static bool IsSign(string name) => name is "r" or "s" or "p" or "sign" or "signs" or "phase";

    [GeneratedRegex("^[xz][0-9]+$")]
    private static partial Regex Part();
}
