using System.Numerics;
using System.Runtime.CompilerServices;
using CliffordCnf.Problems.Bounds;
using static CliffordCnf.Exact.FewestGates.PackedRows;

namespace CliffordCnf.Exact.FewestGates;

/// <summary>
/// The total of <see cref="OneQubitDemand"/>, which gives the reasons, for <see cref="PackedRows"/>. No two-qubit gate
/// changes it.
/// </summary>
internal sealed class PackedDemand(OneQubitDemand.Terms terms)
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public int Of(in PackedRows rows)
    {
        if (!terms.Rank)
            return 0;
        (ulong x, ulong z, _, _, uint signs) = rows.ZRows;

        // A row is i^k times its X letters times its Z letters. Bit i of these is a bit of row i's k.
        ulong low = x & z, high = 0;
        for (int shift = 32; shift >= 8; shift /= 2)
            (low, high) = (low ^ low >> shift, high ^ high >> shift ^ low & low >> shift);
        high ^= signs;
        bool hasOddY = ((byte)low | Parities(rows.X & rows.Z)) != 0;

        // Elimination clears the x bits of all rows but the pivots.
        ulong others = 0xFF;
        for (ulong open; (open = x & others * EachByte) != 0;)
        {
            int place = BitOperations.TrailingZeroCount(open), pivot = place & 7;
            others &= ~(1UL << pivot);
            ulong taking = open >> (place - pivot) & others;
            ulong pivotX = x >> pivot & EachByte, pivotZ = z >> pivot & EachByte;
            ulong pivotLow = 0 - (low >> pivot & 1), pivotHigh = 0 - (high >> pivot & 1);
            high ^= taking & (pivotHigh ^ low & pivotLow ^ Parities(z & pivotX * 0xFF));
            low ^= taking & pivotLow;
            (x, z) = (x ^ pivotX * taking, z ^ pivotZ * taking);
        }
        return 8 - BitOperations.PopCount(others)
            + (terms.Sign && (high & others) != 0 ? 1 : 0) + (terms.OddY && hasOddY ? 1 : 0);
    }

    /// <summary>The sum of all columns.</summary>
    private static byte Parities(ulong columns)
    {
        columns ^= columns >> 32;
        columns ^= columns >> 16;
        return (byte)(columns ^ columns >> 8);
    }
}
