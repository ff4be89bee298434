using CliffordCnf.Problems;
using CliffordCnf.Rotations.Programs;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Stabilizer.Formats.Programs;
using CliffordCnf.Stabilizer.Formats.Qasm;
using CliffordCnf.Stabilizer.Formats.Qasm.Gates;

namespace CliffordCnf.Synthesis.Verification;

/// <summary>Compares a circuit that may have rotations with another, or with a list of terms.</summary>
internal static class RotationVerifier
{
    /// <summary>Whether a text is a circuit with a gate that is no Clifford.</summary>
    public static bool HasRotations(Source source) => InputReader.IsCircuit(source.Text)
        && source.ProgramToRewrite.Statements.Any(statement => statement.Kept is { Opens: not null, Miss: 0 });

    /// <summary>
    /// A circuit without its barriers and delays, and with the names that a rewritten one has, where the standard
    /// include forbids its own.
    /// </summary>
    public static SourceProgram ProgramOf(Source source)
    {
        SourceProgram program = source.ProgramToRewrite;
        InputText given = source.Text;
        string text = RegisterRenaming.Apply(given.Text, program.Format, program.Names);
        if (text != given.Text)
            program = InputReader.ReadProgram(new(given.Name, text) { Folder = given.Folder }, forRewriting: true);
        return program with { Statements = [.. program.Statements.Where(each => each.Kept?.Kind != KeptKind.Barrier)] };
    }

    /// <param name="problem">The width and the constraints; for a list of terms, also the target.</param>
    /// <param name="target">The target if it is a circuit, which may then have any statements; else null.</param>
    /// <param name="stated">The permutation that the target states, or null.</param>
    public static Comparison Run(Problem problem, SourceProgram? target, int[]? stated, Source candidate,
        ProblemOptions options, CancellationToken cancellation)
    {
        int n = problem.Qubits;
        int[] identity = [.. Enumerable.Range(0, n)];
        SourceProgram program = ProgramOf(candidate);
        int[]? layout = WireNotes.Read(candidate.Text, WireNotes.Layout, n, Limits.Qubits)
            ?? problem.Device.Layout?.ToArray();
        if (options.Device is not null && options.Layout is null && layout is not null)
            problem = problem with { Device = problem.Device.Whole!.On(layout) };
        if (WireNotes.SaysOnDevice(candidate.Text) && layout is not null)
        {
            int[] wires = [.. Enumerable.Range(0, program.Qubits).Select(qubit => Array.IndexOf(layout, qubit))];
            if (program.Statements.SelectMany(WiresOf).FirstOrDefault(qubit => wires[qubit] < 0, -1)
                is >= 0 and int stray)
                return new($"qubit {stray} is used, but is not in the layout {string.Join(',', layout)}", identity, []);
            program = program with
            {
                Qubits = n,
                Statements = [.. program.Statements.Select(each =>
                    each.Kept is { } kept ? new Statement(kept.On(wires)) : new(each.Operation.On(wires)))],
            };
        }
        if (program.Qubits != n)
            return new($"there are {program.Qubits} qubits, not {n}", identity, []);

        Circuit circuit = GatesOf(program);
        int[]? order = problem.Rotations is { AnyOrder: true } free ? OrderOf(free, circuit) : null;
        if (order is [] && problem.Rotations!.Rotations.Count > 0)
            return new("its rotations are not the terms, each once", identity, []) { IsOpen = true };
        int[]? wanted = problem.Permute ? WireNotes.Read(candidate.Text, WireNotes.Permutation, n, n) : identity;

        // If the target states a permutation too, the candidate's counts from the circuit that both were made of.
        if (problem.Permute && wanted is not null && stated is not null)
            wanted = [.. WireNotes.Composed(Permutations.Inverse(stated), wanted, n)!];
        (int[]? permutation, string? reason, bool isSure) = Decide(target, program);

        // The last measurements may be written in another order or language, or stand in one circuit alone.
        bool onlyOneMeasures = false;
        (SourceProgram rest, Outcomes got) = Outcomes.Split(program);
        (SourceProgram? own, Outcomes asked) = target is null ? (null, new Outcomes(null)) : Outcomes.Split(target);
        if (!isSure && !problem.Freedom.OpenEnd && !(asked.IsEmpty && got.IsEmpty))
        {
            (permutation, reason, isSure) = Decide(own, rest);
            onlyOneMeasures = own is not null && asked.IsEmpty != got.IsEmpty;
            reason ??= onlyOneMeasures && rest.Statements.Any(each => each.Kept?.Kind == KeptKind.Measurement)
                ? "both measure, but only one does at the end"
                : asked.Difference(got, permutation!);
        }

        bool checksGates = options is not { Gates: null, Device: null, Weights: null };
        string? breach = program.Statements.Select(each => Refusal(problem.Device, each, checksGates))
            .FirstOrDefault(refusal => refusal is not null)
            ?? Problems.Replay.GateFault(problem, circuit, anyGate: true);
        var solution = new Solution(circuit);
        return new(isSure ? reason ?? breach : breach ?? reason, permutation ?? identity, [])
        {
            IsOpen = !isSure && breach is null,
            OnlyOneMeasures = onlyOneMeasures,
            Circuit = problem.Device.Refusal(circuit) is null ? problem.Device.Attach(solution) : solution,
        };

        (int[]? Permutation, string? Reason, bool IsSure) Decide(SourceProgram? first, SourceProgram second)
        {
            if (first is not null && Definitions.FirstUnlike(first, second) is { } name)
                return (null, $"{UserText.Quote(name)} is not defined alike in both", false);
            // A loop's body is replayed once, so what is rounded in it cannot be summed.
            bool loops = second.Statements.Any(each => each.Kept?.Kind == KeptKind.LoopStart);
            return !problem.Freedom.OpenEnd
                ? Equivalence.Decide(
                    n, tolerance => Replay(first, second, loops ? Angle.Noise : tolerance), wanted, cancellation)
                : Replay(first, second, RotationReplay.Tolerances[^1]).IsEmpty ? (identity, null, true)
                : (null, "some rotations do not cancel", false);
        }

        RotationReplay Replay(SourceProgram? first, SourceProgram second, double tolerance)
        {
            if (first is not null)
                return ProgramReplay.Of(first, second, tolerance, opens: true);

            // A list is its rotations and then its Clifford, which is made of quarter turns.
            var replay = new RotationReplay(n, tolerance)
                .After(new Circuit(n, Decomposition.Gates(problem.To.Tracked)).Inverse());
            IReadOnlyList<Rotation> rotations = problem.Rotations!.Rotations;
            foreach (int index in (order ?? Enumerable.Range(0, rotations.Count)).Reverse())
                replay.Rotate(rotations[index].Axis, -rotations[index].Angle);
            return ProgramReplay.Add(replay, second.Statements, opens: true, isInverse: false);
        }
    }

