using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static CliffordCnf.UnitaryClasses.Vectors.Lanes;

namespace CliffordCnf.UnitaryClasses.Vectors;

/// <summary>The processor's vector width, and the steps that kernels share at any width.</summary>
internal static unsafe class Kernels
{
    /// <summary>In bytes. AMD's processors have 64 from Zen 4 on, and Intel's servers from Ice Lake on.</summary>
    public static int Width => Avx512Vbmi2.IsSupported && Gfni.V512.IsSupported ? 64 : Avx2.IsSupported ? 32 : 16;

    /// <summary>The same 16 bytes in each block, the lowest first.</summary>
    [MethodImpl(Inline)]
    public static T Blocks<T>(ulong low, ulong high)
        where T : unmanaged, IBytes<T> => T.LowWords(T.OfWords(low), T.OfWords(high));

    /// <summary>The table for <see cref="IBytes{T}.PopCounts"/>.</summary>
    [MethodImpl(Inline)]
    public static T Counts<T>()
        where T : unmanaged, IBytes<T> => Blocks<T>(0x0302020102010100, 0x0403030203020201);

    /// <summary>
    /// Transposes each 64-bit word as a matrix of 8 by 8 bits. The order of a byte's bits depends on the width.
    /// </summary>
    [MethodImpl(Inline)]
    public static T Columns<T>(T words)
        where T : unmanaged, IBytes<T>
    {
        if (sizeof(T) == 64)
            return Unsafe.BitCast<Bytes512, T>(new(Gfni.V512.GaloisFieldAffineTransform(
                Bytes512.OfWords(0x8040201008040201).Vector, Unsafe.BitCast<T, Bytes512>(words).Vector, 0)));
        T moved = (words ^ words >> 7) & T.OfWords(0x00AA00AA00AA00AA);
        words ^= moved ^ moved << 7;
        moved = (words ^ words >> 14) & T.OfWords(0x0000CCCC0000CCCC);
        words ^= moved ^ moved << 14;
        moved = (words ^ words >> 28) & T.OfWords(0x00000000F0F0F0F0);
        return words ^ moved ^ moved << 28;
    }

    /// <summary>From a record of 32 bytes for each lane to 32 vectors, of which vector k has every byte k.</summary>
    /// <param name="scratch">Room for 16 vectors.</param>
    [MethodImpl(Hot)]
    public static void Transpose<T>(void* records, T* columns, T* scratch)
        where T : unmanaged, IBytes<T>
    {
        for (nint half = 0; half < 2; half++)
        {
            Vector128<byte>* from = (Vector128<byte>*)records + half;
            for (T* to = scratch; to < scratch + 16; to += 4, from += 2)
                Interleave(
                    T.Gather(from, 32), T.Gather(from + 8, 32), T.Gather(from + 16, 32), T.Gather(from + 24, 32), to);
            for (T* row = scratch, to = columns + 16 * half; row < scratch + 4; row++, to += 4)
                Interleave(row[0], row[4], row[8], row[12], to);
        }
    }

    // Four rounds of interleaving vector i with vector i + 8 transpose 16 by 16 bytes. This is two of them, for the
    // vectors i, i + 4, i + 8 and i + 12.
    [MethodImpl(Inline)]
    private static void Interleave<T>(T a, T b, T c, T d, T* to)
        where T : unmanaged, IBytes<T>
    {
        T lowAc = T.ZipLow(a, c), lowBd = T.ZipLow(b, d), highAc = T.ZipHigh(a, c), highBd = T.ZipHigh(b, d);
        to[0] = T.ZipLow(lowAc, lowBd);
        to[1] = T.ZipHigh(lowAc, lowBd);
        to[2] = T.ZipLow(highAc, highBd);
        to[3] = T.ZipHigh(highAc, highBd);
    }
}
