using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CliffordCnf.Exact.StateClasses.Forms;

namespace CliffordCnf.Exact.StateClasses;

/// <summary>What is kept with a class.</summary>
/// <param name="Parent">The class from which it was reached; for a root, the complement of its number.</param>
/// <param name="Invariant">See <see cref="Canoniser.Begin"/>.</param>
/// <param name="Weights">See <see cref="WeightCounts"/>; zero if the search does without.</param>
internal readonly record struct ClassFacts(End End, int Parent, uint Invariant, uint Weights);

/// <summary>
/// Canonical forms, numbered in the order of their arrival. A hash says where to look, and the whole form is then
/// compared. One thread may add while others read; a reader may miss only what is being added.
/// </summary>
internal sealed class ClassStore(int columns, long mostBytes)
{
    public const int Absent = -1;

    private const int ChunkBits = 11, FactWords = 2, MostClasses = 1 << 29;

    // A record is the form's words, and then its facts.
    private readonly int words = (columns + 3) / 4;
    private ulong[][] chunks = new ulong[16][];

    // Half of the hash above the number + 1. Zero is a free slot, and at least half of them are free.
    private ulong[] slots = new ulong[1024];

    public int Count { get; private set; }

    /// <summary>Whether one more class would pass the limit, counting both tables of slots while they double.</summary>
    public bool IsFull => Count == MostClasses || sizeof(ulong) * ((Count + 1L) * (words + FactWords)
        + slots.Length * (2 * Count < slots.Length ? 1L : 3L)) > mostBytes;

    public ref ClassFacts Facts(int index) => ref Unsafe.As<ulong, ClassFacts>(ref Record(index)[words]);

    public RowSpace Form(int index)
    {
        RowSpace form = default;
        Record(index)[..words].CopyTo(MemoryMarshal.Cast<ushort, ulong>((Span<ushort>)form));
        return form;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Find(in RowSpace form)
    {
        ReadOnlySpan<ulong> key = RowSpace.Words(form)[..words];
        ulong[] table = Volatile.Read(ref slots);
        uint hash = Hash(key);
        for (int place = (int)hash & (table.Length - 1); ; place = (place + 1) & (table.Length - 1))
        {
            ulong slot = Volatile.Read(ref table[place]);
            if (slot == 0)
                return Absent;
            if (slot >> 32 == hash && key.SequenceEqual(Record((int)slot - 1)[..words]))
                return (int)slot - 1;
        }
    }

    /// <summary>The form must be absent.</summary>
    public void Add(in RowSpace form, ClassFacts facts)
    {
        if (Count >> ChunkBits == chunks.Length)
            Volatile.Write(ref chunks, [.. chunks, .. new ulong[chunks.Length][]]);
        chunks[Count >> ChunkBits] ??= new ulong[(words + FactWords) << ChunkBits];
        if (2 * Count == slots.Length)
        {
            ulong[] larger = new ulong[2 * slots.Length];
            foreach (ulong slot in slots)
                if (slot != 0)
                    Place(larger, slot);
            Volatile.Write(ref slots, larger);
        }
        Span<ulong> record = Record(Count);
        RowSpace.Words(form)[..words].CopyTo(record);
        Facts(Count) = facts;
        Place(slots, (ulong)Hash(record[..words]) << 32 | (uint)++Count);
    }

    private static void Place(ulong[] table, ulong slot)
    {
        int place = (int)(slot >> 32) & (table.Length - 1);
        while (table[place] != 0)
            place = (place + 1) & (table.Length - 1);
        Volatile.Write(ref table[place], slot);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Hash(ReadOnlySpan<ulong> key)
    {
        ulong hash = 0;
        foreach (ulong word in key)
            hash = (hash ^ hash >> 29 ^ word) * 0x9E3779B97F4A7C15;
        return (uint)((hash ^ hash >> 32) * 0x9E3779B97F4A7C15 >> 32);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<ulong> Record(int index) =>
        chunks[index >> ChunkBits].AsSpan((index & ((1 << ChunkBits) - 1)) * (words + FactWords), words + FactWords);
}
