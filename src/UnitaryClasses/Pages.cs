using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;

namespace CliffordCnf.UnitaryClasses;

/// <summary>Memory laid out for speed.</summary>
internal static unsafe partial class Pages
{
    private const int HugePage = 2 << 20, AdviseHugePages = 14;

    /// <summary>Zeroed words. On Linux a large array asks for huge pages, which spare most address look-ups.</summary>
    public static ulong[] Allocate(int words)
    {
        if (words < HugePage / 2 || !OperatingSystem.IsLinux())
            return new ulong[words];
        ulong[] array = GC.AllocateUninitializedArray<ulong>(words, pinned: true);
        nuint start = (nuint)Unsafe.AsPointer(ref array[0]), end = start + (nuint)words * sizeof(ulong);
        start = (start + HugePage - 1) & ~(nuint)(HugePage - 1);
        // A refusal only costs time.
        _ = Advise(start, (end - start) & ~(nuint)(HugePage - 1), AdviseHugePages);
        Array.Clear(array);
        return array;
    }

    /// <summary>
    /// Room that starts on a cache line and never moves. It lasts as long as <paramref name="owner"/>.
    /// </summary>
    public static byte* Aligned(int bytes, out byte[] owner)
    {
        owner = GC.AllocateArray<byte>(bytes + 64, pinned: true);
        return (byte*)((nuint)Unsafe.AsPointer(ref owner[0]) + 63 & ~(nuint)63);
    }

    /// <summary>Starts fetching a word. It is only a hint, so the collector may move the array meanwhile.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Prefetch(ref ulong word)
    {
        if (Sse.IsSupported)
            Sse.Prefetch0(Unsafe.AsPointer(ref word));
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nuint address, nuint length, int advice);
}
