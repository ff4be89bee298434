using CliffordCnf.Stabilizer.Formats.Programs;
using CliffordCnf.Stabilizer.Formats.Pytket;
using CliffordCnf.Stabilizer.Formats.Qasm;
using CliffordCnf.Stabilizer.Formats.Qc;
using CliffordCnf.Stabilizer.Formats.Rows;
using CliffordCnf.Stabilizer.Formats.Stim;

namespace CliffordCnf.Stabilizer.Formats;

/// <summary>Reads any input. The content decides the format; the file's name plays no part.</summary>
internal static class InputReader
{
    public const string KnownFormats = "The formats are OpenQASM 2 and 3, Stim, .qc and pytket's JSON for circuits; "
        + "Pauli strings and terms, typed, in a table, or as Qiskit, Cirq, Stim, QMAP, PennyLane, OpenFermion and "
        + "QuantumClifford.jl print them; and matrices of bits as text, .npy, .npz, Matrix Market or alist";

    /// <summary>Reads a Clifford circuit, a tableau, a list of stabilizers or matrices as a target.</summary>
    /// <exception cref="InputException">The text is none of these, or does not fit the options.</exception>
    public static Input Read(InputText source, ReadOptions? options = null)
    {
        options ??= new ReadOptions();
        if (options.As is not null || Sniff.Of(source) is not { Language: not Language.Rows } sniff)
            return WithRows(source, options, list => RowTarget.Of(list, options));
        var part = new CliffordPart(source);
        SourceProgram outline = Parse(source, sniff, part);
        return OfCircuit(source, part, outline, options, Describe(sniff, part, outline));
    }

    /// <summary>
    /// Reads rows or a Hamiltonian's terms in their order, with no check of their algebra or of their coefficients.
    /// </summary>
    /// <exception cref="InputException">The text is no list of rows.</exception>
    public static RowList ReadRows(InputText source, ReadOptions options) => options.As is null && IsCircuit(source)
        ? throw source.Error(1, "this is a circuit, but a list of Paulis is needed")
        : WithRows(source, options, list => list);

    /// <summary>
    /// Reads a circuit of Clifford gates and rotations, which may have opening resets and final measurements.
    /// </summary>
    /// <exception cref="InputException">The text is no such circuit.</exception>
    /// <param name="rounds">Whether a rotation that is nearly a Clifford gate is taken for it.</param>
    public static (Circuit Circuit, Surroundings Around, string Description) ReadRotations(
        InputText source, bool rounds = true)
    {
        var sniff = Sniff.Of(source);
        var part = new CliffordPart(source, new Qasm.Gates.Opening(Limits.Gates)) { Rounds = rounds };
        SourceProgram outline = Parse(source, sniff, part);
        return (part.Finish(outline.Qubits), part.Around(outline.Surroundings), Describe(sniff, part, outline));
    }

    /// <summary>Whether the text is a circuit, and not a list of rows.</summary>
    public static bool IsCircuit(InputText source) => Sniff.Of(source).Language != Language.Rows;

    /// <summary>Reads any circuit, Clifford or not, statement by statement.</summary>
    /// <exception cref="InputException">The text is no circuit.</exception>
    /// <param name="forRewriting">Whether it has its comments, and its loops' bodies statement by statement.</param>
    public static SourceProgram ReadProgram(InputText source, bool forRewriting = false, bool isLiteral = false)
    {
        Sniff sniff = Sniff.Of(source);
        if (sniff.Language == Language.Rows)
            throw source.Error(
                1, "this is no OpenQASM, Stim, .qc or pytket circuit; 'synth' takes tableaus and Pauli lists");
        var list = new StatementList(source) { OpensLoops = forRewriting, IsLiteral = isLiteral };
        SourceProgram program = list.Finish(Parse(source, sniff, list)) with { Titles = sniff.Titles };
        return forRewriting ? CommentReader.Attach(program, source) : program;
    }

    /// <summary>Hands on each step of a circuit's run. Gives its width, and whether a loop was cut short.</summary>
    /// <exception cref="InputException">The text is no circuit, or its loops are too long to write out.</exception>
    public static (int Qubits, bool Shortened) ReadRun(InputText source, Action<RunStep> take)
    {
        var run = new RunReader(source, take);
        return (Parse(source, Sniff.Of(source), run).Qubits, run.Shortened);
    }

