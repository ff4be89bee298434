using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace CliffordCnf.Exact.StateClasses.Forms;

/// <summary>
/// A binary matrix, of which only the row space matters. Element j is column j, and its bit i is row i.
/// <see cref="SitePartition"/> says what the columns stand for. Those that it does not use are zero.
/// </summary>
[InlineArray(MostColumns)]
internal struct RowSpace
{
    public const int MostColumns = 32, MostRows = 16;

    private ushort first;

    public static ReadOnlySpan<ulong> Words(in RowSpace position) =>
        MemoryMarshal.Cast<ushort, ulong>((ReadOnlySpan<ushort>)position);

    public static int Compare(in RowSpace left, in RowSpace right) =>
        ((ReadOnlySpan<ushort>)left).SequenceCompareTo(right);

    /// <summary>Brings the matrix to reduced row echelon form, which equal row spaces share. Gives the rank.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Reduce(ref RowSpace position)
    {
        // Each column is split into its coordinates in the pivot columns so far, and a rest outside their span.
        RowSpace coordinates = default;
        Vector256<ushort> restLow = Vector256.LoadUnsafe(ref position[0]);
        Vector256<ushort> restHigh = Vector256.LoadUnsafe(ref position[16]);
        Vector256<ushort> low = default, high = default, zero = default;
        for (int rank = 0; ; rank++)
        {
            ulong open = ~(Vector256.Equals(restLow, zero).AsByte().ExtractMostSignificantBits()
                | (ulong)Vector256.Equals(restHigh, zero).AsByte().ExtractMostSignificantBits() << 32);
            if (open == 0)
            {
                position = coordinates;
                return rank;
            }
            int pivot = BitOperations.TrailingZeroCount(open) >> 1, rest = position[pivot];
            Vector256<ushort> bit = Vector256.Create((ushort)(rest & -rest)), column = Vector256.Create((ushort)rest);
            Vector256<ushort> change = Vector256.Create((ushort)(coordinates[pivot] | 1 << rank));
            Vector256<ushort> inLow = Vector256.Equals(restLow & bit, bit);
            Vector256<ushort> inHigh = Vector256.Equals(restHigh & bit, bit);
            (restLow ^= inLow & column).StoreUnsafe(ref position[0]);
            (restHigh ^= inHigh & column).StoreUnsafe(ref position[16]);
            (low ^= inLow & change).StoreUnsafe(ref coordinates[0]);
            (high ^= inHigh & change).StoreUnsafe(ref coordinates[16]);
        }
    }
}
