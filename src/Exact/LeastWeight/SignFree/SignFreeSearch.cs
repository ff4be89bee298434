using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CliffordCnf.Problems;
using CliffordCnf.Rewriting;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Exact.LeastWeight.SignFree;

/// <summary>
/// A* for the least weight of a state if any signs will do. That is a lower bound, and mostly the optimum where Z
/// gates are free. The weight of the two-qubit gates that a position needs is known from <see cref="LocalClasses"/>.
/// </summary>
internal sealed class SignFreeSearch
{
    // In nanoseconds, as they were measured once.
    private const int WorkOfClass = 200, WorkOfEdge = 300_000, WorkOfMove = 70;

    private readonly Problem problem;
    private readonly StateOrder[] orders;
    private readonly PriceTable prices;
    private readonly LocalClasses classes;
    private readonly Dictionary<ulong, int> leastPaid = [];
    private readonly List<Node> nodes = [];
    private readonly PriorityQueue<int, int> open = new();
    private readonly int wires;
    private int[] distances = [];
    private long[] turns = [];
    private Undoing[] moves = [];

    // The bits of a key that gates of weight 0 can flip.
    private ulong freeBits;

    /// <param name="problem">It must be normalised, and one that the search <see cref="Suits"/>.</param>
    /// <param name="orders">Those of its target.</param>
    public SignFreeSearch(Problem problem, StateOrder[] orders)
    {
        (this.problem, this.orders, wires) = (problem, orders, problem.Qubits);
        (prices, classes) = (new PriceTable(problem.Device, [Metric.Weighted]), LocalClasses.On(wires));
    }

    /// <summary>No circuit weighs less.</summary>
    public int Floor { get; private set; }

    /// <summary>The lightest circuit found, with its signs put right. That may have made it heavier.</summary>
    public Solution? Best { get; private set; }

    /// <summary>Whether it takes the problem, on any of its layouts.</summary>
    public static bool Suits(Problem problem) =>
        problem is { From: null, IsDiagonalisation: false, Gates: { IsCxOnly: false, OnlyCzClass: true } }
        && problem.Qubits <= SmallState.MostWires && problem.To.Group.Count == problem.Qubits;

    /// <summary>Runs until no lighter circuit is of interest, or the memory ends. Yields each step's effort.</summary>
    /// <param name="mostWeight">Heavier circuits are of no interest. It may fall at any time.</param>
    /// <param name="mostNodes">How many positions it may keep.</param>
    public IEnumerable<long> Steps(Func<int?> mostWeight, Func<long> mostNodes)
    {
        int Ceiling() => (int)Math.Min(mostWeight() + 1L ?? int.MaxValue, int.MaxValue);
        int least = Ceiling();
        (int Low, int High, int Weight)[] edges = problem.Device.LightestOnEdges();
        distances = classes.Distances(edges, least);
        turns = Array.ConvertAll(RemainingPrice.Turns(prices, problem.Device.Operations()), WeightOf);
        Floor = least;
        foreach (StateOrder order in orders)
            Floor = (int)Math.Min(Floor, Remaining(order.State, order.Class));
        yield return 1 + classes.Count * WorkOfClass / 1000;
        if (Floor == least)
            yield break;

        Prepare();
        for (int order = 0; order < orders.Length; order++)
            Reach(new Node(orders[order].State, 0, -1, order), ref least);
        yield return 1 + edges.Length * WorkOfEdge / 1000;
        while (true)
        {
            least = Math.Min(least, Ceiling());
            long work = 0;
            while (work < 1_000_000 && open.TryPeek(out _, out int estimate) && estimate < least)
                work += Expand(open.Dequeue(), ref least);
            Floor = Math.Max(Floor, open.TryPeek(out _, out int lowest) ? Math.Min(lowest, least) : least);
            yield return 1 + work / 1000;
            if (Floor >= least || nodes.Count >= mostNodes())
                yield break;
        }
    }

    private long WeightOf(long price) => price / prices.UnitOf(Metric.Weighted);

    // Of the blocks that differ only in signs, the lightest comes first.
    private void Prepare()
    {
        moves = [.. Undoing.All(prices, prune: true).DistinctBy(move => (move.Block.Gate.A, move.Block.Gate.B,
            move.Undone[1] & 15, move.Undone[2] & 15, move.Undone[4] & 15, move.Undone[8] & 15))];
        for (int wire = 0; wire < wires; wire++)
            if (WeightOf(prices.On(wire).SignFreePrices[GateTable.S.Index]) == 0)
                freeBits |= SmallState.Diagonal(wire);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Expand(int index, ref int ceiling)
    {
        (SmallState state, int paid, _, _) = nodes[index];
        if (leastPaid[state.Key(wires) & ~freeBits] < paid)
            return WorkOfMove;
        for (int move = 0; move < moves.Length; move++)
        {
            (((_, int a, int b), _, _, long price), byte[] undone) = moves[move];
            SmallState next = state;
            for (int bit = 0; bit < 4; bit++)
            {
                int wire = bit < 2 ? a : b, flips = undone[1 << bit];
                ulong column = bit % 2 == 0 ? state.X(wire) : state.Z(wire);
                next = next.Adding(column, a, flips).Adding(column, b, flips >> 2);
            }
            if (paid + WeightOf(price) is var sum && sum < ceiling)
                Reach(new Node(next, (int)sum, index, move), ref ceiling);
        }
        return moves.Length * WorkOfMove;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Reach(Node node, ref int ceiling)
    {
        ulong key = node.State.Key(wires);
        int kind = classes.Of(key);
        long estimate = node.Paid + Remaining(node.State, kind);
        if (estimate >= ceiling)
            return;
        ref int paid = ref CollectionsMarshal.GetValueRefOrAddDefault(leastPaid, key & ~freeBits, out bool isKnown);
        if (isKnown && paid <= node.Paid)
            return;
        paid = node.Paid;
        open.Enqueue(nodes.Count, (int)estimate);
        nodes.Add(node);
        if (kind == LocalClasses.Product && node.Paid + FirstLayer(node.State) is var whole && whole < ceiling)
            (ceiling, Best) = ((int)whole, Finished(node));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Remaining(SmallState state, int kind)
    {
        long sum = distances[kind];
        for (int wire = 0; wire < turns.Length; wire++)
            sum += state.X(wire) == 0 ? 0 : turns[wire];
        return sum;
    }

    private long FirstLayer(SmallState product)
    {
        long sum = 0;
        for (int wire = 0; wire < wires; wire++)
        {
            Letter z = product.X(wire) == 0 ? Letter.Z : product.Z(wire) == 0 ? Letter.X : Letter.Y;
            Gate gate = GateTable.OneQubitWith(z == Letter.X ? Letter.Z : Letter.X, false, z, false);
            sum += WeightOf(prices.On(wire, (int)Letter.Z).SignFreePrices[gate.Index]);
        }
        return sum;
    }

    private Solution Finished(Node node)
    {
        List<Operation> gates = [];
        for (; node.Parent >= 0; node = nodes[node.Parent])
            gates.AddRange(moves[node.Move].Spelled(prices));
        return Finisher.Finish(problem, new Solution(new Circuit(wires, gates), orders[node.Move].Order, []));
    }

    // Paid is the weight from this state to the target. A node without a parent has its order as its move.
    private readonly record struct Node(SmallState State, int Paid, int Parent, int Move);
}
