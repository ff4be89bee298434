using CliffordCnf.Stabilizer;

namespace CliffordCnf.Exact;

/// <summary>
/// Where tables are kept between runs, and how much of them. What is not given comes from the environment.
/// </summary>
internal sealed record CacheSettings(string? GivenFolder = null, long? GivenBytes = null)
{
    private const string SizeVariable = "CLIFFORDCNF_CACHE_SIZE";

    public string Folder => GivenFolder ?? Variable("CLIFFORDCNF_TABLES") ?? Path.Combine(Root ?? "", "tables");

    /// <summary>With 0 nothing is loaded or saved. So it is for a user with no home folder.</summary>
    /// <exception cref="InputException">The environment's value is no size.</exception>
    public long MostBytes => (GivenFolder ?? Variable("CLIFFORDCNF_TABLES") ?? Root) is null ? 0
        : GivenBytes ?? (Variable(SizeVariable) is not { } text ? 4L << 30 : ByteSize.Parse(text)
            ?? throw new InputException($"{SizeVariable} cannot be '{text}'; it takes {ByteSize.Wanted}"));

    private static string? Root => Variable("CLIFFORDCNF_CACHE")
        ?? ((Variable("XDG_CACHE_HOME") ?? (OperatingSystem.IsWindows() ? Variable("LOCALAPPDATA")
            : Variable("HOME") is { } home ? Path.Combine(home, ".cache") : null)) is { } caches
            ? Path.Combine(caches, "cliffordcnf")
            : null);

    private static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
}
