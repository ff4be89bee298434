using System.Runtime.CompilerServices;
using CliffordCnf.UnitaryClasses.Positions;
using CliffordCnf.UnitaryClasses.Vectors;

namespace CliffordCnf.UnitaryClasses.Nodes;

/// <summary>
/// One thread's depth-first search. Nodes wait in one queue for each number of moves that remain, and are taken a queue
/// at a time. Nothing is allocated on the way.
/// </summary>
internal sealed class QueueStack(Space space, MoveOrder order)
{
    private readonly List<NodeQueue> queues = [];
    private readonly List<Expander> expanders = [];

    public NodeQueue this[int remaining] => queues[remaining];

    /// <summary>The empty queue to fill with the starts of a search for so many moves.</summary>
    public NodeQueue Begin(int moves)
    {
        while (queues.Count <= moves)
        {
            queues.Add(new NodeQueue());
            expanders.Add(Expander.For(space, order, keepsLow: false));
        }
        return queues[moves];
    }

    /// <summary>Empties a queue and all below it. It stops at a goal, and returns that one's place, or −1.</summary>
    /// <param name="meet">
    /// Called with each queue and its moves that remain, before its children are made. It may drop nodes and set their
    /// cut-offs. It returns the place of a goal, or −1.
    /// </param>
    [MethodImpl(Lanes.Hot)]
    public int Drain(int remaining, Func<NodeQueue, int, int> meet)
    {
        NodeQueue nodes = queues[remaining];
        int goal = meet(nodes, remaining);
        expanders[remaining].Restart();
        for (bool more = remaining > 0 && nodes.Count > 0; more && goal < 0;)
        {
            more = expanders[remaining].Fill(nodes, queues[remaining - 1]);
            goal = queues[remaining - 1].Count > 0 ? Drain(remaining - 1, meet) : -1;
        }
        nodes.Count = 0;
        return goal;
    }
}
