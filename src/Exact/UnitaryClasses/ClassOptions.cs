using CliffordCnf.Exact.UnitaryClasses.Storage;
using CliffordCnf.Exact.UnitaryClasses.Tables;

namespace CliffordCnf.Exact.UnitaryClasses;

/// <summary>What a search over classes of unitaries may use.</summary>
/// <param name="Bytes">The most memory for its lists and tables.</param>
/// <param name="Folder">Where tables are kept between runs, if anywhere.</param>
internal sealed record ClassOptions(long Bytes, TableFolder? Folder = null)
{
    /// <summary>Null is the usual way. Tables that are built any other way are neither kept nor shared.</summary>
    public TableOptions? Tables { get; init; }

    /// <summary>Tables grow no deeper than this.</summary>
    public int MostDepth { get; init; } = int.MaxValue;

    public static ClassOptions Of(SearchSettings settings) =>
        new(settings.MostBytes, new TableFolder(settings.Cache.Folder, settings.Cache.MostBytes));
}
