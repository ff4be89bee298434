using System.Runtime.CompilerServices;
using CliffordCnf.Problems;
using CliffordCnf.Rewriting;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics.Cells;

/// <summary>
/// The beam that pays for every gate: its weight in its place if a weight is listed first, and otherwise 1. A level is
/// one two-qubit gate with the one-qubit gates after it. Signs are left to the finisher, so the search gives many
/// drafts, of which some need no gate for them.
/// </summary>
/// <remarks>The unit of price is a typical two-qubit gate.</remarks>
internal sealed class PricedBeam : CellBeam
{
    // An option is a move, and then a place among its blocks.
    private const int PlaceBits = 8;

    // Finishing a draft takes about as long as this many places in the beam.
    private const int PlacesPerDraft = 20, MostWeighedDrafts = 12;

    private static readonly ConditionalWeakTable<GateSet, (Block, byte[])[][]> Undoing = [];

    private readonly (Block Block, byte[] After)[][] blocks;
    private readonly PriceTable table;
    private readonly float[,] localPrices, pairPrices;
    private readonly float unit, turn, phase, perPrice, slack;

    // How many ways to one position are kept, since they differ in their signs. With 0, positions that differ in
    // one-qubit gates count as one.
    private readonly ulong variety;

    // Per wire and letter: what the rank of the x columns gains if that letter is turned into Z.
    private readonly int[] rankChanges;
    private float cheapest = float.MaxValue;

    private PricedBeam(Attempt attempt, Residual residual, Weights weights)
        : base(attempt, residual, weights)
    {
        (Problem problem, int n) = (attempt.Problem, Shape.Wires);
        bool weighs = problem.Metrics[0].IsWeight();
        Device device = weighs ? problem.Device : new Device(problem.Gates, problem.Coupling);
        (table, blocks) = (PriceTable.ForTidying(device, problem.Metrics), Undoing.GetValue(problem.Gates, BlocksOf));
        Operation[] all = [.. device.Operations().Where(each => each.IsTwoQubit).OrderBy(table.Of)];
        long[] typical = table.On(n / 2).SignFreePrices;
        long leastTurn = Math.Min(typical[GateTable.H.Index], typical[GateTable.Sx.Index]);
        unit = Math.Max(all is [] ? 1 : table.Of(all[all.Length / 2]), leastTurn);
        (turn, phase) = (leastTurn / unit, typical[GateTable.S.Index] / unit);
        (localPrices, pairPrices) = (new float[n, Locals.Count], new float[n * n, GateTable.All.Count]);
        for (int wire = 0; wire < n; wire++)
            foreach (Gate gate in GateTable.OneQubit)
                localPrices[wire, gate.Inverse.Index] = table.On(wire).SignFreePrices[gate.Index] / unit;
        foreach (Operation each in all)
            pairPrices[n * each.A + each.B, each.Gate.Inverse.Index] = table.Of(each) / unit;
        (perPrice, slack) = (weighs ? (float)attempt.Between(0.4, 1.2) : 0.6f, Math.Max(2 * turn, 0.4f));
        variety = attempt.Random.NextDouble() > 2 * turn ? 0 : attempt.Random.Next(2) == 0 ? 1UL : 8;
        (rankChanges, Patience) = (new int[4 * n], int.MaxValue);
    }

    /// <summary>The drafts that are cheapest if signs are free. There may be none.</summary>
    public static IEnumerable<Solution> Drafts(Attempt attempt, Weights weights)
    {
        Drafter drafter = OutputOrder.Chosen(attempt).Drafter;
        var beam = new PricedBeam(attempt, drafter.Residual(), weights);
        Metric metric = attempt.Problem.Metrics[0];
        return beam.Ends(beam.Root()).Select(end => (Price: beam.Total(end.Position), end.Level, end.Index)).Order()
            .Take(Math.Min(3 + attempt.Size / PlacesPerDraft, metric.IsWeight() ? MostWeighedDrafts : int.MaxValue))
            .TakeWhile(end => end.Price < attempt.Best!.Cost.Gates || metric != Metric.Gates)
            .Select(end => drafter.Draft(Elimination.Greedy, lead: residual =>
            {
                foreach (CellChoice choice in beam.Path(end.Level, end.Index))
                    foreach (Operation operation in beam.BlockOf(choice.Option).Block.Operations)
                        residual.Apply(operation.On([choice.A, choice.B]));
            }));
    }

    protected override byte[] After(int option) => BlockOf(option).After;

    protected override CellPosition Take(CellPosition parent, CellChoice choice, CellPosition? spare)
    {
        CellPosition child = base.Take(parent, choice, spare);
        child.Paid = parent.Paid + Price(BlockOf(choice.Option).Block, choice.A, choice.B);
        child.Marks = parent.Marks + SplitMix.Mix((ulong)choice.Option << 16 | (uint)choice.A << 8 | choice.B);
        return child;
    }

