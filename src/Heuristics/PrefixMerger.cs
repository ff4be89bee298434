using System.Numerics;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics;

/// <summary>
/// Gathers a row on one wire with CZ-like gates on all pairs, and chooses them so that they clear the next rows too.
/// </summary>
/// <remarks>
/// A gate adds a column of each of its wires to a column of the other. If it adds two columns that agree in the next d
/// rows, the sum is empty in all of them. Among n columns, many pairs agree in about log n rows, so a dense target
/// takes O(n² / log n) gates.
/// </remarks>
internal sealed class PrefixMerger(Residual residual, bool cxOnly)
{
    private const int MostRowsCompared = 44;

    private readonly WireColumns[] columns = new WireColumns[residual.Qubits];
    private readonly int[] table = new int[BitOperations.RoundUpToPowerOf2(16 * (uint)residual.Qubits)];

    /// <summary>
    /// Leaves the row's letters on the listed wires on one of them, and returns it; −1 if it has none.
    /// </summary>
    /// <param name="rowPair">The row pair. Those after it in the residual must be the next to be gathered.</param>
    /// <param name="shift">0 for its Z row, and 1 for its X row.</param>
    public int Gather(int rowPair, int shift, IEnumerable<int> wires)
    {
        List<int> left = [];
        ulong used = 1;
        foreach (int wire in wires)
        {
            columns[wire] = new(Read(2 * wire, rowPair) >> shift, Read(2 * wire + 1, rowPair) >> shift);
            if (((columns[wire].X | columns[wire].Z) & 1) == 0)
                continue;
            left.Add(wire);
            used |= columns[wire].X | columns[wire].Z;
        }
        for (int last = MostRowsCompared; last >= 0 && left.Count > 1; last--)
            if ((used >> last & 1) != 0)
                MergeEqual(left, (2UL << last) - 1);
        return left.Count == 0 ? -1 : left[0];
    }

    private static ulong Spread(ulong bits)
    {
        bits = (bits | bits << 16) & 0x0000FFFF0000FFFF;
        bits = (bits | bits << 8) & 0x00FF00FF00FF00FF;
        bits = (bits | bits << 4) & 0x0F0F0F0F0F0F0F0F;
        bits = (bits | bits << 2) & 0x3333333333333333;
        return (bits | bits << 1) & 0x5555555555555555;
    }

    // The rows in the order in which they are gathered: Z and X of one row pair, then of the next.
    private ulong Read(int column, int rowPair)
    {
        (uint z, uint x) = residual.Bits(column, rowPair);
        return Spread(z) | Spread(x) << 1;
    }

    // The row's own letter. Its column is the one of the wire's three that lacks the row.
    private Letter LetterOn(int wire) => (Letter)((columns[wire].X & 1) | (columns[wire].Z & 1) << 1);

    private bool Serves(int wire, Letter axis) => axis != LetterOn(wire) && !(cxOnly && axis == Letter.Y);

    // A slot of the table holds a wire and an axis. One that is overwritten or out of date only loses a merge.
    private void MergeEqual(List<int> left, ulong compared)
    {
        int size = Math.Min(table.Length, (int)BitOperations.RoundUpToPowerOf2(16 * (uint)left.Count));
        Array.Clear(table, 0, size);
        foreach (int wire in left)
        {
            for (Letter axis = Letter.X; axis <= Letter.Y && LetterOn(wire) != Letter.I; axis++)
            {
                if (!Serves(wire, axis))
                    continue;
                ulong key = columns[wire].Crossing(axis) & compared;
                ref int slot = ref table[(key * 0x9E3779B97F4A7C15 >> 40) & (ulong)(size - 1)];
                (int other, Letter otherAxis) = (slot >> 2, (Letter)(slot & 3));
                if (other != wire && (columns[other].Crossing(otherAxis) & compared) == key)
                    Merge(wire, axis, other, otherAxis);
                if (LetterOn(wire) != Letter.I)
                    slot = wire << 2 | (int)axis;
            }
        }
        left.RemoveAll(wire => LetterOn(wire) == Letter.I);
    }

    // The wire that loses the row adds its third column to that of the other. So the one in which that column is empty
    // for longer loses it, and no row that was cleared is filled again.
    private void Merge(int a, Letter axisA, int b, Letter axisB)
    {
        if (BitOperations.TrailingZeroCount(columns[a].Crossing(LetterOn(a)))
            < BitOperations.TrailingZeroCount(columns[b].Crossing(LetterOn(b))))
            (a, b, axisB) = (b, a, axisA);
        axisA = LetterOn(a);
        residual.Apply(new Move(a, axisA, b, axisB));
        (columns[a], columns[b]) =
            (columns[a].Times(axisA, columns[b].Crossing(axisB)), columns[b].Times(axisB, columns[a].Crossing(axisA)));
    }
}
