using System.Numerics;
using System.Runtime.CompilerServices;
using CliffordCnf.Problems.Bounds;
using CliffordCnf.Stabilizer;
using static CliffordCnf.Exact.FewestGates.PackedRows;

namespace CliffordCnf.Exact.FewestGates;

/// <summary>
/// The one-qubit gates that some rows need: those of <see cref="OneQubitDemand"/>, which gives the reasons. No
/// two-qubit gate changes their number. A negative Z string counts only if no choice of gates so far makes it positive.
/// A Pauli among those gates might, but is one more gate as well.
/// </summary>
internal sealed class PackedDemand(GateSet set, int n)
{
    private readonly OneQubitDemand.Terms terms = OneQubitDemand.Terms.Of(set);

    // The images of X start with no z bit. If two-qubit gates keep strings of X, they keep the rank of those bits too,
    // and a one-qubit gate changes one column.
    private readonly bool keepsXStrings = set.TwoQubit.All(gate => ((gate.Image(1) | gate.Image(4)) & 10) == 0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public int Of(in PackedRows rows, OpenSigns signs)
    {
        if (!terms.Rank)
            return 0;
        int oddY = terms.OddY && (Parities(rows.X & rows.Z) | Parities(rows.MoreX & rows.MoreZ)) != 0 ? 1 : 0;
        (ulong x, ulong z) = rows.ZImages;
        int demand = oddY + (terms.Sign && !signs.AreFree ? RankAndSign(x, z, signs) : Rank(x));
        return keepsXStrings && rows.IsUnitary && demand < n ? Math.Max(demand, Rank(rows.Z)) : demand;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int RankAndSign(ulong x, ulong z, OpenSigns signs)
    {
        // A row is i^k times its X letters times its Z letters. Bit i of these is a bit of row i's k.
        ulong low = x & z, high = 0, choices = signs.Choices;
        for (int shift = 32; shift >= 8; shift /= 2)
            (low, high) = (low ^ low >> shift, high ^ high >> shift ^ low & low >> shift);
        high ^= (uint)signs.Negative;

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
            choices ^= (choices >> pivot & EachByte) * taking;
        }

        // The others are Z strings. Each choice in turn sets the sign of one, and is cleared from the rest.
        for (choices &= others * EachByte; choices != 0;)
        {
            int place = BitOperations.TrailingZeroCount(choices), pivot = place & 7;
            ulong flipped = choices >> (place - pivot) & 0xFF;
            high ^= (high >> pivot & 1) * flipped;
            choices ^= (choices >> pivot & EachByte) * flipped;
        }
        return 8 - BitOperations.PopCount(others) + ((high & others) != 0 ? 1 : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Rank(ulong columns)
    {
        int rank = 0;
        for (int step = 0; step < n; step++)
        {
            int place = BitOperations.TrailingZeroCount(columns);
            rank += 1 - (place >> 6);
            columns ^= (columns >> (place & 56) & 0xFF) * (columns >> (place & 7) & EachByte);
        }
        return rank;
    }

    /// <summary>The sum of all columns.</summary>
    private static byte Parities(ulong columns)
    {
        columns ^= columns >> 32;
        columns ^= columns >> 16;
        return (byte)(columns ^ columns >> 8);
    }
}