    // Near the end, all ways are kept.
    protected override ulong Hash(CellPosition position)
    {
        bool nearlyDone = Shape.Size - position.Cells.AsSpan().Count((byte)0) <= Shape.RowPairs + 2;
        if (variety == 0)
            return base.Hash(position) + (nearlyDone ? position.Marks : 0);
        ulong hash = ((ulong)Level << 16) + (nearlyDone ? position.Marks : position.Marks % variety);
        foreach (byte cell in position.Cells)
            hash = hash * 0x100000001B3 + cell;
        return SplitMix.Mix(hash);
    }

    protected override void Expand(CellPosition position, float score)
    {
        float paid = position.Paid + StillToPay(position.Cells);
        Spend(8 * Shape.Pairs.Count * (Shape.Wires + 4));
        if (paid + 1 <= cheapest + slack)
            OfferMoves(score + perPrice * paid, busy: 0, farEnd: false);
    }

    protected override void Propose(float score, CellChoice move)
    {
        (int a, int b) = (move.A, move.B);
        (float Score, CellChoice Choice) best = (float.MaxValue, move);
        (Block Block, byte[])[] options = blocks[move.Option];
        for (int place = 0; place < options.Length && place < 1 << PlaceBits; place++)
        {
            Block block = options[place].Block;
            float after = score + perPrice * (Price(block, a, b) - 1 + turn * (
                rankChanges[4 * a + block.OnA.Inverse.Image((int)Letter.Z)]
                + rankChanges[4 * b + block.OnB.Inverse.Image((int)Letter.Z)]));
            CellChoice choice = move with { Option = (ushort)(move.Option << PlaceBits | place) };
            if (variety > 0 && after < Limit)
                Offer(after, choice);
            best = after < best.Score ? (after, choice) : best;
        }
        if (variety == 0 && best.Score < Limit)
            Offer(best.Score, best.Choice);
    }

    // By move: the blocks that undo a gate of the set and the one-qubit gates after it.
    private static (Block, byte[])[][] BlocksOf(GateSet gates)
    {
        ILookup<int, Block> blocks = Block.ByMove(gates.TwoQubit.Select(gate => gate.Inverse),
            [.. GateTable.OneQubit.Where(gate => Locals.LeadsItsClass(gate.Index)).Select(gate => gate.Inverse)],
            gate => (int)WordTable.Of(gates).SignFreePrices[gate.Inverse.Index]);
        return Array.ConvertAll(Move.On(0, 1, gates), move =>
            blocks[Block.Plane(move.Source)].Select(block => (block, Cell.After(block.Action.Image))).ToArray());
    }

    private (Block Block, byte[] After) BlockOf(int option) =>
        blocks[option >> PlaceBits][option & (1 << PlaceBits) - 1];

    // No gate has the price 0, so that stands for one that the device lacks.
    private float Price(Block block, int a, int b) =>
        pairPrices[block.Turned ? Shape.Wires * b + a : Shape.Wires * a + b, block.Gate.Index] is not 0 and float price
            ? price + localPrices[a, block.OnA.Index] + localPrices[b, block.OnB.Index]
            : float.PositiveInfinity;

    // The price of a path that has ended, with the first layer of its circuit.
    private float Total(CellPosition end)
    {
        float price = end.Paid;
        foreach ((int at, byte cell) in end.Cells.Index().Where(each => each.Item != 0))
            price += table.On(at / Shape.RowPairs, cell > 3 ? WordTable.Bound : (int)Letter.Z)
                .SignFreePrices[Cell.Clifford(cell).Index] / unit;
        cheapest = Math.Min(cheapest, price);
        return price;
    }

    // The usual two-qubit gates keep the rank of the Z rows' x columns, and a one-qubit gate changes it by one at
    // most. A row with an odd number of Y takes a gate more. Also fills in the changes of rank.
    private float StillToPay(ReadOnlySpan<byte> cells)
    {
        int n = Shape.Wires;
        Span<ulong> x = stackalloc ulong[n], z = stackalloc ulong[n], basis = stackalloc ulong[n];
        ulong odd = 0;
        for (int wire = 0; wire < n; wire++)
        {
            foreach (int cell in cells.Slice(wire * Shape.RowPairs, Shape.RowPairs))
                (x[wire], z[wire]) = (2 * x[wire] + (ulong)(cell & 1), 2 * z[wire] + (ulong)(cell >> 1 & 1));
            odd ^= x[wire] & z[wire];
        }
        int rank = 0;
        for (int wire = 0; wire < n; wire++)
        {
            rank = 0;
            for (int other = 0; other < n; other++)
                if (other != wire && BitRank.Remainder(x[other], basis[..rank]) is not 0 and ulong rest)
                    basis[rank++] = rest;
            ulong ownX = BitRank.Remainder(x[wire], basis[..rank]), ownZ = BitRank.Remainder(z[wire], basis[..rank]);
            int own = ownX != 0 ? 1 : 0;
            rankChanges[4 * wire + (int)Letter.X] = (ownZ != 0 ? 1 : 0) - own;
            rankChanges[4 * wire + (int)Letter.Y] = (ownZ != ownX ? 1 : 0) - own;
            rank += own;
        }
        return turn * rank + (odd != 0 ? phase : 0);
    }
}
