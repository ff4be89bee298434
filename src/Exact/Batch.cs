namespace CliffordCnf.Exact;

/// <summary>Numbered tasks that may run in any order, side by side, and again if one was cancelled.</summary>
/// <param name="Count">How many tasks there are.</param>
/// <param name="Run">Does one, and returns its effort: about a nanosecond a unit, but counted in work done.</param>
internal sealed record Batch(int Count, Func<int, CancellationToken, long> Run)
{
    /// <summary>What a progress report calls it. Null is never reported.</summary>
    public string? Label { get; init; }

    /// <summary>Whether it makes something that a cache could have held.</summary>
    public bool IsSharedWork { get; init; }

    /// <summary>Whether the tasks that have not begun are no longer wanted.</summary>
    public Func<bool>? IsOver { get; init; }

    /// <summary>Called with the number of tasks, from the first on, that are all done, each time it rises.</summary>
    public Action<int>? Advanced { get; init; }

    /// <summary>Tasks that each take a run of items, and about two milliseconds in all.</summary>
    /// <param name="items">How many items there are.</param>
    /// <param name="effortEach">The expected effort of one.</param>
    /// <param name="run">Does the items from the first number up to, but without, the second.</param>
    public static Batch Over(int items, double effortEach, Func<int, int, CancellationToken, long> run)
    {
        int size = ItemsPerTask(effortEach);
        return new Batch(
            (int)(((long)items + size - 1) / size),
            (task, cancellation) => run(task * size, (int)Math.Min(items, (task + 1L) * size), cancellation));
    }

    public static int ItemsPerTask(double effortEach) => (int)Math.Clamp(2e6 / effortEach, 1, 1 << 16);
}
