using System.Text;

namespace CliffordCnf.Stabilizer.Formats.Qasm.Gates;

/// <summary>The gates that a file can name. It reads their definitions and their calls.</summary>
internal sealed class GateLibrary(Scope scope)
{
    private readonly Dictionary<string, GateDefinition> gates = [];
    private bool renames;

    public GateAlgebra Algebra { get; } = new(scope);

    private Lexer Lexer => scope.Lexer;

    /// <summary>The gate of this name, if the file has defined it or used it before.</summary>
    public GateDefinition? Seen(ReadOnlySpan<char> name) =>
        gates.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out GateDefinition? gate) ? gate : null;

    /// <summary>Reads modifiers, a gate's name and its angles.</summary>
    public GateCall ReadCall(IReadOnlyDictionary<string, int>? parameters = null)
    {
        var modifiers = new List<(Expression?, int, bool)>();
        while (Lexer.Word is "inv" or "pow" or "ctrl" or "negctrl" && Seen(Lexer.Word) is null)
        {
            modifiers.Add(ReadModifier(parameters));
            if (modifiers.Count > Limits.Nesting)
                throw Lexer.Error(Limits.Passed(Limits.Nesting, "levels of nesting"));
        }
        int line = Lexer.Line;
        string name = Lexer.ExpectName("a gate or a declaration");
        GateDefinition gate = Seen(name) ?? (gates[name] = StandardGates.Find(name) ?? throw Unknown(name, line));
        var angles = new List<Expression>();
        if (Lexer.Take('('))
        {
            while (!Lexer.Is(')') && (angles.Count == 0 || Lexer.Take(',')))
                angles.Add(ExpressionReader.Read(scope, parameters));
            Lexer.Expect(')');
        }
        if (gate is { Name: "ms", IsOwn: false } && angles.Count == 2)
        {
            // Braket's third angle is optional.
            angles.Add(new Expression());
            angles[2].Push(Math.PI / 2);
        }
        return angles.Count == gate.Parameters
            ? new GateCall(modifiers, gate, angles)
            : throw Lexer.Source.Error(
                line, $"'{name}' takes {Counted(gate.Parameters, "angle")}, but has {angles.Count}");
    }

    /// <summary>Checks a call's operands. A global phase may name any qubits, or none.</summary>
    public void CheckArity(GateDefinition gate, long arity, int operands, int line)
    {
        if (gate.Arity == 0 ? operands < arity : operands != arity)
            throw Lexer.Source.Error(line, $"'{gate.Name}' takes {Counted(arity, "qubit")} here, but has {operands}");
    }

    /// <summary>Reads a <c>gate</c> or an <c>opaque</c> statement.</summary>
    public void ReadDefinition()
    {
        Token first = Lexer.Current;
        bool opaque = Lexer.Is("opaque");
        Lexer.Next();
        string name = Lexer.ExpectName("a gate's name");
        if (Seen(name) is { IsOwn: true })
            throw Lexer.Source.Error(first.Line, $"the gate '{name}' is defined twice");
        Token rest = Lexer.Current;
        Dictionary<string, int> parameters = [];
        if (Lexer.Take('('))
        {
            parameters = Lexer.Is(')') ? [] : ReadNames("a parameter's name");
            Lexer.Expect(')');
        }
        Dictionary<string, int> wires = ReadNames("a name for the gate's qubit");
        Lexer.Expect(opaque ? ';' : '{');
        GateDefinition gate = opaque
            ? new(name, parameters.Count, wires.Count, _ => GateValue.Opaque(wires.Count))
            {
                IsOwn = true,
                // Qiskit writes a delay in OpenQASM 2 as an opaque gate.
                IsBarrier = name == "delay",
            }
            : ReadBody(name, parameters, wires);
        if (gate.Depth > Limits.Nesting)
            throw Lexer.Source.Error(first.Line, Limits.Passed(Limits.Nesting, "levels of nested definitions"));
        if (scope.Sink.KeepsBlocks)
        {
            string tail = Copy(rest);
            Algebra.Line = first.Line;
            ChooseWrittenName(gate);
            string keyword = opaque ? "opaque" : "gate", gap = tail[0] == '(' ? "" : " ";
            scope.Declarations.Add($"{keyword} {gate.WrittenName}{gap}{tail}");
            if (!scope.DefinedGates.Exists(known => known.Name == gate.WrittenName))
                scope.Definitions[gate.WrittenName] = scope.Declarations[^1];
        }
        gates[name] = gate;
    }

    /// <summary>A word as it goes into output.</summary>
    public ReadOnlySpan<char> Written(ReadOnlySpan<char> word) =>
        renames && Seen(word) is { } gate && scope.Find(word) is null ? gate.WrittenName : word;

    /// <summary>The text from a token up to the last one taken, as it goes into output.</summary>
    public string Copy(Token first)
    {
        if (!renames)
            return Lexer.Since(first).ToString();
        var text = new StringBuilder();
        int end = Lexer.Previous.End;
        Lexer.ReturnTo(first);
        for (int copied = first.Start; copied < end; copied = Lexer.Current.End, Lexer.Next())
            text.Append(Lexer.Between(copied, Lexer.Current.Start)).Append(Written(Lexer.Word));
        return text.ToString();
    }

    private static string Counted(long count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";

    // Output includes the standard library and uses the table's names, so neither may mean something else there.
    private void ChooseWrittenName(GateDefinition gate)
    {
        Gate? namesake = GateTable.Find(gate.Name);
        if (!QasmNames.IsIncluded(gate.Name, scope.Format))
        {
            if (namesake is null)
                return;
            if (gate.Parameters == 0 && IsJust(namesake, gate.With([])))
            {
                scope.DefinedGates.Add(namesake);
                return;
            }
        }
        gate.WrittenName += "_own";
        while (Lexer.Source.Text.Contains(gate.WrittenName, StringComparison.Ordinal))
            gate.WrittenName += gate.WrittenName.Length;
        renames = true;
    }

    private static bool IsJust(Gate gate, GateValue value) => value.Arity == gate.Arity
        && value is { Gates: { } parts, Error: 0 }
        && new Circuit(gate.Arity, parts).ToTableau().Equals(new Circuit(gate.Arity, [OnFirstWires(gate)]).ToTableau());

    private static Operation OnFirstWires(Gate gate) => new(gate, 0, gate.Arity == 2 ? 1 : -1);

    private GateDefinition ReadBody(string name, Dictionary<string, int> parameters, Dictionary<string, int> wires)
    {
        var body = new List<(GateCall Call, int[] Wires)>();
        bool barrier = false;
        ReadBlock();
        return new GateDefinition(name, parameters.Count, wires.Count, Evaluate)
        {
            IsOwn = true,
            Body = body,
            HoldsBarrier = barrier,
            Depth = body.Select(step => step.Call.Gate.Depth + step.Call.Modifiers.Count + 1).DefaultIfEmpty().Max(),
        };

        void ReadBlock()
        {
            while (!Lexer.Take('}'))
                ReadStep();
        }

        void ReadStep()
        {
            int line = Lexer.Line;
            Lexer.Enter();
            if (Lexer.Take('{'))
                ReadBlock();
            else if (!Lexer.Is("for") || scope.Format != CircuitFormat.Qasm3)
                ReadGate(line);
            else if (!new LoopReader(scope, new OperandReader(scope), ReadStep).Read(inGate: true))
                throw Lexer.Source.Error(line, $"a loop in the definition of '{name}' must run over fixed values");
            Lexer.Leave();
        }

        void ReadGate(int line)
        {
            if (Lexer.Word is "measure" or "reset" or "if" or "for" or "while" or "gate" or "qreg" or "creg")
                throw Lexer.Error($"'{Lexer.Word}' cannot stand in the definition of '{name}', which takes only gates");
            GateCall? call = Lexer.Take("barrier") ? null : ReadCall(parameters);
            int[] operands = Lexer.Is(';') ? [] : [.. ReadNames("one of the gate's qubits").Keys.Select(operand =>
                wires.TryGetValue(operand, out int wire)
                    ? wire
                    : throw Lexer.Source.Error(line, $"'{operand}' is not one of the qubits of '{name}'"))];
            Lexer.Expect(';');
            barrier |= call?.Gate.HoldsBarrier ?? true;
            if (call is null)
                return;
            if (!call.IsKnown)
                throw Lexer.Source.Error(line, $"the definition of '{name}' can use only its parameters and constants");
            CheckArity(call.Gate, call.Arity, operands.Length, line);
            body.Add((call, operands));
        }

        GateValue Evaluate(double[] angles)
        {
            Algebra.Spend(10 + 2 * body.Count);
            GateValue value = Algebra.Sequence(
                wires.Count, [.. body.Select(step => (step.Call.Evaluate(Algebra, angles), step.Wires))]);
            // A definition of swap or ecr that means what its name says is that one gate, not its parts.
            return GateTable.Find(name) is { } namesake && IsJust(namesake, value)
                ? new GateValue(value.Arity, [OnFirstWires(namesake)], () => value.Matrix)
                : value;
        }
    }

    private (Expression?, int, bool) ReadModifier(IReadOnlyDictionary<string, int>? parameters)
    {
        string word = Lexer.ExpectName("a modifier");
        var exponent = new Expression();
        long controls = 1;
        if (word == "inv")
        {
            exponent.Push(-1);
        }
        else if (word == "pow" || Lexer.Is('('))
        {
            Lexer.Expect('(');
            if (word == "pow")
                exponent = ExpressionReader.Read(scope, parameters);
            else
                controls = ExpressionReader.ReadInteger(scope) ?? 0;
            Lexer.Expect(')');
        }
        if (controls is < 1 or > Limits.Qubits)
            throw Lexer.Error($"'{word}' needs a fixed number of controls, from 1 to the limit of {Limits.Qubits}");
        Lexer.Expect('@');
        return word is "inv" or "pow" ? (exponent, 0, false) : (null, (int)controls, word == "negctrl");
    }

    private Dictionary<string, int> ReadNames(string what)
    {
        var names = new Dictionary<string, int>();
        do
        {
            string name = Lexer.ExpectName(what);
            if (!names.TryAdd(name, names.Count))
                throw Lexer.Source.Error(Lexer.Previous.Line, $"'{name}' stands twice in one list");
            if (names.Count > Limits.Qubits)
                throw Lexer.Error(Limits.Passed(Limits.Qubits, "qubits or parameters of one gate"));
        }
        while (Lexer.Take(','));
        return names;
    }

    private InputException Unknown(string name, int line) => Lexer.Source.Error(line,
        $"{UserText.Quote(name)} is not a known gate, Clifford or other; "
        + (StandardGates.Find(name.ToLowerInvariant()) is { } lower
            ? $"names are case-sensitive, so write '{lower.Name}'"
            : "define it with 'gate' before its first use"));
}
