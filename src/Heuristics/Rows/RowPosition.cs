using System.Runtime.CompilerServices;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics.Rows;

/// <summary>A residual of any width as one <see cref="Cell"/> per byte, with the weight of each row pair.</summary>
/// <remarks>
/// A row pair's <em>weight</em> is the number of CZ-like gates that would bring it alone onto one wire, or onto its
/// home. One such gate changes it by one at most. A row pair of weight 0 is finished, and stays so.
/// </remarks>
internal sealed class RowPosition
{
    /// <summary>
    /// What a move does to a row pair, by lane and key. A key is the cell on A, 16 times that on B, and 256 if A is the
    /// row pair's home or 512 if B is.
    /// </summary>
    public static readonly Effect[][] Effects = Array.ConvertAll(
        Move.On(0, 1), move => Enumerable.Range(0, 768).Select(key => EffectOf(move, key)).ToArray());

    private readonly byte[] cells;
    private readonly int[] doubled;
    private readonly ulong[] salts;

    public RowPosition(Residual residual)
    {
        (Wires, Rows, Stabilizers) = (residual.Qubits, residual.Count, residual.Stabilizers);
        (cells, doubled, Finished) = (new byte[Wires * Rows], new int[Rows], new byte[Wires]);
        salts = [.. Enumerable.Range(1, Rows + Wires).Select(index => SplitMix.Mix((ulong)index))];

        // A row pair without a home could end on that of another, so then all go without.
        Homes = [.. residual.Homes.Select(home => residual.Homes.Contains(-1) ? -1 : home)];
        for (int row = 0; row < Rows; row++)
        {
            doubled[row] = Homes[row] < 0 ? 0 : Doubled(0, atHome: true) - (residual.Paired[row] ? 0 : 2);
            for (int wire = 0; wire < Wires; wire++)
                Set(row, wire, residual[row, wire]);
        }
        Open = Rows;
        for (int row = 0; row < Rows; row++)
            if (Weight(row) == 0)
                Finish(row);
    }

    private RowPosition(RowPosition other)
    {
        (Wires, Rows, Stabilizers, Homes, salts) =
            (other.Wires, other.Rows, other.Stabilizers, other.Homes, other.salts);
        (cells, doubled, Finished) = (new byte[Wires * Rows], new int[Rows], new byte[Wires]);
    }

    public int Wires { get; }

    public int Rows { get; }

    public int Stabilizers { get; }

    public int[] Homes { get; }

    /// <summary>Per wire, the cell of the finished row pair on it, or 0.</summary>
    public byte[] Finished { get; }

    /// <summary>The number of row pairs that are not finished.</summary>
    public int Open { get; private set; }

    /// <summary>A hash of the cells' ranks, which one-qubit gates do not change.</summary>
    public ulong Hash { get; private set; }

    public int this[int row, int wire] => cells[wire * Rows + row];

    /// <summary>Twice what a cell adds to the weight. The home of a lone row has 2 less.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Doubled(int cell, bool atHome) => (atHome ? 0x346 : 0x320) >> 4 * Cell.Rank(cell) & 15;

    public int Weight(int row) => (doubled[row] >> 1) - 1;

    public ReadOnlySpan<byte> Column(int wire) => cells.AsSpan(wire * Rows, Rows);

    /// <summary>Writes the wires on which a row pair has a letter, and returns their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Support(int row, Span<int> wires)
    {
        int count = 0;
        for (int wire = 0, at = row; wire < Wires; wire++, at += Rows)
        {
            wires[count] = wire;
            count += (cells[at] + 15) >> 4;
        }
        return count;
    }

    /// <summary>A copy, in the memory of a position that is no longer needed if there is one.</summary>
    public RowPosition CopyTo(RowPosition? spare)
    {
        spare ??= new RowPosition(this);
        cells.CopyTo(spare.cells, 0);
        doubled.CopyTo(spare.doubled, 0);
        Finished.CopyTo(spare.Finished, 0);
        (spare.Open, spare.Hash) = (Open, Hash);
        return spare;
    }

    /// <summary>Makes a move, and lists the row pairs whose weight it changes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Apply(Move move, Span<int> changed)
    {
        Span<byte> first = cells.AsSpan(move.A * Rows, Rows), second = cells.AsSpan(move.B * Rows, Rows);
        Effect[] effects = Effects[move.Lane];
        (int count, ulong onA, ulong onB) = (0, 0, 0);
        for (int row = 0; row < first.Length; row++)
        {
            int home = Homes[row];
            Effect effect =
                effects[first[row] | second[row] << 4 | (home == move.A ? 256 : 0) | (home == move.B ? 512 : 0)];
            (first[row], second[row]) = ((byte)(effect.Cells & 15), (byte)(effect.Cells >> 4));
            (onA, onB) = (onA + (ulong)effect.RankA * salts[row], onB + (ulong)effect.RankB * salts[row]);
            doubled[row] += 2 * effect.Weight;
            changed[count] = row;
            count += effect.Weight & 1;
        }
        Hash += onA * salts[Rows + move.A] + onB * salts[Rows + move.B];
        foreach (int row in changed[..count])
            if (Weight(row) == 0)
                Finish(row);
        return count;
    }

    /// <summary>
    /// Multiplies a stabilizer into the Z row, or with a shift of 2 into the X row, of another row pair, unless that
    /// makes it heavier.
    /// </summary>
    public bool TryMultiply(int row, int shift, int stabilizer, ReadOnlySpan<int> support)
    {
        int change = 0;
        foreach (int wire in support)
            change += Doubled(this[row, wire] ^ this[stabilizer, wire] << shift, false) - Doubled(
                this[row, wire], false);
        if (change > 0 || Weight(row) == 0)
            return false;
        foreach (int wire in support)
            Set(row, wire, this[row, wire] ^ this[stabilizer, wire] << shift);
        if (Weight(row) == 0)
            Finish(row);
        return true;
    }

    private static Effect EffectOf(Move move, int key)
    {
        int before = key & 255, after = Cell.After(move)[before];
        return new Effect((byte)after, (sbyte)((Both(after) - Both(before)) / 2),
            (sbyte)(Cell.Rank(after & 15) - Cell.Rank(before & 15)),
            (sbyte)(Cell.Rank(after >> 4) - Cell.Rank(before >> 4)));

        int Both(int cells) => Doubled(cells & 15, key >> 8 == 1) + Doubled(cells >> 4, key >> 8 == 2);
    }

    private void Finish(int row)
    {
        Open--;
        for (int wire = 0; wire < Wires; wire++)
            Finished[wire] |= (byte)this[row, wire];
    }

    private void Set(int row, int wire, int cell)
    {
        int old = this[row, wire];
        doubled[row] += Doubled(cell, Homes[row] == wire) - Doubled(old, Homes[row] == wire);
        Hash += (ulong)(Cell.Rank(cell) - Cell.Rank(old)) * salts[row] * salts[Rows + wire];
        cells[wire * Rows + row] = (byte)cell;
    }

    /// <summary>The two cells afterwards, and the changes in the row pair's weight and in each cell's rank.</summary>
    internal readonly record struct Effect(byte Cells, sbyte Weight, sbyte RankA, sbyte RankB);
}
