using CliffordCnf.Exact.StateClasses.Forms;

namespace CliffordCnf.Exact.StateClasses;

/// <summary>Moves that take one of the targets to a member of the class of one of the starts.</summary>
/// <param name="Sites">For each site of that start, the site that it has become in that member.</param>
internal sealed record Route(int Target, PointMove[] Moves, int Start, int[] Sites)
{
    /// <summary>Follows the parents of two classes that are one move apart, or equal, out to both ends.</summary>
    /// <param name="nearTarget">A class reached from a target, or the complement of a target's number.</param>
    /// <param name="nearStart">A class reached from a start.</param>
    public static Route Through(StateSpace space, ClassStore store, Canoniser canoniser, int nearTarget, int nearStart)
    {
        List<int> classes = [];
        for (; nearTarget >= 0; nearTarget = store.Facts(nearTarget).Parent)
            classes.Insert(0, nearTarget);
        for (; nearStart >= 0; nearStart = store.Facts(nearStart).Parent)
            classes.Add(nearStart);

        RowSpace position = space.Targets[~nearTarget];
        int[] moves = new int[classes.Count - 1];
        for (int step = 0; step < moves.Length; step++)
            moves[step] = MoveInto(classes[step + 1], ref position, space.Moves, store, canoniser);
        return Along(space, canoniser, ~nearTarget, moves, ~nearStart);
    }

    /// <summary>The route of some moves, by their numbers, that take a target into the class of a start.</summary>
    public static Route Along(StateSpace space, Canoniser canoniser, int target, int[] moves, int start)
    {
        RowSpace position = space.Targets[target];
        var steps = new PointMove[moves.Length];
        for (int step = 0; step < moves.Length; step++)
        {
            space.Moves.Apply(moves[step], ref position);
            steps[step] = space.Moves[moves[step]];
        }
        byte[] images = canoniser.Isomorphism(space.Starts[start], position);
        int[] sites = new int[space.Partition.Sites];
        for (int site = 0; site < sites.Length; site++)
            sites[site] = images[site] % SitePartition.Stride;
        return new Route(target, steps, start, sites);
    }

    private static int MoveInto(
        int wanted, ref RowSpace position, PointMoves moves, ClassStore store, Canoniser canoniser)
    {
        for (int move = 0; move < moves.Count; move++)
        {
            RowSpace next = position;
            moves.Apply(move, ref next);
            if (canoniser.Begin(next) != store.Facts(wanted).Invariant
                || store.Find(canoniser.Canonical(next)) != wanted)
                continue;
            position = next;
            return move;
        }
        throw new InvalidOperationException("No move joins a class to its parent.");
    }
}
