using System.Runtime.InteropServices;
using CliffordCnf.Exact;
using CliffordCnf.UnitaryClasses.Positions;

namespace CliffordCnf.UnitaryClasses.Tables;

/// <summary>
/// Builds a table two levels deeper than a list of classes. The <em>sweep</em> follows every first path two moves
/// further, so it meets each class of those two levels at least once, and stores keys without comparing classes.
/// </summary>
internal sealed class TableBuilder
{
    private readonly Space space;
    private readonly ClassList list;
    private readonly TableOptions options;
    private readonly TablePlan plan;
    private readonly Level[] levels;
    private readonly Pool<Sweeper> sweepers;
    private readonly long spareBytes;
    private long effort;

    /// <param name="bytes">The most that the filters and the outliers may take.</param>
    public TableBuilder(Space space, ClassList list, TableOptions options, long bytes)
    {
        (this.space, this.list, this.options) = (space, list, options);
        plan = new TablePlan(space, list, options);
        sweepers = new Pool<Sweeper>(() => new Sweeper(space));
        double keys = list.Total + plan.NextClasses + plan.LastClasses;
        double bitsPerKey = Math.Min(options.BitsPerKey, 8 * 0.75 * bytes / keys);
        (IsCramped, effort) = (bitsPerKey < options.BitsPerKey, (long)list.Effort);
        spareBytes = bytes - (long)(keys * bitsPerKey / 8);
        levels = new Level[list.Depth + 3];
        for (int depth = 0; depth <= list.Depth; depth++)
            levels[depth] = new Level(Filter.OfBits(list.Count(depth) * bitsPerKey), Scores.Limit);
        levels[^2] = new Level(Filter.OfBits(plan.NextClasses * bitsPerKey), Scores.Limit);
        levels[^1] = new Level(Filter.OfBits(plan.LastClasses * bitsPerKey), plan.Ceiling);
    }

    /// <summary>Whether the memory was too little for the table that would otherwise have been built.</summary>
    public bool IsCramped { get; private set; }

    /// <summary>Set once the batches are done.</summary>
    public Table? Table { get; private set; }

    public IEnumerable<Batch> Build()
    {
        for (int level = 0; level <= list.Depth; level++)
        {
            int depth = level;
            yield return Over(list.Count(depth), Efforts.Replay, (sweeper, from, to) =>
                sweeper.Store(list, depth, from, to, levels[depth]));
        }
        var outliers = new OutlierList(space, plan.OutlierFloor, spareBytes / 2);
        yield return Over(list.Count(list.Depth), plan.EffortEach, (sweeper, from, to) =>
            sweeper.Sweep(list, from, to, levels[^2], levels[^1], outliers));

        Level? around = null;
        IsCramped |= !outliers.IsComplete;
        if (outliers.IsComplete && (options.Ceiling is not null || plan.OutliersPay(levels[^1].Floor)))
        {
            int moves = space.Allowed.Length;
            double bits = (double)outliers.Members.Count * moves * options.BitsPerKey;
            IsCramped |= bits > 8.0 * spareBytes / 2;
            around = new Level(Filter.OfBits(Math.Min(bits, 8.0 * spareBytes / 2)), Scores.Limit);
            yield return Over(outliers.Members.Count, moves * Efforts.Probe, (sweeper, from, to) =>
                sweeper.Surround(CollectionsMarshal.AsSpan(outliers.Members)[from..to], around));
        }
        Table = new Table(
            levels, around is null ? null : new Outliers(around.Filter, outliers.Floor),
            list.Count(list.Depth), list.Growth, effort);
    }

    private Batch Over(int items, double effortEach, Func<Sweeper, int, int, long> run) =>
        Batch.Over(items, effortEach, (from, to, _) =>
        {
            long spent = sweepers.Lend(sweeper => run(sweeper, from, to));
            Interlocked.Add(ref effort, spent);
            return spent;
        });
}
