using CliffordCnf.UnitaryClasses.Positions;

namespace CliffordCnf.UnitaryClasses.Tables;

/// <summary>The cut-offs and sizes for a table's last level. Any values are sound; these make it fast.</summary>
/// <remarks>
/// Nearly all of the last level scores higher than nearly all that a walk meets. So only its low end is stored, and
/// a walk goes on unchecked from the few positions above the ceiling.
/// </remarks>
internal sealed class TablePlan
{
    private readonly ScoreSample? walk;
    private readonly double branching;

    public TablePlan(Space space, ClassList list, TableOptions options)
    {
        branching = space.Order.Branching;
        int listed = list.Count(list.Depth), draws = (int)Math.Clamp(listed * branching / 200, 50, 20_000);
        ScoreSample sweep = ScoreSample.OfSweep(space, list, listed == 0 ? 0 : draws);
        double grandchildren = listed * sweep.ListedChildren * sweep.Children;
        if (grandchildren > options.StoredInFull)
        {
            walk = ScoreSample.OfWalk(space, list.Depth + 2, draws);
            double Cost(int ceiling) => sweep.Below(ceiling) + options.UncheckedCost * (1 - walk.Below(ceiling));
            // Storing this share takes no longer than finding it does.
            double free = Math.Max(0.015, options.StoredInFull / grandchildren);
            for (int ceiling = Scores.Limit; sweep.Below(ceiling) >= free; ceiling--)
                Ceiling = Cost(ceiling) < Cost(Ceiling) ? ceiling : Ceiling;
            Ceiling = options.Ceiling?.Invoke(sweep) ?? Ceiling;
            while (OutlierFloor < Ceiling && sweep.Below(OutlierFloor + 1) <= options.OutlierShare
                && (options.Ceiling is not null
                || branching * (1 - walk.Below(OutlierFloor)) > options.ChildrenChecked))
                OutlierFloor++;
        }

        // Levels grow a little faster than the one before did while they are small. Low scores are met fewer times.
        double growth = Math.Min(1.25 * list.Growth + 2, Math.Max(1, sweep.ListedChildren));
        NextClasses = listed * growth;
        LastClasses = Math.Min(NextClasses * growth, grandchildren * sweep.Below(Ceiling) / 1.5);
        EffortEach = Efforts.Replay + sweep.ListedChildren
            * (Efforts.Expansion + Efforts.Probe * (1 + sweep.Children * sweep.Below(Ceiling)));
    }

    public int Ceiling { get; } = Scores.Limit;

    /// <summary>Classes that score less are outliers.</summary>
    public int OutlierFloor { get; }

    /// <summary>About how many classes the level before the last has.</summary>
    public double NextClasses { get; }

    /// <summary>About how many classes of the last level are below the ceiling.</summary>
    public double LastClasses { get; }

    /// <summary>The expected effort of sweeping from one listed class.</summary>
    public double EffortEach { get; }

    /// <summary>Whether the higher floor spares a walk more keys than the one that it costs for each parent.</summary>
    public bool OutliersPay(int floor) =>
        walk is not null && branching * (walk.Below(OutlierFloor) - walk.Below(floor)) > 1;
}
