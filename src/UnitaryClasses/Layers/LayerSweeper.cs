using CliffordCnf.UnitaryClasses.Nodes;

namespace CliffordCnf.UnitaryClasses.Layers;

/// <summary>One thread's way to meet all positions within a part of a layer from some others.</summary>
internal sealed class LayerSweeper(LayerRules rules)
{
    private readonly QueueStack queues = new(rules.Space, rules.Order);
    private int firstOpening, top;

    /// <summary>Meets the positions after the layers of one or more moves that some openings begin.</summary>
    /// <param name="from">The first opening.</param>
    /// <param name="to">The opening after the last.</param>
    /// <param name="meet">Takes some nodes, and the number of moves that led to each. It returns its effort.</param>
    public long Sweep(LayerList list, int depth, int from, int to, int mostMoves, Func<NodeQueue, int, long> meet)
    {
        long effort = 0;
        top = mostMoves - 1;
        for (firstOpening = from; firstOpening < to; firstOpening += NodeQueue.Capacity)
        {
            list.Open(depth, firstOpening, Math.Min(to, firstOpening + NodeQueue.Capacity), queues.Begin(top));
            queues.Drain(top, (nodes, remaining) =>
            {
                effort += meet(nodes, mostMoves - remaining);
                return -1;
            });
        }
        return effort;
    }

    /// <summary>The opening that a node which is being met came from.</summary>
    /// <param name="layer">Gets the moves from the opening's member, a byte each, the first lowest.</param>
    public unsafe int Trace(int moves, int place, out uint layer)
    {
        layer = 0;
        for (int remaining = top + 1 - moves; remaining <= top; place = queues[remaining++].Links[place].Parent)
            layer = layer << 8 | (uint)queues[remaining].Links[place].Move;
        return firstOpening + place;
    }
}
