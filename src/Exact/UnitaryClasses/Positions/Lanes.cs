using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace CliffordCnf.Exact.UnitaryClasses.Positions;

/// <summary>Operations on 32 bytes at once. Each gives the same bytes on every processor.</summary>
internal static class Lanes
{
    /// <summary>For the tuned path: compiled with full optimisation at the first call, not tier by tier.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>The index for which <see cref="Lookup"/> gives 0.</summary>
    public const byte Nothing = 0x80;

    /// <summary>
    /// Each index, from 0 to 15 or <see cref="Nothing"/>, picks a byte from its own half of the table.
    /// </summary>
    [MethodImpl(Inline)]
    public static Vector256<byte> Lookup(Vector256<byte> table, Vector256<byte> indices) =>
        Avx2.IsSupported ? Avx2.Shuffle(table, indices) : PortableLookup(table, indices);

    [MethodImpl(Inline)]
    public static Vector256<byte> PortableLookup(Vector256<byte> table, Vector256<byte> indices) => Vector256.Create(
        Vector128.Shuffle(table.GetLower(), indices.GetLower()),
        Vector128.Shuffle(table.GetUpper(), indices.GetUpper()));

    /// <summary>The same 16 bytes in both halves, the lowest first.</summary>
    [MethodImpl(Inline)]
    public static Vector256<byte> Table(ulong low, ulong high) => Vector256.Create(low, high, low, high).AsByte();

    [MethodImpl(Inline)]
    public static Vector256<byte> LowerTwice(Vector256<byte> bytes) => bytes.WithUpper(bytes.GetLower());

    [MethodImpl(Inline)]
    public static Vector256<byte> UpperTwice(Vector256<byte> bytes) => Vector256.Create(bytes.GetUpper());

    [MethodImpl(Inline)]
    public static Vector256<byte> SwapHalves(Vector256<byte> bytes) => Avx2.IsSupported
        ? Avx2.Permute4x64(bytes.AsUInt64(), 0b01_00_11_10).AsByte()
        : Vector256.Create(bytes.GetUpper(), bytes.GetLower());

    [MethodImpl(Inline)]
    public static Vector256<byte> LowerHalves(Vector256<byte> left, Vector256<byte> right) =>
        left.WithUpper(right.GetLower());

    [MethodImpl(Inline)]
    public static Vector256<byte> UpperHalves(Vector256<byte> left, Vector256<byte> right) =>
        Avx2.IsSupported ? Avx2.Permute2x128(left, right, 0x31) : right.WithLower(left.GetUpper());

    /// <summary>In each half, the first 64-bit word of <paramref name="left"/> and then that of the other.</summary>
    [MethodImpl(Inline)]
    public static Vector256<byte> EvenWords(Vector256<byte> left, Vector256<byte> right) => Avx2.IsSupported
        ? Avx2.UnpackLow(left.AsUInt64(), right.AsUInt64()).AsByte()
        : Vector256.ConditionalSelect(Table(ulong.MaxValue, 0), left, SwapWords(right));

    /// <summary>In each half, the second 64-bit word of <paramref name="left"/> and then that of the other.</summary>
    [MethodImpl(Inline)]
    public static Vector256<byte> OddWords(Vector256<byte> left, Vector256<byte> right) => Avx2.IsSupported
        ? Avx2.UnpackHigh(left.AsUInt64(), right.AsUInt64()).AsByte()
        : Vector256.ConditionalSelect(Table(ulong.MaxValue, 0), SwapWords(left), right);

    /// <summary>Exchanges the two 64-bit words of each half.</summary>
    [MethodImpl(Inline)]
    public static Vector256<byte> SwapWords(Vector256<byte> bytes) =>
        Lookup(bytes, Table(0x0F0E0D0C0B0A0908, 0x0706050403020100));

    /// <summary>In each half, the first eight bytes of the two vectors in turn.</summary>
    [MethodImpl(Inline)]
    public static Vector256<byte> ZipLow(Vector256<byte> left, Vector256<byte> right) => Avx2.IsSupported
        ? Avx2.UnpackLow(left, right)
        : Vector256.Create(Zip(left.GetLower(), right.GetLower()), Zip(left.GetUpper(), right.GetUpper()));

    /// <summary>In each half, the last eight bytes of the two vectors in turn.</summary>
    [MethodImpl(Inline)]
    public static Vector256<byte> ZipHigh(Vector256<byte> left, Vector256<byte> right) =>
        Avx2.IsSupported ? Avx2.UnpackHigh(left, right) : ZipLow(SwapWords(left), SwapWords(right));

    [MethodImpl(Inline)]
    public static Vector256<byte> LowNibbles(Vector256<byte> bytes) => bytes & Vector256.Create((byte)15);

    [MethodImpl(Inline)]
    public static Vector256<byte> HighNibbles(Vector256<byte> bytes) =>
        (bytes.AsUInt16() >> 4).AsByte() & Vector256.Create((byte)15);

    [MethodImpl(Inline)]
    public static Vector256<byte> PopCounts(Vector256<byte> bytes)
    {
        Vector256<byte> counts = Table(0x0302020102010100, 0x0403030203020201);
        return Lookup(counts, LowNibbles(bytes)) + Lookup(counts, HighNibbles(bytes));
    }

    /// <summary>Transposes each 64-bit word as a matrix of 8 by 8 bits.</summary>
    [MethodImpl(Inline)]
    public static Vector256<byte> TransposeWords(Vector256<byte> bytes)
    {
        Vector256<ulong> words = bytes.AsUInt64();
        Vector256<ulong> moved = (words ^ words >> 7) & Vector256.Create(0x00AA00AA00AA00AAUL);
        words ^= moved ^ moved << 7;
        moved = (words ^ words >> 14) & Vector256.Create(0x0000CCCC0000CCCCUL);
        words ^= moved ^ moved << 14;
        moved = (words ^ words >> 28) & Vector256.Create(0x00000000F0F0F0F0UL);
        return (words ^ moved ^ moved << 28).AsByte();
    }

    public static Vector256<byte> From(Func<int, int> byteAt)
    {
        Span<byte> bytes = stackalloc byte[32];
        for (int lane = 0; lane < 32; lane++)
            bytes[lane] = (byte)byteAt(lane);
        return Vector256.Create<byte>(bytes);
    }

    [MethodImpl(Inline)]
    private static Vector128<byte> Zip(Vector128<byte> left, Vector128<byte> right) =>
        (Vector128.WidenLower(left) | Vector128.WidenLower(right) << 8).AsByte();
}
