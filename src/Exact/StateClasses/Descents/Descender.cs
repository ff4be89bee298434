using System.Runtime.CompilerServices;
using CliffordCnf.Exact.StateClasses.Forms;

namespace CliffordCnf.Exact.StateClasses.Descents;

/// <summary>One thread's part of a <see cref="StateDescent"/>: the depth-first search below a branch.</summary>
internal sealed class Descender(StateSpace space, DeadEnds deadEnds)
{
    // From this slack on, the bound takes longer than the canonical form.
    private const int LooksUpFirst = 7;

    private readonly List<Branch> open = [];

    public Branching Branching { get; } = new(space);

    public Canoniser Canoniser { get; } = new(space.Partition);

    /// <summary>The work so far, in counted nanoseconds.</summary>
    public long Work => Branching.Work + Canoniser.Rounds * Canoniser.WorkOfRound(space.Partition);

    /// <summary>Loads the branch. Gives its canonical form, or null if it is known not to reach the start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RowSpace? Screen(in Branch branch)
    {
        Branching.Load(branch);
        if (branch.Slack < LooksUpFirst && !Branching.MayArrive())
            return null;
        RowSpace form = Canoniser.Canonical(branch.State);
        if (deadEnds.Holds(form, branch.Slack))
            return null;
        if (branch.Slack < LooksUpFirst || Branching.MayArrive())
            return form;
        deadEnds.Add(form, branch.Slack);
        return null;
    }

    /// <summary>The moves from the branch's own on that end in the start's class, the last first; or null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<int>? Descend(in Branch from, CancellationToken cancellation)
    {
        if (from.Factors == space.Wires)
            return [from.Move];
        cancellation.ThrowIfCancellationRequested();
        if (Screen(from) is not { } form)
            return null;

        ulong usable = 0;
        for (int place = 0; place < 3 * space.Wires; place++)
            usable |= Branching.Usable(place);
        int first = open.Count;
        Branching.List(usable, open);
        List<int>? moves = null;
        for (int index = first; index < open.Count && moves is null; index++)
            moves = Descend(open[index], cancellation);
        open.RemoveRange(first, open.Count - first);
        if (moves is null)
            deadEnds.Add(form, from.Slack);
        moves?.Add(from.Move);
        return moves;
    }
}
