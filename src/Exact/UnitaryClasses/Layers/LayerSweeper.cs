using System.Runtime.CompilerServices;
using CliffordCnf.Exact.UnitaryClasses.Nodes;
using CliffordCnf.Exact.UnitaryClasses.Positions;

namespace CliffordCnf.Exact.UnitaryClasses.Layers;

/// <summary>One thread's way to meet all positions within a part of a layer from some others.</summary>
internal sealed class LayerSweeper
{
    private readonly LayerRules rules;
    private readonly NodeQueue[] queues;
    private readonly Expander[] expanders;
    private int firstOpening;

    public LayerSweeper(LayerRules rules)
    {
        (this.rules, queues, expanders) = (rules, new NodeQueue[rules.Width + 1], new Expander[rules.Width + 1]);
        for (int moves = 0; moves < queues.Length; moves++)
        {
            (queues[moves], expanders[moves]) = (new NodeQueue(), Expander.For(rules.Space, rules.Order, false));
            queues[moves].SetCutoffs(0);
        }
    }

    /// <summary>Meets the positions after the layers of one or more moves that some openings begin.</summary>
    /// <param name="from">The first opening.</param>
    /// <param name="to">The opening after the last.</param>
    /// <param name="meet">Takes some nodes, and the number of moves that led to each. It returns its effort.</param>
    public long Sweep(LayerList list, int depth, int from, int to, int mostMoves, Func<NodeQueue, int, long> meet)
    {
        long effort = 0;
        for (int first = from; first < to; first += NodeQueue.Capacity)
        {
            list.Open(depth, firstOpening = first, Math.Min(to, first + NodeQueue.Capacity), queues[1]);
            effort += Drain(1, mostMoves, meet);
        }
        return effort;
    }

    /// <summary>The opening that a node which is being met came from.</summary>
    /// <param name="layer">Gets the moves from the opening's member, a byte each, the first lowest.</param>
    public unsafe int Trace(int moves, int place, out uint layer)
    {
        for (layer = 0; moves > 0; place = queues[moves--].Links[place].Parent)
            layer = layer << 8 | (uint)queues[moves].Links[place].Move;
        return firstOpening + place;
    }

    [MethodImpl(Lanes.Hot)]
    private long Drain(int moves, int mostMoves, Func<NodeQueue, int, long> meet)
    {
        NodeQueue nodes = queues[moves];
        long effort = meet(nodes, moves);
        expanders[moves].Restart();
        for (bool more = moves < mostMoves && nodes.Count > 0; more; effort += Drain(moves + 1, mostMoves, meet))
            more = expanders[moves].Fill(nodes, queues[moves + 1]);
        nodes.Count = 0;
        return effort;
    }
}
