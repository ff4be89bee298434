using System.Runtime.CompilerServices;
using CliffordCnf.UnitaryClasses.Nodes;
using CliffordCnf.UnitaryClasses.Positions;
using CliffordCnf.UnitaryClasses.Vectors;

namespace CliffordCnf.UnitaryClasses.Tables;

/// <summary>One thread's part in filling a table's levels. Each public method returns its effort.</summary>
internal sealed unsafe class Sweeper
{
    private readonly Space space;
    private readonly NodeQueue listed = new(), next = new(), last = new();
    private readonly Expander ofListed, ofNext;
    private readonly int[] closed = new int[NodeQueue.Capacity];

    public Sweeper(Space space)
    {
        this.space = space;
        ofListed = Expander.For(space, space.Order, keepsLow: true);
        ofNext = Expander.For(space, space.Order, keepsLow: true);
        listed.SetCutoffs(Scores.Limit);
    }

    /// <summary>Stores the classes of a listed level, from one place up to another.</summary>
    public long Store(ClassList list, int depth, int from, int to, Level level)
    {
        long effort = 0;
        for (int first = from; first < to; first += NodeQueue.Capacity)
            effort += Load(list, depth, first, to) + level.Store(space, listed);
        return effort;
    }

    /// <summary>Stores all children of some positions.</summary>
    public long Surround(ReadOnlySpan<Position> positions, Level level)
    {
        long effort = 0;
        for (int first = 0; first < positions.Length; first += NodeQueue.Capacity)
        {
            listed.Count = 0;
            foreach (Position position in positions[first..Math.Min(positions.Length, first + NodeQueue.Capacity)])
                listed.Add(position, space.Order.All, 0);
            ofListed.Restart();
            for (bool more = true; more; effort += level.Store(space, next))
            {
                next.Count = 0;
                more = ofListed.Fill(listed, next);
            }
        }
        return effort;
    }

    /// <summary>Follows paths of the list's last level for two more moves, and stores what it meets.</summary>
    [MethodImpl(Lanes.Hot)]
    public long Sweep(ClassList list, int from, int to, Level nextLevel, Level lastLevel, OutlierList outliers)
    {
        long effort = 0;
        next.SetCutoffs(lastLevel.Ceiling);
        last.Count = 0;
        for (int first = from; first < to; first += NodeQueue.Capacity)
        {
            effort += Load(list, list.Depth, first, to);
            ofListed.Restart();
            for (bool more = true; more;)
            {
                next.Count = 0;
                more = ofListed.Fill(listed, next);
                effort += nextLevel.Store(space, next) + next.Count * Efforts.Expansion;
                CloseLetters();
                ofNext.Restart();
                while (ofNext.Fill(next, last))
                    effort += StoreLast(lastLevel, outliers);
            }
        }
        return effort + StoreLast(lastLevel, outliers);
    }

    [MethodImpl(Lanes.Hot)]
    private long Load(ClassList list, int depth, int from, int to)
    {
        for (listed.Count = 0; listed.Count < Math.Min(NodeQueue.Capacity, to - from);)
        {
            PathEnd end = list.End(depth, from + listed.Count);
            closed[listed.Count] = end.Closed;
            listed.Add(end.Position, end.Awake, space.Scores.Of(end.Position));
        }
        return listed.Count * Efforts.Replay;
    }

    [MethodImpl(Lanes.Hot)]
    private void CloseLetters()
    {
        LetterOrder letters = space.Letters;
        MoveSet* awake = next.Awake;
        for (Link* link = next.Links, end = link + next.Count; link < end; link++, awake++)
            *awake = letters.Restrict(*awake, letters.After(closed[link->Parent], link->Move));
    }

    [MethodImpl(Lanes.Hot)]
    private long StoreLast(Level level, OutlierList outliers)
    {
        long effort = level.Store(space, last);
        for (int place = 0; place < last.Count; place++)
            if (last.Links[place].Score < outliers.Floor)
                outliers.Add(last.Positions[place]);
        last.Count = 0;
        return effort;
    }
}
