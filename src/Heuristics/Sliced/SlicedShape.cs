using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics.Sliced;

/// <summary>The layout of positions that hold up to 32 row pairs of a unitary, bit-sliced.</summary>
/// <remarks>
/// Row pairs come in groups of eight. A group has four planes: the x and the z bits of its Z rows, and those of its X
/// rows. A plane has a byte per wire, so one vector holds many wires. After the planes stand the row pairs'
/// <em>weights</em>, and then a hash. A weight is the number of CZ-like gates that would bring the row pair alone onto
/// one wire, or onto its home. A gate changes it by one at most.
/// </remarks>
internal sealed class SlicedShape
{
    public const int MostRowPairs = 32, PerGroup = 8, Planes = 4;

    // A 1 in each lane whose bit is set.
    private static readonly Vector128<short>[] Spread = [.. Enumerable.Range(0, 256).Select(bits =>
        Vector128.Create([.. Enumerable.Range(0, PerGroup).Select(lane => (short)(bits >> lane & 1))]))];

    private readonly uint[] homes;
    private readonly int weightsAt;

    /// <param name="rowPairs">The row pairs to hold.</param>
    /// <param name="wires">
    /// The wires that they may have letters on, with their homes. Positions number them from 0.
    /// </param>
    public SlicedShape(Residual residual, int[] rowPairs, int[] wires)
    {
        (Wires, RowPairs, Groups) = (wires, rowPairs.Length, (rowPairs.Length + PerGroup - 1) / PerGroup);
        Stride = (wires.Length + Vector256<byte>.Count - 1) & -Vector256<byte>.Count;
        weightsAt = Groups * Planes * Stride;
        (homes, Start) = (new uint[wires.Length], new byte[weightsAt + MostRowPairs * sizeof(short) + sizeof(ulong)]);
        HomePlanes = residual.Homes[rowPairs[0]] < 0 ? [] : new byte[Groups * Stride];
        for (int wire = 0; wire < wires.Length; wire++)
        {
            (ulong x, ulong z) = (0, 0);
            for (int row = 0; row < rowPairs.Length; row++)
            {
                ulong cell = (ulong)residual[rowPairs[row], wires[wire]];
                x |= ((cell & 1) | (cell & 4) << 30) << row;
                z |= ((cell >> 1 & 1) | (cell & 8) << 29) << row;
                if (residual.Homes[rowPairs[row]] == wires[wire])
                    (homes[wire], HomePlanes[row / PerGroup * Stride + wire]) =
                        (1u << row, (byte)(1 << row % PerGroup));
            }
            Replace(Start, wire, default, new WireColumns(x, z));
        }

        // A finished row pair has one cell of rank 2, which counts 3, or -3 at home.
        foreach (ref short doubled in DoubledWeights(Start)[..RowPairs])
            doubled += (short)(HomePlanes.Length > 0 ? 3 : -3);
    }

    public int[] Wires { get; }

    public int RowPairs { get; }

    public int Groups { get; }

    /// <summary>The bytes of a plane, which is padded to whole vectors.</summary>
    public int Stride { get; }

    public byte[] Start { get; }

    /// <summary>Per group, a plane with the bit of each row pair on its home. Empty if they may end anywhere.</summary>
    public byte[] HomePlanes { get; }

    public static ref ulong Hash(Span<byte> position) => ref MemoryMarshal.AsRef<ulong>(position[^sizeof(ulong)..]);

    /// <summary>Twice each row pair's weight.</summary>
    public Span<short> DoubledWeights(Span<byte> position) =>
        MemoryMarshal.Cast<byte, short>(position.Slice(weightsAt, MostRowPairs * sizeof(short)));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(Span<byte> position, Move move)
    {
        WireColumns a = Read(position, move.A), b = Read(position, move.B);
        Replace(position, move.A, a, a.Times(move.AxisA, b.Crossing(move.AxisB)));
        Replace(position, move.B, b, b.Times(move.AxisB, a.Crossing(move.AxisA)));
    }

    // One-qubit gates only reorder the three terms.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong HashOf(WireColumns columns, int wire) => (2 * (ulong)wire + 0x9E3779B9)
        * (SplitMix.Mix(columns.X) + SplitMix.Mix(columns.Z) + SplitMix.Mix(columns.X ^ columns.Z));

    // The row pairs with a letter, and those with a cell of rank 2.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (uint Filled, uint Full) Ranks(WireColumns columns) => (
        (uint)(columns.X | columns.Z | (columns.X | columns.Z) >> 32),
        (uint)((columns.X & columns.Z >> 32) ^ (columns.Z & columns.X >> 32)));

    // The Z rows are the low 32 bits, and the X rows the high ones.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private WireColumns Read(Span<byte> position, int wire)
    {
        (ulong x, ulong z) = (0, 0);
        for (int shift = 0, at = wire; at < weightsAt; shift += PerGroup, at += Planes * Stride)
        {
            x |= (position[at] | (ulong)position[at + 2 * Stride] << 32) << shift;
            z |= (position[at + Stride] | (ulong)position[at + 3 * Stride] << 32) << shift;
        }
        return new WireColumns(x, z);
    }

    // A cell of rank 1 takes one gate to clear, and two of rank 2 take three. At home it counts the other way.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Replace(Span<byte> position, int wire, WireColumns old, WireColumns next)
    {
        Hash(position) += HashOf(next, wire) - HashOf(old, wire);
        ((uint filled, uint full), (uint wasFilled, uint wasFull)) = (Ranks(next), Ranks(old));
        uint home = homes[wire];
        Span<Vector128<short>> doubled = MemoryMarshal.Cast<short, Vector128<short>>(DoubledWeights(position));
        for (int shift = 0, at = wire; at < weightsAt; shift += PerGroup, at += Planes * Stride)
        {
            (position[at], position[at + 2 * Stride]) = ((byte)(next.X >> shift), (byte)(next.X >> 32 + shift));
            (position[at + Stride], position[at + 3 * Stride]) =
                ((byte)(next.Z >> shift), (byte)(next.Z >> 32 + shift));
            doubled[shift / PerGroup] +=
                (Spread[(byte)((filled ^ home) >> shift)] - Spread[(byte)((wasFilled ^ home) >> shift)] << 1)
                + Spread[(byte)((full ^ home) >> shift)] - Spread[(byte)((wasFull ^ home) >> shift)];
        }
    }
}
