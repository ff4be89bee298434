using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics.Rows;

/// <summary>
/// The beam for few CZ-like gates on all pairs, at any width. Each gate lightens one of the lightest row pairs, and is
/// chosen to lighten the next ones too. Stabilizers are multiplied into other rows where that lightens them.
/// </summary>
/// <param name="dense">Whether most rows are taken to be random. If not, all are taken to be light.</param>
/// <param name="foci">The number of lightest row pairs of which a move must lighten one.</param>
internal sealed class RowBeam(Attempt attempt, RowPosition root, int width, int foci, bool dense)
    : Beam<RowPosition, Move>(width, attempt.Random.Next(), attempt.Meter, surplus: width == 1 ? 1 : 3)
{
    private readonly RowScorer scorer = new(root, attempt, dense);
    private readonly RowProducts products = new(root, attempt.Random, attempt.Meter);
    private readonly int[] changed = [.. Enumerable.Range(0, root.Rows + 1)], lightest = new int[foci + 1];
    private readonly int salt = attempt.Random.Next(1 << 16);

    // By weight, what a row pair adds to the score. It is concave, so that finishing light rows comes first.
    private readonly float[] scores = new float[2 * root.Wires + 8];
    private readonly double steepness = attempt.Between(0.6, 1.4);
    private (int Level, int Open) tabulated = (-1, 0);
    private double score, baseline;

    public static Solution Draft(Attempt attempt, bool dense) =>
        LightGenerators.For(attempt).Draft(Elimination.Prefixes, residual => Undo(attempt, residual, dense));

    public static void Undo(Attempt attempt, Residual residual, bool dense)
    {
        var root = new RowPosition(residual);
        int foci = !dense && attempt.Size >= 8 ? 3 : 1;
        int share = dense ? Math.Max(1, root.Wires * root.Wires / 3600) : foci;
        int widest = Widest((root.Wires + 4L) * root.Rows, attempt.Best!.Cost.TwoQubit);
        var beam = new RowBeam(attempt, root, Math.Clamp(attempt.Size / share, 1, widest), foci, dense)
        {
            Patience = 8 * root.Wires,
        };
        beam.products.Reduce(root, beam.changed.AsSpan(0, root.Rows));
        Array.ForEach(beam.Search(root), residual.Apply);
    }

    // A beam of one position changes it in place, since a copy takes n² steps and a move only n.
    protected override RowPosition Take(RowPosition parent, Move choice, RowPosition? spare)
    {
        RowPosition child = Width == 1 ? parent : parent.CopyTo(spare);
        Spend(4 * child.Rows + 300 + (Width == 1 ? 0 : child.Rows * child.Wires / 12));
        products.Reduce(child, changed.AsSpan(0, child.Apply(choice, changed)));
        return child;
    }

    protected override ulong Hash(RowPosition position) => position.Hash + (ulong)Level;

    protected override float Score(RowPosition position)
    {
        if (Index == 0 && (Level == 0 || dense && position.Open > 0
            && (position.Open < tabulated.Open || Level - tabulated.Level > position.Wires / 16)))
            Tabulate(position);
        score = 0;
        for (int row = 0; row < position.Rows; row++)
            score += scores[position.Weight(row)];
        return position.Open == 0 ? Done : (float)score;
    }

    // Offers are measured from the level's first position, since a sum over many rows leaves a float too few digits.
    protected override void Expand(RowPosition position, float _)
    {
        baseline = Index == 0 ? score : baseline;
        foreach (int focus in lightest.AsSpan(0, RowScorer.Lightest(position, lightest, [], salt)))
            scorer.Offer(position, focus, (float)(score - baseline), scores, this);
    }

    // A dense row gains nothing from being a little lighter than the mean, because the next gates make it random
    // again. There the score is flat.
    private void Tabulate(RowPosition position)
    {
        int total = Enumerable.Range(0, position.Rows).Sum(position.Weight);
        double flatFrom = 3 + 1.1 * total / Math.Max(1, position.Open);
        for (int weight = 0; weight < scores.Length; weight++)
            scores[weight] = -10_000 * (float)(dense ? Math.Pow(Math.Max(0, 1 - weight / flatFrom), 5 * steepness)
                : Math.Pow(weight + 1, -steepness));
        tabulated = (Level, position.Open);
    }
}
