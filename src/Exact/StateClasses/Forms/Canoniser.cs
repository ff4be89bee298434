using System.Runtime.CompilerServices;
using static CliffordCnf.Exact.StateClasses.Forms.SitePartition;

namespace CliffordCnf.Exact.StateClasses.Forms;

/// <summary>
/// Finds the one member that stands for a class. It refines colours, and at each tie tries every tied point in turn
/// with a colour of its own. Each branch ends in a <em>leaf</em>, a member of the class; the least is canonical.
/// One object serves one thread.
/// </summary>
internal sealed class Canoniser(SitePartition partition)
{
    // Each level breaks a tie unless two hashes collide, and a position has fewer than 48 ties.
    private const int MostLevels = 64, NoJump = int.MaxValue;

    private readonly Refiner refiner = new(partition);
    private readonly Twins twins = new(partition);
    private readonly Colouring[] colours = new Colouring[MostLevels];
    private readonly UInt128[] finished = new UInt128[MostLevels];
    private readonly byte[] path = new byte[MostLevels], rootTie = new byte[MostPoints];
    private readonly byte[] labelling = new byte[MostPoints];
    private readonly byte[] firstLabelling = new byte[MostPoints], leastLabelling = new byte[MostPoints];
    private readonly Automorphisms automorphisms = new(partition);
    private RowSpace first, least;
    private int rootTieSize;
    private bool hasLeaf;

    /// <summary>The rounds of refinement so far, as a measure of work.</summary>
    public long Rounds => refiner.Rounds;

    /// <summary>The nanoseconds of a round, as they were measured once.</summary>
    public static int WorkOfRound(SitePartition partition) => 400 + (1 << partition.Rows) / 4;

    public RowSpace Canonical(in RowSpace position)
    {
        Begin(position);
        if (!FirstLeaf(out RowSpace form))
            LeastLeaf(out form);
        return form;
    }

    /// <summary>For each point of one position, the point that it is in another of the same class.</summary>
    public byte[] Isomorphism(in RowSpace from, in RowSpace to)
    {
        RowSpace form = Canonical(from);
        byte[] sources = [.. leastLabelling], images = new byte[MostPoints];
        if (RowSpace.Compare(form, Canonical(to)) != 0)
            throw new InvalidOperationException("Two positions are not in one class.");
        foreach (byte point in partition.Points)
            images[sources[point]] = leastLabelling[point];
        return images;
    }

    /// <summary>Takes up a position, and gives a hash that all members of its class share.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public uint Begin(in RowSpace position)
    {
        ref Colouring root = ref colours[0];
        refiner.Load(position, out root);
        twins.Mark(position, refiner.Columns, ref root);
        refiner.Round(ref root);
        int sum = 0;
        for (int site = 0; site < partition.Sites; site++)
            sum += root[Colouring.Keys + site];
        return (uint)sum;
    }

    /// <summary>
    /// After <see cref="Begin"/>: a member of the class, which is nearly always the canonical one. Says whether that
    /// is certain.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool FirstLeaf(out RowSpace form)
    {
        int level = 0;
        if (!refiner.Settle(ref colours[0]))
        {
            rootTieSize = refiner.FirstTie(colours[0], rootTie);
            for (byte point = rootTie[0]; !Descend(level++, point); point = labelling[0])
                refiner.FirstTie(colours[level], labelling);
        }
        refiner.Arrange(colours[level], leastLabelling, out form);
        return level == 0;
    }

    /// <summary>After a <see cref="FirstLeaf"/> that was not certain: the canonical member.</summary>
    public void LeastLeaf(out RowSpace form)
    {
        hasLeaf = false;
        automorphisms.Clear();
        Branch(0, rootTie.AsSpan(0, rootTieSize));
        form = least;
    }

    /// <summary>Automorphisms of the position. They last until the next call on this object.</summary>
    public Automorphisms AutomorphismsOf(in RowSpace position)
    {
        refiner.Load(position, out colours[0]);
        refiner.Round(ref colours[0]);
        automorphisms.Clear();
        if (!refiner.Settle(ref colours[0]))
        {
            rootTieSize = refiner.FirstTie(colours[0], rootTie);
            LeastLeaf(out _);
        }
        return automorphisms;
    }

    /// <summary>Colours the next level, with the point set apart. Says whether no tie is left there.</summary>
    private bool Descend(int level, byte point)
    {
        ref Colouring next = ref colours[level + 1];
        next = colours[level];
        next[point] += 0x68E31DA5;
        refiner.Round(ref next);
        return refiner.Settle(ref next);
    }

    // What lies below a level depends on the position and that level's colours alone. So an automorphism that keeps
    // those colours takes the branch of one point to the branch of another, with the same leaves.
    /// <summary>Gives the level at which the search goes on, if that is an earlier one.</summary>
    private int Branch(int level, ReadOnlySpan<byte> tie)
    {
        Span<byte> nextTie = stackalloc byte[MostPoints];
        finished[level] = 0;
        foreach (byte point in tie)
        {
            if ((finished[level] >> point & 1) != 0)
                continue;
            path[level] = point;
            int jump = Descend(level, point)
                ? VisitLeaf(level + 1)
                : Branch(level + 1, nextTie[..refiner.FirstTie(colours[level + 1], nextTie)]);
            if (jump < level)
                return jump;
            finished[level] = automorphisms.Orbits(finished[level] | UInt128.One << point, colours[level]);
        }
        return NoJump;
    }

    private int VisitLeaf(int depth)
    {
        refiner.Arrange(colours[depth], labelling, out RowSpace form);
        if (!hasLeaf)
        {
            first = form;
            labelling.CopyTo(firstLabelling, 0);
        }
        int order = hasLeaf ? RowSpace.Compare(form, least) : -1;
        hasLeaf = true;
        if (order < 0)
        {
            least = form;
            labelling.CopyTo(leastLabelling, 0);
            return NoJump;
        }
        if (order > 0 && RowSpace.Compare(form, first) != 0)
            return NoJump;

        ReadOnlySpan<byte> images = automorphisms.Add(labelling, order == 0 ? leastLabelling : firstLabelling);
        for (int level = 0; level < depth; level++)
            if ((finished[level] >> images[path[level]] & 1) != 0 && automorphisms.Keeps(images, colours[level]))
                return level;
        return NoJump;
    }
}
