using System.Runtime.CompilerServices;
using CliffordCnf.Exact.StateClasses.Forms;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Exact.StateClasses;

/// <summary>
/// A lower bound on the moves between a position and the other end, from cuts that share no edge of the graph.
/// </summary>
/// <remarks>
/// Take the columns of all wires on one side of a cut, with any columns that no move changes. A move within a side
/// keeps their rank. One of the CZ class across the cut adds one column from outside to some of them, which changes the
/// rank by one at most; any other move, by two. Each move crosses one cut at most, so the cuts' demands add up.
/// </remarks>
internal sealed class CutBound
{
    private readonly Measure[][] cuts;
    private readonly int[] cutOfMove;
    private readonly int perMove = 1;

    /// <param name="candidates">
    /// For each cut, sets of sites as above, the first being the wires of one side. Each must consist of whole kinds.
    /// </param>
    public CutBound(StateSpace space, IEnumerable<uint[]> candidates)
    {
        cutOfMove = new int[space.Moves.Count];
        Array.Fill(cutOfMove, -1);
        int[] moves = [.. Enumerable.Range(0, space.Moves.Count)];
        if (Array.Exists(moves, move => space.Moves[move].Class != GateClass.Cz))
            perMove = 2;

        List<Measure[]> chosen = [];
        foreach (Measure[] cut in candidates
            .Select(sets => Array.ConvertAll(sets, sites => new Measure(space, sites)))
            .OrderByDescending(cut => Demand(cut, space.Targets[0], End.Target)))
        {
            bool Inside(int point) => (cut[0].Sites >> point % SitePartition.Stride & 1) != 0;
            int[] crossing =
                Array.FindAll(moves, move => Inside(space.Moves[move].First) != Inside(space.Moves[move].Second));
            if (crossing.Length == 0 || Array.Exists(crossing, move => cutOfMove[move] >= 0))
                continue;
            Array.ForEach(crossing, move => cutOfMove[move] = chosen.Count);
            chosen.Add(cut);
        }
        cuts = [.. chosen];
    }

    public int Count => cuts.Length;

    /// <summary>
    /// The moves that each cut needs on the way from a position of this end to the other; and their sum.
    /// </summary>
    public int Demands(in RowSpace position, End end, Span<int> demands)
    {
        int sum = 0;
        for (int cut = 0; cut < cuts.Length; cut++)
            sum += demands[cut] = Demand(cuts[cut], position, end);
        return sum;
    }

    /// <summary>
    /// Whether the move has raised the sum of its parent's demands by <paramref name="slack"/> at most.
    /// </summary>
    public bool Fits(in RowSpace child, int move, End end, ReadOnlySpan<int> demands, int slack)
    {
        int cut = cutOfMove[move];
        return slack > 0 || (cut < 0 ? 0 : Demand(cuts[cut], child, end) - demands[cut]) <= slack;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Demand(Measure[] cut, in RowSpace position, End end)
    {
        int gap = 0;
        foreach (Measure measure in cut)
        {
            int rank = measure.Rank(position), other = 1 - (int)end;
            gap = Math.Max(gap, Math.Max(measure.Least[other] - rank, rank - measure.Most[other]));
        }
        return (gap + perMove - 1) / perMove;
    }

    /// <summary>The rank of the columns of some sites, with its range over the roots of each end.</summary>
    private sealed class Measure
    {
        private readonly int[] columns;

        public Measure(StateSpace space, uint sites)
        {
            SitePartition partition = space.Partition;
            Sites = sites;
            columns = [.. Enumerable.Range(0, partition.Columns).Where(
                column => (sites >> Math.Max(column / 2, column - partition.Planes) & 1) != 0)];
            for (int end = 0; end < 2; end++)
            {
                foreach (RowSpace root in space.Roots((End)end))
                    (Least[end], Most[end]) = (Math.Min(Least[end], Rank(root)), Math.Max(Most[end], Rank(root)));
            }
        }

        public uint Sites { get; }

        public int[] Least { get; } = [int.MaxValue, int.MaxValue];

        public int[] Most { get; } = [0, 0];

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public int Rank(in RowSpace position)
        {
            RowSpace part = default;
            foreach (int column in columns)
                part[column] = position[column];
            return RowSpace.Reduce(ref part);
        }
    }
}
