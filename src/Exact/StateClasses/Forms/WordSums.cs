using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Lanes = System.Runtime.Intrinsics.Vector256<short>;

namespace CliffordCnf.Exact.StateClasses.Forms;

/// <summary>
/// Sums over all words of a row space, which no choice of generators can change. A word is a sum u of rows, and has
/// the sign (−1)^(u·c) at a column c. Each word gets a hash of the signed sum of the columns' values. Each column then
/// gets the signed sum of the words' hashes. Both steps are Walsh–Hadamard transforms, modulo 2^16.
/// </summary>
internal sealed class WordSums
{
    private const int LaneBits = 4, LaneCount = 1 << LaneBits, Alignment = 64;

    // The four lowest rows select a lane. The buffer has their 16 patterns of signs, and then the words.
    private readonly short[] buffer;
    private readonly int offset, vectors;

    public WordSums(int rows)
    {
        vectors = 1 << Math.Max(0, rows - LaneBits);
        buffer = GC.AllocateArray<short>((LaneCount + vectors) * LaneCount + Alignment, pinned: true);
        offset = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(buffer, 0) & (Alignment - 1)) / sizeof(short);
        for (int index = 0; index < LaneCount * LaneCount; index++)
            buffer[offset + index] = (short)(1 - 2 * (int.PopCount(index >> LaneBits & index) & 1));
    }

    /// <summary>Adds to the colour of each of the points its sum. Both spans are indexed by point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTo(ref Colouring colours, ReadOnlySpan<byte> points, ReadOnlySpan<ushort> columns)
    {
        ref Lanes signs = ref Unsafe.As<short, Lanes>(ref buffer[offset]);
        ref Lanes words = ref Unsafe.Add(ref signs, LaneCount);
        int count = vectors, last = count - 1;
        for (nint index = 0; index < count; index++)
            Unsafe.Add(ref words, index) = default;
        foreach (byte point in points)
        {
            int column = columns[point];
            Unsafe.Add(ref words, column >> LaneBits & last) +=
                Unsafe.Add(ref signs, column & (LaneCount - 1)) * (short)colours[point];
        }

        if (count >= 4)
        {
            Transform(ref words, count, 4);
            HashInFours(ref words, count);
            Transform(ref words, count, 4);
        }
        else
        {
            Transform(ref words, count, 1);
            for (int index = 0; index < count; index++)
                Unsafe.Add(ref words, index) = Hash(Unsafe.Add(ref words, index));
            Transform(ref words, count, 1);
        }

        foreach (byte point in points)
        {
            int column = columns[point];
            colours[point] += Vector256.Sum(
                Unsafe.Add(ref words, column >> LaneBits & last) * Unsafe.Add(ref signs, column & (LaneCount - 1)));
        }
    }

    /// <summary>The butterflies between vectors that are <paramref name="step"/> or more apart.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Transform(ref Lanes words, nint count, nint step)
    {
        for (; 8 * step <= count; step *= 8)
        {
            for (nint block = 0; block < count; block += 8 * step)
            {
                for (nint index = block; index < block + step; index++)
                {
                    ref Lanes low = ref Unsafe.Add(ref words, index), high = ref Unsafe.Add(ref low, 4 * step);
                    Load(ref low, step, out Lanes a, out Lanes b, out Lanes c, out Lanes d);
                    Load(ref high, step, out Lanes e, out Lanes f, out Lanes g, out Lanes h);
                    Store(ref low, step, a + e, b + f, c + g, d + h);
                    Store(ref high, step, a - e, b - f, c - g, d - h);
                }
            }
        }
        for (nint index = 0; index < step && 4 * step == count; index++)
        {
            Load(ref Unsafe.Add(ref words, index), step, out Lanes a, out Lanes b, out Lanes c, out Lanes d);
            Store(ref Unsafe.Add(ref words, index), step, a, b, c, d);
        }
        for (nint index = 0; index < step && 2 * step == count; index++)
        {
            ref Lanes low = ref Unsafe.Add(ref words, index), high = ref Unsafe.Add(ref low, step);
            (low, high) = (low + high, low - high);
        }
    }

    /// <summary>Ends the first transform, hashes, and begins the second, in one pass over the memory.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void HashInFours(ref Lanes words, nint count)
    {
        for (nint index = 0; index < count; index += 4)
        {
            Load(ref Unsafe.Add(ref words, index), 1, out Lanes a, out Lanes b, out Lanes c, out Lanes d);
            Butterflies(Hash(a), Hash(b), Hash(c), Hash(d), out a, out b, out c, out d);
            Store(ref Unsafe.Add(ref words, index), 1, a, b, c, d);
        }
    }

    /// <summary>Reads four vectors, and gives their transform.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Load(ref Lanes at, nint step, out Lanes a, out Lanes b, out Lanes c, out Lanes d) =>
        Butterflies(at, Unsafe.Add(ref at, step), Unsafe.Add(ref at, 2 * step), Unsafe.Add(ref at, 3 * step),
            out a, out b, out c, out d);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Butterflies(
        Lanes p, Lanes q, Lanes r, Lanes s, out Lanes a, out Lanes b, out Lanes c, out Lanes d)
    {
        Lanes lowSum = p + q, lowDifference = p - q, highSum = r + s, highDifference = r - s;
        a = lowSum + highSum;
        b = lowDifference + highDifference;
        c = lowSum - highSum;
        d = lowDifference - highDifference;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(ref Lanes at, nint step, Lanes a, Lanes b, Lanes c, Lanes d)
    {
        at = a;
        Unsafe.Add(ref at, step) = b;
        Unsafe.Add(ref at, 2 * step) = c;
        Unsafe.Add(ref at, 3 * step) = d;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Hash(Lanes value)
    {
        value = (value ^ value >>> 7) * (short)0x6D2B;
        return value ^ value >>> 8;
    }
}
