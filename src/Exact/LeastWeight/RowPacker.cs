using System.Numerics;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Exact.LeastWeight;

/// <summary>
/// Holds a boundary's signed rows in one word each, and all of them in one key. Wire w's <see cref="Letter"/> is bits
/// 2w and 2w + 1, and the sign is the bit above the last wire. Two boundaries have one key exactly if they are equal.
/// </summary>
internal sealed class RowPacker(Boundary shape)
{
    /// <summary>The x bit of every wire.</summary>
    public const uint XBits = 0x55555555;

    private readonly int width = 2 * shape.Qubits + 1;

    public int Qubits { get; } = shape.Qubits;

    /// <summary>The number of the group's generators, which stand first.</summary>
    public int Generators { get; } = shape.Group.Count;

    public int Count { get; } = shape.Count;

    public uint Sign { get; } = 1u << 2 * shape.Qubits;

    public static bool Fits(Boundary shape) => shape.Qubits <= 7 && shape.Count * (2 * shape.Qubits + 1) <= 128;

    /// <summary>Both bits of each wire in a mask that has one bit per wire.</summary>
    public static uint Spread(int wires) =>
        (uint)Enumerable.Range(0, 8).Sum(wire => (wires >> wire & 1) * (3 << 2 * wire));

    public uint[] RowsOf(Boundary boundary) => Array.ConvertAll(boundary.AllRows().Rows(),
        row => (uint)row.Support().Sum(wire => (int)row[wire] << 2 * wire) | (row.Negative ? Sign : 0));

    /// <summary>Brings the group into reduced echelon form and reduces the tracked rows by it, in place.</summary>
    public UInt128 KeyOf(Span<uint> rows)
    {
        for (int row = 0; row < Generators; row++)
        {
            uint generator = rows[row], pivot = generator & (0 - generator);
            for (int other = 0; other < rows.Length; other++)
                if (other != row && (rows[other] & pivot) != 0)
                    rows[other] = Product(rows[other], generator);
        }
        for (int row = 1; row < Generators; row++)
            for (int place = row; place > 0 && rows[place] < rows[place - 1]; place--)
                (rows[place], rows[place - 1]) = (rows[place - 1], rows[place]);
        UInt128 key = 0;
        foreach (uint row in rows)
            key = key << width | row;
        return key;
    }

    public void Unpack(UInt128 key, Span<uint> rows)
    {
        for (int row = rows.Length - 1; row >= 0; row--, key >>= width)
            rows[row] = (uint)key & (2 * Sign - 1);
    }

    /// <summary>The rows commute. Each Y is iXZ, and moving a Z past an X costs a sign.</summary>
    private uint Product(uint left, uint right)
    {
        uint product = left ^ right, xs = XBits & (Sign - 1);
        int turns = BitOperations.PopCount(left & left >> 1 & xs) + BitOperations.PopCount(right & right >> 1 & xs)
            + 2 * BitOperations.PopCount(left >> 1 & right & xs) - BitOperations.PopCount(product & product >> 1 & xs);
        return (turns & 2) == 0 ? product : product ^ Sign;
    }
}
