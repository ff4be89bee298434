using static CliffordCnf.Exact.StateClasses.Forms.SitePartition;

namespace CliffordCnf.Exact.StateClasses.Forms;

/// <summary>Permutations of the points that keep one position's row space. Each lists the points' images.</summary>
internal sealed class Automorphisms(SitePartition partition)
{
    private byte[] images = new byte[16 * MostPoints];

    public int Count { get; private set; }

    public ReadOnlySpan<byte> this[int index] => images.AsSpan(index * MostPoints, MostPoints);

    public void Clear() => Count = 0;

    /// <summary>Adds the automorphism between two labellings that give the same matrix.</summary>
    public ReadOnlySpan<byte> Add(ReadOnlySpan<byte> from, ReadOnlySpan<byte> to)
    {
        if (Count * MostPoints == images.Length)
            Array.Resize(ref images, 2 * images.Length);
        foreach (byte point in partition.Points)
            images[Count * MostPoints + from[point]] = to[point];
        return this[Count++];
    }

    public bool Keeps(ReadOnlySpan<byte> automorphism, in Colouring colours)
    {
        foreach (byte point in partition.Points)
            if (colours[automorphism[point]] != colours[point])
                return false;
        return true;
    }

    /// <summary>All points to which the automorphisms that keep the colours lead from this set of points.</summary>
    public UInt128 Orbits(UInt128 points, in Colouring colours)
    {
        for (UInt128 before = 0; before != points;)
        {
            before = points;
            for (int index = 0; index < Count; index++)
                for (UInt128 rest = Keeps(this[index], colours) ? points : 0; rest != 0; rest &= rest - 1)
                    points |= UInt128.One << this[index][(int)UInt128.TrailingZeroCount(rest)];
        }
        return points;
    }
}
