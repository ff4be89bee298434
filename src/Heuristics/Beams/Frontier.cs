using System.Numerics;

namespace CliffordCnf.Heuristics.Beams;

/// <summary>
/// The positions of a beam's last two levels, the choices to all earlier ones, and which were seen lately.
/// </summary>
internal sealed class Frontier
{
    /// <summary>Offers kept per place in the beam. Many are the same position, reached in another order.</summary>
    private const int Surplus = 3;

    private readonly int width, size;
    private readonly long[] drained;
    private readonly ulong[] seen;
    private readonly List<long[]> trail = [];
    private byte[] parents, children;

    /// <summary>Starts with the root as the only offer. Its choice is 0.</summary>
    public Frontier(int width, int seed, ReadOnlySpan<byte> root)
    {
        (this.width, size) = (width, root.Length);
        Offers = new Shortlist(Surplus * width, (uint)seed);
        drained = new long[Surplus * width];
        seen = new ulong[BitOperations.RoundUpToPowerOf2(4 * (uint)width + 1024)];
        parents = new byte[width * size];
        children = new byte[width * size];
        root.CopyTo(children);
        Offers.Offer(0, 0, 0);
    }

    public Shortlist Offers { get; }

    /// <summary>The choices from the root to this level.</summary>
    public int Level => trail.Count - 1;

    /// <summary>The positions kept on this level.</summary>
    public int Count { get; private set; }

    public bool IsFull => Count == width;

    /// <summary>The widest beam that stays within about 120 MB.</summary>
    public static int Widest(int positionBytes, int levels) => (int)Math.Min(
        Shortlist.MostParents, 120_000_000L / (2 * positionBytes + 8L * levels + 24 * Surplus + 80));

    /// <summary>Opens the next level, and returns its offers, best first.</summary>
    public Span<long> Advance()
    {
        (parents, children, Count) = (children, parents, 0);
        Span<long> offers = Offers.Drain(drained);
        trail.Add(new long[Math.Min(width, offers.Length)]);
        return offers;
    }

    /// <summary>A copy of the offer's parent, for the caller to take the choice on.</summary>
    public Span<byte> Begin(long offer)
    {
        Span<byte> child = children.AsSpan(Count * size, size);
        parents.AsSpan(Shortlist.Parent(offer) * size, size).CopyTo(child);
        return child;
    }

    /// <summary>Keeps the position just begun and returns its index, or −1 if it was seen lately.</summary>
    public int Keep(long offer, ulong hash)
    {
        ref ulong slot = ref seen[hash & (ulong)(seen.Length - 1)];
        if (slot == ~hash)
            return -1;
        slot = ~hash;
        trail[^1][Count] = offer;
        return Count++;
    }

    /// <summary>The choices from the root to a kept position.</summary>
    public int[] Path(int level, int index)
    {
        int[] choices = new int[level];
        for (; level > 0; index = Shortlist.Parent(trail[level--][index]))
            choices[level - 1] = Shortlist.Choice(trail[level][index]);
        return choices;
    }
}
