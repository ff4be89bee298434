using System.Runtime.CompilerServices;
using CliffordCnf.Exact.StateClasses.Forms;

namespace CliffordCnf.Exact.StateClasses;

/// <summary>One thread's part of a <see cref="StateSearch"/>: it looks positions up, and lists the new ones.</summary>
internal sealed class ClassVisitor(StateSpace space, ClassStore store)
{
    private readonly short[] distinct = new short[space.Moves.Count];
    private readonly int[] demands = new int[space.Cuts?.Count ?? 0];
    private readonly WeightCounts? weights = WeightCounts.Pays(space) ? new(space.Partition) : null;
    private long children;

    public Canoniser Canoniser { get; } = new(space.Partition);

    /// <summary>The canonical forms that the last call did not find in the store. One may stand twice.</summary>
    public List<(RowSpace Form, ClassFacts Facts)> Fresh { get; } = [];

    /// <summary>
    /// The work so far, in nanoseconds as they were measured once. It is counted, so it is the same in each run.
    /// </summary>
    public long Work => Canoniser.Rounds * Canoniser.WorkOfRound(space.Partition) + children * 50;

    /// <summary>About the work of expanding a class with no symmetry.</summary>
    public static double MostWorkEach(StateSpace space) =>
        2.0 * (1 + space.Moves.Count) * Canoniser.WorkOfRound(space.Partition);

    /// <summary>Looks up a root. Gives its class if that was reached from the other end.</summary>
    public int Seed(End end, int root)
    {
        Fresh.Clear();
        weights?.Load(space.Roots(end)[root]);
        return Visit(space.Roots(end)[root], new ClassFacts(end, ~root, 0, weights?.Own ?? 0), null);
    }

    /// <summary>Looks up the neighbours of a class. Gives the first that was reached from the other end.</summary>
    /// <param name="movesLeft">A neighbour that is further than this from the other end is of no interest.</param>
    /// <param name="wanted">If given, only these classes are looked for, and no new one is listed.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Expand(End end, int parent, int movesLeft, InvariantFilter? wanted)
    {
        Fresh.Clear();
        RowSpace position = store.Form(parent);
        CutBound? cuts = space.Cuts;
        int slack = movesLeft - (cuts?.Demands(position, end, demands) ?? 0);
        weights?.Load(position);

        // Where the weights turn most neighbours away, it costs more to find the automorphisms than they save.
        bool triesAll = weights is not null && wanted is not null;
        int count = triesAll ? distinct.Length : space.Moves.Distinct(Canoniser.AutomorphismsOf(position), distinct);
        children += count;
        for (int index = 0; index < count; index++)
        {
            int move = triesAll ? index : distinct[index];
            var facts = new ClassFacts(end, parent, 0, weights?.After(space.Moves[move]) ?? 0);
            if (wanted?.MayHold(facts.Weights) == false)
                continue;
            RowSpace child = position;
            space.Moves.Apply(move, ref child);
            if (cuts is not null && !cuts.Fits(child, move, end, demands, slack))
                continue;
            if (Visit(child, facts, wanted) is var met and not ClassStore.Absent)
                return met;
        }
        return ClassStore.Absent;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Visit(in RowSpace position, ClassFacts facts, InvariantFilter? wanted)
    {
        uint invariant = Canoniser.Begin(position);
        if (wanted?.MayHold(invariant) == false)
            return ClassStore.Absent;

        // Any member that equals a stored form shows its class. Only a miss needs the canonical one.
        bool isCanonical = Canoniser.FirstLeaf(out RowSpace form);
        int index = store.Find(form);
        if (index == ClassStore.Absent && !isCanonical)
        {
            Canoniser.LeastLeaf(out form);
            index = store.Find(form);
        }
        if (index == ClassStore.Absent && wanted is null)
            Fresh.Add((form, facts with { Invariant = invariant }));
        return index != ClassStore.Absent && store.Facts(index).End != facts.End ? index : ClassStore.Absent;
    }
}
