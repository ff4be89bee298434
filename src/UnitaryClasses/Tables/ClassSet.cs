using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using CliffordCnf.Exact;
using CliffordCnf.UnitaryClasses.Positions;
using CliffordCnf.UnitaryClasses.Vectors;

namespace CliffordCnf.UnitaryClasses.Tables;

/// <summary>
/// Representatives, compared bit for bit, each with the least label that it was offered with. Threads share it, and
/// its contents do not depend on the order of their offers.
/// </summary>
internal sealed class ClassSet(Space space)
{
    /// <summary>About what a member takes, with its share of the slots.</summary>
    public const int BytesEach = 60;

    /// <summary>The top bits of a hash pick one of so many parts, each with a lock of its own.</summary>
    public const int Parts = 32;

    private const int Words = 4, PartShift = 27;

    private readonly Representatives representatives = new(space);
    private readonly KeySet[] parts = Array.ConvertAll(new int[Parts], _ => new KeySet(Words, valueWords: 1));

    /// <returns>Whether its representative is new.</returns>
    public bool Add(Position position) => Offer([position], [0]) > 0;

    /// <returns>How many of the representatives are new.</returns>
    [MethodImpl(Lanes.Hot)]
    [SkipLocalsInit]
    public int Offer(ReadOnlySpan<Position> positions, ReadOnlySpan<ulong> labels)
    {
        Span<Vector256<uint>> members = stackalloc Vector256<uint>[positions.Length];
        ReadOnlySpan<ulong> keys = MemoryMarshal.Cast<Vector256<uint>, ulong>(members);
        Span<uint> hashes = stackalloc uint[positions.Length];
        for (int index = 0; index < hashes.Length; index++)
        {
            members[index] = representatives.Of(positions[index]);
            hashes[index] = KeySet.Hash(keys.Slice(Words * index, Words));
        }
        foreach (uint hash in hashes)
            parts[hash >> PartShift].Prefetch(hash);
        int added = 0;
        for (int index = 0; index < hashes.Length; index++)
        {
            KeySet part = parts[hashes[index] >> PartShift];
            ReadOnlySpan<ulong> key = keys.Slice(Words * index, Words);
            lock (part)
            {
                if (part.Find(key, hashes[index]) is not KeySet.Absent and int known)
                {
                    part.Value(known)[0] = Math.Min(part.Value(known)[0], labels[index]);
                    continue;
                }
                part.Add(key, hashes[index], labels[index]);
                added++;
            }
        }
        return added;
    }

    /// <summary>Sets a bit for each label in one part, counting from <paramref name="least"/>.</summary>
    [MethodImpl(Lanes.Hot)]
    public void MarkLabels(int part, ulong least, ulong[] marks)
    {
        for (int number = 0; number < parts[part].Count; number++)
            if (parts[part].Value(number)[0] is ulong label && label >= least)
                Interlocked.Or(ref marks[label - least >> 6], 1UL << (int)(label - least));
    }
}
