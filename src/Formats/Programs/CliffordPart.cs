using CliffordCnf.Stabilizer.Formats.Qasm.Gates;

namespace CliffordCnf.Stabilizer.Formats.Programs;

/// <summary>
/// Takes a circuit that is Clifford apart from opening resets and final measurements, and refuses any other.
/// </summary>
/// <param name="opening">If not null, gates may have rotations too.</param>
internal sealed class CliffordPart(InputText source, Opening? opening = null) : StatementSink(source)
{
    private const int LongestUnrolled = 1_000_000;

    private readonly PackedOperations operations = [];
    private readonly List<PlacedRotation> rotations = [];
    private readonly List<KeptStatement> kept = [];
    private readonly List<int> resets = [];
    private readonly List<(int Start, int Kept, int Rotations, long Times)> loops = [];
    private readonly bool[] used = new bool[Limits.Qubits];
    private readonly int[] measuredAt = new int[Limits.Qubits];

    public KeptStatement? FirstReset { get; private set; }

    public override bool KeepsBlocks => false;

    /// <summary>Whether a gate that is nearly a Clifford may be taken for it.</summary>
    public bool Rounds { get; init; } = true;

    protected override double Runs => !Rounds ? double.PositiveInfinity
        : loops.Aggregate(1.0, (runs, loop) => runs * loop.Times);

    public override void Add(Operation operation, int line)
    {
        Spend(1, line);
        if (operation.Gate.IsIdentity)
            return;
        Use(operation.A, line);
        if (operation.IsTwoQubit)
            Use(operation.B, line);
        operations.Add(operation);
    }

    public override void Add(KeptStatement statement)
    {
        Spend(1, statement.Line);
        bool repeats = loops.Count > 0 && loops.Exists(loop => loop.Times > 1);
        switch (statement.Kind)
        {
            case KeptKind.Gate when opening is not null && statement.Opens?.Invoke(opening) is { } parts:
                Add(parts.On(statement.Qubits, Limits.Qubits), statement.Line);
                break;
            case KeptKind.Gate when opening is not null:
                throw Refusal(statement.Line, $"'{statement.Name}' has no known form as Clifford gates and rotations");
            case KeptKind.Barrier:
                break;
            case KeptKind.Annotation:
                if (statement.Name is "QUBIT_COORDS" or "SHIFT_COORDS" or "DETECTOR" or "OBSERVABLE_INCLUDE" or "MPAD"
                    or ['.', ..])
                    kept.Add(statement);
                break;
            case KeptKind.Measurement when !repeats:
                foreach (int qubit in statement.Qubits)
                    (used[qubit], measuredAt[qubit]) = (true, statement.Line);
                kept.Add(statement);
                break;
            case KeptKind.Reset when !repeats && !statement.Qubits.Any(qubit => used[qubit]):
                Reset(statement);
                break;
            default:
                throw Refusal(statement.Line, $"'{statement.Name}' " + statement.Kind switch
                {
                    KeptKind.Gate when statement.ReadsVariables =>
                        "has an angle with no fixed value, so it is not Clifford",
                    KeptKind.Gate when statement.Qubits.Count > Limits.MatrixQubits =>
                        $"has parts that are not Clifford, and is above the limit of {Limits.MatrixQubits} "
                        + "qubits for judging a gate as a whole",
                    KeptKind.Gate when statement.Miss > 0 => FormattableString.Invariant(
                        $"is not a Clifford gate but a near miss, off by {statement.Miss:0.#e0}")
                        + (statement.Miss > Rounding.OneGate ? "" : ", and such roundings add up to too much here")
                        + "; if one is meant, write its angles in terms of pi, or with all their digits",
                    KeptKind.Gate => "is not a Clifford gate",
                    KeptKind.Measurement => "is a measurement in a loop, not a Clifford gate",
                    KeptKind.Reset => "is a reset in mid-circuit, not a Clifford gate",
                    KeptKind.Noise => "is noise, not a Clifford gate",
                    KeptKind.Condition => "is a classical condition, not a Clifford gate",
                    _ when statement.Name is "pragma" or "cal" => "may act on the qubits, and is not a Clifford gate",
                    _ => "is classical code or control flow, not a Clifford gate",
                });
        }
    }

