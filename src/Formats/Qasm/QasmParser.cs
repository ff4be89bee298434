using System.Runtime.ExceptionServices;
using CliffordCnf.Stabilizer.Formats.Programs;
using CliffordCnf.Stabilizer.Formats.Qasm.Gates;

namespace CliffordCnf.Stabilizer.Formats.Qasm;

/// <summary>Reads OpenQASM 2 and 3, handing each kind of statement to its reader.</summary>
internal sealed class QasmParser
{
    // Enough for Limits.Nesting levels, whatever stack the caller has. Pages that are never touched cost nothing.
    private const int StackBytes = 128 << 20;
    private const int DeepestInclude = 32;

    private readonly Scope scope;
    private readonly GateLibrary library;
    private readonly OperandReader operands;
    private readonly QuantumStatements quantum;
    private readonly WholeStatements whole;
    private readonly DeclarationReader declarations;
    private readonly HashSet<string> included = [];
    private int includeDepth;

    private QasmParser(Scope scope)
    {
        this.scope = scope;
        library = new GateLibrary(scope);
        operands = new OperandReader(scope);
        quantum = new QuantumStatements(scope, library, operands);
        whole = new WholeStatements(scope, library, operands);
        declarations = new DeclarationReader(scope, library, operands, quantum, whole);
    }

    private Lexer Lexer => scope.Lexer;

    public static SourceProgram Parse(InputText source, StatementSink sink, int firstLine)
    {
        var lexer = new Lexer(source, firstLine);
        var parser = new QasmParser(new Scope(lexer, ReadVersion(lexer), sink));
        ExceptionDispatchInfo? failure = null;
        var thread = new Thread(Run, StackBytes) { IsBackground = true };
        thread.Start();
        thread.Join();
        failure?.Throw();
        return parser.scope.Outline();

        void Run()
        {
            try
            {
                parser.ReadFile();
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }
        }
    }

    private static CircuitFormat ReadVersion(Lexer lexer)
    {
        while (lexer.Is('#') && !Directives.IsPragma(lexer.Source.Text.AsSpan(lexer.Current.Start)))
            lexer.TakeLine();
        if (!lexer.Word.Equals("OPENQASM", StringComparison.OrdinalIgnoreCase))
        {
            // Only version 3 may leave the line out, but people drop it from version 2 as well.
            string text = lexer.Source.Text;
            bool isOld = text.Contains("qelib1.inc")
                || (text.Contains("qreg") && !text.Contains("stdgates.inc") && !text.Contains('@'));
            return isOld ? CircuitFormat.Qasm2 : CircuitFormat.Qasm3;
        }
        lexer.Next();
        CircuitFormat format = lexer.Word switch
        {
            "2" or "2.0" => CircuitFormat.Qasm2,
            "3" or ['3', '.', >= '0' and <= '9'] => CircuitFormat.Qasm3,
            _ => throw lexer.Unexpected("the version 2.0 or 3.0"),
        };
        lexer.Next();
        lexer.Expect(';');
        return format;
    }

    private void ReadFile()
    {
        while (Lexer.Kind != TokenKind.End)
        {
            int line = Lexer.Line;
            ReadStatement();
            while (includeDepth == 0 && scope.DeclarationLines.Count < scope.Declarations.Count)
                scope.DeclarationLines.Add(line);
        }
    }

    private void ReadStatement()
    {
        Token first = Lexer.Current;
        GateDefinition? gate = library.Seen(Lexer.Word);
        bool understood = scope.Find(Lexer.Word) is { Kind: not SymbolKind.Qubits } symbol && IsClassical(symbol)
            ? ReadAssignment(symbol) || ReadCall(symbol)
            : gate is null ? ReadByKeyword() : quantum.ReadGate(gate);
        if (!understood)
            whole.Keep(first, KeptKind.Block);
    }

    // Registers of bits often share a name with a gate, such as x or s.
    private bool IsClassical(Symbol symbol)
    {
        Token name = Lexer.Current;
        bool classical = Lexer.Next() && Lexer.Kind == TokenKind.Sign
            && (symbol.Kind == SymbolKind.Subroutine || !Lexer.Is('('));
        Lexer.ReturnTo(name);
        return classical;
    }

    private bool ReadAssignment(Symbol symbol) => symbol.Kind == SymbolKind.Bits
        && operands.Read(SymbolKind.Bits) is { } bits && Lexer.Take('=') && Lexer.Is("measure")
        && quantum.ReadMeasurement(bits);

    private bool ReadCall(Symbol symbol) => symbol.Body is { } body && !scope.Sink.KeepsBlocks
        && Nested(() => body.Call(scope, operands, ReadStatement));

