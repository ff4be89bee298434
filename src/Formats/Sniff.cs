using CliffordCnf.Stabilizer.Formats.Pytket;
using CliffordCnf.Stabilizer.Formats.Qc;
using CliffordCnf.Stabilizer.Formats.Stim;

namespace CliffordCnf.Stabilizer.Formats;

/// <summary>What the first lines show a text to be.</summary>
/// <param name="Language">The reader to use.</param>
/// <param name="Titles">The lines of words above a circuit.</param>
internal sealed record Sniff(Language Language, IReadOnlyList<TextLine> Titles)
{
    private const int LinesToLookAt = 50;

    /// <summary>Where a circuit starts: 1, or the line after its title.</summary>
    public int FirstLine => Titles is [.., var last] ? last.Number + 1 : 1;

    public static Sniff Of(InputText source)
    {
        if (source.Bytes is not null || source.ZChecks is not null)
            return new Sniff(Language.Rows, []);
        TextLine[] lines = [.. source.Lines().Take(LinesToLookAt)];
        if (lines.Length == 0)
            throw source.Error(1, "the input is empty");
        for (int index = 0; index < lines.Length; index++)
        {
            string line = lines[index].Text;
            Language language = IsQasm(line) ? Language.Qasm
                : QcParser.IsHeader(line) ? Language.Qc
                : StimParser.IsInstruction(line) ? Language.Stim
                : line[0] == '{' && index < 10 && PytketReader.IsCircuit(source) ? Language.Pytket
                : Language.Rows;
            if (language != Language.Rows)
                return new Sniff(language, [.. lines[..index].TakeWhile(title => IsTitle(title.Text))]);
        }
        // A lone line such as "FOO 0 1" gets a better message from the Stim reader than from the row reader.
        bool gates = lines.All(line => LooksLikeGate(line.Text) && !char.IsAsciiDigit(FirstWord(line.Text)[^1]));
        return new Sniff(gates ? Language.Stim : Language.Rows, []);
    }

    private static bool IsQasm(string line)
    {
        string word = FirstWord(line);
        return word.Equals("OPENQASM", StringComparison.OrdinalIgnoreCase)
                && (line.Contains(';') || line.AsSpan(word.Length).Trim() is "" or "2.0" or "3.0" or "3")
            || line.StartsWith("/*", StringComparison.Ordinal)
            || (word is "include" or "qreg" or "creg" or "qubit" or "bit" or "const" && line.Contains(';'))
            || word is "pragma" || (word is "gate" && line.Contains('{'))
            || (word.Length > 0 && line.EndsWith(';')
                && (line.Contains('$') || line.EndsWith("];", StringComparison.Ordinal) && !line.Contains('=')));
    }

    // A title must not be a mistyped statement, or a gate would be lost in silence.
    private static bool IsTitle(string line)
    {
        string[] words = line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);
        bool startsAsGate = StimGates.IsName(FirstWord(line).TrimEnd([.. "0123456789"]).ToUpperInvariant());
        bool hasTarget = words.Length > 1 && char.IsAsciiDigit(words[1][0]) && !words[0].Any(char.IsLower);
        bool hasWord = words.Skip(startsAsGate ? 1 : 0).Any(word => word.Count(char.IsLetter) > 2
            && !word.All("IXYZ_+-*0123456789".Contains) && !word.Contains("rec["));
        // Other languages have statements such as "DAGGER S 0", "Toffoli q0 q1 q2" and "DECLARE ro BIT[1]".
        bool hasOperand = words.Length > 1
            && (words.Skip(1).All(IsOperand) || IsOperand(words[^1]) && !line.Any(char.IsLower))
            || line[^1] is not (':' or ')') && (words[0].Contains('(') && char.IsLetter(line[0])
                || line.IndexOf('[') is > 0 and int open && char.IsLetter(line[open - 1]));
        return (hasWord || !line.Any(char.IsLetterOrDigit)) && !hasTarget && !hasOperand && !LooksLikeGate(line)
            && !line.AsSpan().ContainsAny(";{}$");
    }

    private static bool IsOperand(string word) => word.Any(char.IsAsciiDigit)
        && word.TrimStart('q').All(letter => char.IsAsciiDigit(letter) || letter == ',');

    private static bool LooksLikeGate(string line)
    {
        string word = FirstWord(line);
        ReadOnlySpan<char> rest = line.AsSpan(word.Length);
        if (rest is ['(' or '[', ..])
            rest = rest[(rest.LastIndexOfAny(")]") + 1)..];
        return word.Length > 0 && rest is [' ' or '\t', ..] && rest.Trim("0123456789 \t,").IsEmpty;
    }

    private static string FirstWord(string line)
    {
        int end = 0;
        while (end < line.Length && (char.IsAsciiLetterOrDigit(line[end]) || line[end] == '_'))
            end++;
        return char.IsAsciiLetter(line[0]) ? line[..end] : "";
    }
}
