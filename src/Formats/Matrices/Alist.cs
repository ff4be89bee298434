using System.Globalization;
using CliffordCnf.Stabilizer.Formats.Rows;

namespace CliffordCnf.Stabilizer.Formats.Matrices;

/// <summary>
/// Reads MacKay's alist format: the numbers of columns and rows, the largest weights, each column's and each row's
/// weight, then where each column and each row has its ones, counted from 1 and perhaps padded with zeros.
/// </summary>
internal sealed class Alist(InputText source)
{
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

    public FileMatrix Read()
    {
        int columns = Next(), rows = Next();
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
                if (list < columns)
                    byColumns.Add(place - 1, list, 1, Line);
                else
                    byRows.Add(list - columns, place - 1, 1, Line);
            }
        }
        while (at < words.Length)
            if (Next() != 0)
                throw source.Error(Line, "the alist has more entries than its weights allow");
        for (int row = 0; row < rows; row++)
            if (Enumerable.Range(0, columns).Any(column => byRows[row, column] != byColumns[row, column]))
                throw source.Error(byRows.LineOf(row), $"row {row + 1} disagrees with the alist's lists of columns");
        return byRows;
    }

    private static string[] Words(string text) => text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

    private int Next() => at == words.Length ? throw source.Error(Line, "the alist ends early; is the file cut short?")
        : int.TryParse(words[at++].Text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number
        : throw source.Error(Line, $"{UserText.Quote(words[at - 1].Text)} is not a whole number");
}
