using System.Numerics;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics.Beams;

/// <summary>A beam search for few two-qubit gates, or for few layers of them. One-qubit gates are free.</summary>
internal sealed class BlockBeam
{
    // A choice is a move (lane, class, end and pair, from the low bits up), or it leaves the position as it is.
    private const int Stay = 0, LaneMask = 15, KindShift = 4, FarEnd = 64, PairShift = 7;

    // A position is its cells, then the wires that the open layer has used.
    private const int BusyBytes = sizeof(ulong);

    private readonly PositionShape shape;
    private readonly Scorer scorer;
    private readonly WeightReducer reducer;
    private readonly CellMove[][] moves;
    private readonly BeamSettings settings;
    private readonly Frontier frontier;
    private readonly float[] factors = new float[CellMove.Lanes];

    private BlockBeam(PositionShape shape, GateSet gates, BeamSettings settings)
    {
        (this.shape, this.settings) = (shape, settings);
        GateClass[] classes = CellMove.Classes(gates);
        moves = Array.ConvertAll(classes, CellMove.Of);
        scorer = new Scorer(shape, settings.Weights, classes);
        reducer = new WeightReducer(shape);
        frontier = new Frontier(settings.Width, settings.Seed, [.. shape.Start, .. new byte[BusyBytes]]);
    }

    /// <summary>Undoes as much of the residual as it can, in the manner of a <see cref="Drafter.Lead"/>.</summary>
    public static List<Operation> Undo(
        Residual residual, PositionShape shape, GateSet gates, BeamSettings settings, CancellationToken cancellation)
    {
        var beam = new BlockBeam(shape, gates, settings);
        var opening = new List<Operation>();
        foreach (int choice in beam.Search(cancellation))
        {
            if (choice == Stay)
                continue;
            (CellMove move, int a, int b) = beam.Decode(choice);
            foreach (Operation operation in move.On(a, b))
            {
                if ((choice & FarEnd) != 0)
                    opening.Add(operation);
                else
                    residual.Apply(operation);
            }
        }
        residual.Strip(opening);
        return opening;
    }

    // The choices to a solved position, or else to the best one seen before the search stopped gaining.
    private int[] Search(CancellationToken cancellation)
    {
        (float Score, int Level, int Index) best = (float.MaxValue, 0, 0);
        int patience = settings.Layered ? 8 + 2 * shape.Wires : 8 + shape.Wires / 2, inLayer = 0;
        while (frontier.Level - best.Level < patience && frontier.Level < settings.MostLevels)
        {
            Span<long> offers = frontier.Advance();
            bool closesLayer = !settings.Layered || ++inLayer == shape.Wires / 2 || AllStay(offers);
            inLayer = closesLayer ? 0 : inLayer;
            for (int next = 0; next < offers.Length && !frontier.IsFull; next++)
            {
                cancellation.ThrowIfCancellationRequested();
                int choice = Shortlist.Choice(offers[next]);
                Span<byte> position = frontier.Begin(offers[next]), cells = position[..^BusyBytes];
                ulong busy = BitConverter.ToUInt64(position[^BusyBytes..]) | Take(choice, cells);
                busy = closesLayer ? 0 : busy;
                // Within a layer, a position that stays as it is must not be taken for one seen before.
                ulong stage =
                    closesLayer ? 0 : PositionShape.Mix((ulong)(frontier.Level << PairShift | choice & FarEnd));
                int index = frontier.Keep(offers[next], shape.Hash(cells, busy) + stage);
                if (index < 0)
                    continue;
                BitConverter.TryWriteBytes(position[^BusyBytes..], busy);
                float score = scorer.Load(cells);
                if (scorer.IsSolved)
                    return frontier.Path(frontier.Level, index);
                if (score < best.Score - 1e-3f)
                    best = (score, frontier.Level, index);

                // All gates of a layer stand at the same end.
                if (busy != 0 && score < frontier.Offers.Limit)
                    frontier.Offers.Offer(score, index, Stay);
                if (busy == 0 || (choice & FarEnd) == 0)
                    Expand(index, score, busy, farEnd: false);
                if (busy == 0 ? settings.BothEnds && !scorer.IsFocused : (choice & FarEnd) != 0)
                    Expand(index, score, busy, farEnd: true);
            }
        }
        return frontier.Path(best.Level, best.Index);
    }

    private static bool AllStay(Span<long> offers)
    {
        foreach (long offer in offers)
            if (Shortlist.Choice(offer) != Stay)
                return false;
        return true;
    }

    private (CellMove Move, int A, int B) Decode(int choice)
    {
        (int a, int b) = shape.Pairs[(choice >> PairShift) - 1];
        return (moves[choice >> KindShift & 3][choice & LaneMask], a, b);
    }

    // Returns the wires that the choice uses up.
    private ulong Take(int choice, Span<byte> cells)
    {
        ulong used = ulong.MaxValue;
        if (choice != Stay)
        {
            (CellMove move, int a, int b) = Decode(choice);
            if ((choice & FarEnd) != 0)
                shape.Strip(cells, move, a, b);
            else
                shape.Apply(cells, move, a, b);
            used = 1UL << a | 1UL << b;
        }
        reducer.Reduce(cells);
        return used;
    }

    private void Expand(int index, float score, ulong busy, bool farEnd)
    {
        if (farEnd)
            scorer.LoadInverse();
        Shortlist offers = frontier.Offers;
        float limit = MathF.Exp(offers.Limit - score);
        for (int pair = 0; pair < shape.Pairs.Count; pair++)
        {
            (int a, int b) = shape.Pairs[pair];
            for (int kind = 0; kind < moves.Length && ((busy >> a | busy >> b) & 1) == 0; kind++)
            {
                uint lanes = scorer.Score(farEnd, kind, a, b, limit, factors) & (1u << moves[kind].Length) - 1;
                if (lanes == 0)
                    continue;
                int first = (pair + 1) << PairShift | (farEnd ? FarEnd : 0) | kind << KindShift;
                for (; lanes != 0; lanes &= lanes - 1)
                {
                    int lane = BitOperations.TrailingZeroCount(lanes);
                    offers.Offer(score + MathF.Log(factors[lane]), index, first | lane);
                }
                limit = MathF.Exp(offers.Limit - score);
            }
        }
    }
}
