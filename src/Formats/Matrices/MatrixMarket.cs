using System.Numerics;
using System.Text.RegularExpressions;
using CliffordCnf.Stabilizer.Formats.Documents;
using CliffordCnf.Stabilizer.Formats.Rows;

namespace CliffordCnf.Stabilizer.Formats.Matrices;

/// <summary>Reads Matrix Market files, sparse or dense, general or symmetric, and QDistRnd's X + iZ.</summary>
internal static partial class MatrixMarket
{
    public static bool Starts(InputText source) =>
        source.Lines().FirstOrDefault()?.Text.StartsWith("%%MatrixMarket", StringComparison.OrdinalIgnoreCase) == true;

    public static FileMatrix Read(InputText source)
    {
        TextLine[] all = [.. source.Lines()], lines = [.. all.Where(line => line.Text[0] != '%')];
        if (Words(all[0].Text.ToLowerInvariant()) is not [_, "matrix", ("coordinate" or "array") and var layout,
            ("integer" or "unsigned-integer" or "real" or "double" or "pattern" or "complex") and var field,
            ("general" or "symmetric") and var symmetry])
            throw source.Error(all[0].Number, "the first line must name a matrix, coordinate or array, of the type "
                + "integer, real, complex or pattern, general or symmetric");
        if (Array.Find(all, line => OtherField().IsMatch(line.Text)) is { } other)
            throw source.Error(other.Number, "this matrix is not over GF(2)");
        bool sparse = layout == "coordinate", symmetric = symmetry == "symmetric", twoParts = field == "complex";
        // QDistRnd reads whole numbers in the field of its own header, or by default in GF(2).
        bool reduces = twoParts || all.Any(line => line.Text.Contains("Field: GF(2)"));
        long[] size = lines.Length > 0
            ? [.. Values(lines[0], sparse ? 3 : 2).Select(value => Whole(value, lines[0]))]
            : throw source.Error(all[^1].Number, "the line with the size is missing; is the file cut short?");
        var matrix = new FileMatrix(source.Name, lines[0].Number, size[0], twoParts ? 2 * size[1] : size[1])
        {
            Layout = twoParts ? "x bits in the real parts and z bits in the imaginary ones" : null,
        };
        long count = sparse ? size[2] : symmetric ? size[0] * (size[0] + 1) / 2 : size[0] * size[1];
        if (lines.Length - 1 != count)
            throw source.Error(lines[^1].Number, $"line {lines[0].Number} announces {count} entries, but there are "
                + $"{lines.Length - 1}{(lines.Length <= count ? "; is the file cut short?" : "")}");

        // A dense matrix runs down its columns. A symmetric one has only the entries from the diagonal down.
        long row = 0, column = 0;
        foreach (TextLine line in lines.Skip(1))
        {
            Complex[] values = Values(line, (sparse ? 2 : 0) + (twoParts ? 2 : sparse && field == "pattern" ? 0 : 1));
            if (sparse)
                (row, column) = (Whole(values[0], line) - 1, Whole(values[1], line) - 1);
            if (twoParts && column >= size[1])
                throw source.Error(line.Number, $"column {column + 1} is outside the matrix");
            foreach ((int part, Complex number) in values.Skip(sparse ? 2 : 0).DefaultIfEmpty(1).Index())
            {
                Complex value = reduces && double.IsInteger(number.Real) ? Math.Abs(number.Real % 2) : number;
                matrix.Add(row, column + part * size[1], value, line.Number);
                if (symmetric && row != column)
                    matrix.Add(column, row + part * size[1], value, line.Number);
            }
            if (++row == matrix.Rows)
                (row, column) = (symmetric ? column + 1 : 0, column + 1);
        }
        return matrix;

        Complex[] Values(TextLine line, int wanted) =>
            Words(line.Text).Select(Numbers.Parse).ToArray() is var values && values.Length == wanted
            && !values.Contains(null)
                ? [.. values.Select(value => value!.Value)]
                : throw source.Error(line.Number, $"expected {wanted} numbers but found {UserText.Quote(line.Text)}");

        long Whole(Complex value, TextLine line) => value.Real >= 0 && double.IsInteger(value.Real)
            ? (long)value.Real
            : throw source.Error(line.Number, $"{Numbers.Show(value)} is not a size or an index");
    }

    private static string[] Words(string text) => text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

    [GeneratedRegex(@"^%.*(?:Field: GF|Values Z|Powers of GF)\((?!2\))")]
    private static partial Regex OtherField();
}
