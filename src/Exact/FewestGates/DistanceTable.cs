using System.Numerics;
using System.Runtime.CompilerServices;

namespace CliffordCnf.Exact.FewestGates;

/// <summary>
/// Distances from the start by <see cref="IRowGraph.Shapes"/>, in two bytes each. Entries come in by rising distance,
/// so when two shapes are mistaken for each other, the answer is too low and never too high.
/// </summary>
internal sealed class DistanceTable(long entries, int radius)
{
    public const int MostDistance = 14;

    // Twelve bits of the hash above four bits of distance + 1. Zero is a free slot.
    private readonly ushort[] slots = new ushort[BitOperations.RoundUpToPowerOf2((ulong)Math.Max(1024, 2 * entries))];
    private int used;

    /// <summary>The finished table has every shape within this distance.</summary>
    public int Radius => radius;

    /// <summary>Whether adding must stop, so that free slots remain to end each probe.</summary>
    public bool IsCrowded => used > slots.Length * 0.8 - 300;

    public void Add(ulong shape, int distance)
    {
        ref ushort slot = ref Find(shape);
        if (slot != 0)
            return;
        slot = (ushort)((int)(shape >> 52) << 4 | distance + 1);
        used++;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LeastDistance(ulong shape) => Find(shape) is var slot and not 0 ? (slot & 15) - 1 : radius + 1;

    /// <summary>Reads each shape's first slot in a loop without branches, so that the cache misses overlap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public int Prefetch(ReadOnlySpan<ulong> shapes)
    {
        int sum = 0;
        foreach (ulong shape in shapes)
            sum += slots[(int)shape & (slots.Length - 1)];
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref ushort Find(ulong shape)
    {
        int index = (int)shape & (slots.Length - 1), print = (int)(shape >> 52);
        while (slots[index] != 0 && slots[index] >> 4 != print)
            index = (index + 1) & (slots.Length - 1);
        return ref slots[index];
    }
}
