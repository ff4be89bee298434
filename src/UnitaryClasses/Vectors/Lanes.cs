using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace CliffordCnf.UnitaryClasses.Vectors;

/// <summary>Operations on the 32 bytes of one position. Each gives the same bytes on every processor.</summary>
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
        Avx2.IsSupported ? Avx2.Shuffle(table, indices) : Vector256.Create(
            Bytes128.Lookup(new(table.GetLower()), new(indices.GetLower())).Vector,
            Bytes128.Lookup(new(table.GetUpper()), new(indices.GetUpper())).Vector);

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
    public static Vector256<byte> LowNibbles(Vector256<byte> bytes) => bytes & Vector256.Create((byte)15);

    [MethodImpl(Inline)]
    public static Vector256<byte> HighNibbles(Vector256<byte> bytes) =>
        (bytes.AsUInt16() >> 4).AsByte() & Vector256.Create((byte)15);

    /// <summary>Transposes each 64-bit word as a matrix of 8 by 8 bits.</summary>
    [MethodImpl(Inline)]
    public static Vector256<byte> TransposeWords(Vector256<byte> bytes) => Avx2.IsSupported
        ? Kernels.Columns(new Bytes256(bytes)).Vector
        : Vector256.Create(
            Kernels.Columns(new Bytes128(bytes.GetLower())).Vector,
            Kernels.Columns(new Bytes128(bytes.GetUpper())).Vector);

    public static Vector256<byte> From(Func<int, int> byteAt)
    {
        Span<byte> bytes = stackalloc byte[32];
        for (int lane = 0; lane < 32; lane++)
            bytes[lane] = (byte)byteAt(lane);
        return Vector256.Create<byte>(bytes);
    }
}
