using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using CliffordCnf.Heuristics.Beams;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics.Sliced;

/// <summary>
/// Scores the moves of a bit-sliced position from the two wires that each changes, a vector at a time.
/// </summary>
/// <remarks>
/// One end of each move is a wire and an axis that could lighten the lightest row pair, the <em>focus</em>. The other
/// is any. Bit operations give the row pairs that get lighter and heavier, and tables add up what those are worth.
/// </remarks>
internal sealed class SlicedScorer<T>(SlicedShape shape, bool cxOnly) where T : struct, IByteVector<T>
{
    private const int EndBits = 10, MostLoss = 24;

    // Per four row pairs, by the set of those that change: the gain if they get lighter, and the loss if heavier.
    private readonly Vector128<byte>[] gains = new Vector128<byte>[2 * shape.Groups];
    private readonly Vector128<byte>[] losses = new Vector128<byte>[2 * shape.Groups];

    // Per wire, a bit for each axis that is a first end. Per axis, the gain and the loss on a vector of wires.
    private readonly byte[] axes = new byte[shape.Wires.Length], sums = new byte[6 * T.Count];

    public static Move Decode(int choice)
    {
        (int first, int second) = (choice >> EndBits, choice & (1 << EndBits) - 1);
        return new Move(first / 3, (Letter)(first % 3 + 1), second / 3, (Letter)(second % 3 + 1));
    }

    /// <summary>Offers the moves that may make the list, and returns the number of first ends that it tried.</summary>
    /// <param name="score">The position's own score.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Offer(Span<byte> position, int parent, int focus, float score, WeightScores scores, Shortlist offers)
    {
        float unit = Tabulate(shape.DoubledWeights(position), focus, scores);
        MarkEnds(position, focus);
        int ends = 0, most = Most();
        for (int a = 0; a < axes.Length; a++)
        {
            for (int rest = axes[a]; rest != 0; rest &= rest - 1, ends++)
            {
                int axisA = BitOperations.TrailingZeroCount(rest);
                for (int first = 0; first < axes.Length; first += T.Count)
                {
                    ulong lanes = Weigh(ref position[0], a, axisA, first, most);
                    for (; lanes != 0; lanes &= lanes - 1)
                    {
                        int lane = BitOperations.TrailingZeroCount(lanes), b = first + lane;
                        for (int axisB = 0, at = lane; axisB < 3 && b < axes.Length && b != a; axisB++, at +=
                            2 * T.Count)
                        {
                            // A move between two first ends is offered from the lower wire.
                            int change = sums[at + T.Count] - sums[at];
                            if (change < most && (b > a || (axes[b] >> axisB & 1) == 0)
                                && (!cxOnly || axisA + axisB == 1))
                                offers.Offer(score + unit * change, parent, 3 * a + axisA << EndBits | 3 * b + axisB);
                        }
                    }
                }
                most = Most();
            }
        }
        return ends;

        int Most() => (int)MathF.Ceiling(Math.Clamp((offers.Limit - score) / unit, -byte.MaxValue, MostLoss));
    }

    // The lanes in which the loss less the gain is below a limit.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Wanted(T gain, T loss, int most) =>
        (loss + T.Repeat((byte)Math.Max(-most, 0))).Below(gain + T.Repeat((byte)Math.Max(most, 0)));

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
    private ulong Weigh(ref byte position, nint a, int axis, nint first, int most)
    {
        nint stride = shape.Stride;
        T isX = T.Repeat(axis == 0 ? byte.MaxValue : default), isZ = T.Repeat(axis == 1 ? byte.MaxValue : default);
        T gainX = default, lossX = default, gainZ = default, lossZ = default, gainY = default, lossY = default;
        for (int group = 0; group < shape.Groups; group++)
        {
            // This loop is where the search spends its time. Planes are padded, so all reads stay within them.
            ref byte planes = ref Unsafe.Add(ref position, group * SlicedShape.Planes * stride);
            T x0 = T.Repeat(Unsafe.Add(ref planes, a)), z0 = T.Repeat(Unsafe.Add(ref planes, a + stride));
            T x1 = T.Repeat(Unsafe.Add(ref planes, a + 2 * stride)), z1 =
                T.Repeat(Unsafe.Add(ref planes, a + 3 * stride));
            T homeA = default, homeB = default;
            if (shape.HomePlanes.Length > 0)
            {
                homeA = T.Repeat(shape.HomePlanes[group * stride + a]);
                homeB = T.Load(ref shape.HomePlanes[0], group * stride + first);
            }

            // Per row of a pair: whether it crosses the first end's axis, and whether it has that letter if not.
            T cross0 = (x0 & ~isX) ^ (z0 & ~isZ), cross1 = (x1 & ~isX) ^ (z1 & ~isZ), crosses = cross0 | cross1;
            T along0 = (x0 & ~isZ) | (z0 & isZ), along1 = (x1 & ~isZ) | (z1 & isZ);
            T emptyA = ~(crosses | along0 | along1), fullA = (x0 & z1) ^ (z0 & x1) ^ homeA;
            (x0, z0) = (T.Load(ref planes, first), T.Load(ref planes, first + stride));
            (x1, z1) = (T.Load(ref planes, first + 2 * stride), T.Load(ref planes, first + 3 * stride));
            T fullB = (x0 & z1) ^ (z0 & x1) ^ homeB, fillsB = crosses & ~(x0 | z0 | x1 | z1);
            ref Vector128<byte> gain = ref gains[2 * group], loss = ref losses[2 * group];
            for (int axisB = 0; axisB < 3; axisB++)
            {
                T other0 = z0, other1 = z1, own0 = x0, own1 = x1, others = other0 | other1;

                // If only one end is crossed, the other's cell is multiplied by a letter, which may clear or fill it.
                // If the two rows cross the ends independently, both cells change between rank 1 and rank 2.
                T clearsA = others & ~(crosses | (along0 ^ other0) | (along1 ^ other1)), fillsA = others & emptyA;
                T clearsB = crosses & ~(others | (own0 ^ cross0) | (own1 ^ cross1));
                T turns = (cross0 & other1) ^ (cross1 & other0);
                T atHome = (homeA & (clearsA | fillsA)) | (homeB & (clearsB | fillsB));
                T lighter = ((clearsA | clearsB) ^ atHome) | (turns & fullA & fullB);
                T heavier = ((fillsA | fillsB) ^ atHome) | (turns & ~(fullA | fullB));

                // The planes and the sums go round from the axis X to Z, Y and X again.
                (x0, z0, x1, z1) = (z0 ^ x0, x0, z1 ^ x1, x1);
                (gainX, gainZ, gainY) = (gainZ, gainY, gainX + lighter.Weigh(ref gain, ref Unsafe.Add(ref gain, 1)));
                (lossX, lossZ, lossY) = (lossZ, lossY, lossX + heavier.Weigh(ref loss, ref Unsafe.Add(ref loss, 1)));
            }
        }
        ulong wanted = Wanted(gainX, lossX, most) | Wanted(gainZ, lossZ, most) | Wanted(gainY, lossY, most);
        if (wanted == 0)
            return 0;
        gainX.Store(ref sums[0]);
        lossX.Store(ref sums[T.Count]);
        gainZ.Store(ref sums[2 * T.Count]);
        lossZ.Store(ref sums[3 * T.Count]);
        gainY.Store(ref sums[4 * T.Count]);
        lossY.Store(ref sums[5 * T.Count]);
        return wanted;
    }
}
