using System.Text;

namespace CliffordCnf.Stabilizer.Formats.Rows;

/// <summary>
/// A stretch of one line between labels and closing brackets, which holds one Pauli string or several.
/// </summary>
/// <param name="Text">The stretch as written.</param>
/// <param name="Line">Its line.</param>
/// <param name="Labelled">Whether a label stands before it on its line.</param>
internal sealed record Phrase(string Text, int Line, bool Labelled)
{
    // Fields are parted by commas and quotes, and the words of a field by blanks.
    private readonly string[][] fields = Split(Text);

    public bool IsEmpty => fields.Length == 0;

    /// <summary>Whether it could be one row with a letter per word or per cell, as in <c>X Z Z X</c>.</summary>
    public bool IsSpelledOut => Words.Skip(1).Any() && Words.Skip(1).All(word => word.Length == 1)
        && Words.First().TrimStart('+', '-').Length <= 1
        && !Words.Zip(Words.Skip(1)).Any(pair => HasIndex(pair.First) && HasIndex(pair.Second));

    /// <summary>
    /// Whether blanks part runs of letters, as in <c>ZZI III III</c>, with no sign to show a new row.
    /// </summary>
    public bool IsGrouped => !Labelled && !IsSpelledOut && fields.Any(words =>
        words.Length > 1 && !words.Any(HasIndex) && words.Skip(1).All(word => word[0] is not ('+' or '-')));

    private IEnumerable<string> Words => fields.SelectMany(words => words);

    /// <summary>The strings, each without blanks or product signs.</summary>
    /// <param name="amongOthers">Whether other phrases are spelled out too, so that <c>X,Z</c> is one row.</param>
    public IEnumerable<string> Strings(bool amongOthers)
    {
        if (IsSpelledOut && (amongOthers || fields.Length == 1 || Text.Contains('&') || Words.First() is "+" or "-"))
            return [string.Concat(Words)];
        // "X0 X1" is one product. Where stars join the factors, as in Stim, a blank starts the next.
        // A sign always does, and a number is never joined to the index before it.
        return fields.SelectMany(words => words.All(HasIndex) && !words.Any(word => word.Contains('*'))
                ? string.Concat(words.Select(word => "+-0123456789".Contains(word[0]) ? $" {word}" : word))
                    .TrimStart().Split(' ')
                : words)
            .Select(WithoutStars);
    }

    // A star that joins no two factors stays, so that the string is refused.
    private static string WithoutStars(string word) => word is [not '*', .., >= '0' and <= '9', '*']
        || word.Split('*').Skip(1).Any(factor => factor is [>= '0' and <= '9', ..]) ? word : word.Replace("*", "");

    private static bool HasIndex(string word) => word.Any(char.IsAsciiDigit);

    private static string[][] Split(string text)
    {
        // A numbered list has "1." or "2)" before each row.
        ReadOnlySpan<char> rest = text.AsSpan().Trim().TrimStart('•');
        if (rest.TrimStart('(').TrimStart("0123456789") is ['.' or ')', ' ' or '\t', ..] after
            && after.Length < rest.Length)
            rest = after[1..];

        var plain = new StringBuilder(rest.Length);
        char last = ',';
        foreach (char letter in rest)
        {
            char next = letter switch
            {
                ';' or '[' or '(' or ')' or '\'' or '"' or '<' or '>' or '⟨' or '⟩' or '|' or '&' => ',',
                '{' when last == '_' => '*',
                '}' when char.IsAsciiDigit(last) => ' ',
                '{' or '}' => ',',
                '⊗' or '·' or '⋅' => '*',
                _ => char.IsWhiteSpace(letter) ? ' ' : PauliText.PlainDigit(letter),
            };
            if ((next == ' ' && last is ' ' or '*' or '+' or '-') || (next == '*' && last == '_' && letter == '{'))
                continue;
            if (next == '*' && last == ' ')
                plain.Length--;
            plain.Append(last = next);
        }
        return [.. plain.Replace("+1 ", "+").Replace("-1 ", "-").Replace("+1*", "+").Replace("-1*", "-")
            .Replace("+1,", "+").Replace("-1,", "-").Replace("+,", "+").Replace("-,", "-").ToString().Split(',')
            .Select(field => field.Split(' ', StringSplitOptions.RemoveEmptyEntries)).Where(words => words.Length > 0)];
    }
}
