using CliffordCnf.Stabilizer.Formats.Programs;
using CliffordCnf.Stabilizer.Formats.Qasm.Gates;

namespace CliffordCnf.Stabilizer.Formats.Qasm;

/// <summary>
/// Reads gates, measurements, resets and barriers, and writes out their broadcasts. Each method returns false if an
/// operand is known only at run time, and has then added nothing.
/// </summary>
internal sealed class QuantumStatements(Scope scope, GateLibrary library, OperandReader reader)
{
    private const int MostRemembered = 4096;

    private readonly List<Selection> operands = [];
    private readonly Dictionary<string, GateValue> byText = [];
    private readonly List<int> wires = [];
    private readonly long[] lastUse = new long[Limits.Qubits];
    private long uses;

    private Lexer Lexer => scope.Lexer;

    private StatementSink Sink => scope.Sink;

    /// <summary>A new definition may change what a text means.</summary>
    public void ForgetCalls() => byText.Clear();

    public bool ReadGate(GateDefinition? seen)
    {
        Token first = Lexer.Current;
        library.Algebra.Line = first.Line;
        // Most statements are a bare name and operands, which need no call to be built.
        if (seen is { Parameters: 0, HoldsBarrier: false }
            && (!Sink.IsLiteral || !seen.IsOwn && GateTable.Find(seen.Name) is not null)
            && seen.With([]) is { Gates: not null, Error: 0 } plain)
        {
            if (Lexer.Next() && !Lexer.Is('('))
                return Apply(seen, plain, null, first.Line);
            Lexer.ReturnTo(first);
        }

        (long names, long variables) = (scope.NamesRead, scope.VariablesRead);
        GateCall call = library.ReadCall();
        if (call.Arity > Limits.Qubits)
            throw Lexer.Error(Limits.Passed(Limits.Qubits, "qubits"));
        GateValue value = !call.IsKnown || Sink.IsLiteral ? GateValue.Opaque((int)call.Arity)
            : names == scope.NamesRead && call.Modifiers.Count > 0 ? Remembered(Lexer.Since(first).ToString(), call)
            : call.Evaluate(library.Algebra, []);
        bool fenced = call.Gate.HoldsBarrier && Sink.KeepsBlocks;
        bool isClifford = value.Gates is not null && !fenced && (value.Arity > 0 || !Sink.KeepsBlocks);
        if (isClifford && value.Error == 0)
            return Apply(call.Gate, value, null, first.Line);

        KeptKind kind = call.Gate.IsBarrier ? KeptKind.Barrier : KeptKind.Gate;
        var model = new KeptStatement(kind, call.Gate.Name, first.Line, Pieces(library.Copy(first), value.Arity), [])
        {
            Axes = fenced || Sink.IsLiteral ? null : call.IsKnown ? value.Axes : call.AxesForAnyAngles(),
            ReadsVariables = !call.IsKnown || (Sink.KeepsBlocks && variables != scope.VariablesRead),
            Miss = value.Error,
            Opens = kind == KeptKind.Gate && call.Arity > 0 ? opening => opening.Open(call, []) : null,
        };
        return Apply(call.Gate, value, model, first.Line, isRounded: isClifford);
    }

    /// <summary>Reads <c>measure</c> and what follows, given the bits if they stood before it.</summary>
    public bool ReadMeasurement(Selection? bits)
    {
        int line = Lexer.Line;
        Lexer.Next();
        if (reader.Read(SymbolKind.Qubits) is not { } qubits)
            return false;
        if (bits is null && Lexer.Take("->") && (bits = reader.Read(SymbolKind.Bits)) is null)
            return false;
        Lexer.Expect(';');
        if (bits is not null && bits.Value.Count != qubits.Count)
            throw Lexer.Source.Error(line, $"this measures {qubits.Count} qubits into {bits.Value.Count} bits");
        for (int index = 0; index < qubits.Count; index++)
        {
            int bit = bits?[index] ?? -1;
            string[] pieces = bit < 0 ? ["measure ", ";"]
                : scope.Format == CircuitFormat.Qasm2 ? ["measure ", $" -> {scope.BitName(bit)};"]
                : [$"{scope.BitName(bit)} = measure ", ";"];
            Sink.Add(new KeptStatement(KeptKind.Measurement, "measure", line, pieces, [qubits[index]])
            {
                Readings = [new Reading(qubits[index], bit)],
            });
        }
        return true;
    }

