using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CliffordCnf.Problems;
using CliffordCnf.Rewriting;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics.Beams;

/// <summary>
/// A beam search for few gates of all kinds. A level is one two-qubit gate with the one-qubit gates after it. Signs
/// are left to the finisher, so the search returns many ways, of which some need no gate for them.
/// </summary>
internal sealed class GateBeam
{
    // A choice is a pair counted from 1, a list of moves and a place in that list. The root's is 0.
    private const int PairShift = 13, ListShift = 8;

    // A position is its cells, the one-qubit gates spent, and a hash of the choices that ignores their order.
    private const int ExtraBytes = 2 * sizeof(ushort);

    // What a one-qubit gate adds to the score.
    private const float PerGate = 0.6f;

    // A way with this many more gates than the best may still win once signs are paid for.
    private const int Slack = 2;

    // Finishing a way takes about as long as this many places in the beam.
    private const int PlacesPerWay = 20;

    private static readonly ConditionalWeakTable<GateSet, (Block, CellMove)[][]> Undoing = [];

    private readonly PositionShape shape;
    private readonly Problem problem;
    private readonly BeamSettings settings;
    private readonly (Block Block, CellMove CellMove)[][] moves;
    private readonly Scorer scorer;
    private readonly WeightReducer reducer;
    private readonly Frontier frontier;
    private readonly float[] factors = new float[CellMove.Lanes];

    // Per wire and letter: what the rank of the x columns gains if that letter is turned into Z.
    private readonly int[] rankChanges;

    private GateBeam(PositionShape shape, Problem problem, BeamSettings settings)
    {
        (this.shape, this.problem, this.settings) = (shape, problem, settings);
        moves = Undoing.GetValue(problem.Gates, MovesOf);
        scorer = new Scorer(shape, settings.Weights, CellMove.Classes(problem.Gates));
        reducer = new WeightReducer(shape);
        frontier = new Frontier(settings.Width, settings.Seed, [.. shape.Start, .. new byte[ExtraBytes]]);
        rankChanges = new int[4 * shape.Wires];
    }

    /// <summary>
    /// Ways to undo the residual, by the gates that their circuits need if signs are free. There may be none.
    /// </summary>
    public static IEnumerable<(int Gates, List<Operation> Operations)> Search(
        PositionShape shape, Problem problem, BeamSettings settings, CancellationToken cancellation)
    {
        var beam = new GateBeam(shape, problem, settings);
        return beam.Search(cancellation).Order().Take(3 + settings.Width / PlacesPerWay)
            .Select(end => (end.Gates, beam.Way(end.Level, end.Index)));
    }

    private List<(int Gates, int Level, int Index)> Search(CancellationToken cancellation)
    {
        var ends = new List<(int Gates, int Level, int Index)>();
        // Ways to one position differ in their signs. Some searches keep a few of them, and all do near the end.
        int fewest = int.MaxValue - Slack, variety = settings.Seed % 2 == 0 ? 1 : 8;
        while (frontier.Level < settings.MostLevels && frontier.Advance() is { IsEmpty: false } offers)
        {
            for (int next = 0; next < offers.Length && !frontier.IsFull; next++)
            {
                cancellation.ThrowIfCancellationRequested();
                Span<byte> position = frontier.Begin(offers[next]), cells = position[..^ExtraBytes];
                (int spent, int history) = Take(Shortlist.Choice(offers[next]), position);
                bool nearlyDone = cells.Length - cells.Count((byte)0) <= shape.RowPairs + 2;
                ulong hash = (ulong)(frontier.Level << 16 | (nearlyDone ? history : history % variety));
                foreach (byte cell in cells)
                    hash = hash * 0x100000001B3 + cell;
                int index = frontier.Keep(offers[next], PositionShape.Mix(hash));
                if (index < 0)
                    continue;
                float score = scorer.Load(cells);
                if (scorer.IsSolved)
                {
                    ends.Add((frontier.Level + spent + FirstLayerPrice(cells), frontier.Level, index));
                    fewest = Math.Min(fewest, ends[^1].Gates);
                    continue;
                }
                int needed = GatesNeeded(cells);
                if (frontier.Level + 1 + spent + needed <= fewest + Slack)
                    Expand(index, score + PerGate * (spent + needed));
            }
        }
        return ends;
    }

    private (CellMove Move, int Price, int A, int B) Decode(int choice)
    {
        (int a, int b) = shape.Pairs[(choice >> PairShift) - 1];
        (Block block, CellMove move) = moves[choice >> ListShift & 31][choice & 255];
        return (move, block.Price, a, b);
    }

