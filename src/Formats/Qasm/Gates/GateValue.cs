using CliffordCnf.Stabilizer.Formats.Programs;

namespace CliffordCnf.Stabilizer.Formats.Qasm.Gates;

/// <summary>
/// A gate with its angles filled in. Its matrix is worked out only when the parts do not show it to be Clifford, or
/// when a modifier makes its global phase matter.
/// </summary>
internal sealed class GateValue
{
    private readonly Lazy<Matrix?> matrix;
    private Letter[]? axes;

    /// <param name="arity">The number of operands.</param>
    /// <param name="gates">The gate as Cliffords on operands 0, 1 and so on. If null, the matrix decides.</param>
    /// <param name="makeMatrix">Gives null if the gate is opaque.</param>
    /// <param name="error">How far <paramref name="gates"/> are off at most. If too far, the matrix decides.</param>
    public GateValue(int arity, Operation[]? gates, Func<Matrix?> makeMatrix, double error = 0)
    {
        Arity = arity;
        matrix = new Lazy<Matrix?>(arity > Limits.MatrixQubits ? () => null : makeMatrix, LazyThreadSafetyMode.None);
        if (arity == 0 || gates is not null && error <= Rounding.Total)
        {
            (Gates, Error) = (gates ?? [], error);
        }
        else if (Matrix is not null && PauliAction.TableauNear(Matrix, out double distance) is { } tableau)
        {
            Gates = distance <= Rounding.OneGate ? Decomposition.Gates(tableau) : null;
            Error = distance > Rounding.Noise ? distance : 0;
        }
    }

    /// <summary>A built-in gate. An angle below the noise is still no rounding of 0, and counts.</summary>
    public GateValue(Matrix unitary, double[] angles)
        : this(unitary.Qubits, null, () => unitary) =>
        Error += angles.Select(Math.Abs).Where(size => size <= 2 * Rounding.Noise).Sum();

    public int Arity { get; }

    /// <summary>The gate as gates of the table, or null if it is not known to be Clifford.</summary>
    public Operation[]? Gates { get; }

    /// <summary>
    /// How far the gate is from <see cref="Gates"/>. Without those, how far it is from a Clifford that it nearly is.
    /// </summary>
    public double Error { get; }

    /// <summary>Null if the gate is opaque or too wide.</summary>
    public Matrix? Matrix => matrix.Value;

    /// <summary>Whether <see cref="Gates"/> stand for a longer run in the source.</summary>
    public bool IsShortened { get; init; }

    /// <summary>The number of first operands that are known to be controls, even without a matrix.</summary>
    public int Controls { get; init; }

    /// <summary>For each operand, a Pauli that commutes with the gate, or I.</summary>
    public Letter[] Axes => axes ??= [.. Enumerable.Range(0, Arity).Select(operand =>
        operand < Controls ? Letter.Z : Matrix is null ? Letter.I : PauliAction.Axis(Matrix, operand))];

    public static GateValue Opaque(int arity) => new(arity, null, () => null);
}
