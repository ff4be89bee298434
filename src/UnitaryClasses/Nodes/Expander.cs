using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using CliffordCnf.UnitaryClasses.Positions;
using CliffordCnf.UnitaryClasses.Vectors;

namespace CliffordCnf.UnitaryClasses.Nodes;

/// <summary>Makes the awake children of a queue's nodes that score on one side of their parent's cut-off.</summary>
/// <remarks>
/// It scores all children of a <em>group</em> of parents at once, with a vector lane for each parent, and makes only
/// those that pass. They come group by group, then move by move, then parent by parent, on every processor.
/// </remarks>
internal abstract unsafe class Expander
{
    public const int GroupSize = 64;

    private readonly Space space;
    private readonly MoveOrder order;
    private readonly byte[] memory;

    // The group's moves that may have children to give, of which the first few have given them.
    private readonly byte* moves;
    private byte* taken, listed;
    private int first, next;

    /// <param name="vectors">How many vectors of 64 bytes to make <see cref="Room"/> for.</param>
    protected Expander(Space space, MoveOrder order, int vectors)
    {
        (this.space, this.order) = (space, order);
        Room = Pages.Aligned(64 * vectors + MoveSet.Limit, out memory);
        moves = Room + 64 * vectors;
    }

    /// <summary>Aligned working memory.</summary>
    protected byte* Room { get; }

    /// <param name="order">Gives the children their awake moves.</param>
    /// <param name="keepsLow">Whether the children below the cut-off are wanted, or all the others.</param>
    /// <param name="width">The bytes of a vector; by default all that the processor has.</param>
    public static Expander For(Space space, MoveOrder order, bool keepsLow, int? width = null) =>
        (width ?? Kernels.Width) switch
        {
            64 => new ScoreExpander<Bytes512>(space, order, keepsLow),
            32 => new ScoreExpander<Bytes256>(space, order, keepsLow),
            _ => new ScoreExpander<Bytes128>(space, order, keepsLow),
        };

    /// <summary>Starts at the head of the parents' queue.</summary>
    public void Restart()
    {
        next = 0;
        taken = listed;
    }

    /// <summary>Adds children until their queue is full, and then returns true, or until there are no more.</summary>
    [MethodImpl(Lanes.Hot)]
    [SkipLocalsInit]
    public bool Fill(NodeQueue parents, NodeQueue children)
    {
        ulong* anyAwake = stackalloc ulong[5];
        Link* link = children.Links + children.Count, full = children.Links + NodeQueue.Full;
        while (true)
        {
            taken = Take(taken, listed, parents, first, ref link, full);
            if (link > full || next >= parents.Count)
                break;
            (first, next) = (next, Math.Min(next + GroupSize, parents.Count));
            Vector256<ulong> union = default;
            for (MoveSet* set = parents.Awake + first, end = parents.Awake + next; set < end; set++)
                union |= set->Words;
            union.Store(anyAwake);
            listed = Score(parents, first, next - first, anyAwake, taken = moves);
        }
        int known = children.Count;
        children.Count = (int)(link - children.Links);
        children.Follow(space, order, parents, known);
        GC.KeepAlive(memory);
        return link > full;
    }

    /// <summary>
    /// Whether a set has any of the nine moves from this one on. A group's nodes mostly came by moves on one edge, so
    /// the same edges are asleep in all of them.
    /// </summary>
    [MethodImpl(Lanes.Inline)]
    protected static bool HasEdge(ulong* set, nint move) =>
        (*(uint*)((byte*)set + (move >> 3)) >> (int)(move & 7) & 511) != 0;

    /// <summary>Scores a group's children, and lists the moves by which some pass. Returns the list's end.</summary>
    /// <param name="anyAwake">The moves that are awake in some parent.</param>
    protected abstract byte* Score(NodeQueue parents, int first, int count, ulong* anyAwake, byte* list);

    /// <summary>Links the children by listed moves until the links pass a place. Returns the first move left.</summary>
    protected abstract byte* Take(byte* list, byte* end, NodeQueue parents, int first, ref Link* links, Link* full);
}
