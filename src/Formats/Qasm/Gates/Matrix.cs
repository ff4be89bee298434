using System.Numerics;

namespace CliffordCnf.Stabilizer.Formats.Qasm.Gates;

/// <summary>A gate's unitary, global phase included. Operand k is bit k of a row's or a column's number.</summary>
internal sealed class Matrix(int qubits, Complex[] entries)
{
    public int Qubits => qubits;

    public int Size => 1 << qubits;

    public Complex this[int row, int column] => entries[row << qubits | column];

    public static Matrix Of(int qubits, Func<int, int, Complex> entry)
    {
        var entries = new Complex[1 << 2 * qubits];
        for (int index = 0; index < entries.Length; index++)
            entries[index] = entry(index >> qubits, index & (1 << qubits) - 1);
        return new Matrix(qubits, entries);
    }

    public static Matrix Identity(int qubits) => Of(qubits, (row, column) => row == column ? 1 : 0);

    public static Complex Phase(double angle) => new(Math.Cos(angle), Math.Sin(angle));

    /// <summary>The one entry in a column of the Pauli with these x and z bits. It stands in row column ^ x.</summary>
    public static Complex PauliEntry(int x, int z, int column) =>
        ((BitOperations.PopCount((uint)(x & z)) + 2 * BitOperations.PopCount((uint)(z & column))) & 3) switch
        {
            0 => Complex.One,
            1 => Complex.ImaginaryOne,
            2 => -Complex.One,
            _ => -Complex.ImaginaryOne,
        };

    public Matrix Adjoint() => Of(qubits, (row, column) => Complex.Conjugate(this[column, row]));

    /// <summary>This gate under new first operands, which must hold the bits of <paramref name="wanted"/>.</summary>
    public Matrix Controlled(int controls, int wanted) => Of(qubits + controls, (row, column) =>
        (row & (1 << controls) - 1) == wanted && (column & (1 << controls) - 1) == wanted
            ? this[row >> controls, column >> controls]
            : row == column ? 1 : 0);

    /// <summary>This matrix, and then a gate on some of its qubits.</summary>
    public Matrix Then(Matrix gate, IReadOnlyList<int> wires)
    {
        int[] spread = new int[gate.Size];
        for (int local = 1; local < gate.Size; local++)
            spread[local] = spread[local & local - 1] | 1 << wires[BitOperations.TrailingZeroCount(local)];
        var product = new Complex[entries.Length];
        for (int rest = 0; rest < Size; rest++)
        {
            for (int pair = 0; (rest & spread[^1]) == 0 && pair < gate.Size * gate.Size; pair++)
            {
                int row = pair / gate.Size, inner = pair % gate.Size;
                int to = (rest | spread[row]) << qubits, from = (rest | spread[inner]) << qubits;
                Complex factor = gate[row, inner];
                for (int column = 0; factor != Complex.Zero && column < Size; column++)
                    product[to + column] += factor * entries[from + column];
            }
        }
        return new Matrix(qubits, product);
    }

    public Matrix Then(Matrix next) => Then(next, [.. Enumerable.Range(0, qubits)]);

    /// <summary>The principal power: each eigenvalue's angle is taken in (−π, π] and multiplied.</summary>
    public Matrix Power(double exponent)
    {
        Matrix basis = Eigenvectors(), diagonal = basis.Then(this).Then(basis.Adjoint());
        return basis.Adjoint().Then(Of(qubits, (row, column) =>
        {
            double angle = diagonal[row, row].Phase;
            return row == column ? Phase(exponent * (angle < 1e-9 - Math.PI ? angle + Math.Tau : angle)) : 0;
        })).Then(basis);
    }

    /// <summary>
    /// Jacobi's method on the Hermitian part of the unitary turned by one radian. That has the same eigenvectors, and
    /// the odd angle keeps conjugate eigenvalues apart.
    /// </summary>
    private Matrix Eigenvectors()
    {
        var hermitian = new Complex[entries.Length];
        var vectors = new Complex[entries.Length];
        for (int index = 0; index < entries.Length; index++)
        {
            int row = index / Size, column = index % Size;
            hermitian[index] = Phase(1) * this[row, column] + Complex.Conjugate(Phase(1) * this[column, row]);
            vectors[index] = row == column ? 1 : 0;
        }
        for (int sweep = 0, turns = 1; sweep < 50 && turns > 0; sweep++)
        {
            turns = 0;
            for (int index = 0; index < entries.Length; index++)
            {
                int p = index / Size, q = index % Size;
                Complex off = hermitian[index];
                if (p >= q || off.Magnitude < 1e-14)
                    continue;
                turns++;
                double angle =
                    Math.Atan(2 * off.Magnitude / (hermitian[p * Size + p] - hermitian[q * Size + q]).Real) / 2;
                Complex sine = Math.Sin(angle) * Phase(-off.Phase);
                Rotate(hermitian, p, q, Size, Math.Cos(angle), sine);
                Rotate(vectors, p, q, Size, Math.Cos(angle), sine);
                Rotate(hermitian, p * Size, q * Size, 1, Math.Cos(angle), Complex.Conjugate(sine));
            }
        }
        return new Matrix(qubits, vectors);
    }

    // Mixes two columns or two rows, which start at p and q and go on in steps of stride.
    private void Rotate(Complex[] cells, int p, int q, int stride, double cosine, Complex sine)
    {
        for (int step = 0; step < Size; step++, p += stride, q += stride)
            (cells[p], cells[q]) =
                (cosine * cells[p] + sine * cells[q], cosine * cells[q] - Complex.Conjugate(sine) * cells[p]);
    }
}
