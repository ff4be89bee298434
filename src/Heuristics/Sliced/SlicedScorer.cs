using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using CliffordCnf.Stabilizer;
using static System.Runtime.Intrinsics.Vector256;
using Bytes = System.Runtime.Intrinsics.Vector256<byte>;

namespace CliffordCnf.Heuristics.Sliced;

/// <summary>
/// Scores the moves of a bit-sliced position from the two wires that each changes, a vector at a time.
/// </summary>
/// <remarks>
/// One end of each move is a wire and an axis that could lighten the lightest row pair, the <em>focus</em>. The other
/// is any. Bit operations give the row pairs that get lighter and heavier, and tables add up what those are worth.
/// </remarks>
internal sealed class SlicedScorer(SlicedShape shape, bool cxOnly)
{
    private const int EndBits = 16, MostLoss = 24;

    // Per four row pairs, by the set of those that change: the gain if they get lighter, and the loss if heavier.
    private readonly Vector128<byte>[] gains = new Vector128<byte>[2 * shape.Groups];
    private readonly Vector128<byte>[] losses = new Vector128<byte>[2 * shape.Groups];

    // Per wire, a bit for each axis that is a first end. Per axis, the gain and the loss on a vector of wires.
    private readonly byte[] axes = new byte[shape.Wires.Length], sums = new byte[6 * Bytes.Count];

    public static Move Decode(int choice)
    {
        (int first, int second) = (choice >> EndBits, choice & (1 << EndBits) - 1);
        return new Move(first / 3, (Letter)(first % 3 + 1), second / 3, (Letter)(second % 3 + 1));
    }

    /// <summary>Offers the moves that may make the list.</summary>
    /// <param name="score">The position's own score.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Offer(Span<byte> position, int focus, float score, WeightScores scores, SlicedBeam offers)
    {
        float unit = Tabulate(shape.DoubledWeights(position), focus, scores);
        MarkEnds(position, focus);
        int most = Most();
        for (int a = 0; a < axes.Length; a++)
        {
            for (int rest = axes[a]; rest != 0; rest &= rest - 1)
            {
                int axisA = BitOperations.TrailingZeroCount(rest);
                for (int first = 0; first < axes.Length; first += Bytes.Count)
                {
                    ulong lanes = Weigh(ref position[0], (nuint)a, axisA, (nuint)first, most);
                    for (; lanes != 0; lanes &= lanes - 1)
                    {
                        int lane = BitOperations.TrailingZeroCount(lanes), b = first + lane;
                        for (int axisB = 0, at = lane; axisB < 3 && b < axes.Length && b != a; axisB++, at +=
                            2 * Bytes.Count)
                        {
                            // A move between two first ends is offered from the lower wire.
                            int change = sums[at + Bytes.Count] - sums[at];
                            if (change < most && (b > a || (axes[b] >> axisB & 1) == 0)
                                && (!cxOnly || axisA + axisB == 1))
                                offers.Offer(score + unit * change, 3 * a + axisA << EndBits | 3 * b + axisB);
                        }
                    }
                }
                most = Most();
            }
        }

        int Most() => (int)MathF.Ceiling(Math.Clamp((offers.Limit - score) / unit, -byte.MaxValue, MostLoss));
    }

