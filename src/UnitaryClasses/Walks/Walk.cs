using System.Runtime.CompilerServices;
using CliffordCnf.Exact;
using CliffordCnf.UnitaryClasses.Nodes;
using CliffordCnf.UnitaryClasses.Positions;
using CliffordCnf.UnitaryClasses.Tables;
using CliffordCnf.UnitaryClasses.Vectors;

namespace CliffordCnf.UnitaryClasses.Walks;

/// <summary>
/// The search for a path of one length, given that none is shorter. It is cut at the <em>roots</em>: the last level
/// of the classes around the target. Roots that score high go first, because they are the likeliest to lead to the
/// goal.
/// </summary>
internal sealed class Walk
{
    // A short walk would otherwise spend most of its time on making its queues.
    private static readonly ConditionalWeakTable<Space, Pool<Walker>> Walkers = [];

    private readonly Space space;
    private readonly ClassList around;
    private readonly int depth;
    private readonly int[] roots;
    private int length;
    private long expansions, probes, siftings;

    /// <param name="part">Keeps only the roots whose place in the order leaves this remainder.</param>
    /// <param name="parts">The divisor.</param>
    public Walk(Space space, ClassList around, int length, int part = 0, int parts = 1)
    {
        (this.space, this.around, depth, this.length) = (space, around, around.Depth, length);
        int[] order = ByScore();
        Checksum = Storage.Checksum.Of(order);
        roots = new int[(order.Length - part + parts - 1) / parts];
        for (int index = 0; index < roots.Length; index++)
            roots[index] = order[part + index * parts];
    }

    /// <summary>The roots that are not done.</summary>
    public int Left => roots.Length - Done;

    /// <summary>Of the roots in their order. It differs if another release orders them differently.</summary>
    public ulong Checksum { get; }

    /// <summary>The roots, from the first on, that are known to lead nowhere. Any table may go on from there.</summary>
    public int Done { get; set; }

    /// <summary>The moves' numbers from the target to the goal, once found.</summary>
    public int[]? Path { get; private set; }

    public long Expansions => expansions;

    public long Probes => probes;

    public long Siftings => siftings;

    public long Effort => EffortOf(expansions, probes, siftings);

    /// <summary>Starts again from the same roots, for another length.</summary>
    public void Restart(int length) => (this.length, Done) = (length, 0);

    /// <summary>Searches from the roots that are not done.</summary>
    /// <param name="floors">By distance, a shortfall that every position there reaches.</param>
    /// <param name="effortEach">The expected effort of a root.</param>
    /// <param name="advanced">Called each time that <see cref="Done"/> has risen.</param>
    public Batch Search(Table table, int[] floors, double effortEach, Action? advanced = null)
    {
        int first = Done, end = roots.Length, size = Batch.ItemsPerTask(effortEach);
        Pool<Walker> walkers = Walkers.GetValue(space, static space => new Pool<Walker>(() => new Walker(space)));
        Batch batch = Batch.Over(end - first, effortEach, (from, to, cancellation) =>
            walkers.Lend(walker =>
            {
                walker.Floors = floors;
                return Search(walker, table, first + from, first + to, cancellation);
            }));
        return batch with
        {
            IsOver = () => Path is not null,
            Advanced = tasks =>
            {
                if (Path is not null)
                    return;
                Done = (int)Math.Min(end, first + (long)tasks * size);
                advanced?.Invoke();
            },
        };
    }

    private long Search(Walker walker, Table table, int from, int to, CancellationToken cancellation)
    {
        (long expanded, long probed, long sifted) = (walker.Expansions, walker.Probes, walker.Siftings);
        Span<int> path = stackalloc int[length];
        for (int first = from; first < to && Path is null; first += NodeQueue.Capacity)
        {
            for (int root = first; root < Math.Min(to, first + NodeQueue.Capacity); root++)
            {
                PathEnd end = around.End(depth, roots[root]);
                walker.Starts(length - depth).Add(end.Position, end.Awake, space.Scores.Of(end.Position));
            }
            if (walker.Search(table, path[depth..], cancellation) is not (>= 0 and int start))
                continue;
            around.Path(depth, roots[first + start], path);
            Path = path.ToArray();
        }
        (expanded, probed, sifted) = (walker.Expansions - expanded, walker.Probes - probed, walker.Siftings - sifted);
        Interlocked.Add(ref expansions, expanded);
        Interlocked.Add(ref probes, probed);
        Interlocked.Add(ref siftings, sifted);
        return EffortOf(expanded, probed, sifted) + (to - from) * Efforts.Replay;
    }

    private long EffortOf(long expanded, long probed, long sifted) =>
        expanded * Efforts.Expansion + probed * Efforts.Probe + sifted * Efforts.Sifting(space.Qubits);

    [MethodImpl(Lanes.Hot)]
    private int[] ByScore()
    {
        byte[] scores = new byte[around.Count(depth)];
        for (int index = 0; index < scores.Length; index++)
            scores[index] = space.Scores.Of(around.End(depth, index).Position);
        return Scores.HighestFirst(scores);
    }
}
