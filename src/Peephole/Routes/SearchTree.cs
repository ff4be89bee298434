namespace CliffordCnf.Peephole.Routes;

/// <summary>The states that a breadth-first search has reached from one end, hashed by their planes.</summary>
/// <remarks>It is emptied for each window, and one key has many nodes. A general set is far slower at that.</remarks>
internal sealed class SearchTree
{
    private Node[] nodes = new Node[64];
    private int[] buckets = new int[64];
    private int count, bits;

    /// <summary>The newest finished layer runs from this index to just before <see cref="LayerEnd"/>.</summary>
    public int LayerStart { get; private set; }

    public int LayerEnd { get; private set; }

    public int LayerSize => LayerEnd - LayerStart;

    public ref readonly Node this[int index] => ref nodes[index];

    public void Clear() => count = bits = LayerStart = LayerEnd = 0;

    /// <summary>Makes room for so many more nodes.</summary>
    public void Reserve(int more)
    {
        if (nodes.Length < count + more)
            Array.Resize(ref nodes, 2 * (count + more));
        int needed = int.Log2(count + more) + 2;
        if (needed <= bits)
            return;
        bits = needed;
        if (buckets.Length < 1 << bits)
            buckets = new int[1 << bits];
        buckets.AsSpan(0, 1 << bits).Fill(-1);
        for (int index = 0; index < count; index++)
            Link(index);
    }

    /// <summary>
    /// The newest node that may have these planes, or −1. <see cref="Node.Next"/> leads to the others.
    /// </summary>
    public int Chain(ulong planes) => buckets[Bucket(planes)];

    /// <summary>
    /// Whether a node, of a finished layer or of any, has these planes and has passed all these marks.
    /// </summary>
    public bool Covers(ulong planes, uint passed, bool finishedOnly)
    {
        for (int index = Chain(planes); index >= 0; index = nodes[index].Next)
            if (nodes[index].Planes == planes && (passed & ~nodes[index].Passed) == 0
                && (!finishedOnly || index < LayerEnd))
                return true;
        return false;
    }

    public void Add(ulong planes, uint passed, int parent)
    {
        nodes[count] = new Node(planes, passed, parent);
        Link(count++);
    }

    public void FinishLayer() => (LayerStart, LayerEnd) = (LayerEnd, count);

    private int Bucket(ulong planes) => (int)(planes * 0x9E3779B97F4A7C15 >> 64 - bits);

    private void Link(int index)
    {
        ref int head = ref buckets[Bucket(nodes[index].Planes)];
        (nodes[index].Next, head) = (head, index);
    }

    /// <summary>A state, with the node that it came from, or −1.</summary>
    internal record struct Node(ulong Planes, uint Passed, int Parent)
    {
        public int Next { get; set; }
    }
}
