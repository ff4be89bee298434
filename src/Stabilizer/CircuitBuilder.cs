namespace CliffordCnf.Stabilizer;

/// <summary>Gathers Clifford gates and rotations in their running order.</summary>
internal sealed class CircuitBuilder
{
    private readonly List<Operation> operations = [];
    private readonly List<PlacedRotation> rotations = [];

    public int Count => operations.Count + rotations.Count;

    public void Add(Operation operation) => operations.Add(operation);

    public void Add(Gate gate, int a, int b = -1) => operations.Add(new Operation(gate, a, b));

    /// <summary>Adds a rotation, or its Clifford gate if the angle is a whole number of quarter turns.</summary>
    public void Rotate(int wire, Letter axis, Angle angle)
    {
        if (angle.QuarterTurns is not { } turns)
            rotations.Add(new PlacedRotation(operations.Count, wire, axis, angle));
        else if (turns != 0)
            Add(GateTable.QuarterTurns(axis, turns), wire);
    }

    /// <summary>Adds a circuit with each of its wires w moved to <c>wires[w]</c>.</summary>
    public void Add(Circuit circuit, IReadOnlyList<int> wires) => circuit.Walk(
        operation => Add(operation.On(wires)), rotation => Rotate(wires[rotation.Wire], rotation.Axis, rotation.Angle));

    /// <summary>Nothing may be added afterwards.</summary>
    public Circuit ToCircuit(int qubits) => new(qubits, operations) { Rotations = rotations };
}
