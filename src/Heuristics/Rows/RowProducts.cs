using System.Runtime.CompilerServices;

namespace CliffordCnf.Heuristics.Rows;

/// <summary>Multiplies stabilizers into rows of a position where that removes letters. It costs no gate.</summary>
internal sealed class RowProducts(RowPosition shape, Random random, EffortMeter meter)
{
    // Comparing a row with all others takes its weight times their number. A heavy one seldom gains.
    private readonly int mostWeight = Math.Max(14, 2000 / Math.Max(1, shape.Rows));
    private readonly int[] support = new int[shape.Wires + 1], other = new int[shape.Wires + 1];
    private readonly byte[] overlaps = new byte[shape.Rows];
    private readonly Stack<int> changed = new();

    /// <summary>Tries the products that involve these rows, and then those of the rows that change.</summary>
    public void Reduce(RowPosition position, ReadOnlySpan<int> rows)
    {
        if (position.Stabilizers == 0)
            return;
        foreach (int row in rows)
            changed.Push(row);
        while (changed.TryPop(out int row))
            for (int shift = 0; shift <= (row < position.Stabilizers ? 0 : 2); shift += 2)
                if (position.Weight(row) <= Math.Min(mostWeight, 100))
                    Compare(position, row, shift);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Compare(RowPosition position, int row, int shift)
    {
        ReadOnlySpan<int> wires = support.AsSpan(0, position.Support(row, support));
        bool isStabilizer = row < position.Stabilizers;
        meter.Add(position.Wires + (wires.Length + 2) * position.Rows);
        for (int otherShift = 0; otherShift <= (isStabilizer && position.Stabilizers < position.Rows ? 2 : 0);
            otherShift += 2)
        {
            Overlap(position, row, shift, wires, otherShift);
            for (int next = otherShift == 0 ? 0 : position.Stabilizers; next < overlaps.Length; next++)
            {
                if (overlaps[next] < 2 || next == row)
                    continue;

                // A product has the letters of both rows less their overlap. The heavier row is the one to replace.
                int letters = position.Weight(next) + 1;
                if (next < position.Stabilizers && (!isStabilizer || letters < wires.Length))
                {
                    if (Gains(overlaps[next] - letters)
                        && position.TryMultiply(row, shift, next, other.AsSpan(0, position.Support(next, other))))
                    {
                        if (overlaps[next] > letters)
                            changed.Push(row);
                        return;
                    }
                }
                else if (isStabilizer && Gains(overlaps[next] - wires.Length)
                    && position.TryMultiply(next, otherShift, row, wires) && overlaps[next] > wires.Length)
                {
                    changed.Push(next);
                }
            }
        }
    }

    // Products of equal weight are taken now and then, since they open other moves.
    private bool Gains(int letters) => letters > 0 || letters == 0 && random.Next(4) == 0;

    // Per row: 2 for each wire on which it has the same letter, and 1 for each on which it has another.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Overlap(RowPosition position, int row, int shift, ReadOnlySpan<int> wires, int otherShift)
    {
        Array.Clear(overlaps);
        foreach (int wire in wires)
        {
            ReadOnlySpan<byte> column = position.Column(wire);
            int letter = column[row] >> shift & 3, table = letter == 0 ? 0 : 0b01_01_01_00 + (1 << 2 * letter);
            for (int next = 0; next < column.Length; next++)
                overlaps[next] += (byte)(table >> 2 * (column[next] >> otherShift & 3) & 3);
        }
    }
}