    public bool ReadReset()
    {
        int line = Lexer.Line;
        if (Lexer.Next() && Lexer.Is(';'))
            throw Lexer.Unexpected("a qubit");
        if (!reader.ReadAll(operands))
            return false;
        foreach (int qubit in operands.SelectMany(operand => operand.ToArray()))
            Sink.Add(new KeptStatement(KeptKind.Reset, "reset", line, ["reset ", ";"], [qubit]));
        return true;
    }

    /// <summary>Reads a barrier, a delay or a nop. One with no operand is on all qubits.</summary>
    public bool ReadBarrier()
    {
        Token first = Lexer.Current;
        string name = Lexer.ExpectName("a barrier");
        bool timed = name == "delay" && (Lexer.Is('[') || Lexer.Is('('));
        if (timed)
            Lexer.SkipGroup();
        string head = Lexer.Since(first).ToString();
        if (!reader.ReadAll(operands))
            return false;
        if (!Sink.KeepsBlocks)
            return true;
        Sink.Spend(operands.Sum(operand => (long)operand.Count), first.Line);
        int[] qubits = [.. operands.SelectMany(operand => operand.ToArray()).Distinct()];
        var barrier = new KeptStatement(KeptKind.Barrier, name, first.Line, Pieces(head, qubits.Length), qubits)
        {
            ReadsVariables = timed,
        };
        if (operands.Count == 0)
            Sink.AddEverywhere(barrier);
        else if (qubits.Length > 0)
            Sink.Add(barrier);
        return true;
    }

    private static string[] Pieces(string head, int qubits) =>
        qubits == 0 ? [head + ";"] : [head + " ", .. Enumerable.Repeat(",", qubits - 1), ";"];

    private GateValue Remembered(string text, GateCall call)
    {
        if (byText.TryGetValue(text, out GateValue? value))
            return value;
        if (byText.Count == MostRemembered || call.Arity > 4 && byText.Count > MostRemembered / 64)
            byText.Clear();
        return byText[text] = call.Evaluate(library.Algebra, []);
    }

    // A rounded gate is its Clifford for as long as the sink absorbs the error, and its model from then on.
    private bool Apply(GateDefinition gate, GateValue value, KeptStatement? model, int line, bool isRounded = false)
    {
        if (!reader.ReadAll(operands))
            return false;
        library.CheckArity(gate, value.Arity, operands.Count, line);
        Sink.Shortened |= value.IsShortened;
        int rounds = Rounds(gate, line);
        for (int round = 0; round < rounds; round++)
        {
            wires.Clear();
            uses++;
            for (int operand = 0; operand < value.Arity; operand++)
            {
                int qubit = operands[operand][round];
                if (lastUse[qubit] == uses)
                    throw Lexer.Source.Error(
                        line, $"'{gate.Name}' has {scope.QubitName(qubit)} twice among its qubits");
                lastUse[qubit] = uses;
                wires.Add(qubit);
            }
            if (model is not null && !(isRounded && Sink.Absorbs(value.Error)))
            {
                int[] slots = [.. wires];
                Sink.Add(model with { Slots = slots, Qubits = slots });
                continue;
            }
            if (Sink.KeepsBlocks)
                scope.Spellings.Add((gate.WrittenName, value is { Gates: [var only], Error: 0 } ? only.Gate : null));
            if (value.Gates!.Length == 0)
                Sink.Spend(1, line);
            foreach (Operation operation in value.Gates)
                Sink.Add(operation.On(wires), line);
        }
        return true;
    }

    private int Rounds(GateDefinition gate, int line)
    {
        int? rounds = null;
        foreach (Selection operand in operands)
        {
            if (!operand.IsSingle && (rounds ??= operand.Count) != operand.Count)
                throw Lexer.Source.Error(line,
                    $"the registers of '{gate.Name}' must have one length, but have {rounds} and {operand.Count}");
        }
        return gate.Arity == 0 && operands.Count == 0 ? 1 : rounds ?? 1;
    }
}
