using System.Numerics;
using System.Runtime.CompilerServices;
using CliffordCnf.Exact.StateClasses.Forms;

namespace CliffordCnf.Exact.StateClasses.Descents;

/// <summary>
/// A state on the way to the start, which has a factor for each wire. Each factor that it lacks takes one move, and its
/// <em>slack</em> is the number of moves that it may take beyond those.
/// </summary>
/// <param name="Move">The move that has led to it.</param>
internal readonly record struct Branch(RowSpace State, int Factors, int Slack, int Move);

/// <summary>Lists the moves after which a state may still reach the start. One object serves one thread.</summary>
/// <remarks>
/// A circuit is a network with no more loops than its slack, so the <see cref="LoopBound"/> holds for it. A point is
/// named here by its <em>place</em>, which is three times its wire and its letter.
/// </remarks>
internal sealed class Branching(StateSpace space)
{
    // Nanoseconds, as they were measured once.
    private const int WorkOfCore = 70, WorkOfGraph = 600;

    private readonly byte[] points = space.Partition.Points[..(3 * space.Wires)];
    private readonly int planes = space.Partition.Planes;
    private readonly LoopBound bound = new();
    private long work;

    // The loaded branch with its graph, and by place the column and the graph's letter.
    private readonly ushort[] columns = new ushort[3 * space.Wires];
    private readonly byte[] letters = new byte[3 * space.Wires];
    private Branch from;
    private GraphState graph;

    /// <summary>The work so far, in counted nanoseconds.</summary>
    public long Work => work + bound.Cores * WorkOfCore;

    /// <summary>Takes up the branch to which the other calls refer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Branching Load(in Branch branch)
    {
        (from, graph) = (branch, GraphState.Of(branch.State, planes, out RowSpace named));
        for (int place = 0; place < points.Length; place++)
        {
            int column = columns[place] = space.Partition.Column(branch.State, points[place]);
            letters[place] = (byte)(column == named[place / 3 * 2] ? 0 : column == named[place / 3 * 2 + 1] ? 1 : 2);
        }
        work += WorkOfGraph;
        return this;
    }

    /// <summary>Whether the slack may be enough.</summary>
    public bool MayArrive() => bound.Allows(graph, from.Slack);

    /// <summary>The place as a bit if a move that takes slack may use it, and otherwise zero.</summary>
    /// <remarks>
    /// Measuring one of a move's points gives the same state before and after the move, up to a Pauli. So that state
    /// must do with the slack that is left. A move at a zero column is a one-qubit gate.
    /// </remarks>
    public ulong Usable(int place) =>
        from.Slack > 0 && columns[place] != 0 && bound.Allows(Measured(place), from.Slack - 1) ? 1UL << place : 0;

    /// <summary>A guess at the distance from the start: the sizes of the cores after any two measurements.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Remoteness()
    {
        int sum = 0;
        for (int first = 0; first < 3 * planes; first++)
        {
            GraphState rest = graph.Measured(first / 3, first % 3);
            for (int second = first / 3 * 3 + 3; second < 3 * planes; second++, work += WorkOfCore)
                sum += BitOperations.PopCount(rest.Measured(second / 3, second % 3).Core().Vertices);
        }
        return sum;
    }

    /// <summary>Adds a branch for each move that is left, or for one that leads to the same class.</summary>
    /// <param name="usable">All places that are <see cref="Usable"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void List(ulong usable, List<Branch> branches)
    {
        // A move that frees a wire is on twins: two wires with a column in common. Those that do so on wires with that
        // column lead to one class. Any other move that adds a factor leaves two planes or more on each side, which
        // measuring either of its points would part too.
        ulong parting = 0;
        for (int place = 0; place < points.Length; place++)
        {
            ReadOnlySpan<ushort> earlier = columns.AsSpan(0, place / 3 * 3);
            if (columns[place] != 0 && earlier.Count(columns[place]) == 1)
                branches.Add(After(earlier.IndexOf(columns[place]), earlier.Length + (place + 1) % 3));
            parting |= Measured(place).CountFactors() > from.Factors ? 1UL << place : 0;
        }

        for (int low = 0; low < points.Length; low++)
        {
            for (int high = low / 3 * 3 + 3; high < points.Length; high++)
            {
                // With a column of one wire on the other, a move frees a wire or is a one-qubit gate on each.
                ulong both = 1UL << low | 1UL << high;
                bool isUsable = (usable & both) == both;
                if (!isUsable && (parting & both) != both || SharesColumn(low, high) || SharesColumn(high, low))
                    continue;
                Branch branch = After(low, high);
                if (branch.Slack == from.Slack || isUsable && branch.Slack >= 0)
                    branches.Add(branch);
            }
        }
    }

    private bool SharesColumn(int place, int other) => columns.AsSpan(other / 3 * 3, 3).Contains(columns[place]);

    private GraphState Measured(int place) => graph.Measured(place / 3, letters[place]);

    // A move that adds a factor takes no slack, one that joins two takes two, and any other takes one.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Branch After(int first, int second)
    {
        RowSpace state = from.State;
        int move = space.Moves.Between(points[first], points[second]);
        space.Moves.Apply(move, ref state);
        int factors = GraphState.Of(state, planes, out _).CountFactors();
        work += WorkOfGraph;
        return new Branch(state, factors, from.Slack - 1 + factors - from.Factors, move);
    }
}
