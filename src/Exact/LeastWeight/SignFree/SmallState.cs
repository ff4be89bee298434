using System.Numerics;
using System.Runtime.CompilerServices;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Exact.LeastWeight.SignFree;

/// <summary>A state's rows without their signs. Byte w is wire w's x or z column, with a bit for each row.</summary>
internal readonly record struct SmallState(ulong Xs, ulong Zs)
{
    public const int MostWires = 7;

    private const ulong FirstRow = 0x0101010101010101;

    /// <summary>The state with qubit q on wire <c>order[q]</c>.</summary>
    public static SmallState Of(Tableau rows, int[] order)
    {
        (ulong xs, ulong zs) = (0, 0);
        for (int qubit = 0; qubit < order.Length; qubit++)
        {
            xs |= rows.XColumn(qubit)[0] << 8 * order[qubit];
            zs |= rows.ZColumn(qubit)[0] << 8 * order[qubit];
        }
        return new SmallState(xs, zs);
    }

    /// <summary>The bit of a <see cref="Key"/> that S on a wire flips, unless that wire is turned.</summary>
    public static ulong Diagonal(int wire) => 1UL << 9 * wire;

    public ulong X(int wire) => Xs >> 8 * wire & 255;

    public ulong Z(int wire) => Zs >> 8 * wire & 255;

    /// <summary>Adds a column to those of a wire that a letter's bits select.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public SmallState Adding(ulong column, int wire, int letter) => new(
        Xs ^ (column * (uint)(letter & 1)) << 8 * wire, Zs ^ (column * (uint)(letter >> 1 & 1)) << 8 * wire);

    /// <summary>
    /// Equal exactly for equal states. The last byte has the wires that are <em>turned</em> by H to make the x columns
    /// a basis. The others have the z columns in that basis: a graph, and a diagonal.
    /// </summary>
    /// <remarks>
    /// If both columns of a wire depended on the basis so far, two stabilizers would anticommute.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ulong Key(int wires)
    {
        (ulong xs, ulong zs, ulong turned) = (Xs, Zs, 0);
        for (int wire = 0; wire < wires; wire++)
        {
            if ((byte)(xs >> 8 * wire) >> wire == 0)
            {
                ulong difference = (xs ^ zs) & 255UL << 8 * wire;
                (xs, zs, turned) = (xs ^ difference, zs ^ difference, turned | 1UL << wire);
            }

            // The wire's own row gets a 1 from a later row if it has none, and then clears the rest of the column.
            int pivot = wire + BitOperations.TrailingZeroCount((byte)(xs >> 8 * wire) >> wire);
            ulong lacks = pivot == wire ? 0 : FirstRow;
            (xs, zs) = (xs ^ (xs >> pivot & lacks) << wire, zs ^ (zs >> pivot & lacks) << wire);
            ulong rest = (byte)(xs >> 8 * wire) ^ 1UL << wire;
            (xs, zs) = (xs ^ (xs >> wire & FirstRow) * rest, zs ^ (zs >> wire & FirstRow) * rest);
        }
        return zs | turned << 56;
    }
}
