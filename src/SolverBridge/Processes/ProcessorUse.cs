namespace CliffordCnf.SolverBridge.Processes;

/// <summary>Reads a program's processor time from Linux, to find out whether it hangs or is only slow.</summary>
internal static class ProcessorUse
{
    private const double TicksPerSecond = 100, LeastShare = 0.02;

    private static readonly TimeSpan ShortestToJudge = TimeSpan.FromSeconds(0.4);

    /// <summary>
    /// Whether a process and its descendants all sleep, and have hardly run. False if that is not known.
    /// </summary>
    public static bool IsIdle(int id, TimeSpan age) => OperatingSystem.IsLinux() && age >= ShortestToJudge
        && TicksIfAsleep(id) is { } ticks && ticks <= 1 + LeastShare * TicksPerSecond * age.TotalSeconds;

    private static long? TicksIfAsleep(int root)
    {
        try
        {
            // After the name in brackets: the state, the parent, and from the twelfth field on four kinds of time.
            ILookup<string, (string Id, string[] Fields)> children = Directory.EnumerateDirectories("/proc")
                .Select(folder => Path.GetFileName(folder)).Where(id => char.IsAsciiDigit(id[0]))
                .Select(id => (id, Fields: Status(id))).Where(process => process.Fields.Length >= 15)
                .ToLookup(process => process.Fields[1]);
            List<(string Id, string[] Fields)> tree = [($"{root}", Status($"{root}"))];
            for (int next = 0; next < tree.Count; next++)
                tree.AddRange(children[tree[next].Id]);
            return tree.All(process => process.Fields is ["S" or "T" or "Z", ..] and { Length: >= 15 })
                ? tree.Sum(process => process.Fields[11..15].Sum(long.Parse))
                : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private static string[] Status(string id)
    {
        try
        {
            string line = File.ReadAllText($"/proc/{id}/stat");
            return line[(line.LastIndexOf(')') + 1)..].Split(' ', StringSplitOptions.RemoveEmptyEntries);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // It has ended since it was listed.
            return [];
        }
    }
}
