using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using CliffordCnf.UnitaryClasses.Positions;
using CliffordCnf.UnitaryClasses.Vectors;

namespace CliffordCnf.UnitaryClasses.Nodes;

/// <summary>
/// A run of positions at one depth, in aligned arrays, so that each pass is a tight loop over them all.
/// </summary>
internal sealed unsafe class NodeQueue
{
    /// <summary>A queue with more nodes may not have room for the children that one move gives a group.</summary>
    public const int Full = Capacity - Expander.GroupSize;

    public const int Capacity = 512;

    private readonly byte[] memory;

    public NodeQueue()
    {
        int each = sizeof(Position) + sizeof(MoveSet) + sizeof(ulong) + sizeof(Link) + 1;
        Positions = (Position*)Pages.Aligned(Capacity * each, out memory);
        Awake = (MoveSet*)(Positions + Capacity);
        Keys = (ulong*)(Awake + Capacity);
        Links = (Link*)(Keys + Capacity);
        Cutoffs = (byte*)(Links + Capacity);
    }

    public int Count { get; set; }

    public Position* Positions { get; }

    public MoveSet* Awake { get; }

    public ulong* Keys { get; }

    public Link* Links { get; }

    /// <summary>The score that each node's children are compared with.</summary>
    public byte* Cutoffs { get; }

    /// <summary>Adds a node with no parent. Its link holds its own place instead.</summary>
    public void Add(Position position, MoveSet awake, byte score, int move = 0)
    {
        Positions[Count] = position;
        Awake[Count] = awake;
        Links[Count] = new Link(score, (uint)move, (uint)Count);
        Count++;
    }

    /// <summary>Copies a node to an earlier place, as those between are dropped.</summary>
    [MethodImpl(Lanes.Inline)]
    public void Copy(int from, int to)
    {
        Positions[to] = Positions[from];
        Awake[to] = Awake[from];
        Links[to] = Links[from];
    }

    public void SetCutoffs(int score) => new Span<byte>(Cutoffs, Capacity).Fill((byte)score);

    /// <summary>The place of the first node that is a goal, or −1.</summary>
    public int FirstGoal(Space space)
    {
        for (int place = 0; place < Count; place++)
            if (space.IsGoal(Positions[place]))
                return place;
        return -1;
    }

    /// <summary>Works out the positions and sleep sets of the nodes from one on, which have only their links.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Follow(Space space, MoveOrder order, NodeQueue parents, int first)
    {
        Position* from = parents.Positions, to = Positions + first;
        MoveSet* before = parents.Awake, after = Awake + first;
        Vector256<byte>* additions = space.Additions;
        Vector256<ulong>* effects = order.Effects;
        for (Link* link = Links + first, end = Links + Count; link < end; link++)
        {
            nuint parent = (uint)link->Parent, move = (uint)link->Move;
            *to++ = Space.Apply(additions, from[parent], move);
            *after++ = MoveOrder.After(effects, before[parent], move);
        }
        GC.KeepAlive(memory);
    }
}
