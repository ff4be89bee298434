using CliffordCnf.Stabilizer.Formats.Programs;

namespace CliffordCnf.Stabilizer.Formats.Qasm;

/// <summary>What the parts of the OpenQASM reader share: the place in the text, and all declared so far.</summary>
internal sealed class Scope(Lexer lexer, CircuitFormat format, StatementSink sink)
{
    private readonly Dictionary<string, Symbol> symbols = [];
    private readonly List<Register> registers = [], bitRegisters = [];
    private Stack<List<(string Name, Symbol? Hidden)>> blocks = new();
    private int qubits, bits;

    /// <summary>The lexer of the file being read, which changes during an include.</summary>
    public Lexer Lexer { get; set; } = lexer;

    public CircuitFormat Format => format;

    public StatementSink Sink => sink;

    public List<string> Declarations { get; } = [];

    public List<int> DeclarationLines { get; } = [];

    public List<Gate> DefinedGates { get; } = [];

    public Dictionary<string, string> Definitions { get; } = [];

    public HashSet<(string Name, Gate? Gate)> Spellings { get; } = [];

    public bool IsGlobal => blocks.Count == 0;

    /// <summary>How often expressions have read a declared name. A caller compares it before and after.</summary>
    public long NamesRead { get; set; }

    /// <summary>The same for names whose value can change.</summary>
    public long VariablesRead { get; set; }

    public Symbol? Find(ReadOnlySpan<char> name) =>
        symbols.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out Symbol? symbol) ? symbol : null;

    /// <summary>Whether an open block declares the name, as a loop does its variable.</summary>
    public bool IsLocal(string name) => blocks.Any(block => block.Exists(entry => entry.Name == name));

    public void Declare(string name, Symbol symbol, int line)
    {
        Symbol? hidden = Find(name);
        if (blocks.TryPeek(out List<(string, Symbol?)>? block))
            block.Add((name, hidden));
        else if (hidden is not null)
            throw Lexer.Source.Error(line, $"{UserText.Quote(name)} is declared twice");
        symbols[name] = symbol;
    }

    /// <summary>Declares qubits or bits. With no size, the name stands for a single one.</summary>
    public Selection DeclareRegister(string name, SymbolKind kind, long? size, int line)
    {
        bool quantum = kind == SymbolKind.Qubits;
        ref int used = ref quantum ? ref qubits : ref bits;
        int limit = quantum ? Limits.Qubits : Limits.Bits;
        if (size < 0)
            throw Lexer.Source.Error(line, $"{name} cannot have the size {size}");
        if ((size ?? 1) > limit - used)
            throw Lexer.Source.Error(line, Limits.Passed(limit, quantum ? "qubits" : "classical bits"));
        if (quantum && qubits > 0 && registers.Count == 0)
            throw MixedQubits(line);
        var elements = new Selection(used, (int)(size ?? 1), IsSingle: size is null);
        Declare(name, new Symbol(kind) { Elements = elements }, line);
        List<Register> list = quantum ? registers : bitRegisters;
        // A block's own register may share its name with another.
        list.Add(new Register(IsGlobal ? name : $"{name}_{list.Count}", used, elements.Count, size is null));
        used += elements.Count;
        return elements;
    }

    /// <summary>Gives the bits that were declared last their first value.</summary>
    public void SetValue(string literal) => bitRegisters[^1] = bitRegisters[^1] with { Value = literal };

    /// <summary>Takes a token such as <c>$3</c>.</summary>
    public int TakePhysical()
    {
        if (Lexer.Word[1..].ContainsAnyExceptInRange('0', '9'))
            throw Lexer.Unexpected("a qubit");
        if (!int.TryParse(Lexer.Word[1..], out int qubit) || qubit >= Limits.Qubits)
            throw Lexer.Error(Limits.Passed(Limits.Qubits, "qubits"));
        if (registers.Count > 0)
            throw MixedQubits(Lexer.Line);
        qubits = Math.Max(qubits, qubit + 1);
        Lexer.Next();
        return qubit;
    }

    public string BitName(int bit) => NameIn(bitRegisters, bit);

    public string QubitName(int qubit) => registers.Count == 0 ? $"${qubit}" : NameIn(registers, qubit);

    public void OpenBlock() => blocks.Push([]);

    public void CloseBlock() => Hide(blocks.Pop());

    /// <summary>Opens a block that sees the global names and none of its caller's. Returns the way back.</summary>
    public Action OpenSubroutine()
    {
        Stack<List<(string Name, Symbol? Hidden)>> callers = blocks;
        (string Name, Symbol Symbol)[] visible =
            [.. callers.SelectMany(block => block).Select(entry => (entry.Name, symbols[entry.Name]))];
        sink.Spend(visible.Length + callers.Count, Lexer.Line);
        foreach (List<(string, Symbol?)> block in callers)
            Hide(block);
        blocks = new([[]]);
        return () =>
        {
            CloseBlock();
            blocks = callers;
            foreach ((string name, Symbol symbol) in visible)
                symbols[name] = symbol;
        };
    }

    public SourceProgram Outline() =>
        new(qubits, new Surroundings(format) { Registers = registers, BitRegisters = bitRegisters })
        {
            Declarations = Declarations,
            DeclarationLines = DeclarationLines,
            DefinedGates = DefinedGates,
            Definitions = Definitions,
            Spellings = Spellings,
            Names = symbols.ToDictionary(entry => entry.Key, entry => entry.Value.Kind == SymbolKind.Subroutine),
        };

    private static string NameIn(List<Register> list, int index)
    {
        int low = 0;
        for (int high = list.Count; high - low > 1;)
        {
            int middle = (low + high) / 2;
            (low, high) = list[middle].Start <= index ? (middle, high) : (low, middle);
        }
        return list[low].Element(index - list[low].Start);
    }

    private void Hide(List<(string Name, Symbol? Hidden)> block)
    {
        foreach ((string name, Symbol? hidden) in Enumerable.Reverse(block))
        {
            if (hidden is null)
                symbols.Remove(name);
            else
                symbols[name] = hidden;
        }
    }

    private InputException MixedQubits(int line) =>
        Lexer.Source.Error(line, "a circuit has either declared qubits or physical ones such as $0, but this has both");
}
