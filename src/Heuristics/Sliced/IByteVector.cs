using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace CliffordCnf.Heuristics.Sliced;

/// <summary>
/// The operations on a vector of bytes that scoring needs, so that it is written once for both widths.
/// </summary>
internal interface IByteVector<T> where T : struct, IByteVector<T>
{
    static abstract int Count { get; }

    static abstract T operator &(T left, T right);

    static abstract T operator |(T left, T right);

    static abstract T operator ^(T left, T right);

    static abstract T operator ~(T bytes);

    /// <summary>A sum above 255 is 255.</summary>
    static abstract T operator +(T left, T right);

    static abstract T Repeat(byte value);

    /// <summary>Reads a vector from here on, with no check of bounds.</summary>
    static abstract T Load(ref byte first, nint offset);

    void Store(ref byte first);

    /// <summary>Per byte, the sum of what its low and its high four bits pick from two tables.</summary>
    T Weigh(ref Vector128<byte> low, ref Vector128<byte> high);

    /// <summary>A bit for each byte that is less than the other's.</summary>
    ulong Below(T other);
}

/// <summary>For processors with AVX-512.</summary>
internal readonly struct Bytes64(Vector512<byte> bytes) : IByteVector<Bytes64>
{
    private readonly Vector512<byte> bytes = bytes;

    public static int Count => Vector512<byte>.Count;

    public static Bytes64 operator &(Bytes64 left, Bytes64 right) => new(left.bytes & right.bytes);

    public static Bytes64 operator |(Bytes64 left, Bytes64 right) => new(left.bytes | right.bytes);

    public static Bytes64 operator ^(Bytes64 left, Bytes64 right) => new(left.bytes ^ right.bytes);

    public static Bytes64 operator ~(Bytes64 value) => new(~value.bytes);

    public static Bytes64 operator +(Bytes64 left, Bytes64 right) =>
        new(Vector512.AddSaturate(left.bytes, right.bytes));

    public static Bytes64 Repeat(byte value) => new(Vector512.Create(value));

    public static Bytes64 Load(ref byte first, nint offset) => new(Vector512.LoadUnsafe(ref first, (nuint)offset));

    public void Store(ref byte first) => bytes.StoreUnsafe(ref first);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bytes64 Weigh(ref Vector128<byte> low, ref Vector128<byte> high) => new(
        Avx512BW.Shuffle(Vector512.Create(low), bytes & Vector512.Create((byte)15))
        + Avx512BW.Shuffle(Vector512.Create(high), (bytes.AsUInt16() >> 4).AsByte() & Vector512.Create((byte)15)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Below(Bytes64 other) => Vector512.LessThan(bytes, other.bytes).ExtractMostSignificantBits();
}

/// <summary>For any processor. Without AVX2 the runtime splits it into halves.</summary>
internal readonly struct Bytes32(Vector256<byte> bytes) : IByteVector<Bytes32>
{
    private readonly Vector256<byte> bytes = bytes;

    public static int Count => Vector256<byte>.Count;

    public static Bytes32 operator &(Bytes32 left, Bytes32 right) => new(left.bytes & right.bytes);

    public static Bytes32 operator |(Bytes32 left, Bytes32 right) => new(left.bytes | right.bytes);

    public static Bytes32 operator ^(Bytes32 left, Bytes32 right) => new(left.bytes ^ right.bytes);

    public static Bytes32 operator ~(Bytes32 value) => new(~value.bytes);

    public static Bytes32 operator +(Bytes32 left, Bytes32 right) =>
        new(Vector256.AddSaturate(left.bytes, right.bytes));

    public static Bytes32 Repeat(byte value) => new(Vector256.Create(value));

    public static Bytes32 Load(ref byte first, nint offset) => new(Vector256.LoadUnsafe(ref first, (nuint)offset));

    public void Store(ref byte first) => bytes.StoreUnsafe(ref first);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Bytes32 Weigh(ref Vector128<byte> low, ref Vector128<byte> high) => new(
        Lookup(low, bytes & Vector256.Create((byte)15))
        + Lookup(high, (bytes.AsUInt16() >> 4).AsByte() & Vector256.Create((byte)15)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Below(Bytes32 other) => Vector256.LessThan(bytes, other.bytes).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<byte> Lookup(Vector128<byte> table, Vector256<byte> indices) => Avx2.IsSupported
        ? Avx2.Shuffle(Vector256.Create(table), indices)
        : Vector256.Create(Vector128.Shuffle(table, indices.GetLower()), Vector128.Shuffle(table, indices.GetUpper()));
}
