using CliffordCnf.Exact.StateClasses.Forms;

namespace CliffordCnf.Exact.StateClasses;

/// <summary>How far a <see cref="StateSearch"/> has come.</summary>
/// <param name="Lower">No route has fewer moves. It is <see cref="int.MaxValue"/> if there is none at all.</param>
/// <param name="Route">A shortest route, once it is found.</param>
/// <param name="IsOver">Whether a route is found, or all of interest are ruled out, or the memory is used up.</param>
/// <param name="Percent">How much is done of the level that decides routes of <paramref name="Lower"/> moves.</param>
internal readonly record struct SearchStatus(int Lower, Route? Route, bool IsOver, int Percent);

/// <summary>
/// Breadth-first search over classes from both ends, a level at a time. While all classes within f moves of a start
/// differ from all within b moves of a target, a route has more than f + b moves. A level is a list of small tasks,
/// one for each class to expand, which any number of threads take from.
/// </summary>
internal sealed class StateSearch
{
    private readonly Lock gate = new();
    private readonly StateSpace space;
    private readonly ClassStore store;
    private readonly Frontier[] frontiers = [new(-1, 0, 0), new(-1, 0, 0)];
    private Level level;
    private int lower, most = int.MaxValue - 1;
    private Route? route;
    private bool isOver;

    public StateSearch(StateSpace space, long mostBytes)
    {
        (this.space, store) = (space, new ClassStore(space.Partition.Columns, mostBytes));
        level = new Level(End.Start, 0, space.Starts.Length, 0);
    }

    public SearchStatus Status
    {
        get
        {
            lock (gate)
                return new SearchStatus(lower, route, isOver, (int)(100L * level.Done / Math.Max(1, level.Count)));
        }
    }

    /// <summary>The number of classes in each finished level.</summary>
    public List<(End End, int Classes)> Levels { get; } = [];

    public ClassVisitor NewVisitor() => new(space, store);

    /// <summary>Does one task. False if there is none: the search is over, or other threads have the last.</summary>
    /// <param name="mostMoves">Longer routes are of no interest, now or later.</param>
    public bool Advance(ClassVisitor visitor, int mostMoves)
    {
        Level taken;
        int task, radius, movesLeft;
        InvariantFilter? wanted;
        lock (gate)
        {
            most = Math.Min(most, mostMoves);
            isOver |= lower > most;
            if (isOver || level.Next == level.Count)
                return false;
            (taken, task, radius) = (level, level.First + level.Next++, frontiers[(int)level.End].Radius);
            movesLeft = most - radius - 1;

            // The last level need not be kept. It can meet the other end only in that end's outermost level, or the
            // two would have met before.
            if (radius >= 0 && (lower == most || level.IsLast) && level.Wanted is null)
            {
                Frontier other = frontiers[1 - (int)level.End];
                (level.IsLast, level.Wanted) = (true, new InvariantFilter(store, other.First, other.Count));
            }
            wanted = level.Wanted;
        }
        int met = radius < 0 ? visitor.Seed(taken.End, task) : visitor.Expand(taken.End, task, movesLeft, wanted);
        lock (gate)
        {
            if (!isOver)
                Enter(visitor, radius < 0 ? ~task : task, met);
        }
        return true;
    }

    private void Enter(ClassVisitor visitor, int parent, int met)
    {
        if (met != ClassStore.Absent)
        {
            (int nearTarget, int nearStart) = level.End == End.Target ? (parent, met) : (met, parent);
            (route, isOver) = (Route.Through(space, store, visitor.Canoniser, nearTarget, nearStart), true);
            return;
        }
        foreach ((RowSpace form, ClassFacts facts) in visitor.Fresh)
            if (!(level.IsLast |= store.IsFull) && store.Find(form) == ClassStore.Absent)
                store.Add(form, facts);
        if (++level.Done == level.Count)
            FinishLevel();
    }

    private void FinishLevel()
    {
        ref Frontier grown = ref frontiers[(int)level.End];
        grown = new Frontier(grown.Radius + 1, level.FirstFound, store.Count - level.FirstFound);
        lower = frontiers[0].Radius + frontiers[1].Radius + 1;
        if (isOver = level.IsLast)
            return;
        Levels.Add((level.End, grown.Count));

        // Each class on a shortest route of interest is kept in its level, so an empty level means that there is none.
        if (grown.Count == 0)
            (lower, isOver) = (most + 1, true);

        End end = frontiers[1].Count <= frontiers[0].Count ? End.Target : End.Start;
        Frontier next = frontiers[(int)end];
        level = new Level(end, next.First, next.Radius < 0 ? space.Targets.Length : next.Count, store.Count);
    }

    /// <summary>An end's outermost level, as a range of the store. Before the roots are in, its radius is −1.</summary>
    private readonly record struct Frontier(int Radius, int First, int Count);

    /// <summary>A range of classes, or of roots, whose results enter the store from <c>FirstFound</c> on.</summary>
    private sealed record Level(End End, int First, int Count, int FirstFound)
    {
        public int Next { get; set; }

        public int Done { get; set; }

        /// <summary>Whether some of the results are not kept, so that no level can follow.</summary>
        public bool IsLast { get; set; }

        public InvariantFilter? Wanted { get; set; }
    }
}
