using System.Text.RegularExpressions;
using CliffordCnf.Stabilizer.Formats.Matrices;

namespace CliffordCnf.Stabilizer.Formats.Rows;

/// <summary>
/// Reads a page of a table of quantum codes: prose that names an [[n, k]] code, the line <c>stabilizer matrix:</c>,
/// rows such as <c>[1 1|0 0]</c>, and more prose. The rows must fit the n and k that the page gives.
/// </summary>
internal static partial class CodeTablePage
{
    public static bool TryRead(RowList list, TextLine[] lines)
    {
        int heading = Array.FindIndex(lines, line => IsHeading(line.Text));
        if (heading < 0 || Array.Find(lines[..heading], line => Size().IsMatch(line.Text)) is not { } named)
            return false;
        TextLine[] matrix = [.. lines.Skip(heading + 1).TakeWhile(line => IsRow(line.Text))];
        TextLine[] prose = [.. lines[..heading], .. lines[(heading + 1 + matrix.Length)..]];
        if (matrix.Length == 0 || !matrix[0].Text.Contains('|'))
            return false;
        if (Array.Find(lines[(heading + 1 + matrix.Length)..], line => IsRow(line.Text) || IsHeading(line.Text))
            is { } more)
            throw list.Source.Error(more.Number, "a second matrix starts here; keep one code in a file");
        if (Array.Find(prose, line => OtherField().IsMatch(line.Text)) is { } field)
            throw list.Source.Error(field.Number, "this code is not on qubits; only codes over GF(2^2) are");

        FileMatrix.Of(list.Source, matrix, BitCells.Unpacked).AddAsTableau(list, interleaved: false);
        GroupCollection size = Size().Match(named.Text).Groups;
        if (size[1].Value != $"{list.Qubits}" || size[2].Value != $"{list.Qubits - list.Count}")
            throw list.Source.Error(matrix[^1].Number, $"line {named.Number} names an [[{size[1]},{size[2]}]] code, "
                + $"but the matrix has {list.Count} rows on {list.Qubits} qubits; is the page cut short?");
        list.Notes.Insert(0, "page of a code table");
        list.Titles.AddRange(prose);
        return true;
    }

    private static bool IsHeading(string line) => line.Equals("stabilizer matrix:", StringComparison.OrdinalIgnoreCase);

    private static bool IsRow(string line) => line.All("[]|01 \t".Contains);

    [GeneratedRegex(@"\[\[ ?([0-9]+), ?([0-9]+)")]
    private static partial Regex Size();

    [GeneratedRegex(@"code over GF\((?!2\^2\)|4\)|2\))")]
    private static partial Regex OtherField();
}
