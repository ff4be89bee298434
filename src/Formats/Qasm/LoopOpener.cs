namespace CliffordCnf.Stabilizer.Formats.Qasm;

/// <summary>Keeps a <c>for</c> or <c>while</c> loop as its head, the statements of its body, and its end.</summary>
internal sealed class LoopOpener(Scope scope, WholeStatements whole, Action readStatement)
{
    // Declarations are written at the top of the file, and an annotation must stay with its statement.
    private static readonly string[] KeepWhole =
    [
        "qreg", "creg", "qubit", "bit", "let", "const", "input", "output", "int", "uint", "float", "angle", "bool",
        "complex", "duration", "stretch", "array", "gate", "opaque", "def", "extern", "include", "cal", "defcal",
        "pragma", "#",
    ];

    private Lexer Lexer => scope.Lexer;

    /// <summary>Whether the token starts a declaration or a directive.</summary>
    public static bool KeepsWhole(Lexer lexer) => Array.Exists(KeepWhole, lexer.Is);

    /// <summary>False if the loop must be kept whole; nothing has then been added.</summary>
    public bool Read()
    {
        Token first = Lexer.Current;
        Lexer.SkipStatement();
        int end = Lexer.Previous.End;
        scope.Sink.Spend((end - first.Start) / LoopReader.CharactersPerStep, first.Line);
        Lexer.ReturnTo(first);
        if (!SkipHead(end, out string? variable))
            return false;
        Token body = Lexer.Current;
        for (bool afterFor = false; Lexer.Current.Start < end; Lexer.Next())
        {
            if (!afterFor && KeepsWhole(Lexer))
                return false;
            // A later statement of one round may set what an earlier one of the next round reads.
            if (scope.Find(Lexer.Word) is { Kind: SymbolKind.Variable } symbol)
                symbol.Value = null;
            afterFor = Lexer.Is("for");
        }

        whole.KeepHead(first, body);
        scope.OpenBlock();
        if (variable is not null)
            scope.Declare(variable, new Symbol(SymbolKind.Variable), first.Line);
        if (Lexer.Take('{'))
            while (!Lexer.Take('}'))
                readStatement();
        else
            readStatement();
        scope.CloseBlock();
        scope.Sink.AddLoopEnd(Lexer.Previous.Line);
        return true;
    }

    private bool SkipHead(int end, out string? variable)
    {
        variable = null;
        bool isWhile = Lexer.Take("while");
        for (; !isWhile && !Lexer.Take("in"); Lexer.SkipGroup())
        {
            if (Lexer.Current.Start >= end)
                return false;
            variable = Lexer.Word.ToString();
        }
        if (!(isWhile ? Lexer.Is('(') : Lexer.Is('[') || Lexer.Is('{')))
            return false;
        Lexer.SkipGroup();
        return Lexer.Current.Start < end;
    }
}
