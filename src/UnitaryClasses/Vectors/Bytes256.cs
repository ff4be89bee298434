using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static CliffordCnf.UnitaryClasses.Vectors.Lanes;

namespace CliffordCnf.UnitaryClasses.Vectors;

/// <summary>The vector for AVX2.</summary>
internal readonly unsafe struct Bytes256(Vector256<byte> vector) : IBytes<Bytes256>
{
    public readonly Vector256<byte> Vector = vector;

    [MethodImpl(Inline)]
    public static Bytes256 operator +(Bytes256 left, Bytes256 right) => new(left.Vector + right.Vector);

    [MethodImpl(Inline)]
    public static Bytes256 operator -(Bytes256 left, Bytes256 right) => new(left.Vector - right.Vector);

    [MethodImpl(Inline)]
    public static Bytes256 operator &(Bytes256 left, Bytes256 right) => new(left.Vector & right.Vector);

    [MethodImpl(Inline)]
    public static Bytes256 operator |(Bytes256 left, Bytes256 right) => new(left.Vector | right.Vector);

    [MethodImpl(Inline)]
    public static Bytes256 operator ^(Bytes256 left, Bytes256 right) => new(left.Vector ^ right.Vector);

    [MethodImpl(Inline)]
    public static Bytes256 operator <<(Bytes256 words, int bits) => new((words.Vector.AsUInt64() << bits).AsByte());

    [MethodImpl(Inline)]
    public static Bytes256 operator >>(Bytes256 words, int bits) => new((words.Vector.AsUInt64() >> bits).AsByte());

    [MethodImpl(Inline)]
    public static Bytes256 Of(byte value) => new(Vector256.Create(value));

    [MethodImpl(Inline)]
    public static Bytes256 OfWords(ulong word) => new(Vector256.Create(word).AsByte());

    [MethodImpl(Inline)]
    public static Bytes256 Gather(Vector128<byte>* first, nint stride) => new(Vector256.Create(*first, first[stride]));

    [MethodImpl(Inline)]
    public static Bytes256 XorUnless(Bytes256 left, Bytes256 right, Bytes256 mask) =>
        new(left.Vector ^ Vector256.AndNot(right.Vector, mask.Vector));

    [MethodImpl(Inline)]
    public static Bytes256 AddSaturate(Bytes256 left, Bytes256 right) =>
        new(Vector256.AddSaturate(left.Vector, right.Vector));

    [MethodImpl(Inline)]
    public static Bytes256 SubtractSaturate(Bytes256 left, Bytes256 right) =>
        new(Vector256.SubtractSaturate(left.Vector, right.Vector));

    [MethodImpl(Inline)]
    public static Bytes256 Equal(Bytes256 left, Bytes256 right) => new(Vector256.Equals(left.Vector, right.Vector));

    [MethodImpl(Inline)]
    public static ulong Less(Bytes256 left, Bytes256 right) =>
        Vector256.LessThan(left.Vector.AsSByte(), right.Vector.AsSByte()).ExtractMostSignificantBits();

    [MethodImpl(Inline)]
    public static Bytes256 Lookup(Bytes256 table, Bytes256 indices) => new(Avx2.Shuffle(table.Vector, indices.Vector));

    [MethodImpl(Inline)]
    public static Bytes256 PopCounts(Bytes256 bytes, Bytes256 counts) =>
        Lookup(counts, bytes & Of(15)) + Lookup(counts, bytes >> 4 & Of(15));

    [MethodImpl(Inline)]
    public static Bytes256 ZipLow(Bytes256 left, Bytes256 right) => new(Avx2.UnpackLow(left.Vector, right.Vector));

    [MethodImpl(Inline)]
    public static Bytes256 ZipHigh(Bytes256 left, Bytes256 right) => new(Avx2.UnpackHigh(left.Vector, right.Vector));

    [MethodImpl(Inline)]
    public static Bytes256 LowWords(Bytes256 left, Bytes256 right) =>
        new(Avx2.UnpackLow(left.Vector.AsUInt64(), right.Vector.AsUInt64()).AsByte());

    [MethodImpl(Inline)]
    public static Bytes256 HighWords(Bytes256 left, Bytes256 right) =>
        new(Avx2.UnpackHigh(left.Vector.AsUInt64(), right.Vector.AsUInt64()).AsByte());

    [MethodImpl(Inline)]
    public static Bytes256 Multiply32(Bytes256 left, Bytes256 right) =>
        new((left.Vector.AsUInt32() * right.Vector.AsUInt32()).AsByte());

    [MethodImpl(Inline)]
    public static Bytes256 AddMixed32(Bytes256 sums, Bytes256 numbers) =>
        new((sums.Vector.AsUInt32() + numbers.Vector.AsUInt32() * (numbers.Vector.AsUInt32() >> 13)).AsByte());
}
