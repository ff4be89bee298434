using CliffordCnf.Exact.StateClasses.Forms;

namespace CliffordCnf.Exact.StateClasses;

/// <summary>
/// Breadth-first search over classes from both ends, a level at a time. While all classes within f moves of a start
/// differ from all within b moves of a target, a route has more than f + b moves.
/// </summary>
internal sealed class StateSearch : IRouteSearch
{
    private readonly Lock gate = new();
    private readonly StateSpace space;
    private readonly ClassStore store;
    private readonly Pool<ClassVisitor> visitors;
    private readonly Frontier[] frontiers = [new(-1, 0, 0), new(-1, 0, 0)];
    private int most = int.MaxValue - 1;

    // Whether some results of the present level are not kept, so that no level can follow.
    private bool isLast;
    private InvariantFilter? wanted;

    public StateSearch(StateSpace space, Func<long> mostBytes)
    {
        (this.space, store) = (space, new ClassStore(space.Partition.Columns, mostBytes));
        visitors = new(() => new ClassVisitor(space, store));
    }

    public int Lower { get; private set; }

    public Route? Route { get; private set; }

    private bool IsOver => Route is not null || Lower > most;

    public IEnumerable<Batch> Run(Func<int, bool> goesOn, Func<int> mostMoves)
    {
        for (End end = End.Start; ; end = frontiers[1].Count <= frontiers[0].Count ? End.Target : End.Start)
        {
            (int radius, int first, int count) = frontiers[(int)end];
            int firstFound = store.Count;
            Batch level = Batch.Over(
                radius < 0 ? space.Roots(end).Length : count, ClassVisitor.MostWorkEach(space),
                (from, to, _) => visitors.Lend(visitor => Visit(visitor, end, first + from, first + to, mostMoves())));
            yield return level with { Label = "widening the search", IsOver = () => IsOver };
            if (IsOver)
                yield break;
            frontiers[(int)end] = new Frontier(radius + 1, firstFound, store.Count - firstFound);

            // Each class on a shortest route of interest is kept in its level, so an empty level means there is none.
            Lower = !isLast && store.Count == firstFound ? most + 1 : frontiers[0].Radius + frontiers[1].Radius + 1;
            if (!goesOn(Lower) || isLast || IsOver)
                yield break;
        }
    }

    // Expands a run of an end's outermost classes, or looks up a run of its roots. Returns the effort.
    private long Visit(ClassVisitor visitor, End end, int from, int to, int mostMoves)
    {
        (int radius, long before) = (frontiers[(int)end].Radius, visitor.Work);
        lock (gate)
            most = Math.Min(most, mostMoves);
        for (int index = from; index < to && !IsOver; index++)
        {
            int met =
                radius < 0 ? visitor.Seed(end, index) : visitor.Expand(end, index, most - radius - 1, Wanted(end));
            lock (gate)
            {
                int parent = radius < 0 ? ~index : index;
                (int nearTarget, int nearStart) = end == End.Target ? (parent, met) : (met, parent);
                if (met != ClassStore.Absent)
                    Route ??= Route.Through(space, store, visitor.Canoniser, nearTarget, nearStart);
                foreach ((RowSpace form, ClassFacts facts) in visitor.Fresh)
                    if (!(isLast |= store.IsFull) && store.Find(form) == ClassStore.Absent)
                        store.Add(form, facts);
            }
        }
        return visitor.Work - before;
    }

    // The last level need not be kept. It can meet the other end only in that end's outermost level, or the two would
    // have met before.
    private InvariantFilter? Wanted(End end)
    {
        lock (gate)
        {
            Frontier other = frontiers[1 - (int)end];
            return (isLast |= Lower == most) ? wanted ??= new InvariantFilter(store, other.First, other.Count) : null;
        }
    }

    /// <summary>An end's outermost level, as a range of the store. Before the roots are in, its radius is −1.</summary>
    private readonly record struct Frontier(int Radius, int First, int Count);
}
