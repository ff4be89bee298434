using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using static CliffordCnf.UnitaryClasses.Vectors.Lanes;

namespace CliffordCnf.UnitaryClasses.Vectors;

/// <summary>The vector for ARM, and for any other processor without AVX2.</summary>
internal readonly unsafe struct Bytes128(Vector128<byte> vector) : IBytes<Bytes128>
{
    public readonly Vector128<byte> Vector = vector;

    [MethodImpl(Inline)]
    public static Bytes128 operator +(Bytes128 left, Bytes128 right) => new(left.Vector + right.Vector);

    [MethodImpl(Inline)]
    public static Bytes128 operator -(Bytes128 left, Bytes128 right) => new(left.Vector - right.Vector);

    [MethodImpl(Inline)]
    public static Bytes128 operator &(Bytes128 left, Bytes128 right) => new(left.Vector & right.Vector);

    [MethodImpl(Inline)]
    public static Bytes128 operator |(Bytes128 left, Bytes128 right) => new(left.Vector | right.Vector);

    [MethodImpl(Inline)]
    public static Bytes128 operator ^(Bytes128 left, Bytes128 right) => new(left.Vector ^ right.Vector);

    [MethodImpl(Inline)]
    public static Bytes128 operator <<(Bytes128 words, int bits) => new((words.Vector.AsUInt64() << bits).AsByte());

    [MethodImpl(Inline)]
    public static Bytes128 operator >>(Bytes128 words, int bits) => new((words.Vector.AsUInt64() >> bits).AsByte());

    [MethodImpl(Inline)]
    public static Bytes128 Of(byte value) => new(Vector128.Create(value));

    [MethodImpl(Inline)]
    public static Bytes128 OfWords(ulong word) => new(Vector128.Create(word).AsByte());

    [MethodImpl(Inline)]
    public static Bytes128 Gather(Vector128<byte>* first, nint stride) => new(*first);

    [MethodImpl(Inline)]
    public static Bytes128 XorUnless(Bytes128 left, Bytes128 right, Bytes128 mask) =>
        new(left.Vector ^ Vector128.AndNot(right.Vector, mask.Vector));

    [MethodImpl(Inline)]
    public static Bytes128 AddSaturate(Bytes128 left, Bytes128 right) =>
        new(Vector128.AddSaturate(left.Vector, right.Vector));

    [MethodImpl(Inline)]
    public static Bytes128 SubtractSaturate(Bytes128 left, Bytes128 right) =>
        new(Vector128.SubtractSaturate(left.Vector, right.Vector));

    [MethodImpl(Inline)]
    public static Bytes128 Equal(Bytes128 left, Bytes128 right) => new(Vector128.Equals(left.Vector, right.Vector));

    [MethodImpl(Inline)]
    public static ulong Less(Bytes128 left, Bytes128 right) =>
        Vector128.LessThan(left.Vector.AsSByte(), right.Vector.AsSByte()).ExtractMostSignificantBits();

    [MethodImpl(Inline)]
    public static Bytes128 Lookup(Bytes128 table, Bytes128 indices) => new(Ssse3.IsSupported
        ? Ssse3.Shuffle(table.Vector, indices.Vector)
        : Vector128.Shuffle(table.Vector, indices.Vector));

    [MethodImpl(Inline)]
    public static Bytes128 PopCounts(Bytes128 bytes, Bytes128 counts) => AdvSimd.IsSupported
        ? new(AdvSimd.PopCount(bytes.Vector))
        : Lookup(counts, bytes & Of(15)) + Lookup(counts, bytes >> 4 & Of(15));

    [MethodImpl(Inline)]
    public static Bytes128 ZipLow(Bytes128 left, Bytes128 right) => new(Sse2.IsSupported
        ? Sse2.UnpackLow(left.Vector, right.Vector)
        : AdvSimd.Arm64.IsSupported ? AdvSimd.Arm64.ZipLow(left.Vector, right.Vector)
        : (Vector128.WidenLower(left.Vector) | Vector128.WidenLower(right.Vector) << 8).AsByte());

    [MethodImpl(Inline)]
    public static Bytes128 ZipHigh(Bytes128 left, Bytes128 right) => new(Sse2.IsSupported
        ? Sse2.UnpackHigh(left.Vector, right.Vector)
        : AdvSimd.Arm64.IsSupported ? AdvSimd.Arm64.ZipHigh(left.Vector, right.Vector)
        : (Vector128.WidenUpper(left.Vector) | Vector128.WidenUpper(right.Vector) << 8).AsByte());

    [MethodImpl(Inline)]
    public static Bytes128 LowWords(Bytes128 left, Bytes128 right) => new((Sse2.IsSupported
        ? Sse2.UnpackLow(left.Vector.AsUInt64(), right.Vector.AsUInt64())
        : left.Vector.AsUInt64().WithElement(1, right.Vector.AsUInt64()[0])).AsByte());

    [MethodImpl(Inline)]
    public static Bytes128 HighWords(Bytes128 left, Bytes128 right) => new((Sse2.IsSupported
        ? Sse2.UnpackHigh(left.Vector.AsUInt64(), right.Vector.AsUInt64())
        : right.Vector.AsUInt64().WithElement(0, left.Vector.AsUInt64()[1])).AsByte());

    [MethodImpl(Inline)]
    public static Bytes128 Multiply32(Bytes128 left, Bytes128 right) =>
        new((left.Vector.AsUInt32() * right.Vector.AsUInt32()).AsByte());

    [MethodImpl(Inline)]
    public static Bytes128 AddMixed32(Bytes128 sums, Bytes128 numbers) =>
        new((sums.Vector.AsUInt32() + numbers.Vector.AsUInt32() * (numbers.Vector.AsUInt32() >> 13)).AsByte());
}
