using CliffordCnf.Problems.Bounds;

namespace CliffordCnf.Heuristics.Beams;

/// <summary>Keeps the offers with the lowest scores. An offer is a parent's index and a choice from it.</summary>
/// <remarks>An entry is one number: the score in fixed point, then the choice, then the parent.</remarks>
internal sealed class Shortlist(int size, uint random)
{
    public const int MostParents = 1 << ParentBits;
    private const int ParentBits = 19, ChoiceBits = 20, ScoreShift = ParentBits + ChoiceBits;
    private const float Scale = 1024, Floor = -512, Ceiling = 15_000;

    private readonly long[] entries = new long[2 * size];
    private int count;

    /// <summary>No offer with this score or more will be kept.</summary>
    public float Limit { get; private set; } = Ceiling;

    public static int Parent(long entry) => (int)entry & MostParents - 1;

    public static int Choice(long entry) => (int)(entry >> ParentBits) & (1 << ChoiceBits) - 1;

    public void Offer(float score, int parent, int choice)
    {
        // A little noise breaks ties, which would otherwise favour the same few wires.
        random = random * 1664525 + 1013904223;
        long level = (long)((Math.Clamp(score, Floor, Ceiling) - Floor) * Scale) + (random >> 30);
        entries[count++] = level << ScoreShift | (long)choice << ParentBits | (uint)parent;
        if (count == entries.Length)
            Trim();
    }

    /// <summary>Hands over the entries, best first, and starts afresh.</summary>
    public Span<long> Drain(long[] into)
    {
        if (count > size)
            Trim();
        Span<long> best = into.AsSpan(0, count);
        entries.AsSpan(0, count).CopyTo(best);
        best.Sort();
        (count, Limit) = (0, Ceiling);
        return best;
    }

    // Quickselect, until the best entries fill the first half.
    private void Trim()
    {
        for (int low = 0, high = count - 1; low < high;)
        {
            long pivot = entries[low + (high - low) / 2];
            int left = low, right = high;
            while (left <= right)
            {
                while (entries[left] < pivot)
                    left++;
                while (entries[right] > pivot)
                    right--;
                if (left <= right)
                    (entries[left], entries[right], left, right) = (entries[right], entries[left], left + 1, right - 1);
            }
            (low, high) = (size - 1 <= right ? low : left, size - 1 >= left ? high : right);
        }
        count = size;
        Limit = (entries[size - 1] >> ScoreShift) / Scale + Floor;
    }
}
