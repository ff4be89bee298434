using System.Runtime.CompilerServices;

namespace CliffordCnf.Exact.StateClasses.Forms;

/// <summary>
/// A colour for each point of a <see cref="SitePartition"/>, and from <see cref="Keys"/> on a key for each site, whose
/// leading bits are the site's kind.
/// </summary>
[InlineArray(Keys + SitePartition.Stride)]
internal struct Colouring
{
    public const int Keys = SitePartition.MostPoints;

    private int first;
}
