namespace CliffordCnf.Stabilizer.Formats.Qasm;

/// <summary>Reads registers, elements, slices and index sets. Null stands for an index that is not fixed.</summary>
internal sealed class OperandReader(Scope scope)
{
    private Lexer Lexer => scope.Lexer;

    public Selection? Read(SymbolKind kind)
    {
        if (Lexer.Kind == TokenKind.Physical && kind == SymbolKind.Qubits)
            return Selection.One(scope.TakePhysical());
        string what = kind == SymbolKind.Qubits ? "qubit" : "bit";
        Token name = Lexer.Current;
        Symbol? symbol = Lexer.Kind == TokenKind.Name ? scope.Find(Lexer.Word) : throw Lexer.Unexpected($"a {what}");
        if (symbol?.Kind == SymbolKind.Variable)
            return null;
        if (symbol?.Kind != kind)
            throw Lexer.Error($"{UserText.Quote(Lexer.Word)} is not a declared {what} or register of {what}s");
        Lexer.Next();
        Selection? selection = symbol.Elements;
        while (selection is not null && Lexer.Take('['))
        {
            selection = Index(selection.Value, name, what);
            if (selection is not null)
                Lexer.Expect(']');
        }
        return selection;
    }

    /// <summary>Fills the list with the qubit operands up to the semicolon. False if one is not fixed.</summary>
    public bool ReadAll(List<Selection> operands)
    {
        operands.Clear();
        while (!Lexer.Is(';'))
        {
            if (Read(SymbolKind.Qubits) is not { } operand)
                return false;
            operands.Add(operand);
            if (!Lexer.Take(','))
                break;
        }
        Lexer.Expect(';');
        return true;
    }

    /// <summary>Reads <c>{a, b, c}</c>.</summary>
    public List<long>? ReadSet()
    {
        var values = new List<long>();
        Lexer.Expect('{');
        do
        {
            if (ExpressionReader.ReadInteger(scope) is not { } value)
                return null;
            values.Add(value);
        }
        while (Lexer.Take(',') && !Lexer.Is('}'));
        Lexer.Expect('}');
        return values;
    }

    /// <summary>
    /// Reads what follows a range's start: <c>:end</c> or <c>:step:end</c>, where the end may be left out.
    /// </summary>
    public (long Step, long? End)? ReadRangeTail()
    {
        var parts = new List<long?>();
        Lexer.Expect(':');
        do
        {
            bool given = !Lexer.Is(':') && !Lexer.Is(']');
            parts.Add(given ? ExpressionReader.ReadInteger(scope) : null);
            if (given && parts[^1] is null)
                return null;
        }
        while (parts.Count < 2 && Lexer.Take(':'));
        long step = parts.Count == 2 ? parts[0] ?? 1 : 1;
        return step != 0 ? (step, parts[^1]) : throw Lexer.Error("a range cannot have the step 0");
    }

    /// <summary>The length of a range that includes both its ends.</summary>
    public static long Length(long start, long step, long end) =>
        Math.Sign(end - start) == -Math.Sign(step) ? 0 : (end - start) / step + 1;

    private Selection? Index(Selection whole, Token name, string what)
    {
        long? first = null;
        if (!Lexer.Is(':') && !Lexer.Is('{'))
        {
            first = ExpressionReader.ReadInteger(scope);
            if (first is null)
                return null;
            if (!Lexer.Is(':'))
                return Selection.One(whole[Place(first.Value, whole, name, what)]);
        }
        return Several(first, whole, name, what);
    }

    private Selection? Several(long? first, Selection whole, Token name, string what)
    {
        if (Lexer.Is('{'))
            return ReadSet() is { } set
                ? Selection.Of([.. set.Select(index => whole[Place(index, whole, name, what)])])
                : null;
        if (ReadRangeTail() is not var (step, last))
            return null;
        int start = Place(first ?? (step > 0 ? 0 : whole.Count - 1), whole, name, what);
        int end = Place(last ?? (step > 0 ? whole.Count - 1 : 0), whole, name, what);
        int count = (int)Length(start, step, end);
        if (count == 0)
            throw Lexer.Error($"this slice holds no {what}");
        if (step == 1 && whole.List is null)
            return new Selection(whole[start], count);
        scope.Sink.Spend(count / 16, name.Line);
        return Selection.Of([.. Enumerable.Range(0, count).Select(index => whole[(int)(start + index * step)])]);
    }

    private int Place(long index, Selection whole, Token name, string what)
    {
        long place = index < 0 && scope.Format == CircuitFormat.Qasm3 ? index + whole.Count : index;
        if (place >= 0 && place < whole.Count)
            return (int)place;
        string shown = Lexer.Between(name.Start, name.End).ToString();
        throw Lexer.Source.Error(name.Line, $"{shown}[{index}] is out of range; {shown} has "
            + (whole.Count == 0 ? $"no {what}s" : $"{what}s 0 to {whole.Count - 1}"));
    }
}
