using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Stabilizer.Formats.Programs;
using CliffordCnf.Stabilizer.Formats.Qasm.Gates;

namespace CliffordCnf.Rotations.Programs;

/// <summary>Statements of a program that can run together: all gates that can be opened, or all others.</summary>
/// <param name="Statements">Their places in the program.</param>
/// <param name="Wires">The program's wire for each of the circuit's.</param>
/// <param name="Circuit">The gates as Cliffords and rotations about allowed letters; null for other statements.</param>
internal sealed record Stretch(List<int> Statements, int[] Wires, Circuit? Circuit)
{
    /// <summary>Cuts a program into stretches, each as long as the statements that end one allow.</summary>
    public static List<Stretch> AllOf(SourceProgram program, Device device)
    {
        IReadOnlyList<Statement> statements = program.Statements;
        var opening = new Opening(Limits.Gates);
        Circuit?[] opened = [.. statements.Select(statement => Open(statement.Kept, device, opening))];
        bool IsGate(int index) => statements[index].Kept is null or { Kind: KeptKind.Gate, Qubits.Count: > 0 };
        int first = 0, end = statements.Count;
        while (first < end && !IsGate(first))
            first++;
        while (end > first && !IsGate(end - 1))
            end--;

        // Gates get odd stages and all else even ones, each the first that its wires and the classical state allow.
        List<List<int>> stages = [[.. Enumerable.Range(0, first)]];
        int[] reached = new int[program.Qubits];
        for (int index = first, written = 0, read = 0; index < end; index++)
        {
            ((_, int a, int b), KeptStatement? kept) = statements[index];
            IReadOnlyList<int> wires = kept?.Qubits ?? (b < 0 ? [a] : new[] { a, b });
            bool opens = kept is null || opened[index] is not null, isOrdered = kept?.IsOrdered == true;
            int stage = !isOrdered ? 0 : opens ? written : Math.Max(written, read);
            foreach (int wire in wires)
                stage = Math.Max(stage, reached[wire]);
            stage = opens ? stage | 1 : Math.Max(2, stage + (stage & 1));
            foreach (int wire in wires)
                reached[wire] = stage;
            (written, read) = !isOrdered ? (written, read) : opens ? (written, Math.Max(read, stage)) : (stage, read);
            while (stages.Count <= stage)
                stages.Add([]);
            stages[stage].Add(index);
        }
        return
        [
            .. stages.Select((indices, stage) => stage % 2 == 0
                ? new(indices, [], null)
                : Gather(indices, statements, opened, device.Gates)),
            new([.. Enumerable.Range(end, statements.Count - end)], [], null),
        ];
    }

    /// <summary>The circuit with each rotation that the gate set lacks turned into one that it has.</summary>
    private static Circuit WithAllowedAxes(Circuit circuit, GateSet gates)
    {
        if (circuit.Rotations.All(rotation => gates.Has(rotation.Axis, rotation.Angle)))
            return circuit;
        var turned = new CircuitBuilder();
        circuit.Walk(turned.Add, rotation =>
        {
            (_, int wire, Letter axis, Angle angle) = rotation;
            Gate turn = gates.TurnFor(axis, angle);
            if (!turn.IsIdentity)
                turned.Add(turn, wire);
            turned.Rotate(wire, (Letter)turn.Image((int)axis), turn.Negates((int)axis) ? -angle : angle);
            if (!turn.IsIdentity)
                turned.Add(turn.Inverse, wire);
        });
        return turned.ToCircuit(circuit.Qubits);
    }

    // A gate on several qubits stays closed if it is one of those asked for, or if its parts would leave the graph.
    private static Circuit? Open(KeptStatement? kept, Device device, Opening opening) =>
        kept?.Opens is { } opens && !(kept.Qubits.Count > 1 && device.Gates.Beyond.Contains(kept.Name))
        && opens(opening) is { } parts
        && parts.Operations.All(part =>
            !part.IsTwoQubit || device.Coupling.Links(kept.Qubits[part.A], kept.Qubits[part.B]))
            ? parts
            : null;

    private static Stretch Gather(
        List<int> indices, IReadOnlyList<Statement> statements, Circuit?[] opened, GateSet gates)
    {
        Dictionary<int, int> places = [];
        int PlaceOf(int wire) => wire < 0 ? -1 : places.TryAdd(wire, places.Count) ? places.Count - 1 : places[wire];
        var circuit = new CircuitBuilder();
        foreach (int index in indices)
        {
            if (statements[index] is { Kept: null, Operation: var (gate, a, b) })
                circuit.Add(gate, PlaceOf(a), PlaceOf(b));
            else
                circuit.Add(opened[index]!, [.. statements[index].Kept!.Qubits.Select(PlaceOf)]);
        }
        return new(indices, [.. places.Keys], WithAllowedAxes(circuit.ToCircuit(places.Count), gates));
    }
}
