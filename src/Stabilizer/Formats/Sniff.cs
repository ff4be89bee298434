using CliffordCnf.Stabilizer.Formats.Stim;

namespace CliffordCnf.Stabilizer.Formats;

/// <summary>What the first lines show a text to be.</summary>
/// <param name="Language">The reader to use.</param>
/// <param name="FirstLine">Where a circuit starts: 1, or the line after its title.</param>
internal readonly record struct Sniff(Language Language, int FirstLine = 1)
{
    private const int LinesToLookAt = 50;

    public static Sniff Of(InputText source)
    {
        int seen = 0, afterTitle = 1;
        bool onlyTitles = true;
        foreach ((int number, string line) in source.Lines())
        {
            if (IsQasm(line))
                return new Sniff(Language.Qasm, afterTitle);
            if (StimParser.IsInstruction(line))
                return new Sniff(Language.Stim, afterTitle);
            onlyTitles &= IsTitle(line);
            if (onlyTitles)
                afterTitle = number + 1;
            if (++seen == LinesToLookAt)
                break;
        }
        if (seen == 0)
            throw source.Error(1, "the input is empty");
        // A lone line such as "FOO 0 1" gets a better message from the Stim reader than from the row reader.
        return new Sniff(source.Lines().Take(LinesToLookAt).All(line => LooksLikeGate(line.Text))
            ? Language.Stim
            : Language.Rows);
    }

    private static bool IsQasm(string line)
    {
        string word = FirstWord(line);
        return word.Equals("OPENQASM", StringComparison.OrdinalIgnoreCase)
                && (line.Contains(';') || line.AsSpan(word.Length).Trim() is "" or "2.0" or "3.0" or "3")
            || line.StartsWith("/*", StringComparison.Ordinal)
            || (word is "include" or "qreg" or "creg" or "qubit" or "bit" or "const" && line.Contains(';'))
            || (word is "gate" && line.Contains('{'))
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
        return (hasWord || !line.Any(char.IsLetterOrDigit)) && !hasTarget && !LooksLikeGate(line)
            && !line.AsSpan().ContainsAny(";{}$");
    }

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
