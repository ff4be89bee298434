using System.Globalization;
using System.Runtime.InteropServices;

namespace CliffordCnf.Stabilizer.Threading;

/// <summary>
/// The room under Linux's <c>ulimit -v</c>. The collector reserves its share at the start.
/// The rest holds stacks, compiled code and the solver, and the process dies if one of those finds no room.
/// </summary>
internal static partial class AddressSpace
{
    private const int Resource = 9, MostArenas = -8;

    // More than the text of the longest input.
    private const long LargeArray = 1280 << 20;

    private static readonly long Limit =
        OperatingSystem.IsLinux() && getrlimit(Resource, out Limits limits) == 0 && limits.Soft > 0 ? limits.Soft : 0;

    public static bool IsLimited => Limit > 0;

    /// <summary>The bytes that may still be mapped.</summary>
    public static long Left => !IsLimited ? long.MaxValue : Limit - Environment.SystemPageSize
        * long.Parse(File.ReadAllText("/proc/self/statm").Split(' ')[0], CultureInfo.InvariantCulture);

    /// <summary>Fits the process to the limit, if there is one. Call it before any thread starts.</summary>
    public static void Conserve()
    {
        if (!IsLimited)
            return;

        // Otherwise glibc reserves 64 MB for each thread that allocates.
        if (!RuntimeInformation.RuntimeIdentifier.Contains("musl", StringComparison.Ordinal))
            _ = mallopt(MostArenas, 1);

        // The collector crashes if a large array ends at the very end of its share. With a limit that leaves room for
        // such an array, it throws instead.
        long share = (long)GC.GetConfigurationVariables()["GCRegionRange"];
        long heap = Math.Max(share * 2 / 5, share - LargeArray);
        if (heap > 0 && heap < GC.GetGCMemoryInfo().TotalAvailableMemoryBytes)
        {
            AppContext.SetData("GCHeapHardLimit", (ulong)heap);
            GC.RefreshMemoryLimit();
        }
    }

    [LibraryImport("libc")]
    private static partial int getrlimit(int resource, out Limits limits);

    [LibraryImport("libc")]
    private static partial int mallopt(int parameter, int value);

    private readonly record struct Limits(nint Soft, nint Hard);
}
