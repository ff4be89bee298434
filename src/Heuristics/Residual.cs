using System.Numerics;
using System.Runtime.CompilerServices;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics;

/// <summary>
/// Row pairs without signs, which gates bring back to one wire each. The inverse of those gates is the circuit.
/// </summary>
/// <remarks>A wire has an x and a z column. Each holds the bits of all Z rows, then those of all X rows.</remarks>
internal sealed class Residual
{
    private readonly ulong[] bits;
    private readonly int words;

    public Residual(int qubits, IReadOnlyList<RowPair> rowPairs, IReadOnlyList<int> reserved)
    {
        Qubits = qubits;
        Reserved = reserved;
        words = Pauli.WordsFor(qubits);
        bits = new ulong[4 * words * qubits];
        foreach (RowPair rowPair in rowPairs)
            Add(rowPair);
    }

    public int Qubits { get; }

    public int Count => Homes.Count;

    /// <summary>The first so many row pairs are stabilizers.</summary>
    public int Stabilizers { get; private set; }

    /// <summary>Per row pair, its <em>home</em>: the wire on which it starts in the circuit, or −1 for any.</summary>
    public List<int> Homes { get; private init; } = [];

    /// <summary>Per row pair, whether it has an X row.</summary>
    public List<bool> Paired { get; private init; } = [];

    /// <summary>Wires on which no row pair may end: the fixed inputs of a code without logical operators.</summary>
    public IReadOnlyList<int> Reserved { get; set; }

    /// <summary>The gates applied so far.</summary>
    public List<Operation> Applied { get; } = [];

    /// <summary>If not null, gets each move that is applied.</summary>
    public List<Move>? Moves { get; set; }

    /// <summary>The gates taken off a unitary's beginning so far, in running order.</summary>
    public List<Operation> Opening { get; } = [];

    /// <summary>The <see cref="Cell"/> of a row pair on a wire.</summary>
    public int this[int rowPair, int wire]
    {
        get
        {
            int at = 4 * words * wire + (rowPair >> 6);
            return (int)((bits[at] >> rowPair & 1) | (bits[at + 2 * words] >> rowPair & 1) << 1
                | (bits[at + words] >> rowPair & 1) << 2 | (bits[at + 3 * words] >> rowPair & 1) << 3);
        }
        set
        {
            int at = 4 * words * wire + (rowPair >> 6), change = value ^ this[rowPair, wire];
            for (int bit = 0; bit < 4; bit++)
                bits[at + (2 * (bit & 1) + (bit >> 1)) * words] ^= (ulong)(change >> bit & 1) << rowPair;
        }
    }

    public void Add(RowPair rowPair)
    {
        foreach (int wire in rowPair.Support())
            this[Count, wire] = (int)rowPair.Z[wire] | (int)(rowPair.X?[wire] ?? Letter.I) << 2;
        Homes.Add(rowPair.Home);
        Paired.Add(rowPair.X is not null);
        Stabilizers += rowPair.IsStabilizer ? 1 : 0;
    }

    /// <summary>Column 2w holds the x bits of wire w, and column 2w + 1 its z bits.</summary>
    public Span<ulong> Column(int column) => bits.AsSpan(2 * words * column, 2 * words);

    /// <summary>Of 64 row pairs, those with a letter on a wire.</summary>
    public ulong Filled(int wire, int word) => bits[4 * words * wire + word] | bits[(4 * wire + 1) * words + word]
        | bits[(4 * wire + 2) * words + word] | bits[(4 * wire + 3) * words + word];

    /// <summary>A column's bits in the Z rows and in the X rows of 32 row pairs, from this one on.</summary>
    public (uint Z, uint X) Bits(int column, int rowPair)
    {
        int at = 2 * words * column + (rowPair >> 6), shift = rowPair & 63;
        bool goesOn = shift > 32 && rowPair >> 6 < words - 1;
        return ((uint)(bits[at] >> shift | (goesOn ? bits[at + 1] << 64 - shift : 0)),
            (uint)(bits[at + words] >> shift | (goesOn ? bits[at + words + 1] << 64 - shift : 0)));
    }

    public void Apply(Operation operation)
    {
        Applied.Add(operation);
        Transform(operation);
    }

    public void Apply(Move move)
    {
        Moves?.Add(move);
        Applied.AddRange(move.Operations);
        Transform(move);
    }

    /// <summary>Applies a move to the rows, and keeps no record of it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Transform(Move move)
    {
        Span<ulong> xa = Column(2 * move.A), za = Column(2 * move.A + 1);
        Span<ulong> xb = Column(2 * move.B), zb = Column(2 * move.B + 1);
        for (int word = 0; word < xa.Length; word++)
        {
            WireColumns a = new(xa[word], za[word]), b = new(xb[word], zb[word]);
            (a, b) = (a.Times(move.AxisA, b.Crossing(move.AxisB)), b.Times(move.AxisB, a.Crossing(move.AxisA)));
            ((xa[word], za[word]), (xb[word], zb[word])) = move.Swaps ? (b, a) : (a, b);
        }
    }

    /// <summary>The same rows without the gates so far, in an earlier copy if there is one.</summary>
    public Residual CopyTo(Residual? copy)
    {
        copy ??= new Residual(Qubits, [], Reserved) { Homes = Homes, Paired = Paired, Stabilizers = Stabilizers };
        bits.CopyTo(copy.bits.AsSpan());
        return copy;
    }

