using System.Text.RegularExpressions;

namespace CliffordCnf.Stabilizer.Formats;

/// <summary>The lines of words above an input's content: what may be passed over, and how the user is told.</summary>
internal static partial class Titles
{
    private const int MostQuoted = 3, LongestQuoted = 80;
    private const string CountsDown = @"\bq?(?:2[ \t,]+q?1|1[ \t,]+q?0)$";

    /// <summary>The end of a description, which quotes what was skipped. Empty if nothing was.</summary>
    public static string Note(IReadOnlyList<TextLine> titles) => titles.Count == 0 ? "" : ", skipped "
        + string.Join(" and ", titles.Take(MostQuoted)
            .Select(title => UserText.Quote(title.Text.Trim(' ', '\t', ',', ';'), LongestQuoted)))
        + (titles.Count > MostQuoted ? $" and {titles.Count - MostQuoted} more" : "");

    public static string[] Words(string text) =>
        string.Concat(text.Select(letter => char.IsLetterOrDigit(letter) || letter == '_' ? letter : ' '))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>
    /// Whether it holds a word. A mistyped row has a stray letter or two among Paulis; a word is mostly other letters.
    /// </summary>
    public static bool HasProse(string text) => Words(text).Any(word =>
        word.Count(letter => char.IsLetter(letter) && !"IXYZixyz".Contains(letter)) is > 1 and int others
        && 2 * others > word.Length);

    /// <summary>Whether it has a word, gives a name a number as in <c>n = 7</c>, or is like <c>[[7,1,3]]</c>.</summary>
    public static bool IsTitle(string text) => HasProse(text) || SettingOrCode().IsMatch(text);

    /// <summary>The number of qubits that it gives, as in <c>n = 7</c> or <c>[[7,1,3]]</c>.</summary>
    public static int? WidthIn(string text) =>
        int.TryParse(Width().Match(text).Groups["n"].Value, out int qubits) ? qubits : null;

    /// <summary>Whether it hints that qubit 0 is not the leftmost letter, so that the user must say.</summary>
    public static bool DoubtsOrder(string title) => OrderInTitle().IsMatch(title);

    /// <summary>The same for a comment. That is free text, so only a plain statement counts.</summary>
    public static bool StatesOtherOrder(string comment) => OrderInComment().IsMatch(comment);

    /// <summary>Refuses a title that holds what the rows under it may depend on.</summary>
    public static void RefuseData(InputText source, TextLine title)
    {
        string text = title.Text;
        if (text.AsSpan().ContainsAny(":=(") && Data().IsMatch(text))
            throw source.Error(title.Number, $"{UserText.Quote(text)} could change what the rows mean, but is not "
                + "understood; write the rows as they are meant, and put # before this line");
    }

    [GeneratedRegex(@"^[^\[]+[:=] *[0-9][0-9.]*[,;\t""]*$|^\[\[(?![01]\b)[0-9]+(?:, ?[0-9]+){1,2}\]\]$")]
    private static partial Regex SettingOrCode();

    [GeneratedRegex("""
        \[\[\ ?(?<n>[0-9]{1,4})\ ?,|(?:^|\bon\ )(?<n>[0-9]{1,4})\ qubits\W*$
        |\b(?:n|(?:n|num)?_?qubits)\ ?[:=]\ ?(?<n>[0-9]{1,4})\b(?![-.,\ ]+[0-9])
        """, RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Width();

    [GeneratedRegex($"endian|right-?most|reverse|qiskit|{CountsDown}", RegexOptions.IgnoreCase)]
    private static partial Regex OrderInTitle();

    [GeneratedRegex($@"^(?!.*(?:left|\bnot\b|unlike)).*?(?:little.endian|right-?most|qiskit(?:'s)? (?:order|conv)"
        + $"|{CountsDown})", RegexOptions.IgnoreCase)]
    private static partial Regex OrderInComment();

    // A key for signs or for an order; a key with a list of numbers; or a call whose arguments are on the next lines.
    [GeneratedRegex("""
        \b(?:rs|signs?|phases?|coeff[a-z]*|(?:qubit_)?order(?:ing)?|endian[a-z]*|perm[a-z]*|layout
            |eigenvalues?|syndromes?|index_base|(?:one|zero)_(?:based|indexed)|first_qubit)["']?\s*[:=]
        |[:=]\s*[\[(]?\s*(?>[-+]?[0-9.]+)(?>(?:[,;\s]+[-+]?[0-9.]+)+)[\])]?[,;\s]*$
        |\w\([\[(\s]*$
        """, RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Data();
}
