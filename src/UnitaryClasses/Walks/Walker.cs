using System.Runtime.CompilerServices;
using CliffordCnf.UnitaryClasses.Cuts;
using CliffordCnf.UnitaryClasses.Nodes;
using CliffordCnf.UnitaryClasses.Positions;
using CliffordCnf.UnitaryClasses.Tables;
using CliffordCnf.UnitaryClasses.Vectors;

namespace CliffordCnf.UnitaryClasses.Walks;

/// <summary>
/// One thread's depth-first search for a path of an exact length to the goal. If no path is shorter it cannot miss the
/// first path: each position on that is at exactly the distance that remains, so no level of the table rejects it.
/// </summary>
internal sealed unsafe class Walker(Space space)
{
    private readonly QueueStack queues = new(space, space.Order);
    private CutSieve? sieve;

    /// <summary>The positions whose children were scored.</summary>
    public long Expansions { get; private set; }

    /// <summary>The keys that were looked up.</summary>
    public long Probes { get; private set; }

    /// <summary>The positions whose children's shortfalls were worked out.</summary>
    public long Siftings { get; private set; }

    /// <summary>By distance, a shortfall that every position there reaches.</summary>
    public int[] Floors { get; set; } = [];

    /// <summary>The queue to fill with the starts of a search for so many moves.</summary>
    public NodeQueue Starts(int length) => queues.Begin(length);

    /// <param name="path">Gets the moves' numbers.</param>
    /// <returns>The place at which a start that has a path was added, or −1.</returns>
    public int Search(Table table, Span<int> path, CancellationToken cancellation)
    {
        for (int remaining = 1; remaining <= path.Length; remaining++)
            queues[remaining].SetCutoffs(remaining <= table.Depth + 1 ? table.Levels[remaining - 1].Floor : 0);
        int place = queues.Drain(path.Length, (nodes, remaining) => Meet(table, nodes, remaining, cancellation));
        for (int remaining = 0; remaining <= path.Length && place >= 0; remaining++)
        {
            Link link = queues[remaining].Links[place];
            if (remaining < path.Length)
                path[^(remaining + 1)] = link.Move;
            place = link.Parent;
        }
        return place;
    }

    [MethodImpl(Lanes.Hot)]
    private int Meet(Table table, NodeQueue nodes, int remaining, CancellationToken cancellation)
    {
        if (remaining == 0)
            return nodes.FirstGoal(space);
        cancellation.ThrowIfCancellationRequested();
        if (remaining <= table.Depth)
        {
            Probes += nodes.Count;
            table.Levels[remaining].Sift(space, nodes);
        }
        else if (remaining == table.Depth + 1 && table.Outliers is { } outliers)
        {
            Probes += nodes.Count;
            RaiseCutoffs(nodes, outliers, table.Levels[^1].Floor);
        }
        else if (remaining > table.Depth + 1 && remaining <= Floors.Length)
        {
            Sift(nodes, Floors[remaining - 1]);
        }
        Expansions += nodes.Count;
        return -1;
    }

    // A move that leads off every shortest path does so after moves that commute with it too, so it stays asleep.
    [MethodImpl(Lanes.Hot)]
    private void Sift(NodeQueue nodes, int floor)
    {
        Siftings += nodes.Count;
        (sieve ??= CutSieve.For(space)).Narrow(nodes, floor, keepsLow: false);
        nodes.SetCutoffs(0);
        int kept = 0;
        for (int place = 0; place < nodes.Count; place++)
            if (nodes.Awake[place].Words != default)
                nodes.Copy(place, kept++);
        nodes.Count = kept;
    }

    // Only a neighbour of an outlier can have a child in the last level that scores less than the outliers' floor.
    [MethodImpl(Lanes.Hot)]
    private void RaiseCutoffs(NodeQueue nodes, Outliers outliers, int floor)
    {
        byte* cutoffs = nodes.Cutoffs;
        outliers.Neighbours.Probe(space, nodes, cutoffs);
        // Each byte is now 0 or 1, so eight are worked out at once. Those beyond the last node are never used.
        const ulong Ones = 0x0101010101010101;
        ulong usual = Ones * (ulong)outliers.Floor, drop = (ulong)(outliers.Floor - floor);
        for (ulong* word = (ulong*)cutoffs, end = (ulong*)(cutoffs + nodes.Count); word < end; word++)
            *word = usual - (*word & Ones) * drop;
    }
}
