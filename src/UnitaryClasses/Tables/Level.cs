using System.Runtime.CompilerServices;
using CliffordCnf.UnitaryClasses.Nodes;
using CliffordCnf.UnitaryClasses.Positions;
using CliffordCnf.UnitaryClasses.Vectors;

namespace CliffordCnf.UnitaryClasses.Tables;

/// <summary>
/// Every position at one distance from the goal scores at least <see cref="Floor"/>. If it scores less than
/// <see cref="Ceiling"/>, its key is in the <see cref="Filter"/>.
/// </summary>
internal sealed unsafe class Level(Filter filter, int ceiling)
{
    private int floor = ceiling;

    public Filter Filter => filter;

    public int Floor => floor;

    public int Ceiling { get; } = ceiling;

    /// <summary>Lowers the floor to a score that was met, on any thread.</summary>
    public void Lower(int score)
    {
        for (int held = floor; score < held; held = floor)
            Interlocked.CompareExchange(ref floor, score, held);
    }

    /// <summary>Takes in some nodes, on any thread, and returns the effort.</summary>
    [MethodImpl(Lanes.Hot)]
    public long Store(Space space, NodeQueue nodes)
    {
        filter.Add(space, nodes);
        for (Link* link = nodes.Links, end = link + nodes.Count; link < end; link++)
            if (link->Score < floor)
                Lower(link->Score);
        return nodes.Count * Efforts.Probe;
    }

    /// <summary>Drops the nodes that are below the ceiling and not in the filter.</summary>
    [MethodImpl(Lanes.Hot)]
    [SkipLocalsInit]
    public void Sift(Space space, NodeQueue nodes)
    {
        byte* hits = stackalloc byte[NodeQueue.Capacity];
        filter.Probe(space, nodes, hits);
        Link* links = nodes.Links;
        int kept = 0, ceiling = Ceiling;
        for (int place = 0, count = nodes.Count; place < count; place++)
            if (hits[place] != 0 || links[place].Score >= ceiling)
                nodes.Copy(place, kept++);
        nodes.Count = kept;
    }
}
