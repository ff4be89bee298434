namespace CliffordCnf.Tests;

/// <summary>
/// A theory that needs outside programs. It is skipped if one is missing, except in CI, where it fails.
/// </summary>
internal sealed class InstalledTheoryAttribute : TheoryAttribute
{
    public InstalledTheoryAttribute(params string[] programs)
    {
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        string[] missing = [.. programs.Where(name => !folders.Any(folder => File.Exists(Path.Combine(folder, name))))];
        if (missing.Length > 0 && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("CI")))
            Skip = $"not installed: {string.Join(", ", missing)}";
    }
}