    // Why the device cannot run a gate as it is written, whatever its parts are; or null.
    private static string? Refusal(Device device, Statement statement, bool checksGates) => statement.Kept switch
    {
        null => statement.Operation.Gate.IsIdentity ? null : device.Refusal(statement.Operation, !checksGates),
        { Kind: not KeptKind.Gate } or { Qubits: [] } => null,
        { Qubits: [int a, int b] } gate when !device.Coupling.Links(a, b) =>
            $"'{gate.Name}' on line {gate.Line} is not on an edge of the coupling graph",
        var gate when !checksGates || device.Gates.Beyond.Contains(gate.Pieces[0].Split('(', ' ')[0]) => null,
        var gate => gate.Opens?.Invoke(new Opening(Limits.Gates)) is { Operations: [], Rotations: [var only] }
            && device.Gates.Has(only.Axis, only.Angle) ? null
            : $"'{gate.Name}' on line {gate.Line} is not in the gate set",
    };

    private static IEnumerable<int> WiresOf(Statement statement) =>
        statement.Kept?.Qubits
            ?? (statement.Operation is (_, int a, >= 0 and int b) ? [a, b] : [statement.Operation.A]);

    // Without the statements that are no gates, or cannot be opened.
    private static Circuit GatesOf(SourceProgram program)
    {
        var gates = new CircuitBuilder();
        var opening = new Opening(Limits.Gates);
        foreach ((Operation operation, KeptStatement? kept) in program.Statements)
        {
            if (kept is null && !operation.Gate.IsIdentity)
                gates.Add(operation);
            else if (kept?.Opens?.Invoke(opening) is { } parts)
                gates.Add(parts, kept.Qubits);
        }
        return gates.ToCircuit(program.Qubits);
    }

    // The order in which the circuit comes to the list's strings; empty if it does not come to each once.
    private static int[] OrderOf(RotationList list, Circuit circuit)
    {
        Dictionary<Pauli, int> places = list.Rotations.Index().ToDictionary(each => each.Item.Axis, each => each.Index);
        int[] order = [.. new RotationReplay(circuit.Qubits, Angle.Noise).After(circuit)
            .Left.Select(each => places.GetValueOrDefault(each.Axis, -1))];
        return Problems.Replay.AreWires(order, places.Count, places.Count) ? order : [];
    }
}
