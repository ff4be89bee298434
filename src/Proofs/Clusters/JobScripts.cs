using System.Reflection;
using CliffordCnf.SolverBridge;

namespace CliffordCnf.Proofs.Clusters;

/// <summary>
/// The scripts go into each folder of cubes, which can then be copied to a cluster whole.
/// </summary>
internal static class JobScripts
{
    private const string Prefix = "cluster/", WalkPrefix = "walk/";

    /// <param name="ofWalk">Whether a job walks a part, and does not solve a cube.</param>
    public static void CopyTo(string folder, bool ofWalk = false)
    {
        Assembly library = typeof(JobScripts).Assembly;
        foreach (string resource in library.GetManifestResourceNames()
            .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal)))
        {
            string path = Path.Combine(folder, resource[Prefix.Length..]);
            Stream? own = ofWalk ? library.GetManifestResourceStream(WalkPrefix + Path.GetFileName(path)) : null;
            using (Stream script = own ?? library.GetManifestResourceStream(resource)!)
            using (FileStream file = File.Create(path))
                script.CopyTo(file);

            // Whoever may read a command may run it, which respects the umask.
            if (!OperatingSystem.IsWindows() && !Path.HasExtension(path) && File.GetUnixFileMode(path) is var mode)
                File.SetUnixFileMode(path, mode | (UnixFileMode)((int)mode >> 2 & 0b001_001_001));
        }

        // The tool is an assembly or a compiled program. Beside another application there may be neither.
        string tool = Path.Combine(AppContext.BaseDirectory, "cliffordcnf");
        tool += File.Exists($"{tool}.dll") ? ".dll" : "";
        File.WriteAllText(Path.Combine(folder, "origin.sh"),
            $"split_program={Quoted(tool)}\nsplit_solver={Quoted(NativeFiles.Find("cadical") ?? "")}\n");
    }

    private static string Quoted(string text) => $"'{text.Replace("'", @"'\''", StringComparison.Ordinal)}'";
}
