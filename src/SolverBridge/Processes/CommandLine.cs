using System.Text;

namespace CliffordCnf.SolverBridge.Processes;

/// <summary>Splits a command line into words as a shell would, but expands nothing.</summary>
/// <remarks>On Windows a backslash belongs to paths, and escapes nothing.</remarks>
internal static class CommandLine
{
    /// <exception cref="SolverException">A quote is open, or the line needs a shell.</exception>
    public static string[] Split(string line)
    {
        var words = new List<string>();
        StringBuilder? word = null;
        char? quote = null;
        for (int at = 0; at < line.Length; at++)
        {
            char letter = line[at];
            if (quote is null && char.IsWhiteSpace(letter))
            {
                if (word is not null)
                    words.Add(word.ToString());
                word = null;
                continue;
            }
            word ??= new StringBuilder();
            if (letter == quote)
                quote = null;
            else if (quote is null && letter is '\'' or '"')
                quote = letter;
            else if (letter == '\\' && !OperatingSystem.IsWindows() && at + 1 < line.Length
                && (quote is null || (quote == '"' && line[at + 1] is '"' or '\\')))
                word.Append(line[++at]);
            else if (quote is null && letter is '|' or '<' or '>' or ';' or '&')
                throw new SolverException(
                    $"the solver command '{line}' has a bare '{letter}', but no shell is started; "
                    + "quote it, or put the command in a script");
            else
                word.Append(letter);
        }
        if (quote is not null)
            throw new SolverException($"the solver command '{line}' lacks a closing {quote}");
        return word is null ? [.. words] : [.. words, word.ToString()];
    }
}
