using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace CliffordCnf.Exact.FewestGates;

/// <summary>Different <see cref="PackedRows"/>, in the order of their arrival. They are compared in full.</summary>
internal sealed class RowSet
{
    private readonly List<PackedRows> members = [];

    // The hash above the member's number + 1. Zero is a free slot, and at least half of them are free.
    private ulong[] slots = new ulong[64];

    public int Count => members.Count;

    public ReadOnlySpan<PackedRows> Members => CollectionsMarshal.AsSpan(members);

    /// <summary>
    /// Adds those that are new. The first slots are read beforehand, so that the cache misses overlap.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void AddAll(ReadOnlySpan<PackedRows> candidates)
    {
        while (2 * (members.Count + candidates.Length) > slots.Length)
            Double();
        foreach (ref readonly PackedRows rows in candidates)
            Volatile.Read(ref slots[Hash(rows) & (slots.Length - 1)]);
        foreach (ref readonly PackedRows rows in candidates)
        {
            uint hash = Hash(rows);
            long place = hash & (slots.Length - 1);
            while (slots[place] is not 0 and ulong slot && (slot >> 32 != hash || members[(int)slot - 1] != rows))
                place = (place + 1) & (slots.Length - 1);
            if (slots[place] != 0)
                continue;
            members.Add(rows);
            slots[place] = (ulong)hash << 32 | (uint)members.Count;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Hash(in PackedRows rows)
    {
        const ulong Odd = 0x9E3779B97F4A7C15;
        ulong hash = (((rows.X * Odd + rows.Z) * Odd + rows.MoreX) * Odd + rows.MoreZ) * Odd + rows.Signs;
        return (uint)((hash ^ hash >> 29) * Odd >> 32);
    }

    private void Double()
    {
        ulong[] larger = new ulong[2 * slots.Length];
        foreach (ulong slot in slots)
        {
            if (slot == 0)
                continue;
            int place = (int)(slot >> 32) & (larger.Length - 1);
            while (larger[place] != 0)
                place = (place + 1) & (larger.Length - 1);
            larger[place] = slot;
        }
        slots = larger;
    }
}