    public override void BeginRepeat(long times) => loops.Add((operations.Count, kept.Count, rotations.Count, times));

    public override void EndRepeat(int line)
    {
        (int start, int firstKept, int firstRotation, long times) = loops[^1];
        loops.RemoveAt(loops.Count - 1);
        KeptStatement[] round = [.. kept.Skip(firstKept)];
        if (times > 1 && round.Length > 0 && times > (LongestUnrolled - firstKept) / round.Length)
            throw Refusal(round[0].Line, $"'{round[0].Name}' is repeated above the limit of {LongestUnrolled} times");
        for (long count = 1; count < times && round.Length > 0; count++)
            kept.AddRange(round);
        if (times > 1 && firstRotation < rotations.Count)
        {
            Operation[] gates = operations.Cut(start);
            PlacedRotation[] own =
                [.. rotations[firstRotation..].Select(each => each with { Place = each.Place - start })];
            rotations.RemoveRange(firstRotation, own.Length);
            for (long count = 0; count < times; count++)
                Add(new Circuit(Limits.Qubits, gates) { Rotations = own }, line);
            return;
        }
        if (times == 1 || start == operations.Count)
            return;
        Operation[] body = operations.Cut(start);
        bool unrolls = !Shortened && times <= (LongestUnrolled - start) / body.Length;
        Operation[] all = unrolls ? Repetition.Unrolled(body, times, Charge) : Repetition.Of(body, times, Charge);
        Shortened |= all.Length / body.Length != times;
        foreach (Operation operation in all)
            operations.Add(operation);

        void Charge(long gates) => Spend(gates, line);
    }

    public Circuit Finish(int qubits) => qubits > 0
        ? new Circuit(qubits, operations) { Rotations = rotations }
        : throw Source.Error(1, "the circuit has no qubits, so there is nothing to work on");

    /// <summary>
    /// Puts the kept statements before or after the gates. Coordinates count from the shifts above them, so none
    /// passes a shift.
    /// </summary>
    public Surroundings Around(Surroundings registers)
    {
        List<KeptStatement> opening = [], closing = [];
        bool shifted = false;
        foreach (KeptStatement statement in kept)
        {
            bool opens = statement.Name switch
            {
                "QUBIT_COORDS" => !shifted,
                "SHIFT_COORDS" => closing.Count == 0,
                _ => statement.Name is ".i" or ".c" or ".ov",
            };
            shifted |= !opens && statement.Name == "SHIFT_COORDS";
            (opens ? opening : closing).Add(statement);
        }
        return registers with { Opening = opening, Resets = [.. resets.Distinct().Order()], Closing = closing };
    }

    private void Add(Circuit parts, int line) => parts.Walk(operation => Add(operation, line), rotation =>
    {
        Spend(1, line);
        Use(rotation.Wire, line);
        rotations.Add(rotation with { Place = operations.Count });
    });

    private void Reset(KeptStatement statement)
    {
        FirstReset ??= statement;
        foreach (int qubit in statement.Qubits)
        {
            resets.Add(qubit);
            if (statement.Name is "RX" or "RY")
                Add(new Operation(statement.Name == "RX" ? GateTable.H : GateTable.Sxdg, qubit), statement.Line);
        }
    }

    private void Use(int qubit, int line)
    {
        if (measuredAt[qubit] > 0)
            throw Refusal(measuredAt[qubit], $"qubit {qubit} is measured here and used again on line {line}, "
                + "and a measurement in mid-circuit is not a Clifford gate");
        used[qubit] = true;
    }

    private InputException Refusal(int line, string cause) =>
        Source.Error(line, $"{cause}; 'optimize' takes such circuits"
            + (opening is null
                ? $", and {OptionName.Of("match", "rotations")} those that are Cliffords and rotations"
                : ""));
}
