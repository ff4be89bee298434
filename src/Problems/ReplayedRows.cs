using System.Numerics;
using System.Runtime.CompilerServices;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Problems;

/// <summary>
/// The simulator of the <see cref="Replay"/>. It reads the gate table and a problem's bits, and does all arithmetic
/// itself, so that a fault in the tableaus, products or eliminations that the searches use cannot hide behind it.
/// </summary>
internal sealed class ReplayedRows
{
    // Columns 2q and 2q + 1 hold the x and the z bits of wire q, 64 rows to a word.
    private readonly ulong[][] columns, images = new ulong[4][];
    private readonly ulong[] signs;
    private readonly int count;

    /// <param name="wires">The wire of each of the rows' qubits. Null is its own number.</param>
    public ReplayedRows(Tableau rows, IReadOnlyList<int>? wires = null)
    {
        (columns, signs, count) = (new ulong[2 * rows.Qubits][], rows.Signs.ToArray(), rows.Count);
        for (int qubit = 0; qubit < rows.Qubits; qubit++)
        {
            int first = 2 * (wires?[qubit] ?? qubit);
            (columns[first], columns[first + 1]) = (rows.XColumn(qubit).ToArray(), rows.ZColumn(qubit).ToArray());
        }
        for (int bit = 0; bit < images.Length; bit++)
            images[bit] = new ulong[signs.Length];
    }

    public ReplayedRows After(Circuit circuit)
    {
        for (int index = 0; index < circuit.Operations.Count && count > 0; index++)
            Apply(circuit.Operations[index]);
        return this;
    }

    public Row[] Rows()
    {
        var rows = new Row[count];
        for (int row = 0; row < count; row++)
            rows[row] = new Row(columns.Length / 2) { Turns = 2 * (int)(signs[row / 64] >> row & 1) };
        for (int column = 0; column < columns.Length; column++)
            for (int row = 0; row < count; row++)
                rows[row].Bits[column / 64] |= (columns[column][row / 64] >> row & 1) << column;
        return rows;
    }

    private void Apply(Operation operation)
    {
        (Gate gate, int a, int b) = operation;
        ReadOnlySpan<int> places = [2 * a, 2 * a + 1, 2 * b, 2 * b + 1];
        places = places[..(2 * gate.Arity)];
        ulong[] matches = images[0];
        for (int pattern = 1; pattern < gate.Patterns; pattern++)
        {
            if (!gate.Negates(pattern))
                continue;
            Array.Fill(matches, ulong.MaxValue);
            for (int bit = 0; bit < places.Length; bit++)
            {
                (ulong[] column, ulong inverted) = (columns[places[bit]], (ulong)(pattern >> bit & 1) - 1);
                for (int word = 0; word < matches.Length; word++)
                    matches[word] &= column[word] ^ inverted;
            }
            Add(signs, matches);
        }
        for (int to = 0; to < places.Length; to++)
        {
            Array.Clear(images[to]);
            for (int from = 0; from < places.Length; from++)
                if ((gate.Image(1 << from) >> to & 1) != 0)
                    Add(images[to], columns[places[from]]);
        }
        for (int bit = 0; bit < places.Length; bit++)
            (columns[places[bit]], images[bit]) = (images[bit], columns[places[bit]]);
    }

    private static void Add(ulong[] sum, ulong[] term)
    {
        for (int word = 0; word < sum.Length; word++)
            sum[word] ^= term[word];
    }

    /// <summary>A power of i times a string of I, X, Y and Z. Wire q has its x in bit 2q and its z above.</summary>
    internal sealed class Row(int qubits)
    {
        private const ulong XBits = 0x5555_5555_5555_5555;

        public ulong[] Bits { get; private init; } = new ulong[(qubits + 31) / 32];

        public int Turns { get; set; }

        /// <summary>The lowest bit that is set; −1 for a multiple of the identity.</summary>
        public int Pivot => Array.FindIndex(Bits, word => word != 0) is >= 0 and int first
            ? 64 * first + BitOperations.TrailingZeroCount(Bits[first]) : -1;

        public bool IsZType => Array.TrueForAll(Bits, word => (word & XBits) == 0);

        /// <summary>A copy, times each row of an echelon basis whose pivot it has by then.</summary>
        public Row Reduced(List<(Row Row, int Pivot)> basis)
        {
            var rest = new Row(qubits) { Bits = [.. Bits], Turns = Turns };
            foreach ((Row member, int pivot) in basis)
                if ((rest.Bits[pivot / 64] >> pivot & 1) != 0)
                    rest.MultiplyBy(member);
            return rest;
        }

        /// <summary>XY, YZ and ZX each bring a factor i, and the same letters the other way round bring −i.</summary>
        public void MultiplyBy(Row right)
        {
            int turns = Turns + right.Turns;
            for (int word = 0; word < Bits.Length; word++)
            {
                (ulong x, ulong y, ulong z) = Letters(Bits[word]);
                (ulong rightX, ulong rightY, ulong rightZ) = Letters(right.Bits[word]);
                turns += BitOperations.PopCount(x & rightY | y & rightZ | z & rightX)
                    - BitOperations.PopCount(y & rightX | z & rightY | x & rightZ);
                Bits[word] ^= right.Bits[word];
            }
            Turns = turns & 3;
        }

        public override string ToString() => (Turns == 0 ? "+" : "-")
            + string.Concat(Enumerable.Range(0, qubits).Select(wire => "IXZY"[(int)(Bits[wire / 32] >> 2 * wire & 3)]));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static (ulong X, ulong Y, ulong Z) Letters(ulong word) =>
            (word & ~(word >> 1) & XBits, word & word >> 1 & XBits, ~word & word >> 1 & XBits);
    }
}
