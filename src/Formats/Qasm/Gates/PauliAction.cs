using System.Numerics;
using CliffordCnf.Stabilizer.Formats.Programs;

namespace CliffordCnf.Stabilizer.Formats.Qasm.Gates;

/// <summary>What a matrix does to Paulis, which shows whether it is Clifford and what commutes with it.</summary>
internal static class PauliAction
{
    /// <summary>
    /// The tableau of the Clifford that the unitary is within <see cref="Rounding.NearMiss"/> of, or null if none.
    /// </summary>
    /// <param name="distance">The most that an entry of U P is off from Q U, over the rows Q. Else 0.</param>
    public static Tableau? TableauNear(Matrix unitary, out double distance)
    {
        double most = distance = 0;
        int n = unitary.Qubits;
        var rows = new Pauli[2 * n];
        for (int row = 0; row < 2 * n; row++)
        {
            if (Image(unitary, row < n ? 1 << row : 0, row < n ? 0 : 1 << row - n) is not var (image, off))
                return null;
            (rows[row], most) = (image, Math.Max(most, off));
        }
        distance = most;
        return new Tableau(n, rows);
    }

    /// <summary>A Pauli on one operand that commutes with the unitary, or I if none does.</summary>
    public static Letter Axis(Matrix unitary, int operand)
    {
        foreach (Letter letter in (ReadOnlySpan<Letter>)[Letter.Z, Letter.X, Letter.Y])
        {
            int x = ((int)letter & 1) << operand, z = (int)letter >> 1 << operand;
            if (Distance(unitary, (x, z), (x, z), 1, 1e-13) is not null)
                return letter;
        }
        return Letter.I;
    }

    // If U P U† is a Pauli, its column 0 shows its x bits, and one more column per qubit its z bits.
    private static (Pauli Image, double Distance)? Image(Matrix unitary, int x, int z)
    {
        int imageX = 0, imageZ = 0;
        while (imageX < unitary.Size && Entry(imageX, 0).Magnitude < 0.9)
            imageX++;
        if (imageX == unitary.Size)
            return null;
        Complex corner = Entry(imageX, 0);
        for (int bit = 1; bit < unitary.Size; bit <<= 1)
            imageZ |= (Entry(imageX ^ bit, bit) / corner).Real < 0 ? bit : 0;
        bool negative = (corner / Matrix.PauliEntry(imageX, imageZ, 0)).Real < 0;
        return Distance(unitary, (x, z), (imageX, imageZ), negative ? -1 : 1, Rounding.NearMiss) is { } distance
            ? (new Pauli(unitary.Qubits, [(ulong)imageX, (ulong)imageZ], negative), distance)
            : null;

        Complex Entry(int row, int column)
        {
            Complex sum = 0;
            for (int inner = 0; inner < unitary.Size; inner++)
                sum += unitary[row, inner ^ x] * Matrix.PauliEntry(x, z, inner)
                    * Complex.Conjugate(unitary[column, inner]);
            return sum;
        }
    }

    // The largest entry of U P − sign Q U, or null if it is above the limit.
    private static double? Distance(Matrix unitary, (int X, int Z) p, (int X, int Z) q, int sign, double limit)
    {
        double most = 0;
        for (int row = 0; row < unitary.Size; row++)
        {
            for (int column = 0; column < unitary.Size; column++)
            {
                Complex left = unitary[row, column ^ p.X] * Matrix.PauliEntry(p.X, p.Z, column);
                Complex right = sign * Matrix.PauliEntry(q.X, q.Z, row ^ q.X) * unitary[row ^ q.X, column];
                if (!((most = Math.Max(most, (left - right).Magnitude)) <= limit))
                    return null;
            }
        }
        return most;
    }
}
