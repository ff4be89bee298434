using System.Numerics;
using System.Runtime.CompilerServices;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics.Cells;

/// <summary>
/// The inner nodes of a Steiner tree over a row, on a graph of at most 64 wires. Sets of wires are bit masks.
/// </summary>
internal sealed class SteinerNodes
{
    private const int MostCacheBits = 16;

    private static readonly ConditionalWeakTable<CouplingGraph, SteinerNodes> Known = [];
    private readonly ulong[] neighbours;
    private readonly (ulong Ends, ulong Closed, ulong Between)[] cache;

    private SteinerNodes(CouplingGraph graph)
    {
        neighbours = new ulong[graph.Qubits];
        for (int wire = 0; wire < graph.Qubits; wire++)
            foreach (int other in graph.Neighbours(wire))
                neighbours[wire] |= 1UL << other;
        Order = [.. graph.Components.SelectMany(wires => wires)];
        cache = new (ulong, ulong, ulong)[1 << Math.Min(graph.Qubits + 3, MostCacheBits)];
    }

    /// <summary>All wires, such that taking off the last ones disconnects none of the others.</summary>
    public int[] Order { get; }

    /// <summary>Searches on one graph share what is known, so they must not run at the same time.</summary>
    public static SteinerNodes Of(CouplingGraph graph) => Known.GetValue(graph, _ => new SteinerNodes(graph));

    /// <summary>The wires that hold a small connected set around the ends together. None of them is closed.</summary>
    public ulong Between(ulong ends, ulong closed = 0)
    {
        ref (ulong Ends, ulong Closed, ulong Between) known =
            ref cache[SplitMix.Mix(ends + 3 * closed) & (ulong)(cache.Length - 1)];
        if (known.Ends != ends || known.Closed != closed)
            known = (ends, closed, Find(ends, closed));
        return known.Between;
    }

    private static ulong Lowest(ulong set) => set & (0 - set);

    // The scorer asks this for each row of each position, so it walks on bit masks and not through CouplingGraph.Tree.
    private ulong Find(ulong ends, ulong closed)
    {
        Span<ulong> rings = stackalloc ulong[CellShape.MostQubits + 1];
        ulong tree = Flood(Lowest(ends), ends);
        while ((ends & ~tree) != 0)
        {
            int radius = 0;
            for (rings[0] = tree; (rings[radius] & ends & ~tree) == 0; radius++)
            {
                rings[radius + 1] = rings[radius] | Around(rings[radius]) & ~closed;
                if (rings[radius + 1] == rings[radius])
                    return ~ends;
            }
            ulong wire = Lowest(rings[radius] & ends & ~tree);
            for (; radius > 0; wire = Lowest(Around(wire) & rings[--radius]))
                tree |= wire;
            tree = Flood(tree, tree | ends);
        }
        ulong between = tree & ~ends;
        for (ulong rest = ends; rest != 0; rest &= rest - 1)
        {
            ulong others = tree ^ Lowest(rest);
            between |= Flood(Lowest(others), others) == others ? 0 : Lowest(rest);
        }
        return between;
    }

    private ulong Flood(ulong reached, ulong within)
    {
        for (ulong fresh = reached; fresh != 0; reached |= fresh)
            fresh = Around(fresh) & within & ~reached;
        return reached;
    }

    private ulong Around(ulong wires)
    {
        ulong around = 0;
        for (; wires != 0; wires &= wires - 1)
            around |= neighbours[BitOperations.TrailingZeroCount(wires)];
        return around;
    }
}
