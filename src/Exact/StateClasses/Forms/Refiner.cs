using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static CliffordCnf.Exact.StateClasses.Forms.SitePartition;

namespace CliffordCnf.Exact.StateClasses.Forms;

/// <summary>
/// Colour refinement on one position at a time. Every step treats the members of a class alike. Colours are hashes,
/// and two that collide only leave a tie for <see cref="Canoniser"/> to break.
/// </summary>
internal sealed class Refiner
{
    private const int KindShift = 26, Lanes = 8;

    private readonly SitePartition partition;
    private readonly WordSums sums;
    private readonly ushort[] columns = new ushort[MostPoints];
    private readonly int[] kindBits = new int[Stride], isPlane = new int[Stride], ranks = new int[Stride];
    private readonly int sites;

    // Of the last round: bit r is set if a site has r sites before it; a plane's bit, if two of its points are tied.
    private uint takenRanks, tiedPlanes;

    public Refiner(SitePartition partition)
    {
        (this.partition, sites, sums) = (partition, partition.Sites, new WordSums(partition.Rows));
        for (int site = 0; site < sites; site++)
            (kindBits[site], isPlane[site]) = (partition.Kinds[site] << KindShift, site < partition.Planes ? -1 : 0);
    }

    /// <summary>The loaded position's column at each point.</summary>
    public ReadOnlySpan<ushort> Columns => columns;

    public long Rounds { get; private set; }

    /// <summary>Takes up a position, and colours its points by the kinds of their sites.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(in RowSpace position, out Colouring colours)
    {
        int planes = partition.Planes;
        for (int site = 0; site < planes; site++)
        {
            ushort x = position[2 * site], z = position[2 * site + 1];
            (columns[site], columns[Stride + site], columns[2 * Stride + site]) = (x, z, (ushort)(x ^ z));
        }
        for (int site = planes; site < sites; site++)
            columns[site] = position[planes + site];
        colours = default;
        for (int block = 0; block < sites; block += Lanes)
        {
            Vector256<int> colour = Mix(At(kindBits, block) + Vector256<int>.One);
            At(ref colours, block) = colour;
            At(ref colours, Stride + block) = At(ref colours, 2 * Stride + block) = colour & At(isPlane, block);
        }
    }

    /// <summary>Gives each point a colour that sums up all words, its site, and the site tied to that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Round(ref Colouring colours)
    {
        Rounds++;
        sums.AddTo(ref colours, partition.Points, columns);
        for (int block = 0; block < sites; block += Lanes)
        {
            At(ref colours, Colouring.Keys + block) = Mix(Mix(At(ref colours, block))
                + Mix(At(ref colours, Stride + block)) + Mix(At(ref colours, 2 * Stride + block)));
        }
        foreach ((int first, int second) in partition.Ties)
            colours[Colouring.Keys + first] = colours[Colouring.Keys + second] += 3 * colours[Colouring.Keys + first];
        for (int block = 0; block < sites; block += Lanes)
        {
            Vector256<int> site = At(ref colours, Colouring.Keys + block), plane = At(isPlane, block);
            At(ref colours, block) = Mix(At(ref colours, block) + site);
            At(ref colours, Stride + block) = Mix(At(ref colours, Stride + block) + site) & plane;
            At(ref colours, 2 * Stride + block) = Mix(At(ref colours, 2 * Stride + block) + site) & plane;
            At(ref colours, Colouring.Keys + block) = site >>> (32 - KindShift) | At(kindBits, block);
        }
    }

    /// <summary>After a round: runs more, until one breaks no further tie. Says whether no tie is left.</summary>
    public bool Settle(ref Colouring colours)
    {
        for (int before = int.MaxValue, ties; (ties = CountTies(ref colours)) > 0; before = ties)
        {
            if (ties >= before)
                return false;
            Round(ref colours);
        }
        return true;
    }

