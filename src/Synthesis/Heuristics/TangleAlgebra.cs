using System.Numerics;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Synthesis.Heuristics;

/// <summary>Changes to a tangle's rows that leave the target as it is, and so cost no gate.</summary>
internal static class TangleAlgebra
{
    /// <summary>
    /// Brings the stabilizers that have no wire yet into reduced echelon form, and reduces the other rows by them.
    /// The earliest of <paramref name="wires"/> become the pivots, so the last stabilizers keep to the latest.
    /// Returns how many rows had to be multiplied into others.
    /// </summary>
    public static int Reduce(this Tangle tangle, IReadOnlyList<int> wires, int[] ends)
    {
        ulong[] unused = new ulong[Pauli.WordsFor(tangle.Qubits)], others = new ulong[2 * unused.Length];
        for (int row = 0; row < tangle.Stabilizers; row++)
            unused[row >> 6] |= ends[row] < 0 ? 1UL << row : 0;
        int products = 0;
        int[] columns = new int[2 * wires.Count];
        for (int index = 0; index < columns.Length; index++)
            columns[index] = 2 * wires[index / 2] + index % 2;
        for (int index = 0; index < columns.Length; index++)
        {
            tangle.Column(columns[index]).CopyTo(others);
            int pivot = FirstShared(others, unused);
            if (pivot < 0)
                continue;
            unused[pivot >> 6] ^= 1UL << pivot;
            others[pivot >> 6] ^= 1UL << pivot;
            if (!others.AsSpan().ContainsAnyExcept(0UL))
                continue;
            products++;
            foreach (int column in columns.AsSpan(index))
                if (Has(tangle.Column(column), pivot))
                    Xor(tangle.Column(column), others);
        }
        return products;
    }

    /// <summary>Of some bundles, the one that keeps off the earliest of the wires for longest.</summary>
    public static int Avoiding(this Tangle tangle, List<int> bundles, List<int> wires)
    {
        int words = Pauli.WordsFor(tangle.Qubits);
        ulong[] left = new ulong[words], clear = new ulong[words];
        foreach (int bundle in bundles)
            left[bundle >> 6] |= 1UL << bundle;
        foreach (int wire in wires)
        {
            Span<ulong> x = tangle.Column(2 * wire), z = tangle.Column(2 * wire + 1);
            for (int word = 0; word < words; word++)
                clear[word] = left[word] & ~(x[word] | z[word] | x[words + word] | z[words + word]);
            if (FirstShared(clear, clear) >= 0)
                (left, clear) = (clear, left);
        }
        return FirstShared(left, left);
    }

    /// <summary>
    /// Gives each lone row that is no stabilizer an X row, which anticommutes with it alone among the known rows.
    /// The new rows need not commute with each other: multiplying by Z rows would make them.
    /// </summary>
    public static void PairLoneRows(this Tangle tangle)
    {
        if (tangle.Paired.IndexOf(false, tangle.Stabilizers) < 0)
            return;
        // A vector has the rows that a Pauli anticommutes with, then the Pauli as a set of columns.
        int half = tangle.Column(0).Length;
        ulong[] everything = new ulong[half];
        Array.Fill(everything, ulong.MaxValue);
        var basis = new List<(int Row, ulong[] Vector)>();
        foreach (int column in Enumerable.Range(0, 2 * tangle.Qubits)
            .OrderBy(column => tangle.Crossings(column / 2, column % 2 == 0 ? Letter.Z : Letter.X)))
        {
            ulong[] vector = new ulong[2 * half];
            tangle.Column(column).CopyTo(vector);
            vector[half + (column >> 6)] = 1UL << column;
            foreach ((int row, ulong[] known) in basis)
                if (Has(vector, row))
                    Xor(vector, known);
            int pivot = FirstShared(vector, everything);
            if (pivot < 0)
                continue;
            foreach ((_, ulong[] known) in basis)
                if (Has(known, pivot))
                    Xor(known, vector);
            basis.Add((pivot, vector));
        }
        foreach ((int row, ulong[] vector) in basis)
        {
            if (row >= tangle.Count || tangle.Paired[row])
                continue;
            tangle.Paired[row] = true;
            for (int column = 0; column < 2 * tangle.Qubits; column++)
                if (Has(vector, 64 * half + column))
                    tangle[row, column / 2] ^= (int)(column % 2 == 0 ? Letter.Z : Letter.X) << 2;
        }
    }

    private static bool Has(ReadOnlySpan<ulong> set, int bit) => (set[bit >> 6] >> bit & 1) != 0;

    private static int FirstShared(ReadOnlySpan<ulong> set, ReadOnlySpan<ulong> mask)
    {
        for (int word = 0; word < mask.Length; word++)
            if ((set[word] & mask[word]) != 0)
                return 64 * word + BitOperations.TrailingZeroCount(set[word] & mask[word]);
        return -1;
    }

    private static void Xor(Span<ulong> into, ReadOnlySpan<ulong> other)
    {
        for (int word = 0; word < into.Length; word++)
            into[word] ^= other[word];
    }
}
