using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rotations.Circuits;

/// <summary>Adds the quarter turns beside a rotation to its angle, where they are about the same axis.</summary>
internal static class Folding
{
    private static readonly Angle Quarter = Angle.Of(Math.PI / 2);

    /// <summary>The same circuit up to its global phase. A rotation that is written as a T gate stays one.</summary>
    public static Circuit Of(Circuit circuit, GateSet gates)
    {
        // Each part is a gate, a rotation, or neither once it is folded. A wire's stack has the parts on it.
        List<(Operation? Gate, PlacedRotation? Rotation)> parts = [];
        Stack<int>[] onWire = [.. Enumerable.Range(0, circuit.Qubits).Select(_ => new Stack<int>())];
        circuit.Walk(gate =>
        {
            if (onWire[gate.A].TryPeek(out int last) && parts[last].Rotation is { } before
                && Sum(before, gate) is { } sum)
                parts[last] = (null, sum);
            else
                Add(gate.IsTwoQubit ? [gate.A, gate.B] : [gate.A], gate, null);
        }, rotation =>
        {
            while (onWire[rotation.Wire].TryPeek(out int last) && parts[last].Gate is { } gate
                && Sum(rotation, gate) is { } sum)
                (rotation, parts[onWire[rotation.Wire].Pop()]) = (sum, default);
            Add([rotation.Wire], null, rotation);
        });

        var folded = new CircuitBuilder();
        foreach ((Operation? gate, PlacedRotation? rotation) in parts)
        {
            if (gate is not null)
                folded.Add(gate.Value);
            else if (rotation is var (_, wire, axis, angle))
                folded.Rotate(wire, axis, angle);
        }
        return folded.ToCircuit(circuit.Qubits);

        void Add(ReadOnlySpan<int> wires, Operation? gate, PlacedRotation? rotation)
        {
            foreach (int wire in wires)
                onWire[wire].Push(parts.Count);
            parts.Add((gate, rotation));
        }

        PlacedRotation? Sum(PlacedRotation rotation, Operation gate)
        {
            for (int turns = 1; turns < 4; turns++)
                if (gate.Gate == GateTable.QuarterTurns(rotation.Axis, turns))
                    return gates.NameOf(rotation.Axis, rotation.Angle) is "t" or "tdg" ? null
                        : rotation with { Angle = rotation.Angle + Quarter * turns };
            return null;
        }
    }
}
