using System.Reflection;
using CliffordCnf.SolverBridge;

namespace CliffordCnf.Cli.Cluster;

/// <summary>
/// The scripts beside this file go into each folder of cubes, which can then be copied to a cluster whole.
/// </summary>
internal static class JobScripts
{
    private const string Prefix = "cluster/";

    public static void CopyTo(string folder)
    {
        Assembly program = typeof(JobScripts).Assembly;
        foreach (string resource in program.GetManifestResourceNames()
            .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal)))
        {
            string path = Path.Combine(folder, resource[Prefix.Length..]);
            using (FileStream file = File.Create(path))
            using (Stream script = program.GetManifestResourceStream(resource)!)
                script.CopyTo(file);

            // Whoever may read a command may run it, which respects the umask.
            if (!OperatingSystem.IsWindows() && !Path.HasExtension(path) && File.GetUnixFileMode(path) is var mode)
                File.SetUnixFileMode(path, mode | (UnixFileMode)((int)mode >> 2 & 0b001_001_001));
        }
        File.WriteAllText(Path.Combine(folder, "origin.sh"),
            $"split_program={Quoted(program.Location)}\nsplit_solver={Quoted(NativeFiles.Find("cadical") ?? "")}\n");
    }

    private static string Quoted(string text) => $"'{text.Replace("'", @"'\''", StringComparison.Ordinal)}'";
}
