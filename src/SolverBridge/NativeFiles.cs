using System.Runtime.InteropServices;
using CliffordCnf.SolverBridge.Processes;

namespace CliffordCnf.SolverBridge;

/// <summary>Finds the solvers and the proof checker that are built with this library.</summary>
internal static class NativeFiles
{
    private const string Variable = "CLIFFORDCNF_NATIVE";

    public static string CadicalLibrary => Require(OperatingSystem.IsWindows() ? "libcadical.dll"
        : OperatingSystem.IsMacOS() ? "libcadical.dylib" : "libcadical.so");

    /// <summary>The full path of one of the files, or null. A program's name has no extension.</summary>
    public static string? Find(string name) => Folders()
        .Select(folder => SolverCommand.Locate(Path.GetFullPath(Path.Combine(folder, name))))
        .FirstOrDefault(path => path is not null);

    /// <exception cref="SolverException">The file is in none of the folders.</exception>
    public static string Require(string name) => Find(name) ?? throw new SolverException(
        $"{name} is not in {string.Join(" or ", Folders())}; "
        + $"run scripts/build-native and set {Variable} to the folder that it prints");

    private static string[] Folders()
    {
        if (Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } named)
            return [named];
        string home = Path.GetDirectoryName(typeof(NativeFiles).Assembly.Location) is { Length: > 0 } folder
            ? folder
            : AppContext.BaseDirectory;
        // A distribution's own runtime calls itself "debian.12-x64" or the like, but packages use portable names.
        string architecture = RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant();
        string system = OperatingSystem.IsWindows() ? "win" : OperatingSystem.IsMacOS() ? "osx" : "linux";
        return [home, Path.Combine(home, "runtimes", $"{system}-{architecture}", "native")];
    }
}
