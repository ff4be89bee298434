using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace CliffordCnf.Rotations.Beams;

/// <summary>Arithmetic on 32 strings at once, a byte for each. Every processor gets the same bits.</summary>
internal static class Bytewise
{
    /// <summary>255 for each set bit, and 0 for the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> Spread(uint bits)
    {
        Vector256<byte> bit = Vector256.Create(0x8040201008040201).AsByte();
        return Vector256.Equals(bit & Look(Vector256.Create(bits).AsByte(),
            Vector256.Create(0, 0x0101010101010101, 0x0202020202020202, 0x0303030303030303).AsByte()), bit);
    }

    /// <summary>Looks up numbers below 16 in a table that stands in both halves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> Look(Vector256<byte> table, Vector256<byte> places) => Avx2.IsSupported
        ? Avx2.Shuffle(table, places)
        : Vector256.Create(Vector128.ShuffleNative(table.GetLower(), places.GetLower()),
            Vector128.ShuffleNative(table.GetLower(), places.GetUpper()));

    /// <summary>The table for <see cref="Look"/> with these 16 entries.</summary>
    public static Vector256<byte> Table(Func<int, int> entry)
    {
        Span<byte> entries = stackalloc byte[16];
        for (int place = 0; place < entries.Length; place++)
            entries[place] = (byte)Math.Clamp(entry(place), 0, byte.MaxValue);
        return Vector256.Create(Vector128.Create<byte>(entries));
    }

    /// <summary>The products divided by 256, rounded.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<byte> Scaled(Vector256<byte> first, Vector256<byte> second)
    {
        Vector256<ushort> half = Vector256.Create((ushort)128);
        return ((Even(first) * Even(second) + half) >> 8
            | (Odd(first) * Odd(second) + half) & Vector256.Create((ushort)0xFF00)).AsByte();
    }

    /// <summary>Eight numbers whose sum is half that of the products, rounded down one by one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<uint> HalfProducts(Vector256<byte> first, Vector256<byte> second)
    {
        Vector256<uint> sums = ((Even(first) * Even(second) >> 1) + (Odd(first) * Odd(second) >> 1)).AsUInt32();
        return (sums & Vector256.Create(0xFFFFu)) + (sums >> 16);
    }

    /// <summary>The sum of each two neighbours, read as signed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<short> PairSums(Vector256<byte> lanes) => Avx2.IsSupported
        ? Avx2.MultiplyAddAdjacent(Vector256<byte>.One, lanes.AsSByte())
        : (lanes.AsInt16() << 8 >> 8) + (lanes.AsInt16() >> 8);

    /// <summary>The sum of the lanes of each of eight vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector128<short> Totals(Vector256<short> a, Vector256<short> b, Vector256<short> c,
        Vector256<short> d, Vector256<short> e, Vector256<short> f, Vector256<short> g, Vector256<short> h)
    {
        if (!Avx2.IsSupported)
            return Vector128.Create(Vector256.Sum(a), Vector256.Sum(b), Vector256.Sum(c), Vector256.Sum(d),
                Vector256.Sum(e), Vector256.Sum(f), Vector256.Sum(g), Vector256.Sum(h));
        Vector256<short> halves = Avx2.HorizontalAdd(
            Avx2.HorizontalAdd(Avx2.HorizontalAdd(a, b), Avx2.HorizontalAdd(c, d)),
            Avx2.HorizontalAdd(Avx2.HorizontalAdd(e, f), Avx2.HorizontalAdd(g, h)));
        return halves.GetLower() + halves.GetUpper();
    }

    /// <summary>The lanes that are at most a number, as bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint AtMost(Vector256<byte> lanes, int most) =>
        Vector256.Equals(Vector256.Min(lanes, Vector256.Create((byte)most)), lanes).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<ushort> Even(Vector256<byte> lanes) => lanes.AsUInt16() & Vector256.Create((ushort)255);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<ushort> Odd(Vector256<byte> lanes) => lanes.AsUInt16() >> 8;
}
