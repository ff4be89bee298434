using System.Runtime.CompilerServices;

namespace CliffordCnf.Exact;

/// <summary>
/// Keys of a fixed number of words, numbered in the order of their arrival, each with some words of value. A hash says
/// where to look, and the whole key is then compared. One thread may add while others read; a reader may miss only what
/// is being added.
/// </summary>
internal sealed class KeySet(int keyWords, int valueWords = 0)
{
    public const int Absent = -1;

    // Records stand in chunks, so that a large set is never copied. The first chunk starts small.
    private const int ChunkBits = 11, Chunk = 1 << ChunkBits, LeastSlots = 16, MostKeys = 1 << 29;

    private readonly int width = keyWords + valueWords;
    private ulong[][] chunks = [[]];

    // The hash above the number + 1. Zero is a free slot, and at least a third of them are free.
    private ulong[] slots = new ulong[LeastSlots];

    public int Count { get; private set; }

    private bool IsCrowded => 3L * Count >= 2L * slots.Length;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Hash(ReadOnlySpan<ulong> key)
    {
        ulong hash = 0;
        foreach (ulong word in key)
            hash = (hash ^ hash >> 29 ^ word) * 0x9E3779B97F4A7C15;
        return (uint)((hash ^ hash >> 32) * 0x9E3779B97F4A7C15 >> 32);
    }

    /// <summary>Whether one more key fits in so many bytes, counting both tables of slots while they double.</summary>
    public bool HasRoom(long bytes) =>
        Count < MostKeys && sizeof(ulong) * ((Count + 1L) * width + slots.Length * (IsCrowded ? 3L : 1L)) <= bytes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<ulong> Key(int number) => Record(number)[..keyWords];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<ulong> Value(int number) => Record(number)[keyWords..];

    /// <summary>Reads a hash's first slot. In a loop of their own, the cache misses of such reads overlap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(uint hash)
    {
        ulong[] table = slots;
        Volatile.Read(ref table[hash & (table.Length - 1)]);
    }

    /// <summary>The key's number, or <see cref="Absent"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(ReadOnlySpan<ulong> key, uint hash)
    {
        ulong[] table = Volatile.Read(ref slots);
        for (int place = (int)hash & (table.Length - 1); ; place = (place + 1) & (table.Length - 1))
        {
            ulong slot = Volatile.Read(ref table[place]);
            if (slot == 0 || slot >> 32 == hash && key.SequenceEqual(Key((int)slot - 1)))
                return (int)slot - 1;
        }
    }

    /// <summary>The key must be absent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<ulong> key, uint hash, params ReadOnlySpan<ulong> value)
    {
        if (Count >> ChunkBits == chunks.Length)
            Volatile.Write(ref chunks, [.. chunks, .. new ulong[chunks.Length][]]);
        ref ulong[] chunk = ref chunks[Count >> ChunkBits];
        if (chunk is null || chunk.Length == Count % Chunk * width)
            Array.Resize(ref chunk!, Math.Clamp(2 * Count, LeastSlots, Chunk) * width);
        if (IsCrowded)
        {
            ulong[] larger = new ulong[2 * slots.Length];
            foreach (ulong slot in slots)
                if (slot != 0)
                    Place(larger, slot);
            Volatile.Write(ref slots, larger);
        }
        key.CopyTo(Record(Count));
        value.CopyTo(Value(Count));
        Place(slots, (ulong)hash << 32 | (uint)++Count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Place(ulong[] table, ulong slot)
    {
        int place = (int)(slot >> 32) & (table.Length - 1);
        while (table[place] != 0)
            place = (place + 1) & (table.Length - 1);
        Volatile.Write(ref table[place], slot);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<ulong> Record(int number) => chunks[number >> ChunkBits].AsSpan((number & Chunk - 1) * width, width);
}
