using System.Text;
using System.Text.RegularExpressions;
using CliffordCnf.Stabilizer.Formats.Documents;

namespace CliffordCnf.Stabilizer.Formats.Matrices;

/// <summary>Cuts the text of a matrix of bits into rows and cells, however it was printed.</summary>
internal static partial class BitCells
{
    private const string Bit = """(?>(?:[01]+(?:\.0*(?:e\+00)?)?|true|false)(?![\w.])[\s,;|&"'\[\](){}]*)""";

    private static readonly char[] Separators = [.. " \t,;|[](){}\"'&"];

    public static string[] Of(string text) => text.Split(Separators, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>A row's cells, with runs such as <c>0110</c> taken apart.</summary>
    public static string[] Unpacked(string text) => Of(text) is var cells && cells.All(IsPacked)
        ? [.. cells.SelectMany(cell => cell).Select(bit => bit == '0' ? "0" : "1")]
        : cells;

    public static bool IsPacked(string cell) => !cell.AsSpan().ContainsAnyExcept('0', '1');

    public static bool IsBits(string cell) => IsPacked(cell) || Numbers.Parse(cell) is { Real: 0 or 1, Imaginary: 0 };

    /// <summary>Whether some line is a row of bits, perhaps with a name before it or a remark after it.</summary>
    public static bool OccurIn(TextLine[] lines) => lines.Any(line => RowStart().IsMatch(line.Text));

    /// <summary>The line without the calls that make an array of a list.</summary>
    public static TextLine Unwrapped(TextLine line) =>
        line.Text.AsSpan().ContainsAny("=(B%") ? line with { Text = Wrapper().Replace(line.Text, "") } : line;

    /// <summary>Cuts unwrapped lines into rows.</summary>
    public static IEnumerable<TextLine> Rows(InputText source, TextLine[] lines)
    {
        // NumPy breaks a long row over lines, so in brackets a row runs to its closing one. Julia and MATLAB have one
        // pair of brackets around the whole matrix, and end a row with a semicolon or a line break.
        int pairs = lines.Sum(line => line.Text.Count(letter => letter is '[' or '(' or '{'));
        var row = new StringBuilder();
        (int start, bool open) = (0, false);
        foreach ((int number, string text) in lines)
        {
            if (Fault(text) is { } fault)
                throw source.Error(number, fault);
            bool strings = pairs == 1 && text.AsSpan().ContainsAny("'\"") && Of(text).All(cell => cell.Length > 1);
            bool spaced = pairs == 1 && Of(text).Length > 1 + text.Count(letter => letter == ';');
            foreach (char letter in text + "\n")
            {
                open |= letter is '[' or '(' or '{';
                bool closes = letter is ']' or ')' or '}';
                if (closes || letter == '\n' && (!open || pairs == 1 && !text.EndsWith(','))
                    || open && (spaced && letter == ';' || strings && letter == ','))
                {
                    if (row.Length > 0)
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
        if (row.Length > 0 || lines.Sum(line => line.Text.AsSpan().Count('[') - line.Text.AsSpan().Count(']')) > 0)
            throw source.Error(lines[^1].Number, "this row has no closing ']'; is the file cut short?");
        // To pass over empty cells in different places would shift the columns.
        if (pairs == 0 && Array.Find(lines, line => Gaps(line) != Gaps(lines[0])) is { } uneven)
            throw source.Error(
                uneven.Number, "this row and the first have empty cells in different places; write 0 there");
    }

    private static string Gaps(TextLine line) => Csv.SeparatorOf(line) is ',' or ';' or '\t'
        ? string.Join(' ', Csv.Glance(line, Csv.SeparatorOf(line)).Cells.Index()
            .Where(cell => cell.Item == "").Select(cell => cell.Index))
        : "";

    private static string? Fault(string text) =>
        text.Contains("...") || text.AsSpan().ContainsAny("…⋯⋮") ? InputText.LeftOut
        : DecimalCommas().IsMatch(text) ? "the commas here could part cells or start decimals; write each bit as 0 or 1"
        : Operation().Match(text) is not { Success: true } found
            || found.Value[^1] == '\'' && text.AsSpan().Count('\'') % 2 == 0 ? null
        : (found.Value[^1] == '\'' ? "a transpose" : UserText.Quote(text.AsSpan(found.Index)))
            + " would change the matrix, but nothing is evaluated; write the result out";

    // Bits that fill a line, bits after a name of checks, three bits in a row, or a list of lists that opens with one.
    [GeneratedRegex($$"""
        ^(?!\[\[1[01]+,\ ?[0-9]+(?:,\ ?[0-9]+)?\]\])
            (?:[a-z]+_?[0-9]+\b|h_?[xz]|[xz]_?\w{3,})?[-\s:=,;|&"'\[({]*(?:{{Bit}})+$
        |^\W*(?:\w+\W+)?(?:{{Bit}}){3}
        |[\[(]\s*\[\s*(?:[01]\b|true|false)|\[\s*["'][01]+["']|[=(]\s*(?:Bool)?\[[01]\s[01]
        """, RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex RowStart();

    [GeneratedRegex("""
        ^(?:(?:\w+\.)*(?:array|asarray|matrix|Matrix|tensor|Clifford|GF2?|cs[rc]_(?:matrix|array)|sparse)\(|Bool(?=\[))+
        |\b(?:dtype\ ?=\ ?[\w.'"<|]+(?:\('\w+'\))?|shape=\([0-9,\ ]*\)|order=2)|\.astype\([\w.]+\)|(?<=[\])])\ ?%\ ?2\b
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Wrapper();

    // A transpose, a method, a slice or arithmetic after a closing bracket.
    [GeneratedRegex(@"(?<=[\])])(?:\.?'(?=[;)\s]*$)|\.[A-Za-z]| ?[*^@]|\[[-0-9]*:)")]
    private static partial Regex Operation();

    [GeneratedRegex(@"^""?[01],0+""?(?:;""?[01],0+""?)+;*$")]
    private static partial Regex DecimalCommas();
}
