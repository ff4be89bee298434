using System.Runtime.Intrinsics;

namespace CliffordCnf.UnitaryClasses.Vectors;

/// <summary>
/// A vector of bytes, over which the kernels are written once. It is one, two or four <em>blocks</em> of 16 bytes,
/// and no operation takes a byte to another block.
/// </summary>
internal unsafe interface IBytes<T>
    where T : unmanaged, IBytes<T>
{
    static abstract T operator +(T left, T right);

    static abstract T operator -(T left, T right);

    static abstract T operator &(T left, T right);

    static abstract T operator |(T left, T right);

    static abstract T operator ^(T left, T right);

    /// <summary>Shifts each 64-bit word.</summary>
    static abstract T operator <<(T words, int bits);

    /// <summary>Shifts each 64-bit word.</summary>
    static abstract T operator >>(T words, int bits);

    /// <summary>The same in every byte.</summary>
    static abstract T Of(byte value);

    /// <summary>The same in every 64-bit word.</summary>
    static abstract T OfWords(ulong word);

    /// <summary>Loads every so-manyth block.</summary>
    static abstract T Gather(Vector128<byte>* first, nint stride);

    /// <summary>The exclusive or of the first two, but the first alone where the mask is set.</summary>
    static abstract T XorUnless(T left, T right, T mask);

    /// <summary>The sum, or 255 if that is more.</summary>
    static abstract T AddSaturate(T left, T right);

    /// <summary>The difference, or 0 if that is less.</summary>
    static abstract T SubtractSaturate(T left, T right);

    /// <summary>255 in the bytes that are equal, and 0 in the others.</summary>
    static abstract T Equal(T left, T right);

    /// <summary>A bit for each byte, set if the first is less as a signed number.</summary>
    static abstract ulong Less(T left, T right);

    /// <summary>Each index from 0 to 15 picks a byte from its block of the table, and 128 gives 0.</summary>
    static abstract T Lookup(T table, T indices);

    /// <summary>The set bits of each byte.</summary>
    /// <param name="counts">Those of the numbers from 0 to 15, in each block.</param>
    static abstract T PopCounts(T bytes, T counts);

    /// <summary>In each block, the first eight bytes of the two in turn.</summary>
    static abstract T ZipLow(T left, T right);

    /// <summary>In each block, the last eight bytes of the two in turn.</summary>
    static abstract T ZipHigh(T left, T right);

    /// <summary>In each block, the first 64-bit word of each of the two.</summary>
    static abstract T LowWords(T left, T right);

    /// <summary>In each block, the second 64-bit word of each of the two.</summary>
    static abstract T HighWords(T left, T right);

    /// <summary>Multiplies 32-bit numbers.</summary>
    static abstract T Multiply32(T left, T right);

    /// <summary>Adds to each 32-bit sum a number times itself shifted right by 13.</summary>
    static abstract T AddMixed32(T sums, T numbers);
}
