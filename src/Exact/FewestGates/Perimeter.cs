using System.Runtime.CompilerServices;

namespace CliffordCnf.Exact.FewestGates;

/// <summary>All vertices of a graph within some moves of the start.</summary>
internal sealed class Perimeter
{
    // With these it stays under 400 MB.
    private const int MostKept = 1_600_000, MostEntries = 32_000_000;

    // Keeping rows takes about so many times as long as entering their shapes.
    private const int KeepingCost = 4;

    private readonly IRowGraph graph;
    private readonly KeySet kept = new(keyWords: 4);
    private readonly List<int> levelEnds = [1];
    private readonly long mostKept, mostEntries;
    private readonly ulong[] shapes;
    private readonly PackedRows[] children;
    private bool isKeeping = true;
    private volatile DistanceTable published = new(1, 0);

    public Perimeter(PackedRows start, IRowGraph graph, long mostBytes)
    {
        this.graph = graph;
        double part = Math.Min(1, mostBytes / 400e6);
        (mostKept, mostEntries) = ((long)(part * MostKept), (long)(part * MostEntries));
        (shapes, children) = (new ulong[graph.Moves], new PackedRows[graph.Moves]);
        children[0] = start;
        Enter(Keep(children.AsSpan(0, 1)), published, 0);
    }

    /// <summary>The widest finished table. Any thread may read it while one thread widens.</summary>
    public DistanceTable Table => published;

    /// <summary>The cost of the next <see cref="Widen"/> in visits to rows; infinite if there will be none.</summary>
    public double WideningCost => !isKeeping || Radius == DistanceTable.MostDistance
        ? double.PositiveInfinity
        : (double)LevelSize(Radius) * graph.Moves * (kept.Count + Expected > mostKept ? 1 : KeepingCost);

    private int Radius => published.Radius;

    /// <summary>About how many vertices the next level has.</summary>
    private long Expected =>
        Radius == 0 ? graph.Moves : (long)LevelSize(Radius) * LevelSize(Radius) / Math.Max(1, LevelSize(Radius - 1));

    /// <summary>
    /// Adds one move to the radius, if memory allows. Yields its cost so far in small parts.
    /// </summary>
    public IEnumerable<int> Widen()
    {
        long expected = Expected;
        int end = kept.Count;
        if (end + expected > mostKept)
            isKeeping = false;
        if (end + expected > mostEntries)
            yield break;

        var table = new DistanceTable(end + (expected < 100_000 ? 4 * expected : expected), Radius + 1);
        for (int index = 0, level = 0; level <= Radius; level++)
        {
            for (int count; (count = Math.Min(shapes.Length, levelEnds[level] - index)) > 0; index += count)
            {
                for (int place = 0; place < count; place++)
                    children[place] = Kept(index + place);
                Enter(children.AsSpan(0, count), table, level);
                yield return count;
            }
        }
        for (int index = end - LevelSize(Radius); index < end; index++)
        {
            if (table.IsCrowded)
            {
                isKeeping = false;
                yield break;
            }
            Expand(Kept(index), table);
            yield return graph.Moves * (isKeeping ? KeepingCost : 1);
        }
        levelEnds.Add(kept.Count);
        published = table;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Expand(PackedRows rows, DistanceTable table)
    {
        int count = 0;
        for (int move = 0; move < children.Length; move++)
            count += (children[count] = graph.Apply(move, rows)) == rows ? 0 : 1;
        Enter(isKeeping ? Keep(children.AsSpan(0, count)) : children.AsSpan(0, count), table, Radius + 1);
    }

    // Gives the rows that are new. The next level grows from them, so they are compared in full and never by hash.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private Span<PackedRows> Keep(Span<PackedRows> candidates)
    {
        graph.Represent(candidates);
        foreach ((ulong x, ulong z, ulong moreX, ulong moreZ) in candidates)
            kept.Prefetch(KeySet.Hash([x, z, moreX, moreZ]));
        int count = 0;
        foreach (PackedRows rows in candidates)
        {
            ReadOnlySpan<ulong> key = [rows.X, rows.Z, rows.MoreX, rows.MoreZ];
            uint hash = KeySet.Hash(key);
            if (kept.Find(key, hash) != KeySet.Absent)
                continue;
            kept.Add(key, hash);
            candidates[count++] = rows;
        }
        return candidates[..count];
    }

    private PackedRows Kept(int number)
    {
        ReadOnlySpan<ulong> key = kept.Key(number);
        return new PackedRows(key[0], key[1], key[2], key[3]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Enter(ReadOnlySpan<PackedRows> rows, DistanceTable table, int distance)
    {
        graph.Shapes(rows, shapes);
        table.Prefetch(shapes.AsSpan(0, rows.Length));
        foreach (ulong shape in shapes.AsSpan(0, rows.Length))
            table.Add(shape, distance);
    }

    private int LevelSize(int level) => levelEnds[level] - (level == 0 ? 0 : levelEnds[level - 1]);
}
