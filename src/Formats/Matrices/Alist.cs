using System.Globalization;
using CliffordCnf.Stabilizer.Formats.Rows;

namespace CliffordCnf.Stabilizer.Formats.Matrices;

/// <summary>
/// Reads MacKay's alist format: the numbers of columns and rows, the largest weights, each column's and each row's
/// weight, then where each column and each row has its ones, counted from 1 and perhaps padded with zeros.
/// The <c>ldpc</c> package writes the rows first, and nothing but the matrix's shape shows that.
/// </summary>
internal sealed class Alist(InputText source)
{
    public static readonly string TwoReadings = "this alist could have its columns first, as MacKay's do, or its rows, "
        + $"as the ldpc package writes them; pass {OptionName.Of("alist", "columns")} or rows";

    private readonly (int Line, string Text)[] words =
        [.. source.Lines().SelectMany(line => Words(line.Text), (line, word) => (line.Number, word))];

    private int at;

    private int Line => words[Math.Max(at - 1, 0)].Line;

    /// <summary>Whether the text opens with two pairs of numbers, of which the first is no pair of bits.</summary>
    public static bool Starts(InputText source) =>
        source.Lines().Take(3).Select(line => Words(line.Text))
            .ToArray() is [[var columns, _] and var size, [_, _], var weights]
        && size.All(word => word.All(char.IsAsciiDigit) && word[0] != '0') && size is not ["1", "1"]
        && (columns == $"{weights.Length}" || weights.Length > 2);

    public FileMatrix Read(AlistOrder? order)
    {
        int first = Next(), second = Next();
        (int columns, int rows) = order == AlistOrder.Rows ? (second, first) : (first, second);
        var byColumns = new FileMatrix(source.Name, Line, rows, columns);
        var byRows = new FileMatrix(source.Name, Line, rows, columns);
        at += 2;
        int[] weights = [.. Enumerable.Range(0, columns + rows).Select(_ => Next())];
        for (int list = 0; list < weights.Length; list++)
        {
            for (int found = 0; found < weights[list];)
            {
                if (Next() is not (> 0 and int place))
                    continue;
                found++;
                if (list < first == (order == AlistOrder.Rows))
                    byRows.Add(list < first ? list : list - first, place - 1, 1, Line);
                else
                    byColumns.Add(place - 1, list < first ? list : list - first, 1, Line);
            }
        }
        while (at < words.Length)
            if (Next() != 0)
                throw source.Error(Line, "the alist has more entries than its weights allow");
        for (int row = 0; row < rows; row++)
            if (Enumerable.Range(0, columns).Any(column => byRows[row, column] != byColumns[row, column]))
                throw source.Error(byRows.LineOf(row), $"row {row + 1} disagrees with the alist's lists of columns");
        // A matrix of checks is wider than it is high, so only then is MacKay's order taken for granted.
        byRows.MayBeTransposed = order is null && (rows != columns || Enumerable.Range(0, rows)
            .Any(row => Enumerable.Range(0, row).Any(column => byRows[row, column] != byRows[column, row])));
        return byRows.MayBeTransposed && rows >= columns ? throw source.Error(words[0].Line, TwoReadings) : byRows;
    }

    private static string[] Words(string text) => text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

    private int Next() => at == words.Length ? throw source.Error(Line, "the alist ends early; is the file cut short?")
        : int.TryParse(words[at++].Text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number
        : throw source.Error(Line, $"{UserText.Quote(words[at - 1].Text)} is not a whole number");
}
