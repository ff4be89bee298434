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
    public GateValue(int arity, Operation[]? gates, Func<Matrix?> makeMatrix)
    {
        Arity = arity;
        matrix = new Lazy<Matrix?>(arity > Limits.MatrixQubits ? () => null : makeMatrix, LazyThreadSafetyMode.None);
        Gates = gates ?? (arity == 0 ? []
            : Matrix is not null && PauliAction.TableauOf(Matrix) is { } tableau ? Decomposition.Gates(tableau)
            : null);
    }

    public GateValue(Matrix unitary)
        : this(unitary.Qubits, null, () => unitary)
    {
    }

    public int Arity { get; }

    /// <summary>The gate as gates of the table, or null if it is not known to be Clifford.</summary>
    public Operation[]? Gates { get; }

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
