namespace CliffordCnf.Exact;

/// <summary>Lends tasks their working memory, so that there is only as much as there are threads.</summary>
internal sealed class Pool<T>(Func<T> make)
    where T : class
{
    private readonly Stack<T> idle = [];

    /// <summary>Runs a task with an item of its own. An item whose task throws is dropped.</summary>
    public long Lend(Func<T, long> task)
    {
        T? item;
        lock (idle)
            idle.TryPop(out item);
        item ??= make();
        long effort = task(item);
        lock (idle)
            idle.Push(item);
        return effort;
    }
}
