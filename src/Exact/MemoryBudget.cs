namespace CliffordCnf.Exact;

/// <summary>The memory that an engine's tables get if the user names no size.</summary>
internal static class MemoryBudget
{
    // With the runtime, the solver and the heuristics beside the tables, a run stays under 2 GB.
    private const long Unearned = 1280L << 20;

    private static volatile int workers = 1;

    /// <summary>The processes that are searching for one caller at this moment. Each gets an equal part.</summary>
    public static int Workers
    {
        get => workers;
        set => workers = value;
    }

    /// <param name="isEarned">Whether the proof is expected to end within the time limit.</param>
    public static long Bytes(bool isEarned) =>
        Math.Min(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2, isEarned ? long.MaxValue : Unearned) / Workers;
}
