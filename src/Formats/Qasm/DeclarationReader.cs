using CliffordCnf.Stabilizer.Formats.Programs;
using CliffordCnf.Stabilizer.Formats.Qasm.Gates;

namespace CliffordCnf.Stabilizer.Formats.Qasm;

/// <summary>
/// Reads registers, aliases, numbers and subroutines. A declaration that depends on no earlier statement goes to the
/// top of the output; any other keeps its place.
/// </summary>
internal sealed class DeclarationReader(
    Scope scope, GateLibrary library, OperandReader reader, QuantumStatements quantum, WholeStatements whole)
{
    // A subroutine may call an earlier one, and then reaches as far.
    private bool anyReachesAll;

    private Lexer Lexer => scope.Lexer;

    public void ReadRegister()
    {
        Token first = Lexer.Current;
        SymbolKind kind = Lexer.Word is "qreg" or "qubit" ? SymbolKind.Qubits : SymbolKind.Bits;
        if (kind == SymbolKind.Qubits && !scope.IsGlobal)
            throw Lexer.Error("qubits cannot be declared inside a block");
        if (Lexer.Word is "output")
            Lexer.Next();
        Lexer.Next();
        long? size = ExpressionReader.ReadSize(scope);
        string name = Lexer.ExpectName("a register's name");
        Selection elements = scope.DeclareRegister(name, kind, size ?? ExpressionReader.ReadSize(scope), first.Line);
        Hoist($"{Lexer.Since(first)};");
        Token assignment = Lexer.Current;
        if (kind == SymbolKind.Qubits || !Lexer.Take('='))
        {
            Lexer.Expect(';');
        }
        else if (Lexer.Is("measure") ? !quantum.ReadMeasurement(elements) : !TakeValue())
        {
            // The value is assigned where it stood, under a name that is declared at the top.
            whole.Keep(assignment, scope.Sink.KeepsBlocks ? KeptKind.Annotation : KeptKind.Block, name + " ");
        }
    }

    public void ReadAlias()
    {
        Token first = Lexer.Current;
        Lexer.Next();
        string name = Lexer.ExpectName("a name");
        Lexer.Expect('=');
        SymbolKind kind = scope.Find(Lexer.Word)?.Kind == SymbolKind.Bits ? SymbolKind.Bits : SymbolKind.Qubits;
        var parts = new List<Selection>();
        do
        {
            parts.Add(reader.Read(kind)
                ?? throw Lexer.Source.Error(first.Line, $"the alias '{name}' must have fixed indices"));
        }
        while (Lexer.Take("++"));
        Lexer.Expect(';');
        if (parts.Count > 1)
            scope.Sink.Spend(parts.Sum(part => (long)part.Count), first.Line);
        Selection elements = parts is [Selection only]
            ? only
            : Selection.Of([.. parts.SelectMany(part => part.ToArray())]);
        scope.Declare(name, new Symbol(kind) { Elements = elements }, first.Line);
        Hoist(Lexer.Since(first).ToString(), name);
    }

    public void ReadVariable()
    {
        Token first = Lexer.Current;
        bool constant = Lexer.Take("const");
        bool isInput = !constant && Lexer.Take("input");
        if (!constant && !isInput && Lexer.Take("output") && Lexer.Is("bit"))
        {
            Lexer.ReturnTo(first);
            ReadRegister();
            return;
        }
        string type = Lexer.ExpectName("a type");
        bool numeric = type is "int" or "uint" or "float" or "angle";
        long? width = numeric ? ExpressionReader.ReadSize(scope) : null;
        if (Lexer.Is('['))
            Lexer.SkipGroup();
        string name = Lexer.ExpectName("a name");

        double? value = null;
        bool assigned = Lexer.Take('=');
        if (assigned && numeric && !Lexer.Is("measure") && Lexer.Kind != TokenKind.Quoted)
        {
            Expression expression = ExpressionReader.Read(scope);
            value = expression.IsKnown && Lexer.Is(';') ? expression.Evaluate([]) : null;
        }
        if (!assigned || value is not null)
        {
            Lexer.Expect(';');
            Hoist(Lexer.Since(first).ToString(), isInput ? null : name);
        }
        else if (constant)
        {
            Lexer.ReturnTo(first);
            Lexer.SkipStatement();
            Hoist(Lexer.Since(first).ToString(), name);
        }
        else
        {
            whole.Keep(first, KeptKind.Annotation);
        }
        scope.Declare(name, Symbol.Number(value, type, width, constant), first.Line);
    }

    /// <summary>Reads a subroutine, an outside function or a calibration. Only a call looks at its meaning.</summary>
    public void ReadSubroutine()
    {
        Token first = Lexer.Current;
        string? name = Lexer.Word is "def" or "extern" && Lexer.Next() ? Lexer.ExpectName("a name") : null;
        Token signature = Lexer.Current;
        Lexer.SkipStatement();
        string text = library.Copy(first);
        if (Lexer.Between(first.Start, first.End) is "cal" && !Directives.OnlyDeclares(text))
            whole.Fence("cal", text, first.Line);
        else
            Hoist(text, name);
        bool reachesAll = anyReachesAll || ((string[])["$", "end;", "barrier;", "pragma"]).Any(text.Contains);
        anyReachesAll |= name is not null && reachesAll;
        if (name is null)
            return;
        Subroutine? body = text.EndsWith('}') ? new Subroutine(Lexer, signature, text.Length) : null;
        scope.Declare(
            name, new Symbol(SymbolKind.Subroutine) { ReachesAllQubits = reachesAll, Body = body }, first.Line);
    }

    // Without kept statements, a literal stays with its register's declaration.
    private bool TakeValue()
    {
        string literal = Lexer.Word.ToString();
        bool isLiteral = Lexer.Kind is TokenKind.Quoted or TokenKind.Number || literal is "true" or "false";
        if (scope.Sink.KeepsBlocks || !isLiteral || !Lexer.Next() || !Lexer.Take(';'))
            return false;
        scope.SetValue(literal);
        return true;
    }

    private void Hoist(string text, string? defined = null)
    {
        if (!scope.Sink.KeepsBlocks)
            return;
        scope.Declarations.Add(text);
        if (defined is not null)
            scope.Definitions[defined] = text;
    }
}