    private List<Operation> Way(int level, int index) =>
        [.. frontier.Path(level, index).Select(Decode).SelectMany(choice => choice.Move.On(choice.A, choice.B))];

    private (int Spent, int History) Take(int choice, Span<byte> position)
    {
        Span<ushort> extra = MemoryMarshal.Cast<byte, ushort>(position[^ExtraBytes..]);
        if (choice != 0)
        {
            (CellMove move, int price, int a, int b) = Decode(choice);
            shape.Apply(position, move, a, b);
            extra[0] += (ushort)price;
            extra[1] += (ushort)PositionShape.Mix((ulong)choice);
        }
        reducer.Reduce(position[..^ExtraBytes]);
        return (extra[0], extra[1]);
    }

    private int FirstLayerPrice(ReadOnlySpan<byte> cells)
    {
        long[] bound = WordTable.Of(problem.Gates).SignFreePrices;
        long[] onlyZ = WordTable.Of(problem.Gates, (int)Letter.Z).SignFreePrices;
        int price = 0;
        foreach (byte cell in cells)
            price += cell == 0 ? 0 : (int)(cell > 3 ? bound : onlyZ)[Cell.Clifford(cell).Index];
        return price;
    }

    // The usual two-qubit gates keep the rank of the Z rows' x columns, and a one-qubit gate changes it by one at
    // most. A row with an odd number of Y takes a gate more. Also fills in the changes of rank.
    private int GatesNeeded(ReadOnlySpan<byte> cells)
    {
        int n = shape.Wires;
        Span<ulong> x = stackalloc ulong[n], z = stackalloc ulong[n], basis = stackalloc ulong[n];
        ulong odd = 0;
        for (int wire = 0; wire < n; wire++)
        {
            foreach (int cell in cells.Slice(wire * shape.RowPairs, shape.RowPairs))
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
        return rank + (odd != 0 ? 1 : 0);
    }

    private void Expand(int index, float score)
    {
        Shortlist offers = frontier.Offers;
        float limit = MathF.Exp(offers.Limit - score);
        for (int pair = 0; pair < shape.Pairs.Count; pair++)
        {
            (int a, int b) = shape.Pairs[pair];
            for (int first = 0; first < moves.Length; first += CellMove.Lanes)
            {
                uint lanes = scorer.Score(false, first / CellMove.Lanes, a, b, limit, factors);
                for (; lanes != 0; lanes &= lanes - 1)
                {
                    int lane = BitOperations.TrailingZeroCount(lanes);
                    int choice = (pair + 1) << PairShift | first + lane << ListShift;
                    float after = score + MathF.Log(factors[lane]);
                    (Block Block, CellMove CellMove)[] options = moves[first + lane];
                    for (int place = 0; place < options.Length && place < 1 << ListShift; place++)
                    {
                        Block block = options[place].Block;
                        float paid = after + PerGate * block.Price;
                        if (paid - 2 * PerGate >= offers.Limit)
                            break;
                        paid += PerGate * (rankChanges[4 * a + block.OnA.Inverse.Image((int)Letter.Z)]
                            + rankChanges[4 * b + block.OnB.Inverse.Image((int)Letter.Z)]);
                        if (paid < offers.Limit && (!problem.Coupling.IsDirected
                            || problem.Coupling.Allows(block.Turned ? b : a, block.Turned ? a : b)))
                            offers.Offer(paid, index, choice | place);
                    }
                }
            }
        }
    }

    // At 9 × the class + the lane: the blocks that undo a gate of the set and the one-qubit gates after it.
    private static (Block, CellMove)[][] MovesOf(GateSet gates)
    {
        ILookup<int, Block> blocks = Block.ByMove(gates.TwoQubit.Select(gate => gate.Inverse),
            [.. GateTable.OneQubit.Where(gate => Locals.LeadsItsClass(gate.Index)).Select(gate => gate.Inverse)],
            gate => (int)WordTable.Of(gates).SignFreePrices[gate.Inverse.Index]);
        return [.. from kind in CellMove.Classes(gates)
            from lane in Enumerable.Range(0, CellMove.Lanes)
            select blocks[CellMove.Of(kind).ElementAtOrDefault(lane)?.Plane ?? 0]
                .Select(block => (block, new CellMove(lane, block.Operations))).ToArray()];
    }
}
