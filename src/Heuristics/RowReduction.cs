using System.Numerics;
using System.Runtime.InteropServices;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics;

/// <summary>Changes to a residual's rows that leave the target as it is, and so cost no gate.</summary>
internal static class RowReduction
{
    /// <summary>
    /// Brings the stabilizers that have no wire yet into reduced echelon form, and reduces the other rows by them.
    /// The earliest of <paramref name="wires"/> become the pivots, so the last stabilizers keep to the latest.
    /// Returns how many rows had to be multiplied into others.
    /// </summary>
    /// <remarks>It works in place on the columns, since it runs once per wire.</remarks>
    public static int Reduce(this Residual residual, IReadOnlyList<int> wires, int[] ends)
    {
        ulong[] unused = new ulong[Pauli.WordsFor(residual.Qubits)], others = new ulong[2 * unused.Length];
        for (int row = 0; row < residual.Stabilizers; row++)
            unused[row >> 6] |= ends[row] < 0 ? 1UL << row : 0;
        int products = 0;
        int[] columns = new int[2 * wires.Count];
        for (int index = 0; index < columns.Length; index++)
            columns[index] = 2 * wires[index / 2] + index % 2;
        for (int index = 0; index < columns.Length; index++)
        {
            residual.Column(columns[index]).CopyTo(others);
            int pivot = FirstShared(others, unused);
            if (pivot < 0)
                continue;
            unused[pivot >> 6] ^= 1UL << pivot;
            others[pivot >> 6] ^= 1UL << pivot;
            if (!others.AsSpan().ContainsAnyExcept(0UL))
                continue;
            products++;
            foreach (int column in columns.AsSpan(index))
                if (Has(residual.Column(column), pivot))
                    Xor(residual.Column(column), others);
        }
        return products;
    }

    /// <summary>Of the row pairs that are on some of the wires, the one that keeps off the earliest longest.</summary>
    public static int Avoiding(this Residual residual, List<int> rowPairs, List<int> wires) =>
        residual.Avoiding(rowPairs, wires, 1) is [int first, ..] ? first : -1;

    /// <summary>So many of them, as far as there are.</summary>
    public static int[] Avoiding(this Residual residual, IEnumerable<int> rowPairs, List<int> wires, int count)
    {
        int words = Pauli.WordsFor(residual.Qubits);
        ulong[] left = new ulong[words], clear = new ulong[words];
        foreach (int rowPair in rowPairs)
            clear[rowPair >> 6] |= 1UL << rowPair;
        foreach (int wire in wires)
            for (int word = 0; word < words; word++)
                left[word] |= clear[word] & residual.Filled(wire, word);
        foreach (int wire in wires)
        {
            int staying = 0;
            for (int word = 0; word < words; word++)
                staying += BitOperations.PopCount(clear[word] = left[word] & ~residual.Filled(wire, word));
            if (staying >= count)
                (left, clear) = (clear, left);
        }
        List<int> found = [];
        foreach (int rowPair in new SetBits(left))
            if (found.Count < count)
                found.Add(rowPair);
        return [.. found];
    }

    /// <summary>
    /// Gives each lone row that is no stabilizer an X row, which anticommutes with it alone among the known rows.
    /// The new rows need not commute with each other: multiplying by Z rows would make them.
    /// </summary>
    public static void PairLoneRows(this Residual residual)
    {
        if (residual.Paired.IndexOf(false, residual.Stabilizers) < 0)
            return;
        // Further qubits record which rows went into each generator. The lightest columns become the pivots.
        int n = residual.Qubits, count = residual.Count;
        (int Wire, Letter Bit)[] columns = [.. Enumerable.Range(0, 2 * n)
            .Select(column => (Wire: column / 2, Bit: (Letter)(column % 2 + 1)))
            .OrderBy(column => residual.Crossings(column.Wire, column.Bit ^ Letter.Y))];
        var group = new StabilizerGroup(
            Enumerable.Range(0, 2 * count).Where(row => row < count || residual.Paired[row - count]).Select(row =>
                Pauli.FromLetters(n, wire => (Letter)(residual[row % count, wire] >> row / count * 2 & 3))
                    .Tensor(Pauli.OnQubit(count, row % count, row < count ? Letter.Z : Letter.X))),
            row => Array.Find(columns, column => (row[column.Wire] & column.Bit) != 0));
        foreach ((Pauli generator, (int wire, Letter bit)) in group.Generators.Zip(group.Pivots))
            for (int row = 0; row < count; row++)
                if (!residual.Paired[row] && (generator[n + row] & Letter.Z) != 0)
                    residual[row, wire] ^= (int)(bit ^ Letter.Y) << 2;
        CollectionsMarshal.AsSpan(residual.Paired).Fill(true);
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
