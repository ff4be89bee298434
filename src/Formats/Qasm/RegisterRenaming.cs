using System.Text;

namespace CliffordCnf.Stabilizer.Formats.Qasm;

/// <summary>
/// Renames the registers and variables of a written program that are named like a gate or a keyword. The source may
/// have done without the standard include, but the output has it.
/// </summary>
internal static class RegisterRenaming
{
    /// <param name="text">The whole program.</param>
    /// <param name="format">Its version.</param>
    /// <param name="declared">The global names, each with whether it is a subroutine's.</param>
    public static string Apply(string text, CircuitFormat format, IReadOnlyDictionary<string, bool> declared)
    {
        var renamed = new Dictionary<string, string>();
        foreach (string name in declared.Keys.Where(name => QasmNames.Legal(name, format) != name))
        {
            string legal = QasmNames.Legal(name, format);
            while (declared.ContainsKey(legal) || renamed.ContainsValue(legal) || text.Contains($"gate {legal}"))
                legal += "_";
            renamed[name] = legal;
        }
        if (renamed.Count == 0)
            return text;

        var result = new StringBuilder();
        var lexer = new Lexer(new InputText("", text));
        for (int copied = 0, depth = 0; ;)
        {
            result.Append(lexer.Between(copied, lexer.Current.Start));
            if (lexer.Kind == TokenKind.End)
                return result.ToString();
            (string word, copied) = (lexer.Word.ToString(), lexer.Current.End);
            depth += word == "(" ? 1 : word == ")" ? -1 : 0;
            lexer.Next();
            // A gate or a keyword stands before an operand or before arguments, and a constant among arguments.
            bool isOther = lexer.Kind is not (TokenKind.Sign or TokenKind.End) && !lexer.Is("in")
                || lexer.Is('(') && !declared.GetValueOrDefault(word)
                || word is "pi" or "tau" or "euler" && depth > 0 && !lexer.Is('[');
            result.Append(!isOther && renamed.TryGetValue(word, out string? legal) ? legal : word);
        }
    }
}
