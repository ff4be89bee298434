using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector256<ushort>;

namespace CliffordCnf.Exact.FewestGates;

/// <summary>
/// Colour refinement on n rows that no one-qubit gate after them affects, for sixteen sets of rows at once, one to a
/// lane. Qubit i and row i share a colour. Each letter of a qubit sums up the rows that have it. Each row then sums up
/// its letters, and each qubit its three, so no letter's name enters.
/// </summary>
internal static class PairColours
{
    public const int LaneCount = 16;

    private const int Rounds = 2;

    /// <summary>Gives a vector of colours for each qubit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Refine(ReadOnlySpan<PackedRows> sets, Span<Lanes> colours)
    {
        int n = colours.Length;
        Span<Lanes> next = stackalloc Lanes[n];
        Span<Holders> holders = stackalloc Holders[n * n];
        Transpose(sets, next, more: false);
        for (int qubit = 0; qubit < n; qubit++)
        {
            for (int row = 0; row < n; row++)
            {
                Lanes x = (next[qubit].AsInt16() << 15 - row >> 15).AsUInt16();
                Lanes z = (next[qubit].AsInt16() << 7 - row >> 15).AsUInt16();
                holders[qubit * n + row] = new Holders { X = x & ~z, Z = z & ~x, Y = x & z };
            }
        }

        colours.Fill(Vector256.Create((ushort)0x1357));
        for (int round = 0; round < Rounds; round++)
        {
            colours.CopyTo(next);
            for (int qubit = 0; qubit < n; qubit++)
            {
                ReadOnlySpan<Holders> rows = holders.Slice(qubit * n, n);
                Lanes own = Vector256.Create((ushort)0x4E6D), seed = colours[qubit] >>> 1;
                Lanes x = seed + (own & rows[qubit].X), z = seed + (own & rows[qubit].Z), y =
                    seed + (own & rows[qubit].Y);
                for (int row = 0; row < colours.Length; row++)
                {
                    x += colours[row] & rows[row].X;
                    z += colours[row] & rows[row].Z;
                    y += colours[row] & rows[row].Y;
                }
                (x, z, y) = (Mix(x), Mix(z), Mix(y));
                for (int row = 0; row < rows.Length; row++)
                    next[row] += x & rows[row].X | z & rows[row].Z | y & rows[row].Y;
                next[qubit] += Mix(x + z + y);
            }
            for (int qubit = 0; qubit < n; qubit++)
                colours[qubit] = Mix(next[qubit]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Mix(Lanes value)
    {
        value = (value ^ value >>> 7) * (ushort)0x6D2B;
        return value ^ value >>> 8;
    }

    /// <summary>For each qubit, each lane gets its x column in the low byte and its z column in the high one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static void Transpose(ReadOnlySpan<PackedRows> sets, Span<Lanes> columns, bool more)
    {
        Span<ushort> lanes = MemoryMarshal.Cast<Lanes, ushort>(columns);
        for (int lane = 0; lane < sets.Length; lane++)
        {
            (ulong x, ulong z) = more ? (sets[lane].MoreX, sets[lane].MoreZ) : (sets[lane].X, sets[lane].Z);
            for (int place = lane; place < lanes.Length; place += LaneCount, x >>= 8, z >>= 8)
                lanes[place] = (ushort)((byte)x | (int)z << 8);
        }
    }

    /// <summary>For one qubit and row, the lanes in which it has each letter.</summary>
    private struct Holders
    {
        public Lanes X, Z, Y;
    }
}
