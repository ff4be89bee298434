using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static CliffordCnf.Exact.StateClasses.Forms.SitePartition;

namespace CliffordCnf.Exact.StateClasses.Forms;

/// <summary>
/// Breaks, before any refinement, the ties that come from equal columns. Most positions near a product state have
/// many. Each choice made here leads to every other by an automorphism, so the canonical form does not depend on it.
/// </summary>
internal sealed class Twins(SitePartition partition)
{
    private const int PerTwin = 0x3779B9B1, PerLetter = 0x1B873593;

    // By column, how many sites so far have it. All zero between calls.
    private readonly byte[] seen = new byte[1 << partition.Rows];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Mark(in RowSpace position, ReadOnlySpan<ushort> columns, ref Colouring colours)
    {
        // Tied sites cannot be exchanged on their own.
        if (partition.Ties.Length > 0)
            return;

        // Exchanging two equal columns changes nothing. Kinds do not fall, so the numbers that the sites of one kind
        // get here do not depend on the order within any kind.
        for (int site = partition.Planes; site < partition.Sites; site++)
            colours[site] += PerTwin * seen[columns[site]]++;
        if (partition.Planes == 0)
            MarkInDual(position, ref colours);
        for (int site = 0; site < partition.Planes && partition.IsState; site++)
            MarkQubit(site, columns, ref colours);
        foreach (byte point in partition.Points)
            seen[columns[point]] = 0;
    }

    // A binary code has the automorphisms of its dual, so columns that are equal there may be exchanged too. Two sites
    // that are twins in both form a part of their own, and get the same numbers both times. In the dual of a reduced
    // matrix, a pivot's column is its row without the pivots, and any other column is a unit vector.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void MarkInDual(RowSpace position, ref Colouring colours)
    {
        RowSpace.Reduce(ref position);
        Span<ushort> columns = position;
        Vector256<ushort> low = Vector256.Create<ushort>(columns), high = Vector256.Create<ushort>(columns[16..]);
        Span<uint> duals = stackalloc uint[partition.Sites];
        for (int site = 0, rank = 0; site < duals.Length; site++)
        {
            duals[site] = 1u << site;
            if (columns[site] == 1 << rank)
            {
                int shift = 15 - rank++;
                duals[site] ^= (low << shift).ExtractMostSignificantBits()
                    | (high << shift).ExtractMostSignificantBits() << 16;
            }
            colours[site] += PerLetter * duals[..site].Count(duals[site]);
        }
    }

    // In a state, equal points on two qubits mean a stabilizer such as ZZ. Then the swap of the two keeps the state,
    // and so does S on both, which exchanges X and Y. So twins may be numbered in any order, and X told from Y at will
    // on all but the first. A qubit shares two points only within a Bell pair, whose three are alike. A zero point
    // means a stabilizer such as Z: S keeps the state, as does a swap with another such qubit.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MarkQubit(int site, ReadOnlySpan<ushort> columns, ref Colouring colours)
    {
        int x = columns[site], z = columns[Stride + site], y = x ^ z, letter, number;
        if (x == 0 || z == 0 || y == 0)
        {
            (letter, number) = (x == 0 ? 0 : z == 0 ? 1 : 2, ++seen[0]);
        }
        else
        {
            int xBefore = seen[x]++, zBefore = seen[z]++, yBefore = seen[y]++;
            if ((xBefore | zBefore | yBefore) == 0)
                return;
            (letter, number) = (xBefore > 0 ? 0 : zBefore > 0 ? 1 : 2, Math.Max(xBefore, Math.Max(zBefore, yBefore)));
        }
        for (int step = 0; step < 3; step++)
            colours[(letter + step) % 3 * Stride + site] += PerTwin * number + PerLetter * step * (step + number);
    }
}
