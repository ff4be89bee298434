using System.Collections.Concurrent;
using CliffordCnf.Exact;
using CliffordCnf.UnitaryClasses.Positions;
using CliffordCnf.UnitaryClasses.Tables;

namespace CliffordCnf.UnitaryClasses;

/// <summary>
/// One search's table, a level deeper each time it grows. A table is taken from this process's earlier searches, from
/// the disk, or built. All three give the same table, so a search takes the same course with and without a cache.
/// </summary>
internal sealed class TableSupply(Space space, ClassOptions options)
{
    private const int LeastDepth = 2;
    private const long MostSharedBytes = 64 << 20, LeastSavedEffort = 15_000_000;

    private static readonly ConcurrentDictionary<string, Table> Shared = [];
    private static long sharedBytes;

    private ClassList? list;

    /// <summary>Null until it has grown once.</summary>
    public Table? Table { get; private set; }

    public int Depth => Table?.Depth ?? 0;

    /// <summary>The expected ratio of one level's size, and one table's effort, to the one before.</summary>
    public double Growth => Math.Max(1.5, Math.Min(1.1 * (Table?.Growth ?? 1), space.Order.Branching));

    /// <summary>The expected effort of building the table that is so many levels deeper.</summary>
    public double Effort(int levels) => Math.Max(Table?.Effort ?? 0, 20_000) * Math.Pow(Growth, levels);

    /// <summary>Whether that table would fit in memory, with a third of the usual bits for each key.</summary>
    public bool Fits(int levels) => Table is null || Table.Listed > 0 && Depth + levels <= options.MostDepth
        && Table.Listed * Math.Pow(Growth, levels) is < 500e6 and double listed
        && ListBytes(listed) + listed * Growth * 2 * 5 / 8 <= options.TableBytes;

    public IEnumerable<Batch> Grow()
    {
        int depth = Math.Max(LeastDepth, Depth + 1);
        string name = $"{space.Rules.Name} {depth}", label = $"table of depth {depth}";
        bool isUsual = options.Tables is null, mayBeSaved = isUsual && Effort(1) > LeastSavedEffort / 10;
        long most = options.TableBytes;
        Table? next = isUsual && Shared.TryGetValue(name, out Table? shared) && shared.Bytes <= most ? shared : null;
        if (next is null && mayBeSaved && options.Folder is { } folder)
            yield return Single(label, cancellation => next = folder.Load(space, depth, most, cancellation));
        if (next is null)
        {
            list ??= ClassList.FromIdentity(space);
            while (list.Depth < depth - 2)
                foreach (Batch batch in list.Deepen())
                    yield return batch with { Label = $"{label}, listing level {list.Depth + 1}", IsSharedWork = true };
            long bytes = Math.Max(0, most - list.Total * ClassList.BytesEach - (Table?.Bytes ?? 0));
            var builder = new TableBuilder(space, list, options.Tables ?? new TableOptions(), bytes);
            foreach (Batch batch in builder.Build())
                yield return batch with { Label = label, IsSharedWork = true };
            next = builder.Table!;
            // A table that had to be made small would slow down every later run.
            isUsual &= !builder.IsCramped;
            if (isUsual && mayBeSaved && next.Effort > LeastSavedEffort && options.Folder is not null)
                yield return Single(label, cancellation => options.Folder.Save(space, next, cancellation));
        }
        if (isUsual && sharedBytes + next.Bytes <= MostSharedBytes && Shared.TryAdd(name, next))
            Interlocked.Add(ref sharedBytes, next.Bytes + 4096);
        Table = next;
    }

    /// <summary>Loads the table of a depth, or else grows towards it as far as the memory allows.</summary>
    public IEnumerable<Batch> Reach(int depth)
    {
        yield return Single("loading the table", cancellation =>
            Table = options.Folder?.Load(space, depth, options.TableBytes, cancellation));
        while (Table is null || Depth < depth && Fits(1))
            foreach (Batch batch in Grow())
                yield return batch;
    }

    private static Batch Single(string label, Action<CancellationToken> action) => new(1, (_, cancellation) =>
    {
        action(cancellation);
        return 1;
    })
    { Label = label, IsSharedWork = true };

    // All levels are kept, and the smaller ones add a share that depends on the growth.
    private double ListBytes(double listed) => listed * ClassList.BytesEach * Growth / (Growth - 1);
}
