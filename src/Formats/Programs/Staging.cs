namespace CliffordCnf.Stabilizer.Formats.Programs;

/// <summary>How a written circuit is set up for a simulation.</summary>
/// <param name="Ticks">
/// Whether its gates stand in layers, each as early as it can, with a tick or a barrier between.
/// </param>
/// <param name="Noise">
/// The probability with which each gate depolarises its operands, and each reset and measurement is flipped; or null.
/// </param>
internal sealed record Staging(bool Ticks, double? Noise)
{
    /// <exception cref="InputException">The format has no form for this.</exception>
    public void Validate(CircuitFormat format)
    {
        if (Noise is not null && format != CircuitFormat.Stim || Ticks && format == CircuitFormat.Qc)
            throw new InputException($"{OptionName.Of(Noise is null ? "ticks" : "noise")} has no form in "
                + $"{format.Keyword()}; pass {OptionName.Of("format", "stim")}");
    }

    /// <param name="program">Opening statements, then the circuit's gates, then closing statements.</param>
    /// <param name="gates">The number of the circuit's gates.</param>
    public SourceProgram Apply(SourceProgram program, int gates)
    {
        Validate(program.Format);
        IReadOnlyList<Statement> all = program.Statements;
        int first = all.TakeWhile(each => each.Kept is { Kind: not KeptKind.Measurement }).Count();
        int[] levels = new int[program.Qubits];
        IEnumerable<IEnumerable<Statement>> layers = all.Skip(first).Take(gates)
            .GroupBy(statement => Ticks ? Level(statement.Operation) : 0).OrderBy(layer => layer.Key);
        Statement tick = new(program.Format == CircuitFormat.Stim
            ? Template.Instruction(KeptKind.Annotation, "TICK", [])
            : new KeptStatement(KeptKind.Barrier, "barrier", 0,
                ["barrier ", .. Enumerable.Repeat(",", program.Qubits - 1), ";"],
                    [.. Enumerable.Range(0, program.Qubits)]));
        List<Statement> staged = [];
        foreach (IEnumerable<Statement> layer in layers.Prepend(all.Take(first)).Append(all.Skip(first + gates)))
        {
            if (Ticks && staged.Count > 0 && layer.Any())
                staged.Add(tick);
            staged.AddRange(layer.SelectMany(WithNoise));
        }
        return program with { Statements = staged };

        int Level(Operation gate) => gate.IsTwoQubit
            ? levels[gate.A] = levels[gate.B] = 1 + Math.Max(levels[gate.A], levels[gate.B])
            : ++levels[gate.A];
    }

    private IEnumerable<Statement> WithNoise(Statement statement)
    {
        (Operation gate, KeptStatement? kept) = statement;
        if (Noise is null)
            return [statement];
        if (kept is null)
            return [statement, gate.B < 0 ? Channel("DEPOLARIZE1", gate.A) : Channel("DEPOLARIZE2", gate.A, gate.B)];
        if (kept.Kind == KeptKind.Reset)
            return [statement, Channel("X_ERROR", [.. kept.Qubits])];
        // A measurement that has a probability or a tag of its own stays as it is.
        return kept is { Kind: KeptKind.Measurement, Name: ['M', ..], Pieces: [var head, .. var rest] }
            && !head.AsSpan().ContainsAny('(', '[')
            ? [new(kept with { Pieces = [head.Insert(kept.Name.Length, Argument), .. rest] })]
            : [statement];
    }

    private string Argument => FormattableString.Invariant($"({Noise})");

    private Statement Channel(string name, params int[] wires) =>
        new(Template.Instruction(KeptKind.Noise, name + Argument, wires));
}
