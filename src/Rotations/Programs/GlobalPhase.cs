using CliffordCnf.Rotations.Circuits;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Stabilizer.Formats.Programs;
using CliffordCnf.Stabilizer.Formats.Qasm.Gates;

namespace CliffordCnf.Rotations.Programs;

/// <summary>Works out the global phase between a source and the circuit that was made of it.</summary>
/// <remarks>
/// In the source followed by the result's inverse, all rotations merge into Clifford gates, and those run on a state
/// that keeps its phase. A statement that cannot be opened is left out of both, since they agree whatever it is.
/// </remarks>
internal static class GlobalPhase
{
    private static readonly Angle Eighth = Angle.Of(Math.PI / 4);

    /// <summary>The a for which wanted|0…0⟩ is exp(ia) got|0…0⟩; null if the two differ by more than a phase.</summary>
    /// <param name="permutation">Qubit i of the source ends on wire <c>permutation[i]</c>.</param>
    public static Angle? Between(Circuit wanted, Circuit got, IReadOnlyList<int> permutation)
    {
        var both = new CircuitBuilder();
        both.Add(wanted, permutation);
        both.Add(got.Inverse(), [.. Enumerable.Range(0, got.Qubits)]);
        Circuit rest = new Merger(got.Qubits, onlyT: false).Add(both.ToCircuit(got.Qubits));
        while (rest.Rotations.Count > 0)
        {
            // What the reader took for a Clifford gate is still a little off here.
            var rounded = new CircuitBuilder { Phase = rest.Phase };
            rest.Walk(rounded.Add, turn => rounded.Rotate(turn.Wire, turn.Axis,
                turn.Angle.Multiple(Math.PI / 2, Rounding.Total) is { } turns ? Eighth * (2 * turns) : turn.Angle));
            Circuit fewer = new Merger(got.Qubits, onlyT: false).Add(rounded.ToCircuit(got.Qubits));
            if (fewer.Rotations.Count == rest.Rotations.Count)
                return null;
            rest = fewer;
        }
        var state = new PhasedState(got.Qubits);
        foreach (Operation operation in rest.Operations)
            state.Apply(operation);
        return state.EighthsOnZero is { } eighths ? (rest.Phase + Eighth * eighths).Reduced() : null;
    }

    /// <summary>The steps' gates and rotations with their phase, and how many gates cannot be opened.</summary>
    public static (Circuit Circuit, int Closed) Open(IEnumerable<PlainStep> steps, int wires)
    {
        (var circuit, var opening, int closed) = (new CircuitBuilder(), new Opening(long.MaxValue / 4), 0);
        foreach ((string? name, IReadOnlyList<int> on, Angle? angle, KeptStatement? source) in steps)
        {
            if (source?.Opens?.Invoke(opening) is { } parts)
            {
                circuit.Add(parts, on);
            }
            else if (source is not null)
            {
                closed += source.Kind is KeptKind.Gate or KeptKind.Block ? 1 : 0;
            }
            else if (angle is not null || name is "t" or "tdg")
            {
                Angle turn = angle ?? (name == "t" ? Eighth : -Eighth);
                circuit.Rotate(on[0], name switch { "rx" => Letter.X, "ry" => Letter.Y, _ => Letter.Z }, turn);
                circuit.Phase += angle is null ? turn * 0.5 : default;
            }
            else
            {
                circuit.Add(GateTable.Find(name!)!, on[0], on.Count > 1 ? on[1] : -1);
            }
        }
        return (circuit.ToCircuit(wires), closed);
    }

    /// <summary>A list of terms as the textbook's ladders of CX gates.</summary>
    public static Circuit Open(IEnumerable<Rotation> terms, int wires)
    {
        var circuit = new CircuitBuilder();
        foreach ((Pauli axis, Angle angle) in terms)
        {
            if (axis.Support().ToArray() is not [.., int last] support)
            {
                circuit.Phase -= angle * 0.5;
                continue;
            }
            Operation[] ladder =
            [
                .. support.Where(wire => axis[wire] != Letter.Z)
                    .Select(wire => new Operation(axis[wire] == Letter.X ? GateTable.H : GateTable.Sx, wire)),
                .. support[..^1].Select(wire => new Operation(GateTable.Cx, wire, last)),
            ];
            Array.ForEach(ladder, circuit.Add);
            circuit.Rotate(last, Letter.Z, angle);
            foreach (Operation operation in ladder.Reverse())
                circuit.Add(operation.Inverse);
        }
        return circuit.ToCircuit(wires);
    }
}
