using CliffordCnf.Stabilizer.Formats.Programs;
using CliffordCnf.Stabilizer.Formats.Qasm.Gates;

namespace CliffordCnf.Stabilizer.Formats.Qasm;

/// <summary>
/// Keeps a statement as text without working out its meaning: conditions, loops, calls and classical code. It finds
/// every qubit that the statement could touch, and errs towards too many.
/// </summary>
internal sealed class WholeStatements(Scope scope, GateLibrary library, OperandReader reader)
{
    private Lexer Lexer => scope.Lexer;

    /// <summary>Keeps the statement that starts at a token, wherever the lexer stands now.</summary>
    /// <param name="annotation">Where the annotations above it start, if it has any.</param>
    public void Keep(Token first, KeptKind kind, string before = "", Token? annotation = null)
    {
        Lexer.ReturnTo(first);
        string name = before.Length > 0 ? before.Trim() : Lexer.Word.ToString();
        Lexer.SkipStatement();
        if (annotation is { } above)
            before = Lexer.Between(above.Start, first.Start).ToString();
        Add(first, Lexer.Previous.End, kind, name, before, (annotation ?? first).Line);
    }

    /// <summary>Keeps text that may act on any qubit, and name it in any way.</summary>
    public void Fence(string name, string text, int line) =>
        scope.Sink.AddEverywhere(new KeptStatement(KeptKind.Block, name, line, [text], []) { CanRelabel = false });

    /// <summary>Keeps a loop's head, from its first token up to its body, where the lexer then stands.</summary>
    public void KeepHead(Token first, Token body)
    {
        Lexer.ReturnTo(first);
        string name = Lexer.Word.ToString();
        int end = first.End;
        for (; Lexer.Current != body; Lexer.Next())
            end = Lexer.Current.End;
        Add(first, end, KeptKind.LoopStart, name, "", first.Line);
    }

    private void Add(Token first, int end, KeptKind kind, string name, string before, int line)
    {
        Template text = new Template().Add(before);
        var pinned = new HashSet<Symbol>();
        bool everywhere = kind == KeptKind.LoopStart, fixedWires = Directives.IsPragma(before);
        Lexer.ReturnTo(first);
        for (int copied = first.Start; copied < end; copied = Lexer.Previous.End)
        {
            text.Add(Lexer.Between(copied, Lexer.Current.Start));
            Symbol? symbol = Lexer.Kind == TokenKind.Name ? scope.Find(Lexer.Word) : null;
            if (TakeQubit(symbol) is int qubit)
            {
                text.AddQubit(qubit);
                continue;
            }
            if (symbol?.Kind == SymbolKind.Qubits)
                pinned.Add(symbol);
            // A variable that is computed from bits or by a subroutine would be lost with its declaration.
            if (symbol?.Kind is SymbolKind.Bits or SymbolKind.Subroutine && kind == KeptKind.Annotation
                && !scope.Sink.KeepsBlocks)
                kind = KeptKind.Block;
            if (symbol?.Kind == SymbolKind.Variable)
                symbol.Value = null;
            fixedWires |= symbol?.ReachesAllQubits ?? (scope.Format == CircuitFormat.Qasm3
                && (Lexer.Is("end") || !scope.IsGlobal && (Lexer.Is("break") || Lexer.Is("continue"))));
            fixedWires |= symbol is null && (Directives.IsPragma(Lexer.Word) || Lexer.Is("cal"));
            bool fences = Lexer.Is("barrier");
            text.Add(library.Written(Lexer.Word));
            Lexer.Next();
            everywhere |= fixedWires || (fences && Lexer.Is(';'));
        }

        KeptStatement statement = text.Add(kind == KeptKind.LoopStart ? " {" : "").ToStatement(kind, name, line);
        if (pinned.Count > 0)
        {
            IEnumerable<int> reached = pinned.SelectMany(symbol => symbol.Elements.ToArray());
            statement = statement with { Qubits = [.. statement.Qubits.Union(reached)] };
            scope.Sink.Spend(statement.Qubits.Count / 4, first.Line);
        }
        statement = statement with { CanRelabel = pinned.Count == 0 && !fixedWires };
        if (statement.Qubits.Count > 0 && kind == KeptKind.Annotation)
            statement = statement with { Kind = KeptKind.Block };
        if (everywhere)
            scope.Sink.AddEverywhere(statement);
        else
            scope.Sink.Add(statement);
    }

    // Takes a physical qubit, a single declared one, or an element with a plain number as its index.
    private int? TakeQubit(Symbol? symbol)
    {
        if (Lexer.Kind == TokenKind.Physical)
            return scope.TakePhysical();
        if (symbol?.Kind != SymbolKind.Qubits)
            return null;
        Token name = Lexer.Current;
        Lexer.Next();
        // A name may be both a gate's and a register's. Followed by an operand, it is the gate's.
        bool isSingle = Lexer.Take('[')
            ? Lexer.Kind == TokenKind.Number && Lexer.Next() && Lexer.Take(']') && !Lexer.Is('[')
            : symbol.Elements.IsSingle && (Lexer.Is(',') || Lexer.Is(';') || Lexer.Is(')') || Lexer.Is("->"));
        Lexer.ReturnTo(name);
        return isSingle ? reader.Read(SymbolKind.Qubits)!.Value[0] : null;
    }
}