    private bool ReadByKeyword()
    {
        switch (Lexer.Word)
        {
            case ";":
                return Lexer.Next();
            case "measure":
                return quantum.ReadMeasurement(null);
            case "reset":
                return quantum.ReadReset();
            case "barrier" or "delay" or "nop":
                return quantum.ReadBarrier();
            case "for" or "while" when scope.Sink.OpensLoops:
                return Nested(new LoopOpener(scope, whole, ReadStatement).Read);
            case "for":
                return !scope.Sink.KeepsBlocks
                    && Nested(() => new LoopReader(scope, operands, ReadStatement).Read(false));
            case "box" or "{":
                return !scope.Sink.KeepsBlocks && Nested(ReadBlock);
            case "while" when scope.Sink.RunsWhileOnce:
                return Nested(ReadOneRound);
            case "while" or "end" or "break" or "continue" or "return":
                return false;
            case "if" or "switch":
                whole.Keep(Lexer.Current, KeptKind.Condition);
                break;
            case "include":
                ReadInclude();
                break;
            case "gate" or "opaque":
                library.ReadDefinition();
                quantum.ForgetCalls();
                break;
            case "qreg" or "creg" or "qubit" or "bit":
                declarations.ReadRegister();
                break;
            case "let":
                declarations.ReadAlias();
                break;
            case "const" or "input" or "output" or "int" or "uint" or "float" or "angle" or "bool" or "complex"
                or "duration" or "stretch" or "array":
                declarations.ReadVariable();
                break;
            case "def" or "extern" or "defcal" or "cal" or "defcalgrammar":
                Token head = Lexer.Current;
                declarations.ReadSubroutine();
                if (scope.Sink is RunReader run)
                    run.HasMeasuringSubroutine |= RunReader.Measures(Lexer.Since(head).ToString());
                break;
            case "pragma" or "#" or "@":
                ReadDirective();
                break;
            case "OPENQASM":
                throw Lexer.Error("the version line must come first, and only once");
            default:
                return quantum.ReadGate(null);
        }
        return true;
    }

    private bool Nested(Func<bool> read)
    {
        Lexer.Enter();
        bool understood = read();
        Lexer.Leave();
        return understood;
    }

    private bool ReadOneRound()
    {
        Lexer.Next();
        Lexer.SkipGroup();
        ReadStatement();
        return true;
    }

    private bool ReadBlock()
    {
        if (Lexer.Take("box") && Lexer.Is('['))
            Lexer.SkipGroup();
        Lexer.Expect('{');
        scope.OpenBlock();
        while (!Lexer.Take('}'))
            ReadStatement();
        scope.CloseBlock();
        return true;
    }

    // A line after # that is no pragma is a comment.
    private void ReadDirective()
    {
        Token first = Lexer.Current;
        string text = Lexer.TakeLine();
        if (text[0] == '@' || Directives.IsVerbatim(text))
            ReadAnnotated(first, text);
        else if (Directives.IsPragma(text))
            whole.Fence("pragma", text, first.Line);
    }

    // An annotation belongs to the next statement, as a tag does in Stim. So that statement is kept with it.
    private void ReadAnnotated(Token first, string text)
    {
        if (!scope.Sink.KeepsBlocks)
        {
            scope.Sink.DroppedTags = true;
            return;
        }
        while (Lexer.Is('@'))
            text += "\n" + Lexer.TakeLine();
        int declared = scope.Declarations.Count;
        if (Lexer.Kind == TokenKind.End || Lexer.Is('#') || Lexer.Is("pragma"))
        {
            whole.Fence("pragma", text, first.Line);
        }
        else if (!LoopOpener.KeepsWhole(Lexer))
        {
            whole.Keep(Lexer.Current, KeptKind.Block, annotation: first);
        }
        else
        {
            ReadByKeyword();
            if (declared < scope.Declarations.Count)
                scope.Declarations[declared] = $"{text}\n{scope.Declarations[declared]}";
        }
    }

    private void ReadInclude()
    {
        int line = Lexer.Line;
        Lexer.Next();
        string name = Lexer.Kind == TokenKind.Quoted
            ? Lexer.Word[1..^1].ToString()
            : throw Lexer.Unexpected("a file in quotes");
        Lexer.Next();
        Lexer.Expect(';');
        if (Path.GetFileName(name) is "qelib1.inc" or "stdgates.inc" || !included.Add(name))
            return;
        if (name is "hqslib1.inc" or "hqslib1_dev.inc")
        {
            scope.Declarations.Add($"include \"{name}\";");
            return;
        }

        Lexer outer = Lexer;
        string? path = outer.Source.Folder is { } folder ? Path.Combine(folder, name) : null;
        if (!File.Exists(path))
            throw outer.Source.Error(line, $"the included file {UserText.Quote(name)} is not found; "
                + "put it beside this file, or paste its definitions here");
        if (++includeDepth > DeepestInclude)
            throw outer.Source.Error(line, Limits.Passed(DeepestInclude, "includes inside each other"));
        scope.Sink.Source.Included.Add(path);
        scope.Lexer = new Lexer(InputText.Load(path));
        ReadVersion(Lexer);
        ReadFile();
        scope.Lexer = outer;
        includeDepth--;
    }
}
