using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Stabilizer.Formats.Rows;

namespace CliffordCnf.Synthesis;

/// <summary>Reads the inputs that the options name, and makes a task of them: two boundaries and a freedom.</summary>
internal sealed class TaskReader(Source target, ProblemOptions options)
{
    private readonly Source? from = target.Beside("from", options.From);
    private readonly Source? gate = target.Beside("logical-gate", options.LogicalGate);
    private readonly List<string> notes = [];

    /// <summary>The target's own circuit and surroundings, if it was read as a target and not as a raw list.</summary>
    public Input? Input { get; private set; }

    /// <summary>How the inputs were understood, in one line.</summary>
    public string Description => string.Join(", ", notes);

    /// <exception cref="InputException">They ask for another match or kind of input as well.</exception>
    public static bool AsksForRotations(ProblemOptions options) => (options.Match, options.As) switch
    {
        (Match.Rotations, null) or (null or Match.Rotations, MatrixKind.Rotations) => true,
        (Match.Rotations, _) or (_, MatrixKind.Rotations) => throw new InputException(
            $"{OptionName.Of("match", options.Match!.Keyword())} does not go with "
            + OptionName.Of("as", options.As!.Keyword())),
        _ => false,
    };

    /// <summary>Whether the options read a circuit as the whole unitary that it is.</summary>
    public static bool AsksForUnitary(ProblemOptions options) =>
        options is { Match: null or Match.Unitary, As: null, Inputs: null, From: null };

    /// <summary>The task with the default device and objective.</summary>
    /// <exception cref="InputException">
    /// An input cannot be read, or the options do not fit it or each other.
    /// </exception>
    public Problem Read()
    {
        if (AsksForRotations(options))
        {
            if (options is not { Faults: 0, Ticks: false, Noise: null })
                throw new InputException(
                    OptionName.Of(options.Faults != 0 ? "faults" : options.Ticks ? "ticks" : "noise")
                    + " is for Clifford circuits, not for rotations");
            (Problem rotations, Input) = RotationReader.Read(target, options);
            notes.Add(Input.Description);
            return rotations;
        }
        if (options.AnyOrder || options.UpToClifford)
            throw new InputException($"{OptionName.Of(options.AnyOrder ? "any-order" : "up-to-clifford")} is for "
                + $"rotations; pass {OptionName.Of("as", "rotations")} or {OptionName.Of("match", "rotations")}");
        Problem task = options.Match == Match.Diagonal ? Diagonalisation() : MapOrTarget();
        if (FaultSetup.FaultsOf(options) > 0)
            return FaultSetup.Tolerant(task, options);
        int ancillas = OptionName.Within("ancillas", options.Ancillas, 0, Math.Max(0, Limits.Qubits - task.Qubits));
        if (ancillas > 0)
            notes.Add($"and {ancillas} clean ancilla{(ancillas == 1 ? "" : "s")}");
        task.Validate();
        return task.WithAncillas(ancillas);
    }

    private Problem Diagonalisation()
    {
        if (from is not null || gate is not null || options is { Prepare: not null } or { Inputs.Count: > 0 })
            throw new InputException($"{OptionName.Of("match", "diagonal")} takes one list of Paulis, and none of "
                + string.Join(
                ", ", ((string[])["from", "inputs", "prepare", "logical-gate"]).Select(name => OptionName.Of(name))));
        RowList list = InputReader.ReadRows(target.Text, options.Spelling with { As = options.As });
        if (RowTarget.Clash(list.Qubits, [.. list.All], 0) is { } clash)
            throw list.Source.Error(clash.Row.Line, $"{clash.Cause} to be diagonalised together");
        notes.Add($"{list.Description}, match diagonal for {list.Count} Paulis on {list.Qubits} qubits");
        return Tasks.Diagonalisation(RowsOf(list, list.Qubits));
    }

