using System.Globalization;
using System.Runtime.InteropServices;

namespace CliffordCnf.Stabilizer.Threading;

/// <summary>
/// The room under Linux's <c>ulimit -v</c>. The collector reserves its share at the start and throws when that is full.
/// The rest holds stacks, compiled code and the solver, and the process dies if one of those finds no room.
/// </summary>
internal static partial class AddressSpace
{
    private const int Resource = 9, MostArenas = -8;

    private static readonly long Limit =
        OperatingSystem.IsLinux() && getrlimit(Resource, out Limits limits) == 0 && limits.Soft > 0 ? limits.Soft : 0;

    public static bool IsLimited => Limit > 0;

    /// <summary>The bytes that may still be mapped.</summary>
    public static long Left => !IsLimited ? long.MaxValue : Limit - Environment.SystemPageSize
        * long.Parse(File.ReadAllText("/proc/self/statm").Split(' ')[0], CultureInfo.InvariantCulture);

    /// <summary>Keeps glibc from reserving 64 MB for each thread that allocates. Call it before any starts.</summary>
    public static void Conserve()
    {
        if (IsLimited && RuntimeInformation.RuntimeIdentifier?.Contains("musl", StringComparison.Ordinal) != true)
            _ = mallopt(MostArenas, 1);
    }

    [LibraryImport("libc")]
    private static partial int getrlimit(int resource, out Limits limits);

    [LibraryImport("libc")]
    private static partial int mallopt(int parameter, int value);

    private readonly record struct Limits(nint Soft, nint Hard);
}