    // The lanes in which the loss less the gain is below a limit.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Wanted(Bytes gain, Bytes loss, int most) => LessThan(
        AddSaturate(loss, Create((byte)Math.Max(-most, 0))),
        AddSaturate(gain, Create((byte)Math.Max(most, 0)))).ExtractMostSignificantBits();

    // Adds what the low and the high four bits of each byte pick from two tables. A sum above 255 is 255.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Bytes Add(Bytes sum, Bytes rows, ref Vector128<byte> tables) => AddSaturate(sum,
        Lookup(tables, rows & Create((byte)15))
        + Lookup(Unsafe.Add(ref tables, 1), (rows.AsUInt16() >> 4).AsByte() & Create((byte)15)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Bytes Lookup(Vector128<byte> table, Bytes indices) => Avx2.IsSupported
        ? Avx2.Shuffle(Create(table), indices)
        : Create(Vector128.Shuffle(table, indices.GetLower()), Vector128.Shuffle(table, indices.GetUpper()));

    // Scales the changes in score so that all gains together fit a byte, and returns the score of one unit.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Tabulate(Span<short> doubled, int focus, WeightScores scores)
    {
        float total = scores.Focus;
        for (int row = 0; row < shape.RowPairs; row++)
            total += scores.Step(doubled[row] >> 1);
        float scale = (byte.MaxValue - SlicedShape.MostRowPairs / 2) / total;
        for (int table = 0; table < gains.Length; table++)
        {
            Vector128<byte> gain = default, loss = default;
            for (int bit = 0, row = 4 * table; bit < 4 && row < shape.RowPairs; bit++, row++)
            {
                float extra = row == focus ? scores.Focus : 0;
                var has = Vector128.GreaterThan(Vector128<byte>.Indices & Vector128.Create((byte)(1 << bit)), default);
                gain += has & Vector128.Create(Rounded((scores.Step(doubled[row] >> 1) + extra) * scale));
                loss = Vector128.AddSaturate(
                    loss, has & Vector128.Create(Rounded((scores.Step(doubled[row] / 2 + 1) + extra) * scale)));
            }
            (gains[table], losses[table]) = (gain, loss);
        }
        return 1 / scale;

        static byte Rounded(float value) => (byte)Math.Min(float.ConvertToIntegerNative<int>(value + 0.5f), 255);
    }

    // A cell of rank 1 can only be cleared along its own letter. One of rank 2, or the home, may take any axis.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MarkEnds(Span<byte> position, int focus)
    {
        (int group, int bit, int stride) = (focus / SlicedShape.PerGroup, focus % SlicedShape.PerGroup, shape.Stride);
        Span<byte> planes = position[(group * SlicedShape.Planes * stride)..];
        for (int wire = 0; wire < axes.Length; wire++)
        {
            int z = (planes[wire] >> bit & 1) | (planes[wire + stride] >> bit & 1) << 1;
            int x = (planes[wire + 2 * stride] >> bit & 1) | (planes[wire + 3 * stride] >> bit & 1) << 1;
            axes[wire] = (byte)((1 << z | 1 << x | 1 << (z ^ x)) >> 1);
        }
        if (shape.HomePlanes.Length > 0)
            axes[shape.HomePlanes.AsSpan(group * stride, stride).IndexOf((byte)(1 << bit))] = 0b111;
    }

    // Of a vector of wires, those to which a move from this end is below the limit. If there are any, fills the sums.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong Weigh(ref byte position, nuint a, int axis, nuint first, int most)
    {
        nuint stride = (nuint)shape.Stride;
        Bytes isX = Create(axis == 0 ? byte.MaxValue : (byte)0);
        Bytes isZ = Create(axis == 1 ? byte.MaxValue : (byte)0);
        Bytes gainX = default, lossX = default, gainZ = default, lossZ = default, gainY = default, lossY = default;
        for (nuint group = 0; group < (nuint)shape.Groups; group++)
        {
            // This loop is where the search spends its time. Planes are padded, so all reads stay within them.
            ref byte planes = ref Unsafe.Add(ref position, group * SlicedShape.Planes * stride);
            Bytes x0 = Create(Unsafe.Add(ref planes, a)), z0 = Create(Unsafe.Add(ref planes, a + stride));
            Bytes x1 = Create(Unsafe.Add(ref planes, a + 2 * stride)), z1 =
                Create(Unsafe.Add(ref planes, a + 3 * stride));
            Bytes homeA = default, homeB = default;
            if (shape.HomePlanes.Length > 0)
            {
                homeA = Create(shape.HomePlanes[group * stride + a]);
                homeB = LoadUnsafe(ref shape.HomePlanes[0], group * stride + first);
            }

            // Per row of a pair: whether it crosses the first end's axis, and whether it has that letter if not.
            Bytes cross0 = (x0 & ~isX) ^ (z0 & ~isZ), cross1 = (x1 & ~isX) ^ (z1 & ~isZ), crosses = cross0 | cross1;
            Bytes along0 = (x0 & ~isZ) | (z0 & isZ), along1 = (x1 & ~isZ) | (z1 & isZ);
            Bytes emptyA = ~(crosses | along0 | along1), fullA = (x0 & z1) ^ (z0 & x1) ^ homeA;
            (x0, z0) = (LoadUnsafe(ref planes, first), LoadUnsafe(ref planes, first + stride));
            (x1, z1) = (LoadUnsafe(ref planes, first + 2 * stride), LoadUnsafe(ref planes, first + 3 * stride));
            Bytes fullB = (x0 & z1) ^ (z0 & x1) ^ homeB, fillsB = crosses & ~(x0 | z0 | x1 | z1);
            ref Vector128<byte> gain = ref gains[2 * group], loss = ref losses[2 * group];
            for (int axisB = 0; axisB < 3; axisB++)
            {
                Bytes other0 = z0, other1 = z1, own0 = x0, own1 = x1, others = other0 | other1;

                // If only one end is crossed, the other's cell is multiplied by a letter, which may clear or fill it.
                // If the two rows cross the ends independently, both cells change between rank 1 and rank 2.
                Bytes clearsA = others & ~(crosses | (along0 ^ other0) | (along1 ^ other1)), fillsA = others & emptyA;
                Bytes clearsB = crosses & ~(others | (own0 ^ cross0) | (own1 ^ cross1));
                Bytes turns = (cross0 & other1) ^ (cross1 & other0);
                Bytes atHome = (homeA & (clearsA | fillsA)) | (homeB & (clearsB | fillsB));
                Bytes lighter = ((clearsA | clearsB) ^ atHome) | (turns & fullA & fullB);
                Bytes heavier = ((fillsA | fillsB) ^ atHome) | (turns & ~(fullA | fullB));

                // The planes and the sums go round from the axis X to Z, Y and X again.
                (x0, z0, x1, z1) = (z0 ^ x0, x0, z1 ^ x1, x1);
                (gainX, gainZ, gainY) = (gainZ, gainY, Add(gainX, lighter, ref gain));
                (lossX, lossZ, lossY) = (lossZ, lossY, Add(lossX, heavier, ref loss));
            }
        }
        ulong wanted = Wanted(gainX, lossX, most) | Wanted(gainZ, lossZ, most) | Wanted(gainY, lossY, most);
        if (wanted == 0)
            return 0;
        gainX.StoreUnsafe(ref sums[0]);
        lossX.StoreUnsafe(ref sums[Bytes.Count]);
        gainZ.StoreUnsafe(ref sums[2 * Bytes.Count]);
        lossZ.StoreUnsafe(ref sums[3 * Bytes.Count]);
        gainY.StoreUnsafe(ref sums[4 * Bytes.Count]);
        lossY.StoreUnsafe(ref sums[5 * Bytes.Count]);
        return wanted;
    }
}
