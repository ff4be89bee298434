using CliffordCnf.Problems;
using CliffordCnf.Problems.Bounds;
using CliffordCnf.Rewriting;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Exact.LeastWeight;

/// <summary>A lower bound on the price of any circuit from the standard start to some rows.</summary>
/// <remarks>
/// Each cut has a rank that is 0 at the start, that no gate on one side changes, and that a gate across it changes by
/// one at most, or by two if it is not CZ-like. If no edge crosses more than c cuts of a family, the circuit pays at
/// least the sum of their ranks, each at the lowest price across that cut, divided by c.
/// </remarks>
internal sealed class RemainingPrice
{
    private readonly RowPacker packer;
    private readonly List<(uint Side, long PriceOfTwo)[]> families = [];
    private readonly List<int> overlaps = [];
    private readonly long[] turns;
    private readonly long turnOfRank;
    private readonly bool fixesRows;

    public RemainingPrice(Problem problem, RowPacker packer, PriceTable prices)
    {
        int n = problem.Qubits;
        (this.packer, fixesRows) = (packer, problem.FixesRows);
        Operation[] gates = Array.FindAll(problem.Device.Operations(), operation => operation.IsTwoQubit);
        (int, int, int)[] edges = [.. problem.Coupling.Pairs().Select(pair => (pair.Low, pair.High, 0))];
        int[] bridges = [.. SpanningForest.Bridges(n, edges).Select(bridge => bridge.Side)];
        AddFamily(bridges, 1);
        if (bridges.Length < edges.Length)
        {
            AddFamily([.. Enumerable.Range(0, n).Select(wire => 1 << wire)], 2);
            for (int centre = 0; centre < n && !problem.Coupling.LinksAllPairs; centre++)
            {
                int[] distances = new CouplingGraph(problem.Coupling).Distances(centre);
                AddFamily([.. Enumerable.Range(0, distances.Max()).Select(radius =>
                    Enumerable.Range(0, n).Sum(wire => distances[wire] <= radius ? 1 << wire : 0))], 1);
            }
        }

        turns = Turns(prices, gates);

        // If no two-qubit gate changes the rank of those x bits, a gate that turns Z must, and does so by one at most.
        turnOfRank = !OneQubitDemand.Terms.Of(problem.Gates).Rank ? 0 : Enumerable.Range(0, n).Min(
            wire => GateTable.OneQubit.Where(gate => gate.TurnsZ).Min(gate => prices.On(wire).Prices[gate.Index]));

        void AddFamily(int[] cuts, int overlap)
        {
            overlaps.Add(overlap);
            families.Add(Array.ConvertAll(cuts, cut => (RowPacker.Spread(cut), gates
                .Where(gate => ((cut >> gate.A ^ cut >> gate.B) & 1) != 0)
                .Select(gate => prices.Of(gate) * (gate.Gate.Class == GateClass.Cz ? 2 : 1)).DefaultIfEmpty().Min())));
        }
    }

    /// <summary>By wire, the price of an x bit there in the images of Z.</summary>
    /// <remarks>They start with none. If no two-qubit gate changes a wire's x bit, one that turns Z must.</remarks>
    public static long[] Turns(PriceTable prices, Operation[] gates) =>
    [
        .. Enumerable.Range(0, prices.Device.Coupling.Qubits).Select(wire =>
            gates.All(gate => !gate.IsTwoQubit || KeepsXBit(gate, wire))
                ? GateTable.OneQubit.Where(gate => gate.TurnsZ).Min(gate => prices.On(wire).Prices[gate.Index])
                : 0),
    ];

    /// <summary>The part of the bound that two-qubit gates pay.</summary>
    public long OfPairs(ReadOnlySpan<uint> rows)
    {
        long most = 0;
        for (int family = 0; family < families.Count; family++)
        {
            long sum = 0;
            foreach ((uint side, long price) in families[family])
                sum += Rank(rows, side) * price;
            most = Math.Max(most, sum / (2 * overlaps[family]));
        }
        return most;
    }

    /// <summary>The part that one-qubit gates pay.</summary>
    public long OfTurns(ReadOnlySpan<uint> rows)
    {
        ReadOnlySpan<uint> images = fixesRows ? rows[^packer.Qubits..] : rows[..packer.Generators];
        Span<ulong> xBits = stackalloc ulong[images.Length];
        uint any = 0;
        for (int row = 0; row < images.Length; row++)
            (any, xBits[row]) = (any | images[row], images[row] & RowPacker.XBits & (packer.Sign - 1));
        long sum = 0;
        for (int wire = 0; wire < turns.Length; wire++)
            sum += (any >> 2 * wire & 1) * turns[wire];
        return sum > 0 || turnOfRank == 0 ? sum : BitRank.Of(xBits) * turnOfRank;
    }

    private static bool KeepsXBit(Operation gate, int wire) => !gate.Touches(wire) || Enumerable.Range(0, 16)
        .All(pattern => ((pattern ^ gate.Gate.Image(pattern)) & (gate.A == wire ? 1 : 4)) == 0);

    private int Rank(ReadOnlySpan<uint> rows, uint side)
    {
        Span<ulong> wide = stackalloc ulong[fixesRows ? rows.Length : packer.Generators];
        uint other = ~side & (packer.Sign - 1);
        for (int row = 0; row < wide.Length; row++)
            wide[row] = rows[row];
        if (!fixesRows)
        {
            // For a state, this is its entanglement. A CZ-like gate changes each side's rank by one at most.
            int inside = BitRank.Of(wide, side), whole = wide.Length;
            return whole == packer.Qubits ? inside - (int)uint.PopCount(side) / 2
                : (inside + BitRank.Of(wide, other) - whole + 1) / 2;
        }

        // Of each row, only the part across the cut from its own wire counts. The two kinds share no bit.
        for (int row = 0; row < wide.Length; row++)
            wide[row] &= (side >> 2 * (row % packer.Qubits) & 1) == 0 ? side : other;
        return (BitRank.Of(wide) + 1) / 2;
    }
}
