using System.Runtime.CompilerServices;
using CliffordCnf.UnitaryClasses.Nodes;
using CliffordCnf.UnitaryClasses.Positions;
using CliffordCnf.UnitaryClasses.Vectors;

namespace CliffordCnf.UnitaryClasses.Tables;

/// <summary>
/// A Bloom filter with all four bits of a key in one word. It never misses a key that was added. Threads share it.
/// </summary>
internal sealed unsafe class Filter(ulong[] words)
{
    public ulong[] Words { get; } = words;

    /// <summary>An empty filter of about so many bits.</summary>
    public static Filter OfBits(double bits) => new(Pages.Allocate((int)Math.Clamp(bits / 64, 1, Array.MaxLength)));

    /// <summary>Adds the nodes' keys.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Add(Space space, NodeQueue nodes)
    {
        space.Keys.Fill(nodes.Positions, nodes.Keys, nodes.Count);
        ulong size = (ulong)Words.Length;
        fixed (ulong* start = Words)
        {
            Prefetch(nodes, start, size);
            for (ulong* key = nodes.Keys, end = key + nodes.Count; key < end; key++)
                if ((~start[Place(*key, size)] & Bits(*key)) != 0)
                    Interlocked.Or(ref start[Place(*key, size)], Bits(*key));
        }
    }

    /// <summary>Writes 1 for each node whose key may have been added, and 0 for each other.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Probe(Space space, NodeQueue nodes, byte* hits)
    {
        space.Keys.Fill(nodes.Positions, nodes.Keys, nodes.Count);
        Probe(nodes, hits);
    }

    /// <summary>The same, for nodes whose keys are known.</summary>
    [MethodImpl(Lanes.Hot)]
    public void Probe(NodeQueue nodes, byte* hits)
    {
        ulong size = (ulong)Words.Length;
        fixed (ulong* start = Words)
        {
            Prefetch(nodes, start, size);
            for (ulong* key = nodes.Keys, end = key + nodes.Count; key < end; key++)
                *hits++ = (byte)((~start[Place(*key, size)] & Bits(*key)) == 0 ? 1 : 0);
        }
    }

    // A loop of its own keeps the most fetches going at once.
    [MethodImpl(Lanes.Inline)]
    private static void Prefetch(NodeQueue nodes, ulong* start, ulong size)
    {
        for (ulong* key = nodes.Keys, end = key + nodes.Count; key < end; key++)
            Pages.Prefetch(ref start[Place(*key, size)]);
    }

    [MethodImpl(Lanes.Inline)]
    private static ulong Bits(ulong key) =>
        1UL << (int)key | 1UL << (int)(key >> 6) | 1UL << (int)(key >> 12) | 1UL << (int)(key >> 18);

    [MethodImpl(Lanes.Inline)]
    private static ulong Place(ulong key, ulong size) => (key >> 32) * size >> 32;
}
