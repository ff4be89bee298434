using CliffordCnf.Exact;
using CliffordCnf.UnitaryClasses.Cuts;
using CliffordCnf.UnitaryClasses.Positions;
using CliffordCnf.UnitaryClasses.Storage;
using CliffordCnf.UnitaryClasses.Tables;
using CliffordCnf.UnitaryClasses.Walks;

namespace CliffordCnf.UnitaryClasses;

/// <summary>
/// Finds a shortest path by walking for one length after another, from 0. Before each walk it deepens the list around
/// the target, the floors and the table for as long as that is expected to save effort.
/// </summary>
internal sealed class UnitarySearch(WalkStart start, ClassOptions options)
{
    // A table is kept and serves longer paths too, so it may cost this many times the walk that it spares.
    private const double TableBias = 1.5;

    // Before costly floors or tables, this share of the effort goes to the best roots, where a path often turns up.
    private const double TrialShare = 0.05, LeastEffortForTrial = 1e9;

    // Higher floors may cost this share of a walk that ends at the floors, or this share of one that ends at the table.
    private const double FloorShare = 0.5, SpareFloorShare = 0.05;

    private readonly Space space = start.Space;
    private readonly ClassList around = ClassList.From(start.Space, start.Position);
    private readonly TableSupply supply = new(start.Space, options);
    private readonly CutFloors cuts = new(start, options);

    // The last walk's effort over its forecast. It is high for a sparse target, near which the table rejects little.
    private double surprise = 1;

    /// <summary>No path is shorter. This is the length that is being walked.</summary>
    public int Length { get; private set; }

    /// <summary>The moves' numbers, once the batches have ended with a path.</summary>
    public int[]? Path { get; private set; }

    /// <summary>Whether the batches ended because the goal cannot be reached at all.</summary>
    public bool IsHopeless { get; private set; }

    /// <summary>The expected effort of the present length, tables included.</summary>
    public double Forecast { get; private set; }

    /// <summary>About how many times the effort rises with each length, as the table grows too.</summary>
    public double Steepness => EndsAtFloors(Length, supply.Depth) ? space.Order.Branching / 3
        : Math.Exp(1 / (1 / Math.Log(supply.Growth) + 1 / Math.Log(1 + space.Order.Branching)));

    /// <summary>Called after each advance within a walk, on any thread, while the other threads wait.</summary>
    public Action<Bookmark>? Advanced { get; init; }

    public ClassList Around => around;

    public TableSupply Supply => supply;

    /// <inheritdoc cref="CutFloors.Floors"/>
    public int[] Floors => cuts.Floors;

    /// <summary>The search, which the caller may drop at any point.</summary>
    /// <param name="goesOn">
    /// Called with each lower bound on the length. It returns whether to walk for that length.
    /// </param>
    /// <param name="resumed">Where an earlier search of this start stopped.</param>
    public IEnumerable<Batch> Run(Func<int, bool> goesOn, Bookmark? resumed = null)
    {
        for (Length = resumed?.Length ?? 0; goesOn(Length); Length++, resumed = null)
        {
            foreach (Batch batch in PlaceRoots(Length, resumed is { Done: > 0 } ? resumed.RootDepth : null))
                yield return batch;
            if (IsHopeless = around.Count(around.Depth) == 0 && resumed is null)
                yield break;
            var walk = new Walk(space, around, Length);
            var mark = new Bookmark(start.Name, Length, around.Depth, walk.Checksum);
            walk.Done = resumed is not null && resumed with { Done = 0 } == mark ? resumed.Done : 0;

            while (walk.Path is null && WantsFloors(Length, walk.Left) is var raises
                && (raises || Plan(Length, walk.Left).Levels > 0))
            {
                if ((raises ? cuts.NextEffort : supply.Effort(1)) is > LeastEffortForTrial and double effort)
                    yield return Search(walk, mark, TrialShare * effort);
                foreach (Batch batch in walk.Path is not null ? [] : raises ? cuts.Raise() : supply.Grow())
                    yield return batch;
            }
            Forecast = Plan(Length, walk.Left).Effort;
            (long before, double expected) = (walk.Effort, walk.Left * RootEffort(Length, supply.Depth) / surprise);
            yield return Search(walk, mark, double.PositiveInfinity);
            if ((Path = walk.Path) is not null)
                yield break;
            surprise = expected < 1e5 ? 1 : Math.Clamp((walk.Effort - before) / expected, 1, space.Order.Branching);
        }
    }

