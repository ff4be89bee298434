using System.Runtime.CompilerServices;
using CliffordCnf.UnitaryClasses.Nodes;
using CliffordCnf.UnitaryClasses.Positions;
using CliffordCnf.UnitaryClasses.Vectors;

namespace CliffordCnf.UnitaryClasses.Layers;

/// <summary>
/// One thread's depth-first search for an exact number of layers that lead to the goal. If no fewer do, each position
/// on the way is within the slots that remain, so the table rejects none.
/// </summary>
/// <remarks>A layer that ends before its slots are used up copies its nodes to the queue at its end.</remarks>
internal sealed unsafe class LayerWalker(LayerRules rules)
{
    private readonly QueueStack queues = new(rules.Space, rules.Order);

    // For the queue at a layer's end: the queue that its nodes were copied from, or itself if they came by a move.
    private int[] sources = [];

    /// <summary>The work done in all searches.</summary>
    public long Effort { get; private set; }

    /// <summary>Searches from a run of openings of a list's last level, no more than a queue holds.</summary>
    /// <param name="layers">How many layers remain from that level.</param>
    /// <returns>The moves' numbers from the list's start to the goal, or null.</returns>
    public int[]? Search(
        LayerList roots, int from, int to, int layers, LayerTable table, CancellationToken cancellation)
    {
        int top = layers * rules.Width - 1;
        sources = [.. Enumerable.Range(0, top + 1)];
        roots.Open(roots.Depth, from, to, queues.Begin(top));
        for (int slots = 1; slots <= top; slots++)
            queues[slots].SetCutoffs(slots <= table.Depth + 1 ? table[slots - 1].Floor : 0);
        int place = queues.Drain(top, Meet);
        if (place < 0)
            return null;
        List<int> path = [];
        Span<int> moves = stackalloc int[rules.Width];
        for (int end = 0; end <= top; end += rules.Width)
            path.InsertRange(0, moves[..Trace(end, ref place, moves)]);
        return [.. roots.PathTo(roots.Depth, from + place), .. path];

        int Meet(NodeQueue nodes, int slots)
        {
            if (slots == 0)
                return nodes.FirstGoal(rules.Space);
            cancellation.ThrowIfCancellationRequested();
            Effort += nodes.Count * Efforts.Probe;
            if (slots <= table.Depth)
                table[slots].Sift(rules.Space, nodes);
            int end = slots - slots % rules.Width;
            if (end == slots)
                WakeNextLayer(slots);
            else if (EndLayer(table, slots, end) && queues.Drain(end, Meet) is >= 0 and int early)
                return early;
            sources[slots - 1] = slots - 1;
            return -1;
        }
    }

    // Copies the nodes that score enough to the end of their layer. False if there are none.
    [MethodImpl(Lanes.Hot)]
    private bool EndLayer(LayerTable table, int slots, int end)
    {
        (NodeQueue nodes, NodeQueue ended) = (queues[slots], queues[end]);
        int floor = end <= table.Depth ? table[end].Floor : 0, count = 0;
        for (int place = 0; place < nodes.Count; place++)
        {
            int score = nodes.Links[place].Score;
            ended.Positions[count] = nodes.Positions[place];
            ended.Links[count] = new Link((uint)score, 0, (uint)place);
            count += score >= floor ? 1 : 0;
        }
        (ended.Count, sources[end]) = (count, slots);
        return count > 0;
    }

    [MethodImpl(Lanes.Hot)]
    private void WakeNextLayer(int end)
    {
        Span<int> moves = stackalloc int[Position.MostQubits / 2];
        for (int node = 0; node < queues[end].Count; node++)
        {
            int place = node;
            queues[end].Awake[node] = rules.After(moves[..Trace(end, ref place, moves)]);
        }
    }

    // Writes the moves of the layer that ends at a node, and returns how many there are. The place becomes that of the
    // node where the layer began, or of its opening.
    [MethodImpl(Lanes.Inline)]
    private int Trace(int end, ref int place, Span<int> moves)
    {
        int slots = sources[end], count = end + rules.Width - slots;
        place = slots == end ? place : queues[end].Links[place].Parent;
        for (int index = count - 1; index >= 0; index--)
        {
            Link link = queues[slots++].Links[place];
            (moves[index], place) = (link.Move, link.Parent);
        }
        return count;
    }
}
