using System.Numerics;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Reference;

/// <summary>An immutable state of a few qubits. Qubit k is bit k of an amplitude's number.</summary>
internal sealed class StateVector(Complex[] amplitudes)
{
    public Complex this[int index] => amplitudes[index];

    public static StateVector Basis(int qubits, int index) =>
        new([.. Enumerable.Range(0, 1 << qubits).Select(other => new Complex(other == index ? 1 : 0, 0))]);

    /// <summary>
    /// A generic state, not normalised. Two unitaries that agree on it almost surely agree everywhere.
    /// </summary>
    public static StateVector Drawn(Random random, int qubits) =>
        new([.. Enumerable.Range(0, 1 << qubits).Select(_ =>
            new Complex(random.NextDouble() - 0.5, random.NextDouble() - 0.5))]);

    /// <summary>
    /// The state after a matrix, which may be a projector, has acted with its qubit k on <c>wires[k]</c>.
    /// </summary>
    public StateVector Apply(DenseMatrix gate, params int[] wires)
    {
        var result = new Complex[amplitudes.Length];
        for (int from = 0; from < amplitudes.Length; from++)
        {
            int column = 0;
            for (int operand = 0; operand < wires.Length; operand++)
                column |= (from >> wires[operand] & 1) << operand;
            for (int row = 0; row < gate.Size; row++)
            {
                int to = from;
                for (int operand = 0; operand < wires.Length; operand++)
                    to ^= ((row ^ column) >> operand & 1) << wires[operand];
                result[to] += gate[row, column] * amplitudes[from];
            }
        }
        return new StateVector(result);
    }

    public StateVector Apply(Operation operation) =>
        Apply(DenseGates.Of(operation.Gate), operation.IsTwoQubit ? [operation.A, operation.B] : [operation.A]);

    public StateVector Apply(Circuit circuit) => circuit.Operations.Aggregate(this, (state, gate) => state.Apply(gate));

    /// <summary>Whether the two have one length and differ only by a global phase.</summary>
    public bool EqualsUpToPhase(StateVector other) =>
        Math.Abs(Dot(other).Magnitude - Dot(this).Real) < 1e-9
            && Math.Abs(other.Dot(other).Real - Dot(this).Real) < 1e-9;

    private Complex Dot(StateVector other) =>
        amplitudes.Select((amplitude, index) => Complex.Conjugate(amplitude) * other[index]).Aggregate(Complex.Add);
}