    /// <summary>A row pair's cells, by wire.</summary>
    public byte[] Cells(int rowPair)
    {
        byte[] cells = new byte[Qubits];
        for (int wire = 0; wire < cells.Length; wire++)
            cells[wire] = (byte)this[rowPair, wire];
        return cells;
    }

    public bool IsEmpty(int wire) => !bits.AsSpan(4 * words * wire, 4 * words).ContainsAnyExcept(0UL);

    /// <summary>Takes back all gates but the first <paramref name="count"/>.</summary>
    public void Rewind(int count)
    {
        for (int index = Applied.Count - 1; index >= count; index--)
            Transform(Applied[index].Inverse);
        Applied.RemoveRange(count, Applied.Count - count);
    }

    /// <summary>For a unitary: takes gates off its beginning, in running order.</summary>
    public void Strip(IReadOnlyList<Operation> opening)
    {
        if (opening.Count == 0)
            return;
        Opening.AddRange(opening);
        Invert();
        foreach (Operation operation in opening)
            Transform(operation);
        Invert();
    }

    /// <summary>For a unitary: turns it into its inverse.</summary>
    public void Invert()
    {
        for (int a = 0; a < Qubits; a++)
            for (int b = 0; b <= a; b++)
                (this[a, b], this[b, a]) = (Cell.Adjugate(this[b, a]), Cell.Adjugate(this[a, b]));
    }

    /// <summary>How many rows anticommute with a letter on a wire.</summary>
    public int Crossings(int wire, Letter axis)
    {
        Span<ulong> x = Column(2 * wire), z = Column(2 * wire + 1);
        int count = 0;
        for (int word = 0; word < x.Length; word++)
            count += BitOperations.PopCount((axis == Letter.X ? 0 : x[word]) ^ (axis == Letter.Z ? 0 : z[word]));
        return count;
    }

    /// <summary>Whether the same rows anticommute with the move's axis on one wire as with that on the other.</summary>
    public bool CrossAlike(Move move) => Enumerable.Range(0, 2 * words).All(word =>
        new WireColumns(Column(2 * move.A)[word], Column(2 * move.A + 1)[word]).Crossing(move.AxisA)
        == new WireColumns(Column(2 * move.B)[word], Column(2 * move.B + 1)[word]).Crossing(move.AxisB));

    /// <summary>
    /// Per row pair, 2 for each cell of rank 1 and 3 for each of rank 2: twice the gates that clear them. Moving a cell
    /// of rank 2 home takes three gates more if nothing is there, and one more if something is.
    /// </summary>
    public int[] Weights(IEnumerable<int> wires)
    {
        // Binary counters, one bit plane per word, add up 64 row pairs at once.
        int planes = BitOperations.Log2(3 * (uint)Qubits) + 2;
        ulong[] counters = new ulong[planes * words];
        foreach (int wire in wires)
        {
            Span<ulong> x = Column(2 * wire), z = Column(2 * wire + 1);
            for (int word = 0; word < words; word++)
            {
                Increment(counters, planes * word + 1, Filled(wire, word));
                Increment(counters, planes * word, (x[word] & z[words + word]) ^ (z[word] & x[words + word]));
            }
        }
        int[] weights = new int[Count];
        for (int rowPair = 0; rowPair < Count; rowPair++)
        {
            for (int plane = 0; plane < planes; plane++)
                weights[rowPair] |= (int)(counters[planes * (rowPair >> 6) + plane] >> rowPair & 1) << plane;
            int rank = Homes[rowPair] < 0 ? 2 : Cell.Rank(this[rowPair, Homes[rowPair]]);
            weights[rowPair] += rank == 0 ? 6 : rank == 1 ? 2 : 0;
        }
        return weights;
    }

    private static void Increment(ulong[] counters, int plane, ulong carry)
    {
        for (; carry != 0; plane++)
            carry &= ~(counters[plane] ^= carry);
    }

    private void Transform(Operation operation)
    {
        (Gate gate, int a, int b) = operation;
        Span<ulong> xa = Column(2 * a), za = Column(2 * a + 1), xb = b < 0 ? [] : Column(2 * b);
        Span<ulong> zb = b < 0 ? [] : Column(2 * b + 1), takes = stackalloc ulong[16];
        for (int from = 0; from < 2 * gate.Arity; from++)
            for (int to = 0; to < 4; to++)
                takes[4 * to + from] = (ulong)-(long)(gate.Image(1 << from) >> to & 1);
        for (int word = 0; word < xa.Length; word++)
        {
            ulong p = xa[word], q = za[word], r = b < 0 ? 0 : xb[word], s = b < 0 ? 0 : zb[word];
            xa[word] = (p & takes[0]) ^ (q & takes[1]) ^ (r & takes[2]) ^ (s & takes[3]);
            za[word] = (p & takes[4]) ^ (q & takes[5]) ^ (r & takes[6]) ^ (s & takes[7]);
            if (b < 0)
                continue;
            xb[word] = (p & takes[8]) ^ (q & takes[9]) ^ (r & takes[10]) ^ (s & takes[11]);
            zb[word] = (p & takes[12]) ^ (q & takes[13]) ^ (r & takes[14]) ^ (s & takes[15]);
        }
    }
}