    /// <summary>The target that a unitary meets under a match.</summary>
    public static Input OfUnitary(InputText source, Tableau unitary, ReadOptions options, string format)
    {
        (int n, IReadOnlyList<int>? inputs) = (unitary.Qubits, options.Inputs);
        Match match = options.Match ?? (inputs is null ? Match.Unitary : Match.Code);
        if (match != Match.Code)
            return Described(Target.OfUnitary(unitary, match), format);
        if (inputs is null)
            throw new InputException(source.Name, "to read a circuit or a unitary as a code, name its input wires, "
                + $"as in {OptionName.Of("inputs", "0")}");
        if (inputs.Distinct().Count() != inputs.Count || inputs.Any(wire => wire < 0 || wire >= n))
            throw new InputException(source.Name, $"{OptionName.Of("inputs")} is {string.Join(',', inputs)}, "
                + $"but it must name different wires from 0 to {n - 1}");
        Target target = inputs.Count == 0 ? Target.OfUnitary(unitary, Match.State) : Target.OfEncoder(unitary, inputs);
        return Described(target, format) with { Inputs = inputs.Count == 0 ? null : inputs };
    }

    public static Input Described(Target target, string format)
    {
        int gauges = target.LogicalQubits - (target.Logicals?.Count ?? 0) / 2;
        string size = target.Match == Match.Code
            ? $"[[{target.Qubits},{target.LogicalQubits}]], {(CssCode.IsCss(target.Rows) ? "" : "not ")}CSS"
                + (target.Logicals is null ? "" : gauges == 0 ? ", with logical operators"
                    : $", with logical operators for all but {gauges} gauge qubit{(gauges == 1 ? "" : "s")}")
            : $"on {target.Qubits} qubit{(target.Qubits == 1 ? "" : "s")}";
        return new Input(target, $"{format}, match {target.Match.Keyword()} {size}");
    }

    private static string Describe(Sniff sniff, CliffordPart part, SourceProgram outline)
    {
        string format = sniff.Language == Language.Pytket ? "pytket"
            : outline.Format.ToString().Replace("Qasm", "OpenQASM ").Replace("Qc", ".qc");
        string order = outline.Surroundings.Registers.Count > 0 ? "qubits in declared order" : "qubits by number";
        string tags = part.DroppedTags ? ", tags dropped" : "";
        return $"{format} circuit{Titles.Note(sniff.Titles)}{tags}, {order}";
    }

    private static Input OfCircuit(
        InputText source, CliffordPart part, SourceProgram outline, ReadOptions options, string format)
    {
        Circuit circuit = part.Finish(outline.Qubits);
        Surroundings around = part.Around(outline.Surroundings);
        if (part.FirstReset is { } reset)
        {
            if (options is { Match: Match.Unitary } or { Match: null, Inputs: null })
                throw source.Error(reset.Line, $"'{reset.Name}' is a reset, so the circuit is no Clifford unitary; "
                    + $"pass {OptionName.Of("match", "state")} for the state that it prepares, or use 'optimize'");
            int[] inputs = [.. options.Inputs ?? Enumerable.Range(0, circuit.Qubits).Except(around.Resets)];
            if (options.Match is null or Match.Code && inputs.Intersect(around.Resets).ToArray() is [int wire, ..])
                throw source.Error(reset.Line, $"input wire {wire} is reset");
            options = options with { Inputs = inputs };
        }
        Input input = OfUnitary(source, circuit.ToTableau(), options, format);
        return input with { Circuit = part.Shortened ? null : circuit, Surroundings = around };
    }

    // A bare matrix may have been meant as something else, so both its description and its faults say how to tell.
    private static T WithRows<T>(InputText source, ReadOptions options, Func<RowList, T> use)
    {
        var list = new RowList(source);
        try
        {
            RowReader.Read(list, options);
            if (list.IsBareMatrix)
                list.Notes.Add($"read as a tableau (else pass {OptionName.Of("as", "checks")}, parity or graph)");
            return use(list);
        }
        catch (InputException error) when (list.IsBareMatrix)
        {
            throw new InputException($"{error.Marked}; a bare matrix is read as a tableau, so for another kind pass "
                + $"{OptionName.Of("as", "checks")}, parity or graph");
        }
    }

    private static SourceProgram Parse(InputText source, Sniff sniff, StatementSink sink) => sniff.Language switch
    {
        Language.Stim => new StimParser(source, sink).Parse(sniff.FirstLine),
        Language.Qc => new QcParser(source, sink).Parse(sniff.FirstLine),
        Language.Pytket => QasmParser.Parse(PytketReader.ToQasm(source, sniff.FirstLine), sink, 1),
        _ => QasmParser.Parse(source, sink, sniff.FirstLine),
    };
}
