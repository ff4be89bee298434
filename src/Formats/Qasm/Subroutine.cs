namespace CliffordCnf.Stabilizer.Formats.Qasm;

/// <summary>A <c>def</c>, which is run by reading its text again with the arguments of a call.</summary>
/// <param name="Lexer">The lexer of the file that holds it.</param>
/// <param name="Signature">The token after its name.</param>
/// <param name="Length">The number of characters from there to its end.</param>
internal sealed record Subroutine(Lexer Lexer, Token Signature, int Length)
{
    /// <summary>
    /// Runs the call that starts at the current token. False, with nothing added, if the subroutine returns a value
    /// or takes anything but qubits and fixed numbers.
    /// </summary>
    public bool Call(Scope scope, OperandReader reader, Action readStatement)
    {
        Lexer caller = scope.Lexer;
        int line = caller.Line;
        scope.Sink.Spend(1 + Length / LoopReader.CharactersPerStep, line);
        caller.Next();
        if (ReadArguments(scope, reader) is not { } arguments || !caller.Take(';'))
            return false;

        Token resume = Lexer.Current;
        Action leave = scope.OpenSubroutine();
        scope.Lexer = Lexer;
        Lexer.ReturnTo(Signature);
        bool runs = Bind(scope, arguments, problem => caller.Source.Error(line, problem)) && Lexer.Is('{');
        if (runs)
            readStatement();
        Lexer.ReturnTo(resume);
        scope.Lexer = caller;
        leave();
        return runs;
    }

    private static List<Symbol>? ReadArguments(Scope scope, OperandReader reader)
    {
        Lexer lexer = scope.Lexer;
        var arguments = new List<Symbol>();
        if (!lexer.Take('('))
            return null;
        while (!lexer.Is(')') && (arguments.Count == 0 || lexer.Take(',')))
        {
            if (lexer.Kind == TokenKind.Physical || scope.Find(lexer.Word)?.Kind == SymbolKind.Qubits)
            {
                if (reader.Read(SymbolKind.Qubits) is not { } qubits)
                    return null;
                arguments.Add(new Symbol(SymbolKind.Qubits) { Elements = qubits });
            }
            else if (ExpressionReader.Read(scope) is { IsKnown: true } number)
            {
                arguments.Add(new Symbol(SymbolKind.Variable) { Value = number.Evaluate([]) });
            }
            else
            {
                return null;
            }
        }
        return lexer.Take(')') ? arguments : null;
    }

    private bool Bind(Scope scope, List<Symbol> arguments, Func<string, InputException> error)
    {
        Lexer.Expect('(');
        foreach (Symbol argument in arguments)
        {
            if (Lexer.Word is not ("qubit" or "int" or "uint" or "float" or "angle"))
                return Lexer.Is(')') ? throw error("this call has too many arguments") : false;
            string type = Lexer.ExpectName("a type");
            long? size = ExpressionReader.ReadSize(scope);
            string name = Lexer.ExpectName("a name");
            if (type == "qubit" ? argument.Elements.Count != (size ?? 1) : argument.Value is null)
                throw error($"'{name}' must be " + (type == "qubit" ? $"{size ?? 1} qubit(s)" : "a number"));
            scope.Declare(name, type == "qubit" ? argument : Symbol.Number(argument.Value, type, size), Lexer.Line);
            Lexer.Take(',');
        }
        return Lexer.Take(')') ? true : throw error("this call has too few arguments");
    }
}
