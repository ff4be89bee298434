using System.Numerics;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Reference;

/// <summary>A slow complex matrix on a few qubits. Qubit k is bit k of a row's or a column's number.</summary>
internal sealed class DenseMatrix(Complex[,] entries)
{
    public int Size => entries.GetLength(0);

    public Complex this[int row, int column] => entries[row, column];

    public static DenseMatrix operator *(DenseMatrix left, DenseMatrix right) => Of(left.Size, (row, column) =>
        Enumerable.Range(0, left.Size).Aggregate(Complex.Zero, (sum, k) => sum + left[row, k] * right[k, column]));

    public static DenseMatrix operator *(Complex factor, DenseMatrix matrix) =>
        Of(matrix.Size, (row, column) => factor * matrix[row, column]);

    public static DenseMatrix operator +(DenseMatrix left, DenseMatrix right) =>
        Of(left.Size, (row, column) => left[row, column] + right[row, column]);

    public static DenseMatrix operator -(DenseMatrix left, DenseMatrix right) => left + -1 * right;

    public static DenseMatrix Of(int size, Func<int, int, Complex> entry)
    {
        var entries = new Complex[size, size];
        for (int row = 0; row < size; row++)
            for (int column = 0; column < size; column++)
                entries[row, column] = entry(row, column);
        return new DenseMatrix(entries);
    }

    /// <summary>A Pauli string such as <c>-XZ</c>, with qubit 0 leftmost.</summary>
    public static DenseMatrix Of(string pauli)
    {
        string letters = pauli.TrimStart('+', '-');
        Complex[][] factors = [.. letters.Select<char, Complex[]>(letter => letter switch
        {
            'X' => [0, 1, 1, 0],
            'Y' => [0, -Complex.ImaginaryOne, Complex.ImaginaryOne, 0],
            'Z' => [1, 0, 0, -1],
            _ => [1, 0, 0, 1],
        })];
        return Of(1 << letters.Length, (row, column) => factors.Index().Aggregate(
            new Complex(pauli[0] == '-' ? -1 : 1, 0),
            (product, factor) => product * factor.Item[2 * (row >> factor.Index & 1) + (column >> factor.Index & 1)]));
    }

    public static DenseMatrix Of(Circuit circuit)
    {
        StateVector[] columns = [.. Enumerable.Range(0, 1 << circuit.Qubits)
            .Select(column => StateVector.Basis(circuit.Qubits, column).Apply(circuit))];
        return Of(columns.Length, (row, column) => columns[column][row]);
    }

    public DenseMatrix Adjoint() => Of(Size, (row, column) => Complex.Conjugate(this[column, row]));

    /// <summary>U P U†, where this is U.</summary>
    public DenseMatrix Conjugate(DenseMatrix pauli) => this * pauli * Adjoint();

    public bool IsCloseTo(DenseMatrix other) => (this - other).Entries().All(entry => entry.Magnitude < 1e-9);

    /// <summary>Whether two unitaries are equal up to global phase.</summary>
    public bool ActsLike(DenseMatrix other)
    {
        DenseMatrix quotient = this * other.Adjoint();
        return quotient.IsCloseTo(Of(Size, (row, column) => row == column ? quotient[0, 0] : 0));
    }

    private IEnumerable<Complex> Entries() => entries.Cast<Complex>();
}
