using CliffordCnf.Exact;
using CliffordCnf.UnitaryClasses.Storage;
using CliffordCnf.UnitaryClasses.Tables;

namespace CliffordCnf.UnitaryClasses;

/// <summary>What a search over classes of unitaries may use.</summary>
/// <param name="MostBytes">Gives the most memory for its lists and tables, which may change during the search.</param>
/// <param name="Folder">Where tables are kept between runs, if anywhere.</param>
internal sealed record ClassOptions(Func<long> MostBytes, TableFolder? Folder = null)
{
    /// <summary>The part for the list around the target.</summary>
    public long RootBytes => Math.Min(MostBytes() / 5, 2L << 30);

    /// <summary>The part for the table and its list.</summary>
    public long TableBytes => MostBytes() / 5 * 4;

    /// <summary>Null is the usual way. Tables that are built any other way are neither kept nor shared.</summary>
    public TableOptions? Tables { get; init; }

    /// <summary>Tables grow no deeper than this.</summary>
    public int MostDepth { get; init; } = int.MaxValue;

    /// <summary>How many times the floors are raised. Null is as often as pays.</summary>
    public int? Rounds { get; init; }

    public static ClassOptions Of(SearchSettings settings) =>
        new(() => settings.MostBytes, new TableFolder(settings.Cache.Folder, settings.Cache.MostBytes));
}