    /// <summary>
    /// After <see cref="Settle"/> has left ties: lists the points of the first tie, and gives their number.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int FirstTie(in Colouring colours, Span<byte> points)
    {
        int count = 0, rank = BitOperations.TrailingZeroCount(~takenRanks) - 1;
        bool sitesAreTied = rank < sites - 1;
        for (uint planes = sitesAreTied ? 0 : tiedPlanes; planes != 0; planes &= planes - 1)
            rank = Math.Min(rank, ranks[BitOperations.TrailingZeroCount(planes)]);
        for (int site = 0; site < sites; site++)
        {
            if (ranks[site] != rank)
                continue;
            int x = colours[site], z = colours[Stride + site], y = colours[2 * Stride + site];
            int colour = site >= partition.Planes ? x : sitesAreTied ? Math.Min(x, Math.Min(z, y)) : x == z ? x : y;
            for (int letter = 0; letter < partition.Letters(site); letter++)
                if (colours[letter * Stride + site] == colour)
                    points[count++] = (byte)(letter * Stride + site);
        }
        return count;
    }

    /// <summary>
    /// After <see cref="Settle"/> has left no tie: the position with its sites and points in the order of their
    /// colours, reduced. Its point p is the loaded position's point <c>labelling[p]</c>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Arrange(in Colouring colours, Span<byte> labelling, out RowSpace form)
    {
        form = default;
        int planes = partition.Planes;
        for (int site = 0; site < planes; site++)
        {
            int x = colours[site], z = colours[Stride + site], y = colours[2 * Stride + site], rank = ranks[site];
            int xPlace = (x > z ? 1 : 0) + (x > y ? 1 : 0), zPlace = (z > x ? 1 : 0) + (z > y ? 1 : 0);
            labelling[xPlace * Stride + rank] = (byte)site;
            labelling[zPlace * Stride + rank] = (byte)(Stride + site);
            labelling[(3 - xPlace - zPlace) * Stride + rank] = (byte)(2 * Stride + site);
            form[2 * rank] = columns[labelling[rank]];
            form[2 * rank + 1] = columns[labelling[Stride + rank]];
        }
        for (int site = planes; site < sites; site++)
            (labelling[ranks[site]], form[planes + ranks[site]]) = ((byte)site, columns[site]);
        RowSpace.Reduce(ref form);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int CountTies(ref Colouring colours)
    {
        int ties = 0;
        uint planes = 0, taken = 0;
        for (int block = 0; block < sites; block += Lanes)
        {
            Vector256<int> keys = At(ref colours, Colouring.Keys + block), rank = default;
            for (int site = 0; site < sites; site++)
                rank -= Vector256.GreaterThan(keys, Vector256.Create(colours[Colouring.Keys + site]));
            At(ranks, block) = rank;

            Vector256<int> x = At(ref colours, block), z = At(ref colours, Stride + block);
            Vector256<int> y = At(ref colours, 2 * Stride + block), plane = At(isPlane, block);
            uint xz = (Vector256.Equals(x, z) & plane).ExtractMostSignificantBits();
            uint xy = (Vector256.Equals(x, y) & plane).ExtractMostSignificantBits();
            uint zy = (Vector256.Equals(z, y) & plane).ExtractMostSignificantBits();
            ties += BitOperations.PopCount(xz | xy << Lanes | zy << 2 * Lanes);
            planes |= (xz | xy | zy) << block;
        }
        for (int site = 0; site < sites; site++)
            taken |= 1u << ranks[site];
        (takenRanks, tiedPlanes) = (taken, planes);
        return ties + sites - BitOperations.PopCount(taken);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref Vector256<int> At(ref Colouring colours, int index) =>
        ref Unsafe.As<int, Vector256<int>>(ref colours[index]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref Vector256<int> At(int[] values, int index) =>
        ref Unsafe.As<int, Vector256<int>>(ref values[index]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<int> Mix(Vector256<int> value)
    {
        value = (value ^ value >>> 16) * 0x2C1B3C6D;
        return value ^ value >>> 15;
    }
}
