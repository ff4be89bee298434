using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace CliffordCnf.Stabilizer.Formats.Rows;

/// <summary>Cuts the text of a matrix of bits into rows and cells, however it was printed.</summary>
internal static partial class BitCells
{
    private static readonly char[] Separators =
        [' ', '\t', ',', ';', '|', '[', ']', '(', ')', '{', '}', '"', '\'', '&'];

    public static string[] Of(string text) => text.Split(Separators, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>A row's cells, with runs such as <c>0110</c> taken apart.</summary>
    public static string[] Unpacked(string text) => Of(text) is var cells
        && cells.All(cell => IsPacked(cell) || cell is "+" or "-")
        ? [.. cells.SelectMany(cell => cell).Select(bit => bit switch { '0' => "0", '1' => "1", _ => $"{bit}" })]
        : cells;

    /// <summary>Refuses a matrix's only row if it could as well be several, as <c>[1100, 0011]</c> could.</summary>
    public static void RefuseRuns(InputText source, TextLine row)
    {
        if (!row.Text.Contains('|') && Of(row.Text) is [{ Length: > 1 } first, _, ..] runs
            && runs.All(run => run.Length == first.Length && IsPacked(run)))
            throw source.Error(row.Number, "these runs of bits could be one row or several; give each row a line of "
                + "its own, and write a single row as one run");
    }

    public static bool IsPacked(string cell) => !cell.AsSpan().ContainsAnyExcept('0', '1');

    public static bool IsBits(string cell) => IsPacked(cell) || Bit(cell) is not null;

    public static bool? Bit(string cell) => cell.ToLowerInvariant() switch
    {
        "0" or "false" or "+" => false,
        "1" or "true" or "-" => true,
        _ when IsPacked(cell) => null,
        _ => double.TryParse(cell, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && value is 0 or 1 && cell[0] != '+' ? value == 1 : null,
    };

    /// <summary>Whether the cells only count the columns, as pandas' header does.</summary>
    public static bool CountsColumns(string text) => Of(text) is var cells
        && cells.Length > (text.TrimStart('"') is [',' or ';', ..] ? 1 : 2)
        && cells.Index().All(cell => cell.Item == $"{cell.Index}");

    /// <summary>
    /// The lines without the calls that make an array of a list. A name before the list gets a line of its own.
    /// </summary>
    public static IEnumerable<TextLine> Unwrapped(IEnumerable<TextLine> lines)
    {
        foreach ((int number, string line) in lines)
        {
            if (!line.AsSpan().ContainsAny("=(:B"))
            {
                yield return new TextLine(number, line);
                continue;
            }
            var opening = Opening().Match(line);
            if (opening.Groups["name"].Success)
                yield return new TextLine(number, opening.Groups["name"].Value);
            if (Closing().Replace(line[opening.Length..], "") is [_, ..] rest)
                yield return new TextLine(number, rest);
        }
    }

    /// <summary>Cuts unwrapped lines into rows.</summary>
    /// <param name="takeHeading">
    /// Asked about each line between rows that has more than bits; true if it is no row.
    /// </param>
    public static IEnumerable<TextLine> Rows(InputText source, TextLine[] lines, Func<TextLine, bool> takeHeading)
    {
        // NumPy breaks a long row over lines, so in brackets a row runs to its closing one. Julia and MATLAB have one
        // pair of brackets around the whole matrix, and end a row with a semicolon or a line break.
        bool onePair = lines.Where(line => line.Text[^1..] is not (":" or "=") && Of(line.Text).All(IsBits))
            .Sum(line => line.Text.Count(letter => letter is '[' or '(' or '{')) == 1;
        var row = new StringBuilder();
        int start = 0;
        bool open = false;
        var bare = new List<TextLine>();
        foreach ((int number, string text) in lines)
        {
            if (text.Contains("...") || text.AsSpan().ContainsAny("…⋯⋮"))
                throw source.Error(number, InputText.LeftOut);
            string[] cells = Of(text);
            if (row.Length == 0 && (!cells.All(IsBits) || CountsColumns(text))
                && takeHeading(new TextLine(number, text)))
                continue;
            if (Operation().Match(text) is { Success: true } operation
                && (operation.Value[^1] != '\'' || text.Count(letter => letter == '\'') % 2 == 1))
                throw source.Error(number,
                    (operation.Value[^1] == '\'' ? "a transpose" : UserText.Quote(text.AsSpan(operation.Index)))
                    + " would change the matrix, but nothing is evaluated; write the result out");
            if (!open)
                bare.Add(new TextLine(number, text));
            if (text.Contains(';') && DecimalCommas().IsMatch(text))
                throw source.Error(
                    number, "the commas here could part cells or start decimals; write each bit as 0 or 1");
            bool strings =
                onePair && text.AsSpan().ContainsAny("'\"") && cells.All(cell => cell.Length > 1 && IsPacked(cell));
            bool spaced = onePair && cells.Length > 1 + text.Count(letter => letter == ';');
            foreach (char letter in text + "\n")
            {
                open |= letter is '[' or '(' or '{';
                bool closes = letter is ']' or ')' or '}';
                if (closes || letter == '\n' && (!open || onePair && !text.EndsWith(','))
                    || open && (spaced && letter == ';' || strings && letter == ','))
                {
                    if (Of(row.ToString()).Length > 0)
                        yield return new TextLine(start, row.ToString());
                    row.Clear();
                    open &= !closes;
                }
                else if (row.Length > 0 || !Separators.Contains(letter) && letter != '\n')
                {
                    start = row.Length == 0 ? number : start;
                    row.Append(letter == '\n' ? ' ' : letter);
                }
            }
        }
        Delimited.RefuseGaps(source, bare);
        int depth = lines.Sum(line => line.Text.AsSpan().Count('[') - line.Text.AsSpan().Count(']'));
        if (row.Length > 0 || depth > 0)
            throw source.Error(lines[^1].Number, "this row has no closing ']'; is the file cut short?");
    }

    [GeneratedRegex(@"^(?:(?<name>(?>[\w .]+)[=:])\s*(?=[\w.(]*[\[(]))?"
        + @"(?:(?:\w+\.)*(?:array|asarray|matrix|Matrix|tensor|Clifford|GF2?"
        + @"|cs[rc]_(?:matrix|array)|sparse)\(|Bool(?=\[))*")]
    private static partial Regex Opening();

    [GeneratedRegex(@"\b(?:dtype ?= ?[\w.'""<|]+(?:\('\w+'\))?|shape=\([0-9, ]*\)|order=2)|\.astype\([\w.]+\)"
        + @"|(?<=[\])]) ?% ?2\b")]
    private static partial Regex Closing();

    // A transpose, a method, a slice or arithmetic after a closing bracket.
    [GeneratedRegex(@"(?<=[\])])(?:\.?'(?=[;)\s]*$)|\.[A-Za-z]| ?[*^@]|\[[-0-9]*:)")]
    private static partial Regex Operation();

    [GeneratedRegex(@"^""?[01],0+""?(?:;""?[01],0+""?)+;*$")]
    private static partial Regex DecimalCommas();
}
