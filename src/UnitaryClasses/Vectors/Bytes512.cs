using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static CliffordCnf.UnitaryClasses.Vectors.Lanes;

namespace CliffordCnf.UnitaryClasses.Vectors;

/// <summary>The vector for AVX-512 with its byte instructions.</summary>
internal readonly unsafe struct Bytes512(Vector512<byte> vector) : IBytes<Bytes512>
{
    public readonly Vector512<byte> Vector = vector;

    [MethodImpl(Inline)]
    public static Bytes512 operator +(Bytes512 left, Bytes512 right) => new(left.Vector + right.Vector);

    [MethodImpl(Inline)]
    public static Bytes512 operator -(Bytes512 left, Bytes512 right) => new(left.Vector - right.Vector);

    [MethodImpl(Inline)]
    public static Bytes512 operator &(Bytes512 left, Bytes512 right) => new(left.Vector & right.Vector);

    [MethodImpl(Inline)]
    public static Bytes512 operator |(Bytes512 left, Bytes512 right) => new(left.Vector | right.Vector);

    [MethodImpl(Inline)]
    public static Bytes512 operator ^(Bytes512 left, Bytes512 right) => new(left.Vector ^ right.Vector);

    [MethodImpl(Inline)]
    public static Bytes512 operator <<(Bytes512 words, int bits) => new((words.Vector.AsUInt64() << bits).AsByte());

    [MethodImpl(Inline)]
    public static Bytes512 operator >>(Bytes512 words, int bits) => new((words.Vector.AsUInt64() >> bits).AsByte());

    [MethodImpl(Inline)]
    public static Bytes512 Of(byte value) => new(Vector512.Create(value));

    [MethodImpl(Inline)]
    public static Bytes512 OfWords(ulong word) => new(Vector512.Create(word).AsByte());

    [MethodImpl(Inline)]
    public static Bytes512 Gather(Vector128<byte>* first, nint stride) => new(Vector512.Create(
        Vector256.Create(*first, first[stride]), Vector256.Create(first[2 * stride], first[3 * stride])));

    [MethodImpl(Inline)]
    public static Bytes512 XorUnless(Bytes512 left, Bytes512 right, Bytes512 mask) =>
        new(Avx512F.TernaryLogic(left.Vector, right.Vector, mask.Vector, 0xB4));

    [MethodImpl(Inline)]
    public static Bytes512 AddSaturate(Bytes512 left, Bytes512 right) =>
        new(Vector512.AddSaturate(left.Vector, right.Vector));

    [MethodImpl(Inline)]
    public static Bytes512 SubtractSaturate(Bytes512 left, Bytes512 right) =>
        new(Vector512.SubtractSaturate(left.Vector, right.Vector));

    [MethodImpl(Inline)]
    public static Bytes512 Equal(Bytes512 left, Bytes512 right) => new(Vector512.Equals(left.Vector, right.Vector));

    [MethodImpl(Inline)]
    public static ulong Less(Bytes512 left, Bytes512 right) =>
        Vector512.LessThan(left.Vector.AsSByte(), right.Vector.AsSByte()).ExtractMostSignificantBits();

    [MethodImpl(Inline)]
    public static Bytes512 Lookup(Bytes512 table, Bytes512 indices) =>
        new(Avx512BW.Shuffle(table.Vector, indices.Vector));

    // A look-up across the vector sees only the low four bits, since the blocks are alike.
    [MethodImpl(Inline)]
    public static Bytes512 PopCounts(Bytes512 bytes, Bytes512 counts) => new(
        Avx512Vbmi.PermuteVar64x8(counts.Vector, bytes.Vector)
        + Avx512Vbmi.PermuteVar64x8(counts.Vector, (bytes >> 4).Vector));

    [MethodImpl(Inline)]
    public static Bytes512 ZipLow(Bytes512 left, Bytes512 right) => new(Avx512BW.UnpackLow(left.Vector, right.Vector));

    [MethodImpl(Inline)]
    public static Bytes512 ZipHigh(Bytes512 left, Bytes512 right) =>
        new(Avx512BW.UnpackHigh(left.Vector, right.Vector));

    [MethodImpl(Inline)]
    public static Bytes512 LowWords(Bytes512 left, Bytes512 right) =>
        new(Avx512F.UnpackLow(left.Vector.AsUInt64(), right.Vector.AsUInt64()).AsByte());

    [MethodImpl(Inline)]
    public static Bytes512 HighWords(Bytes512 left, Bytes512 right) =>
        new(Avx512F.UnpackHigh(left.Vector.AsUInt64(), right.Vector.AsUInt64()).AsByte());

    [MethodImpl(Inline)]
    public static Bytes512 Multiply32(Bytes512 left, Bytes512 right) =>
        new((left.Vector.AsUInt32() * right.Vector.AsUInt32()).AsByte());

    [MethodImpl(Inline)]
    public static Bytes512 AddMixed32(Bytes512 sums, Bytes512 numbers) =>
        new((sums.Vector.AsUInt32() + numbers.Vector.AsUInt32() * (numbers.Vector.AsUInt32() >> 13)).AsByte());
}
