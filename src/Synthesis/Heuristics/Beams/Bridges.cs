using System.Numerics;

namespace CliffordCnf.Synthesis.Heuristics.Beams;

/// <summary>The wires that a bundle has to cross on a graph of at most 64 wires. Sets of wires are bit masks.</summary>
internal sealed class Bridges
{
    private const int MostCacheBits = 16;
    private readonly ulong[] neighbours;
    private readonly (ulong Ends, ulong Between)[] cache;

    public Bridges(Wiring wiring)
    {
        neighbours = new ulong[wiring.Qubits];
        for (int wire = 0; wire < wiring.Qubits; wire++)
            foreach (int other in wiring.Neighbours(wire))
                neighbours[wire] |= 1UL << other;
        cache = new (ulong, ulong)[1 << Math.Min(wiring.Qubits, MostCacheBits)];
    }

    /// <summary>The wires that hold a small connected set around <paramref name="ends"/> together.</summary>
    public ulong Between(ulong ends)
    {
        ref (ulong Ends, ulong Between) known =
            ref cache[neighbours.Length <= MostCacheBits ? ends : Board.Mix(ends) >> 64 - MostCacheBits];
        if (known.Ends != ends)
            known = (ends, Find(ends));
        return known.Between;
    }

    private static ulong Lowest(ulong set) => set & (0 - set);

    private ulong Find(ulong ends)
    {
        Span<ulong> rings = stackalloc ulong[Board.MostQubits + 1];
        ulong tree = Flood(Lowest(ends), ends);
        while ((ends & ~tree) != 0)
        {
            int radius = 0;
            for (rings[0] = tree; (rings[radius] & ends & ~tree) == 0; radius++)
            {
                rings[radius + 1] = rings[radius] | Around(rings[radius]);
                if (rings[radius + 1] == rings[radius])
                    return ~ends;
            }
            ulong step = Lowest(rings[radius] & ends & ~tree);
            for (; radius > 0; step = Lowest(Around(step) & rings[--radius]))
                tree |= step;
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
