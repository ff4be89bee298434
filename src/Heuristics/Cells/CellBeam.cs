using System.Numerics;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics.Cells;

/// <summary>A move on two wires. With both wires the same, it leaves the position as it is.</summary>
/// <param name="Option">Its place in <see cref="CellShape.Moves"/>, unless the beam has options of its own.</param>
/// <param name="FarEnd">Whether it comes off the beginning of a unitary.</param>
internal readonly record struct CellChoice(byte A, byte B, ushort Option, bool FarEnd = false);

/// <summary>The cells of a <see cref="CellShape"/>, with what the derived beams add.</summary>
internal sealed class CellPosition(int size)
{
    public byte[] Cells { get; } = new byte[size];

    /// <summary>The choice that led here.</summary>
    public CellChoice Last { get; set; }

    /// <summary>The wires that the open layer has used, or a hash of all choices that ignores their order.</summary>
    public ulong Marks { get; set; }

    public float Paid { get; set; }
}

/// <summary>
/// The beam for few two-qubit gates of any class on any graph, where one-qubit gates are free. It scores every move of
/// every position, by the <see cref="Scorer"/>.
/// </summary>
internal class CellBeam : Beam<CellPosition, CellChoice>
{
    private readonly WeightReducer reducer;
    private readonly float[] factors = new float[Move.Lanes];
    private readonly byte[][] tables;

    /// <param name="levels">The most levels per gate of the best circuit.</param>
    protected CellBeam(Attempt attempt, Residual residual, Weights weights, int levels = 2)
        : base(Math.Min(attempt.Size, Widest(residual.Qubits * residual.Count + 80, Most(attempt, levels))),
            attempt.Random.Next(), attempt.Meter)
    {
        Shape = new CellShape(residual, attempt.Drafter);
        Scorer = new Scorer(Shape, weights.Jittered(attempt.Random, attempt.Size == 1 ? 0 : 0.15f));
        (reducer, tables) = (new WeightReducer(Shape), Array.ConvertAll(Shape.Moves, Cell.After));
        (MostLevels, Patience) = (Most(attempt, levels), 8 + Shape.Wires / 2);
        BothEnds = attempt.Drafter.Inverts && Shape.SteinerNodes is null;
    }

    protected CellShape Shape { get; }

    protected Scorer Scorer { get; }

    /// <summary>Whether gates come off the beginning too.</summary>
    protected bool BothEnds { get; }

    public static double EffortPerPosition(Problem problem) => 400 + Math.Pow(problem.Qubits, 2)
        * (problem.Coupling.LinksAllPairs ? 12 + problem.Qubits * problem.Gates.Classes.Length / 2 : 24);

    public static Solution Draft(Attempt attempt, Weights weights) => OutputOrder.Chosen(attempt)
        .Draft(Elimination.Greedy, residual => new CellBeam(attempt, residual, weights).Undo(residual));

    /// <summary>Undoes the residual, or as much of it as the search could before it stopped gaining.</summary>
    public void Undo(Residual residual)
    {
        List<Operation> opening = [];
        foreach ((byte a, byte b, ushort option, bool farEnd) in Search(Root()).Where(choice => choice.A != choice.B))
        {
            Move move = Shape.Moves[option] with { A = a, B = b };
            if (farEnd)
                opening.AddRange(move.Operations);
            else
                residual.Apply(move);
        }
        residual.Strip(opening);
    }

    protected CellPosition Root()
    {
        var root = new CellPosition(Shape.Size);
        Shape.Start.CopyTo(root.Cells, 0);
        reducer.Reduce(root.Cells);
        return root;
    }

    /// <summary>What an option makes of a row pair's two cells.</summary>
    protected virtual byte[] After(int option) => tables[option];

    protected override CellPosition Take(CellPosition parent, CellChoice choice, CellPosition? spare)
    {
        CellPosition child = spare ?? new CellPosition(Shape.Size);
        parent.Cells.CopyTo(child.Cells.AsSpan());
        child.Last = choice;
        if (choice.FarEnd)
            Shape.Strip(child.Cells, After(choice.Option), choice.A, choice.B);
        else if (choice.A != choice.B)
            Shape.Apply(child.Cells, After(choice.Option), choice.A, choice.B);
        reducer.Reduce(child.Cells);
        return child;
    }

    protected override ulong Hash(CellPosition position) => Shape.Hash(position.Cells, 0);

    protected override float Score(CellPosition position)
    {
        Spend(400 + (Shape.SteinerNodes is null ? 10 : 20) * Shape.Wires * Shape.Wires);
        float score = Scorer.Load(position.Cells);
        return Scorer.IsSolved ? Done : score;
    }

    protected override void Expand(CellPosition position, float score)
    {
        OfferMoves(score, busy: 0, farEnd: false);
        if (BothEnds && !Scorer.IsFocused)
            OfferMoves(score, busy: 0, farEnd: true);
    }

    /// <summary>Proposes each move off the busy wires that may make the list.</summary>
    protected void OfferMoves(float score, ulong busy, bool farEnd)
    {
        if (farEnd)
            Scorer.LoadInverse();
        Spend(Shape.Pairs.Count * Shape.LanesByClass.Length * (Shape.Wires + 4) / (Scorer.IsFocused ? 3 : 1));
        float limit = MathF.Exp(Limit - score);
        foreach ((byte a, byte b, uint allowed) in Shape.Pairs)
        {
            for (int kind = 0; kind < Shape.LanesByClass.Length && ((busy >> a | busy >> b) & 1) == 0; kind++)
            {
                uint lanes = Scorer.Score(farEnd, kind, a, b, limit, factors) & allowed & Shape.LanesByClass[kind];
                if (lanes == 0)
                    continue;
                for (; lanes != 0; lanes &= lanes - 1)
                {
                    int lane = BitOperations.TrailingZeroCount(lanes);
                    Propose(score + MathF.Log(factors[lane]), new(a, b, (ushort)(Move.Lanes * kind + lane), farEnd));
                }
                limit = MathF.Exp(Limit - score);
            }
        }
    }

    protected virtual void Propose(float score, CellChoice move) => Offer(score, move);

    private static int Most(Attempt attempt, int levels) =>
        levels * (attempt.Best!.Cost.TwoQubit + 2) + attempt.Problem.Qubits;
}