    /// <summary>Deepens the list around the target for a walk, as far as pays or to a given depth.</summary>
    /// <param name="repeats">How many processes will each make the list.</param>
    public IEnumerable<Batch> PlaceRoots(int length, int? depth = null, int repeats = 1)
    {
        foreach (Batch batch in supply.Table is null ? supply.Grow() : [])
            yield return batch;
        // The forecasts below need the floors. Those that are costly wait for a trial of the roots.
        while (cuts.NextEffort < LeastEffortForTrial && WantsFloors(length, around.Count(around.Depth)))
        {
            Forecast = Math.Max(Forecast, cuts.NextEffort / FloorShare);
            foreach (Batch batch in cuts.Raise())
                yield return batch;
        }
        while (around.Depth < (depth ?? length) && around.Count(around.Depth) > 0)
        {
            // Listing a level drops the paths that meet, which on all pairs are few unless the target is symmetric.
            Forecast = Plan(length, around.Count(around.Depth)).Effort;
            double share = Math.Max(0.02, 0.5 * (1 - around.Growth / space.Order.Branching));
            if (depth is null && (repeats * around.NextEffort > share * Forecast || !around.Fits(options.RootBytes)))
                yield break;
            foreach (Batch batch in around.Deepen())
                yield return batch with { Label = "listing the classes around the target" };
        }
    }

    /// <summary>
    /// The levels by which the table should grow for a walk from so many roots, and the effort of both.
    /// </summary>
    public (int Levels, double Effort) Plan(int length, int roots)
    {
        (int Levels, double Walk, double Table) best = (0, roots * RootEffort(length, supply.Depth), 0);
        for (int levels = 1; around.Depth + supply.Depth + levels < length && supply.Fits(levels); levels++)
        {
            (double walk, double table) = (roots * RootEffort(length, supply.Depth + levels), supply.Effort(levels));
            if (TableBias * walk + table < TableBias * best.Walk + best.Table)
                best = (levels, walk, table);
        }
        return (best.Levels, best.Walk + best.Table);
    }

    /// <summary>Raises the floors as far as pays for a walk from so many roots.</summary>
    public IEnumerable<Batch> RaiseFloors(int length, int roots)
    {
        while (WantsFloors(length, roots))
            foreach (Batch batch in cuts.Raise())
                yield return batch;
    }

    /// <summary>
    /// The expected effort of one root: nearly all of it is at the positions one move outside the table, or at the last
    /// floor that many positions pass.
    /// </summary>
    public double RootEffort(int length, int tableDepth) =>
        Efforts.Replay + surprise * Math.Min(ToTable(length, tableDepth), ToFloors(length));

    private double Nodes(int length, int distance) =>
        Math.Pow(space.Order.Branching, Math.Max(0, length - around.Depth - distance));

    private double ToTable(int length, int tableDepth) =>
        (Efforts.Expansion + 2 * Efforts.Probe) * Nodes(length, tableDepth + 1);

    private double ToFloors(int length) => cuts.Barrier is var (distance, share)
        ? 1.3 * Efforts.Sifting(space.Qubits) * share * Nodes(length, distance)
        : double.PositiveInfinity;

    private bool EndsAtFloors(int length, int tableDepth) => ToFloors(length) < ToTable(length, tableDepth);

    private bool WantsFloors(int length, int roots)
    {
        if (options.Rounds is { } rounds)
            return cuts.Rounds < rounds && double.IsFinite(cuts.NextEffort);
        bool isPromising = Floors.Length == 0 || EndsAtFloors(length, supply.Depth);
        return cuts.NextEffort < (isPromising ? FloorShare : SpareFloorShare) * Plan(length, roots).Effort;
    }

    private Batch Search(Walk walk, Bookmark mark, double mostEffort)
    {
        long limit = (long)Math.Min(walk.Effort + mostEffort, 1e18);
        Batch batch = walk.Search(supply.Table!, Floors, RootEffort(Length, supply.Depth),
            () => Advanced?.Invoke(mark with { Done = walk.Done }));
        return batch with
        {
            Label = double.IsFinite(mostEffort) ? null : "walking",
            IsOver = () => walk.Path is not null || walk.Effort >= limit,
        };
    }
}
