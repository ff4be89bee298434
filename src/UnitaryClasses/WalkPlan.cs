using CliffordCnf.Exact;
using CliffordCnf.Stabilizer;
using CliffordCnf.UnitaryClasses.Tables;
using CliffordCnf.UnitaryClasses.Walks;

namespace CliffordCnf.UnitaryClasses;

/// <summary>The search for a path of at most <paramref name="Bound"/> moves, cut into independent parts.</summary>
/// <remarks>
/// Each part takes every so-manyth root, for each length up to the bound. So the first path to the goal, if it is
/// within the bound, is met by one part at its own length, and no part needs another's result.
/// </remarks>
/// <param name="TableDepth">The table that makes the total work least. Any other gives the same results.</param>
/// <param name="Roots">A checksum of the roots in their order, on which all parts must agree.</param>
internal sealed record WalkPlan(int Bound, int Parts, int TableDepth, int RootDepth, string Roots)
{
    public const int MostBound = 250;

    /// <summary>Grows the table and places the roots. There are fewer parts only if there are fewer roots.</summary>
    /// <param name="run">Does batches to their end.</param>
    public static (WalkPlan Plan, Table Table) Make(
        WalkStart start, ClassOptions options, int bound, int parts, Action<IEnumerable<Batch>> run)
    {
        var search = new UnitarySearch(start, options);
        ClassList around = search.Around;
        for (int depth = 0; depth <= bound && around.Count(around.Depth) < 8L * parts; depth++)
            run(search.PlaceRoots(bound, depth));
        // Every part raises the floors again, and the table must suit those.
        run(search.RaiseFloors(bound, around.Count(around.Depth) / parts));
        while (search.Plan(bound, around.Count(around.Depth)).Levels > 0)
            run(search.Supply.Grow());
        // Every part lists the roots again.
        run(search.PlaceRoots(bound, repeats: parts));
        var walk = new Walk(start.Space, around, bound);
        return (new WalkPlan(bound, Math.Clamp(walk.Left, 1, parts), search.Supply.Depth, around.Depth, Name(walk)),
            search.Supply.Table!);
    }

    /// <summary>The moves' numbers of a path through one of a part's roots; null if the part has none.</summary>
    /// <param name="part">From 0.</param>
    /// <exception cref="InputException">The plan was made by a program that orders the roots differently.</exception>
    public int[]? Search(WalkStart start, ClassOptions options, int part, Action<IEnumerable<Batch>> run)
    {
        var search = new UnitarySearch(start, options);
        run(search.Supply.Reach(TableDepth));
        Walk? walk = null;
        for (int length = 0; length <= Bound && walk?.Path is null; length++)
        {
            run(search.PlaceRoots(length, Math.Min(length, RootDepth)));
            walk = length > RootDepth ? walk! : new Walk(start.Space, search.Around, length, part, Parts);
            walk.Restart(length);
            if (length == RootDepth && Name(walk) != Roots)
                throw new InputException(
                    "the walk's roots are not the ones that were planned; was it split by another release?");
            run(search.RaiseFloors(length, walk.Left));
            Batch batch =
                walk.Search(search.Supply.Table!, search.Floors, search.RootEffort(length, search.Supply.Depth));
            run([batch with { Label = $"walking for {length} gates" }]);
        }
        return walk!.Path;
    }

    private static string Name(Walk walk) => $"{walk.Checksum:x16}";
}