    // Lists that are the images of all Z, or whole tableaus, keep that meaning. Any others are matched row by row.
    private Problem MapOrTarget()
    {
        try
        {
            return OfTarget();
        }
        catch (InputException) when (options is { Match: Match.Rows, Prepare: null, LogicalGate: null }
            && from is not null && !InputReader.IsCircuit(target.Text) && !InputReader.IsCircuit(from.Text))
        {
            RowList ends = InputReader.ReadRows(target.Text, options.Spelling), starts =
                InputReader.ReadRows(from.Text, options.Spelling);
            RowTarget.RequireSigns(ends);
            RowTarget.RequireSigns(starts);
            int n = Math.Max(ends.Qubits, starts.Qubits);
            Input = null;
            notes.Clear();
            notes.Add($"{ends.Description}, match rows for {ends.Count} Paulis on {n} qubits");
            return Tasks.Map(RowsOf(starts, n), RowsOf(ends, n)) with { Inputs = options.Inputs };
        }
    }

    private static Tableau RowsOf(RowList list, int qubits) =>
        new(qubits, [.. list.All.Select(row => row.Pauli.Tensor(Pauli.Identity(qubits - list.Qubits)))]);

    private Problem OfTarget()
    {
        bool isLogical = gate is not null || options.Prepare is not null;
        Input = InputReader.Read(target.Text, options.Spelling with
        {
            Match = options is { Prepare: not null, Match: Match.State } ? null : options.Match,
            Inputs = options.Inputs,
            As = options.As,
        });
        notes.Add(Input.Description);
        Target code = isLogical ? WithLogicals(Input.Target, target) : Input.Target;
        Target end = gate is null ? code : Tasks.AfterLogicalGate(code, Read(gate, Match.Unitary).Rows);
        if (gate is not null)
            notes.Add($"the logical gate of {gate.Name}");
        if (options.Prepare is { } letters)
        {
            end = Tasks.LogicalState(end, letters);
            notes.Add($"the logical state {letters}");
        }
        if (end.LogicalQubits > 0 && (from is not null || gate is not null))
            return Switch(from is null ? code : Read(from, null), end);
        return new Problem(end, from is null ? null : end with { Rows = Read(from, end.Match).Rows })
        {
            Inputs = options.Prepare is null
                ? (Input.Inputs ?? (options.Inputs is [] ? null : options.Inputs))?.ToArray() : null,
        };
    }

    // If neither code has logical operators, any will do. The input wires of a circuit only said how to read it.
    private Problem Switch(Target start, Target end)
    {
        if (start.LogicalQubits == 0)
            throw new InputException(
                from!.Name, $"the target is a code, so {OptionName.Of("from")} must be a code too, as stabilizers");
        if (options.Inputs is not null && Input!.Circuit is null)
            throw new InputException($"{OptionName.Of("inputs")} applies to an encoder, which has no other start");
        if (start.Logicals is not null || end.Logicals is not null)
            (start, end) = (WithLogicals(start, from ?? target), WithLogicals(end, target));
        if (from is not null)
            notes.Add($"from the [[{start.Qubits},{start.LogicalQubits}]] code of {from.Name}"
                + (start.Qubits == end.Qubits ? "" : ", the narrower code beside further wires in |0>"));
        return Tasks.CodeSwitch(start, end);
    }

    private Target Read(Source source, Match? match)
    {
        Target read = InputReader.Read(source.Text, options.Spelling with { Match = match }).Target;
        // No output may replace these either.
        target.Text.Included.UnionWith(source.Text.Included);
        return read;
    }

    private Target WithLogicals(Target code, Source source)
    {
        if (code.LogicalQubits == 0)
            throw new InputException(source.Name, "this is no code, so it has no logical qubits to act on");
        if (code.Logicals is not null)
            return code;
        Tableau logicals = CssCode.Logicals(code.Rows) ?? throw new InputException(source.Name,
            "the code is not CSS, so it has no canonical logical operators; "
            + "list them under 'logical x:' and 'logical z:'");
        Pauli[] rows = logicals.Rows();
        notes.Add($"canonical logicals{(source == target ? "" : " of the start")} "
            + $"X = {string.Join(' ', rows[..code.LogicalQubits])} and "
            + $"Z = {string.Join(' ', rows[code.LogicalQubits..])}");
        return code with { Logicals = logicals };
    }
}
