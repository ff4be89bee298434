namespace CliffordCnf.Stabilizer.Formats.Qasm;

/// <summary>Runs a <c>for</c> loop over fixed values by reading its body again for each.</summary>
internal sealed class LoopReader(Scope scope, OperandReader reader, Action readStatement)
{
    /// <summary>How much text that is read again counts as one gate against the limit.</summary>
    public const int CharactersPerStep = 16;

    private Lexer Lexer => scope.Lexer;

    /// <summary>False if the values are known only at run time; nothing has then been added.</summary>
    /// <param name="inGate">
    /// Whether the loop is part of a gate's definition, which keeps the gates of every round.
    /// </param>
    public bool Read(bool inGate)
    {
        int line = Lexer.Line;
        Lexer.Next();
        string name = Lexer.ExpectName("the loop's variable");
        string type = name is "float" or "angle" ? name : "int";
        long? width = ExpressionReader.ReadSize(scope);
        if (!Lexer.Is("in"))
            name = Lexer.ExpectName("the loop's variable");
        if (!Lexer.Take("in"))
            throw Lexer.Unexpected("'in'");
        if (ReadValues() is not var (count, valueAt))
            return false;

        Token body = Lexer.Current;
        Lexer.SkipStatement();
        int end = Lexer.Previous.End;
        long cost = 1 + (end - body.Start) / CharactersPerStep;
        if (count == 0)
            return true;
        // A body that never looks at the variable is the same each time, so it can be squared.
        bool alike = !inGate && !Mentions(body, end, name);
        long rounds = alike ? 1 : count;
        scope.Sink.Spend(Math.Min(rounds, Limits.Gates + 1) * cost * (inGate ? 10 : 1), line);
        if (alike)
            scope.Sink.BeginRepeat(count);
        for (long round = 0; round < rounds; round++)
        {
            Lexer.ReturnTo(body);
            scope.OpenBlock();
            scope.Declare(name, Symbol.Number(valueAt(round), type, type == "angle" ? width : null, inGate), line);
            readStatement();
            scope.CloseBlock();
        }
        if (alike)
            scope.Sink.EndRepeat(line);
        return true;
    }

    private bool Mentions(Token body, int end, string name)
    {
        Lexer.ReturnTo(body);
        while (Lexer.Current.Start < end && !Lexer.Is(name))
            Lexer.Next();
        return Lexer.Current.Start < end;
    }

    private (long Count, Func<long, double> At)? ReadValues()
    {
        if (Lexer.Take('{'))
        {
            var set = new List<Expression>();
            do
                set.Add(ExpressionReader.Read(scope));
            while (Lexer.Take(','));
            Lexer.Expect('}');
            return set.All(value => value.IsKnown) ? (set.Count, index => set[(int)index].Evaluate([])) : null;
        }
        if (!Lexer.Take('[') || ExpressionReader.ReadInteger(scope) is not { } start
            || reader.ReadRangeTail() is not var (step, end))
        {
            return null;
        }
        Lexer.Expect(']');
        return (OperandReader.Length(start, step, end ?? throw Lexer.Error("a loop's range needs an end")),
            index => start + index * step);
    }
}
