using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static CliffordCnf.Exact.UnitaryClasses.Positions.Lanes;

namespace CliffordCnf.Exact.UnitaryClasses.Positions;

/// <summary>Operations on 64 bytes at once, for processors with AVX-512's byte instructions.</summary>
internal static unsafe class Lanes512
{
    /// <summary>AMD's processors have these from Zen 4 on, and Intel's servers from Ice Lake on.</summary>
    public static bool IsSupported => Avx512Vbmi2.IsSupported && Gfni.V512.IsSupported;

    [MethodImpl(Inline)]
    public static Vector512<byte> Twice(Vector256<byte> bytes) => Vector512.Create(bytes, bytes);

    /// <summary>The low seven bits of each index pick a byte from the two tables.</summary>
    [MethodImpl(Inline)]
    public static Vector512<byte> Lookup128(Vector512<byte> low, Vector512<byte> high, Vector512<byte> indices) =>
        Avx512Vbmi.PermuteVar64x8x2(low, indices, high);

    /// <summary>From 64 rows of 32 bytes to 32 vectors, of which vector k has byte k of every row.</summary>
    /// <param name="scratch">Room for 32 vectors.</param>
    [MethodImpl(Hot)]
    public static void Transpose(Vector512<byte>* rows, Vector512<byte>* columns, Vector512<byte>* scratch)
    {
        // Moving the even bytes in front of the odd ones turns each byte's address right by a bit. It takes five turns.
        Vector512<byte> even = Vector512<byte>.Indices + Vector512<byte>.Indices, odd = even + Vector512<byte>.One;
        TurnTwice(rows, columns, even, odd);
        TurnTwice(columns, scratch, even, odd);
        for (Vector512<byte>* end = columns + 16; columns < end; columns++, scratch += 2)
        {
            Vector512<byte> a = scratch[0], b = scratch[1];
            columns[0] = Lookup128(a, b, even);
            columns[16] = Lookup128(a, b, odd);
        }
    }

    [MethodImpl(Inline)]
    private static void TurnTwice(Vector512<byte>* from, Vector512<byte>* to, Vector512<byte> even, Vector512<byte> odd)
    {
        for (Vector512<byte>* end = to + 8; to < end; to++, from += 4)
        {
            Vector512<byte> a = from[0], b = from[1], c = from[2], d = from[3];
            Vector512<byte> evenAb = Lookup128(a, b, even), evenCd = Lookup128(c, d, even);
            Vector512<byte> oddAb = Lookup128(a, b, odd), oddCd = Lookup128(c, d, odd);
            to[0] = Lookup128(evenAb, evenCd, even);
            to[8] = Lookup128(oddAb, oddCd, even);
            to[16] = Lookup128(evenAb, evenCd, odd);
            to[24] = Lookup128(oddAb, oddCd, odd);
        }
    }
}
