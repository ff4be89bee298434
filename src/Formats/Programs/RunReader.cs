using CliffordCnf.Stabilizer.Formats.Stim;

namespace CliffordCnf.Stabilizer.Formats.Programs;

/// <summary>Hands on what a program does, step by step, with its loops written out and its noise left out.</summary>
internal sealed class RunReader(InputText source, Action<RunStep> take) : StatementSink(source)
{
    private const int LongestUnrolled = 1_000_000;

    private readonly List<RunStep> held = [];
    private readonly Stack<(int Start, long Times)> loops = new();
    private readonly List<StimTarget> targets = [];

    public override bool KeepsBlocks => false;

    public override bool RunsWhileOnce => true;

    protected override double Runs => loops.Aggregate(1.0, (runs, loop) => runs * loop.Times);

    /// <summary>Set by a parser once it has met a subroutine that measures.</summary>
    public bool HasMeasuringSubroutine { get; set; }

    public override void Add(Operation operation, int line)
    {
        Spend(1, line);
        Add(RunStep.Of(operation, line));
    }

    public override void Add(KeptStatement statement)
    {
        int line = statement.Line;
        Spend(1, line);
        if (StimGates.IsName(statement.Name) && statement.Kind is not (KeptKind.Gate or KeptKind.Block))
        {
            AddStim(statement);
            return;
        }
        RunStepKind? kind = statement.Kind switch
        {
            KeptKind.Measurement => RunStepKind.Measurement,
            KeptKind.Reset => RunStepKind.Reset,
            KeptKind.Barrier or KeptKind.Noise => null,
            _ when statement.Qubits.Count == 0 => null,
            _ when statement.Name == "pragma" => RunStepKind.Condition,
            KeptKind.Gate => RunStepKind.Unknown,
            _ when Array.Exists(statement.Pieces, Measures) || HasMeasuringSubroutine => RunStepKind.HiddenMeasurement,
            KeptKind.Condition => RunStepKind.Condition,
            _ => RunStepKind.Unknown,
        };
        if (kind is not null)
            Add(new RunStep(kind.Value, line) { Factors = [.. statement.Qubits.Select(wire => (wire, Letter.Z))] });
    }

    /// <summary>Whether a piece of OpenQASM has the keyword of a measurement.</summary>
    public static bool Measures(string text) =>
        text.Split([.. " \t\r\n;={}()"]).Contains("measure", StringComparer.Ordinal);

    public override void BeginRepeat(long times) => loops.Push((held.Count, times));

    // A loop past the limit is squared if it has gates alone, and is cut short otherwise.
    public override void EndRepeat(int line)
    {
        (int start, long times) = loops.Pop();
        RunStep[] body = [.. held.Skip(start)];
        held.RemoveRange(start, body.Length);
        long rounds = body.Length == 0 ? 0 : Math.Min(times, Math.Max(1, (LongestUnrolled - start) / body.Length));
        Shortened |= rounds < times && body.Length > 0;
        if (rounds < times && Array.TrueForAll(body, step => step.Kind is RunStepKind.Gate or RunStepKind.Pause))
        {
            Operation[] gates = [.. body.Where(step => step.Kind == RunStepKind.Gate).Select(step => step.Operation)];
            body = [.. Repetition.Of(gates, times, work => Spend(work, line)).Select(gate => RunStep.Of(gate, line))];
            rounds = 1;
        }
        for (long round = 0; round < rounds; round++)
        {
            Array.ForEach(body, Add);
            Spend(round == 0 ? 0 : body.Length, line);
        }
    }

    private void Add(RunStep step)
    {
        if (loops.Count > 0)
            held.Add(step);
        else
            take(step);
    }

    private void AddStim(KeptStatement statement)
    {
        (string name, int line) = (statement.Name, statement.Line);
        Letter basis = StimGates.BasisOf(name);
        StimLine.Of(statement).ReadTargets(targets);
        if (name is "TICK" or "DETECTOR")
            Add(new RunStep(RunStepKind.Pause, line));
        else if (name is "MPAD" or "HERALDED_ERASE" or "HERALDED_PAULI_CHANNEL_1")
            targets.ForEach(pad =>
                Add(new(RunStepKind.Measurement, line) { Inverted = name == "MPAD" && pad.Qubit == 1 }));
        else if (statement.Kind == KeptKind.Condition)
            AddFeedback(StimGates.Find(name)!, line);
        else if (StimGates.KindOf(name) == KeptKind.Measurement)
            AddMeasurements(name, basis, line);
        else if (statement.Kind == KeptKind.Reset)
            targets.ForEach(target => Add(RunStep.On(RunStepKind.Reset, target.Qubit, basis, line)));
    }

    private void AddMeasurements(string name, Letter basis, int line)
    {
        foreach (PauliProduct product in StimGates.Products(name, targets))
        {
            Add(new(RunStepKind.Measurement, line) { Factors = product.Factors(), Inverted = product.IsNegative });
            if (name.Contains('R', StringComparison.Ordinal))
                Add(RunStep.On(RunStepKind.Reset, product.Factors()[0].Qubit, basis, line));
        }
    }

    // A sweep bit is 0 unless a sampler is told otherwise.
    private void AddFeedback(Gate gate, int line)
    {
        int control = targets[0].IsBit ? 0 : 1;
        if (targets[1 - control].IsBit || !targets[control].Bit!.StartsWith("rec", StringComparison.Ordinal))
            return;
        var letter = (Letter)(gate.Image((int)Letter.X << 2 * control) >> 2 * (1 - control) & 3);
        Add(new RunStep(RunStepKind.Feedback, line)
        {
            Operation = new Operation(GateTable.PauliGate(letter), targets[1 - control].Qubit),
            LooksBack = int.TryParse(targets[control].Bit.AsSpan()[5..^1], out int back) ? back : int.MaxValue,
        });
    }
}
