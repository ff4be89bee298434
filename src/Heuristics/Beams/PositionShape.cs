using CliffordCnf.Problems;

namespace CliffordCnf.Heuristics.Beams;

/// <summary>
/// The shape of a residual on at most 64 wires, whose positions a search keeps as one <see cref="Cell"/> per byte,
/// wire by wire.
/// </summary>
internal sealed class PositionShape
{
    public const int MostQubits = 64;

    // Per cell, a 1 in each of three 21-bit fields whose axis anticommutes with one of its letters.
    private static readonly ulong[] Crossed =
        [.. Enumerable.Range(0, 16).Select(cell => Fields(cell & 3) | Fields(cell >> 2))];

    private readonly ulong[] salts;
    private readonly bool wiresAreAlike;

    public PositionShape(Residual residual, CouplingGraph graph, SteinerNodes? steiner)
    {
        (Wires, RowPairs, Stabilizers, SteinerNodes) = (residual.Qubits, residual.Count, residual.Stabilizers, steiner);
        (Graph, Homes, Paired) = (graph, [.. residual.Homes], [.. residual.Paired]);
        foreach (int wire in residual.Reserved)
            Reserved |= 1UL << wire;
        Start = new byte[Size];
        for (int wire = 0; wire < Wires; wire++)
            for (int rowPair = 0; rowPair < RowPairs; rowPair++)
                Start[wire * RowPairs + rowPair] = (byte)residual[rowPair, wire];
        for (int a = 0; a < Wires; a++)
            for (int b = a + 1; b < Wires; b++)
                if (graph.IsComplete || graph.Neighbours(a).Contains(b))
                    Pairs.Add((a, b));
        wiresAreAlike = graph.IsComplete && Reserved == 0 && Array.TrueForAll(Homes, home => home < 0);
        salts = new ulong[RowPairs];
        for (int rowPair = 0; rowPair < RowPairs; rowPair++)
            salts[rowPair] = RowPairs <= 21 && Stabilizers == 0 ? 1UL << rowPair : Mix((ulong)rowPair + 1) >> 49;
    }

    public CouplingGraph Graph { get; }

    public int Wires { get; }

    public int RowPairs { get; }

    public int Stabilizers { get; }

    public int Size => Wires * RowPairs;

    public int[] Homes { get; }

    public bool[] Paired { get; }

    public ulong Reserved { get; }

    public byte[] Start { get; }

    public List<(int A, int B)> Pairs { get; } = [];

    /// <summary>Null if all pairs are linked.</summary>
    public SteinerNodes? SteinerNodes { get; }

    public static ulong Mix(ulong value)
    {
        value *= 0x9E3779B97F4A7C15;
        value = (value ^ value >> 32) * 0xD6E8FEB86659FD93;
        return value ^ value >> 32;
    }

    public void Apply(Span<byte> cells, CellMove move, int a, int b)
    {
        Span<byte> first = cells.Slice(a * RowPairs, RowPairs), second = cells.Slice(b * RowPairs, RowPairs);
        byte[] images = move.Cells;
        for (int rowPair = 0; rowPair < first.Length; rowPair++)
        {
            int image = images[first[rowPair] | second[rowPair] << 4];
            (first[rowPair], second[rowPair]) = ((byte)(image & 15), (byte)(image >> 4));
        }
    }

    /// <summary>For a unitary: applies a move to its inverse, which takes the move off its beginning.</summary>
    public void Strip(Span<byte> cells, CellMove move, int a, int b)
    {
        for (int at = 0; at < cells.Length; at += RowPairs)
        {
            int image = move.Cells[Cell.Adjugate(cells[at + a]) | Cell.Adjugate(cells[at + b]) << 4];
            (cells[at + a], cells[at + b]) = ((byte)Cell.Adjugate(image & 15), (byte)Cell.Adjugate(image >> 4));
        }
    }

    /// <summary>
    /// A hash that one-qubit gates at either end do not change, nor does the order of the stabilizers. It tells
    /// apart nearly all other positions, and the <paramref name="marked"/> wires from the others.
    /// </summary>
    public ulong Hash(ReadOnlySpan<byte> cells, ulong marked)
    {
        for (int rowPair = 0; rowPair < Stabilizers; rowPair++)
        {
            ulong support = 0;
            for (int at = rowPair; at < cells.Length; at += RowPairs)
                support = 2 * support + (ulong)((cells[at] + 15) >> 4);
            salts[rowPair] = Mix(support) >> 49;
        }
        ulong hash = 0;
        for (int wire = 0; wire < Wires; wire++)
        {
            ReadOnlySpan<byte> column = cells.Slice(wire * RowPairs, RowPairs);
            ulong sums = 0, name = (2 * (ulong)(wiresAreAlike ? 1 : wire + 1) + (marked >> wire & 1)) << 21;
            for (int rowPair = 0; rowPair < column.Length; rowPair++)
                sums += Crossed[column[rowPair]] * salts[rowPair];
            const ulong Field = (1 << 21) - 1;
            hash += Mix(Mix(name | sums & Field) + Mix(name | sums >> 21 & Field) + Mix(name | sums >> 42));
        }
        return hash;
    }

    private static ulong Fields(int letter) =>
        letter == 0 ? 0 : (1UL | 1UL << 21 | 1UL << 42) ^ 1UL << 21 * (letter - 1);
}
