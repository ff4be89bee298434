namespace CliffordCnf.Stabilizer;

/// <summary>Gathers Clifford gates and rotations in their running order.</summary>
internal sealed class CircuitBuilder
{
    private readonly List<Operation> operations = [];
    private readonly List<PlacedRotation> rotations = [];

    public int Count => operations.Count + rotations.Count;

    /// <inheritdoc cref="Circuit.Phase"/>
    public Angle Phase { get; set; }

    public void Add(Operation operation) => operations.Add(operation);

    public void Add(Gate gate, int a, int b = -1) => operations.Add(new Operation(gate, a, b));

    /// <summary>Adds a rotation, or its Clifford gate if the angle is a whole number of quarter turns.</summary>
    public void Rotate(int wire, Letter axis, Angle angle)
    {
        if (angle.QuarterTurns is not { } turns)
        {
            rotations.Add(new PlacedRotation(operations.Count, wire, axis, angle));
            return;
        }
        if (turns != 0)
            Add(GateTable.QuarterTurns(axis, turns), wire);
        Phase -= angle * 0.5;
    }

    /// <summary>Adds a circuit with each of its wires w moved to <c>wires[w]</c>.</summary>
    public void Add(Circuit circuit, IReadOnlyList<int> wires)
    {
        circuit.Walk(operation => Add(operation.On(wires)), turn => Rotate(wires[turn.Wire], turn.Axis, turn.Angle));
        Phase += circuit.Phase;
    }

    /// <summary>Nothing may be added afterwards.</summary>
    public Circuit ToCircuit(int qubits) => new(qubits, operations) { Rotations = rotations, Phase = Phase };
}
