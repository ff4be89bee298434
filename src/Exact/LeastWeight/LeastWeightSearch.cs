using System.Runtime.InteropServices;
using CliffordCnf.Problems;
using CliffordCnf.Rewriting;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Exact.LeastWeight;

/// <summary>
/// A* from the target's signed rows back to the standard start, one <see cref="PricedBlock"/> at a time. Every set of
/// rows is kept whole, so free gates cannot make it endless, and no collision can lose a circuit.
/// </summary>
internal sealed class LeastWeightSearch
{
    private readonly Problem problem;
    private readonly RowPacker packer;
    private readonly RemainingPrice? rest;
    private readonly List<int[]> orders;
    private readonly Dictionary<UInt128, int> places = [];
    private readonly List<Node> nodes = [];
    private readonly PriorityQueue<(int Node, long Paid), long> open = new();
    private Undoing[]? moves;

    /// <param name="problem">It must be normalised, and one that the search <see cref="Suits"/>.</param>
    /// <param name="prune">Whether to use <see cref="RemainingPrice"/> and <see cref="NeededBlocks"/>.</param>
    public LeastWeightSearch(Problem problem, bool prune)
    {
        (this.problem, Prices) = (problem, new PriceTable(problem.Device, problem.Metrics));
        packer = new RowPacker(problem.To);
        rest = prune ? new RemainingPrice(problem, packer, Prices) : null;
        orders = problem.Permute ? [.. Permutations.Of(problem.Qubits)] : [[.. Enumerable.Range(0, problem.Qubits)]];
        for (int order = 0; order < orders.Count; order++)
        {
            uint[] rows = packer.RowsOf(problem.To.Permuted(orders[order]));
            Reach(rows, new Node(default, 0, -1, order), rest?.OfPairs(rows) ?? 0);
        }
    }

    public PriceTable Prices { get; }

    /// <summary>Only circuits below this price are looked for. It may be lowered at any time.</summary>
    public long Ceiling { get; set; } = long.MaxValue;

    /// <summary>No circuit has a lower price. The search is over when this is the ceiling.</summary>
    public long Floor => open.TryPeek(out _, out long least) ? Math.Min(least, Ceiling) : Ceiling;

    /// <summary>The circuit that last lowered the ceiling.</summary>
    public Solution? Best { get; private set; }

    public int Nodes => nodes.Count;

    public static bool Suits(Problem problem) =>
        problem is { From: null, Gates.IsCxOnly: false, Device.ChoosesLayout: false } && RowPacker.Fits(problem.To);

    /// <summary>Tries every block before the most promising rows, and gives the number tried.</summary>
    public int Step()
    {
        (int index, long paid) = open.Dequeue();
        if (nodes[index].Paid < paid)
            return 1;
        moves ??= Undoing.All(Prices, prune: rest is not null);
        Span<uint> rows = stackalloc uint[packer.Count], next = stackalloc uint[packer.Count];
        packer.Unpack(nodes[index].Key, rows);
        for (int place = 0; place < moves.Length; place++)
        {
            ((Operation gate, _, _, long price), byte[] undone) = moves[place];
            if (paid + price >= Ceiling)
                continue;
            (int a, int b) = (2 * gate.A, 2 * gate.B);
            for (int row = 0; row < rows.Length; row++)
            {
                uint change = undone[(rows[row] >> a & 3) | (rows[row] >> b & 3) << 2];
                next[row] = rows[row] ^ (change & 3) << a ^ (change >> 2 & 3) << b ^ (change >> 4) * packer.Sign;
            }
            Reach(next, new Node(default, paid + price, index, place), rest?.OfPairs(next) ?? 0);
        }
        return moves.Length + 1;
    }

    private void Reach(Span<uint> rows, Node node, long pairs)
    {
        long least = node.Paid + pairs + (rest?.OfTurns(rows) ?? 0);
        if (least >= Ceiling)
            return;
        node = node with { Key = packer.KeyOf(rows) };
        ref int index = ref CollectionsMarshal.GetValueRefOrAddDefault(places, node.Key, out bool isKnown);
        if (isKnown && nodes[index].Paid <= node.Paid)
            return;
        if (isKnown)
        {
            nodes[index] = node;
        }
        else
        {
            index = nodes.Count;
            nodes.Add(node);
        }
        open.Enqueue((index, node.Paid), least);
        if (pairs == 0 && CheapestFirstLayer.Of(problem, packer, Prices, rows) is { } layer
            && node.Paid + layer.Price < Ceiling)
            Keep(layer, node);
    }

    private void Keep(CheapestFirstLayer layer, Node node)
    {
        List<Operation> gates = [.. layer.Gates];
        for (; node.Parent >= 0; node = nodes[node.Parent])
            gates.AddRange(moves![node.Move].Spelled(Prices));
        Ceiling = gates.Sum(Prices.Of);
        Best = new Solution(new Circuit(problem.Qubits, gates), orders[node.Move], layer.Inputs);
    }

    // Paid is the price from these rows to the target. A node without a parent has its output order as its move.
    private readonly record struct Node(UInt128 Key, long Paid, int Parent, int Move);
}
