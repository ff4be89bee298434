using CliffordCnf.Exact.StateClasses.Forms;

namespace CliffordCnf.Exact.StateClasses.Descents;

/// <summary>
/// Takes a state apart depth first, with one slack after another. It needs no table around the start, since the
/// <see cref="LoopBound"/> turns away most states that are too far from there.
/// </summary>
internal sealed class StateDescent : IRouteSearch
{
    // The search below a branch with this much slack takes some milliseconds, and is one task.
    private const int SlackOfTask = 5;

    private readonly StateSpace space;
    private readonly DeadEnds deadEnds;
    private readonly Pool<Descender> descenders;

    /// <param name="space">One that the search <see cref="Suits"/>.</param>
    public StateDescent(StateSpace space, Func<long> mostBytes)
    {
        (this.space, deadEnds) = (space, new DeadEnds(space.Partition.Columns, mostBytes));
        descenders = new(() => new Descender(space, deadEnds));
    }

    public int Lower { get; private set; }

    public Route? Route { get; private set; }

    /// <summary>
    /// Whether all wires are alike and have every move, and the start's class is that of the states with a factor for
    /// each wire.
    /// </summary>
    public static bool Suits(StateSpace space) =>
        space is { Partition: { IsState: true, Ties: [] }, Wires: int wires, Starts: [var start], Targets: [_] }
        && space.Partition.Kinds[wires - 1] == 0 && space.Moves.Count == 9 * wires * (wires - 1) / 2
        && FactorsOf(space, start) == wires;

    public IEnumerable<Batch> Run(Func<int, bool> goesOn, Func<int> mostMoves)
    {
        int factors = FactorsOf(space, space.Targets[0]);
        for (int slack = 0; Route is null; slack++)
        {
            Lower = space.Wires - factors + slack;
            if (!goesOn(Lower) || Lower > mostMoves())
                yield break;
            foreach (Batch batch in Through([new Branch(space.Targets[0], factors, slack, Move: -1)], []))
                yield return batch;
        }
    }

    private static int FactorsOf(StateSpace space, in RowSpace state) =>
        GraphState.Of(state, space.Partition.Planes, out _).CountFactors();

    // Searches below some branches, in their order. They are screened in runs that double in length, so that the
    // threads have work, and little of it is in vain if an early branch leads to the start.
    private IEnumerable<Batch> Through(Branch[] branches, int[] way)
    {
        var forms = new RowSpace?[branches.Length];
        for (int first = 0, end; first < branches.Length && Route is null; first = end)
        {
            end = Math.Min(2 * first + 2, branches.Length);
            yield return Tasks(first, end, (descender, index, cancellation) =>
            {
                if (branches[index].Slack > SlackOfTask)
                    forms[index] = descender.Screen(branches[index]);
                else if (descender.Descend(branches[index], cancellation) is { } moves)
                    Arrive([.. way, .. Enumerable.Reverse(moves)], descender.Canoniser);
            });
            for (int index = first; index < end && Route is null; index++)
                if (forms[index] is { } form && !deadEnds.Holds(form, branches[index].Slack))
                    foreach (Batch batch in Below(branches[index], form, [.. way, branches[index].Move]))
                        yield return batch;
        }
    }

    private IEnumerable<Batch> Below(Branch from, RowSpace form, int[] way)
    {
        ulong usable = 0;
        yield return Tasks(0, 3 * space.Wires,
            (descender, place, _) => Interlocked.Or(ref usable, descender.Branching.Load(from).Usable(place)));
        List<Branch> listed = [];
        yield return Tasks(0, 1, (descender, _, _) => descender.Branching.Load(from).List(usable, listed));

        // Where each branch is a long search, the nearest come first.
        Branch[] branches = [.. listed];
        if (from.Slack - 1 > SlackOfTask)
        {
            int[] order = new int[branches.Length];
            yield return Tasks(0, order.Length, (descender, index, _) =>
                order[index] = descender.Branching.Load(listed[index]).Remoteness() * order.Length + index);
            Array.Sort(order);
            for (int index = 0; index < order.Length; index++)
                branches[index] = listed[order[index] % order.Length];
        }
        foreach (Batch batch in Through(branches, way))
            yield return batch;
        if (Route is null)
            deadEnds.Add(form, from.Slack);
    }

    private Batch Tasks(int first, int end, Action<Descender, int, CancellationToken> run) =>
        new(end - first, (task, cancellation) => descenders.Lend(descender =>
        {
            long before = descender.Work;
            run(descender, first + task, cancellation);
            return descender.Work - before;
        }))
        { IsOver = () => Route is not null };

    // The way begins with the target's own branch, which has no move.
    private void Arrive(int[] way, Canoniser canoniser) => Route = Route.Along(space, canoniser, 0, way[1..], 0);
}
