using System.Globalization;
using System.Text.RegularExpressions;

namespace CliffordCnf.Stabilizer.Formats.Rows;

/// <summary>What the titles and comments around Pauli strings say of their width and their order.</summary>
internal static partial class Remarks
{
    /// <summary>The width of sparse rows: that which a title states, or else that which they use.</summary>
    /// <param name="list">The list, with its titles.</param>
    /// <param name="used">The highest qubit plus one.</param>
    /// <param name="mayCountFromOne">Whether the rows were counted from 0, and none names that qubit.</param>
    public static int Width(RowList list, int used, bool mayCountFromOne)
    {
        foreach (TextLine line in list.Titles.Concat(list.Source.Comments()))
        {
            if (Size().Match(line.Text) is not { Success: true } found)
                continue;
            int stated = int.Parse(found.Groups["n"].Value, CultureInfo.InvariantCulture);
            bool offByOne = mayCountFromOne && stated == used - 1, isTitle = list.Titles.Contains(line);
            if (offByOne || isTitle && stated < used)
                throw list.Source.Error(line.Number, $"this gives {stated} qubits, but the rows need {used}"
                    + (offByOne ? $"; if they count from 1, pass {OptionName.Of("first-qubit", "1")}" : ""));
            if (isTitle)
                return stated;
        }
        return used;
    }

    /// <summary>Whether a title or a header hints that qubit 0 is not the leftmost letter.</summary>
    public static bool SpeaksOfOrder(string title) => OrderInTitle().IsMatch(title);

    /// <summary>Whether any title or comment hints at that.</summary>
    public static bool DoubtOrder(RowList list, int width) =>
        list.Titles.Exists(title => SpeaksOfOrder(title.Text) || CountsDown(title, width))
        || list.Source.Comments().Any(line => OrderInComment().IsMatch(line.Text) || CountsDown(line, width));

    private static bool CountsDown(TextLine line, int width) => width > 1
        && line.Text.Split([' ', '\t', ','], StringSplitOptions.RemoveEmptyEntries).TakeLast(width)
            .Select(word => word.TrimStart('q').All(char.IsAsciiDigit) ? Labels.IndexOf(word) : null).ToArray()
            is [.., 0 or 1] numbers
        && numbers.Length == width && numbers.Zip(numbers[1..]).All(pair => pair.First - pair.Second == 1);

    [GeneratedRegex("""
        \[\[\ ?(?<n>[0-9]{1,4})\ ?,
        |(?:^|[\s,(])(?:n|(?:n|num|number\ of)?[_\ ]?qubits)\ ?[:=]\ ?(?<n>[0-9]{1,4})\b(?![-.,\ ]+[0-9])
        |(?:^|\bon\ )(?<n>[0-9]{1,4})\ qubits\W*$
        """, RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Size();

    [GeneratedRegex("endian|right-?most|reverse|qiskit", RegexOptions.IgnoreCase)]
    private static partial Regex OrderInTitle();

    // Comments are free text, so only a plain statement counts.
    [GeneratedRegex(@"^(?!.*(?:left|\bnot\b|unlike)).*?(?:little.endian|right-?most|qiskit(?:'s)? (?:order|conv))",
        RegexOptions.IgnoreCase)]
    private static partial Regex OrderInComment();
}
