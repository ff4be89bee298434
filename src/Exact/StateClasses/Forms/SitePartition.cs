using System.Runtime.CompilerServices;

namespace CliffordCnf.Exact.StateClasses.Forms;

/// <summary>
/// How the columns of a <see cref="RowSpace"/> form sites, and so which positions are in one class: those that differ
/// by a change of generators, by permuting the points of each site, and by renaming sites of one kind.
/// </summary>
/// <remarks>
/// The first sites are <em>planes</em>, with an x and a z column. A plane has three <em>points</em>: those columns and
/// their sum, which say whether a row anticommutes with Z, X and Y there. A one-qubit gate permutes them. Each other
/// site is one column and one point. Point <c>letter * Stride + site</c> is the site's point with that number.
/// </remarks>
internal sealed class SitePartition
{
    public const int Stride = RowSpace.MostColumns, MostPoints = 3 * Stride;

    /// <param name="kinds">For each site a number below 32. They must not fall from one site to the next.</param>
    /// <param name="ties">
    /// Pairs of sites that are renamed together. If one site of a kind is tied, all are, in order, to one other kind.
    /// </param>
    public SitePartition(int rows, int planes, int[] kinds, (int First, int Second)[] ties)
    {
        (Rows, Planes, Kinds, Ties) = (rows, planes, kinds, ties);
        Points = new byte[Sites + 2 * planes];
        for (int site = 0, count = 0; site < Sites; site++)
            for (int letter = 0; letter < Letters(site); letter++)
                Points[count++] = (byte)(letter * Stride + site);
    }

    public int Rows { get; }

    public int Planes { get; }

    public int[] Kinds { get; }

    public (int First, int Second)[] Ties { get; }

    /// <summary>All points, site by site.</summary>
    public byte[] Points { get; }

    /// <summary>Whether every position is a stabilizer state on the planes, with no other site.</summary>
    public bool IsState { get; init; }

    public int Sites => Kinds.Length;

    public int Columns => Sites + Planes;

    public int Letters(int site) => site < Planes ? 3 : 1;

    public int FirstColumn(int site) => site + Math.Min(site, Planes);

    /// <summary>The column, or the sum of two, that the point stands for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ushort Column(in RowSpace position, int point)
    {
        int first = FirstColumn(point % Stride), letter = point / Stride;
        return letter < 2 ? position[first + letter] : (ushort)(position[first] ^ position[first + 1]);
    }
}
