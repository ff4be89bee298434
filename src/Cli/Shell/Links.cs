namespace CliffordCnf.Cli.Shell;

/// <summary>Follows symbolic links as the system does, also to a file that does not exist yet.</summary>
internal static class Links
{
    private const int MostLinks = 40;

    /// <summary>The full path, and then each path that its links lead to.</summary>
    public static IEnumerable<string> From(string name)
    {
        string path = Path.GetFullPath(name);
        yield return path;
        for (int links = 0; links < MostLinks && new FileInfo(path).LinkTarget is { } target; links++)
            yield return path = Path.GetFullPath(target, RealFolder(Path.GetDirectoryName(path)!));
    }

    /// <summary>Whether two paths lead to the same file or folder, however they are spelled.</summary>
    public static bool AreSame(string one, string other) => RealPath(one).Equals(
        RealPath(other), OperatingSystem.IsWindows() ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal);

    private static string RealPath(string name) => RealFolder(Path.TrimEndingDirectorySeparator(From(name).Last()));

    /// <summary>
    /// The folder with its links resolved, so that ".." in a link's target means what the system means.
    /// </summary>
    private static string RealFolder(string folder)
    {
        if (Path.GetDirectoryName(folder) is not { } parent)
            return folder;
        string path = Path.Combine(RealFolder(parent), Path.GetFileName(folder));
        return new DirectoryInfo(path).LinkTarget is null ? path
            : RealFolder(Path.TrimEndingDirectorySeparator(Directory.ResolveLinkTarget(path, true)!.FullName));
    }
}
