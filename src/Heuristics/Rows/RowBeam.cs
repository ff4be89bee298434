using CliffordCnf.Heuristics.Beams;

namespace CliffordCnf.Heuristics.Rows;

/// <summary>
/// A beam search for few CZ-like gates on all pairs, at any width. Each gate lightens one of the lightest row pairs,
/// and is chosen to lighten the next ones too. Stabilizers are multiplied into other rows where that lightens them.
/// </summary>
internal static class RowBeam
{
    // Offers kept per place in the beam. Many are the same position, reached in another order.
    private const int Surplus = 3;

    /// <summary>Applies gates that leave each row pair on one wire, or as near to that as the search came.</summary>
    public static void Undo(Residual residual, RowSettings settings, Random random, EffortMeter meter)
    {
        foreach (RowMove move in MoveChain<RowMove>.ToList(Search(new(residual), settings, random, meter).Moves))
            residual.Apply(move.Operation);
    }

    // A position with no open row pair, unless the search stops finishing any.
    private static RowPosition Search(RowPosition root, RowSettings settings, Random random, EffortMeter meter)
    {
        int width = settings.Width(root), salt = random.Next(1 << 16), lastFinish = 0, fewestOpen = root.Open;
        var scorer = new RowScorer(root, settings, random, meter);
        var products = new RowProducts(root, random, meter);
        var offers = new BestMoves<RowMove>(width == 1 ? 1 : Surplus * width);
        int[] changed = [.. Enumerable.Range(0, root.Rows + 1)], foci = new int[settings.Foci + 1];
        float[] scores = new float[2 * root.Wires + 8];
        List<RowPosition> parents = [root], children = [];
        Stack<RowPosition> spare = [];
        HashSet<ulong> seen = [];
        products.Reduce(root, changed.AsSpan(0, root.Rows));
        for (int level = 0, tabulated = -1; level - lastFinish < 8 * root.Wires; level++)
        {
            RowPosition furthest = parents.MinBy(position => position.Open)!;
            if (furthest.Open == 0)
                return furthest;
            if (furthest.Open < fewestOpen)
                (fewestOpen, lastFinish) = (furthest.Open, level);
            if (tabulated < 0 || !settings.Sparse && (lastFinish == level || level - tabulated > root.Wires / 16))
            {
                settings.Tabulate(scores, Enumerable.Range(0, root.Rows)
                    .Sum(parents[0].Weight) / (double)parents[0].Open);
                tabulated = level;
            }

            double baseline = Score(parents[0], scores);
            for (int index = 0; index < parents.Count; index++)
            {
                float score = index == 0 ? 0 : (float)(Score(parents[index], scores) - baseline);
                foreach (int focus in foci.AsSpan(0, RowScorer.Lightest(parents[index], foci, [], salt)))
                    scorer.Offer(parents[index], index, focus, score, scores, offers);
            }

            seen.Clear();
            foreach ((int parent, RowMove move) in offers.Drain())
            {
                RowPosition child =
                    width == 1 ? parents[parent] : parents[parent].CopyTo(spare.TryPop(out var old) ? old : null);
                meter.Add(4 * root.Rows + 300 + (width == 1 ? 0 : root.Rows * root.Wires / 12));
                products.Reduce(child, changed.AsSpan(0, child.Apply(move, changed)));
                if (seen.Add(child.Hash))
                    children.Add(child);
                else
                    spare.Push(child);
                if (children.Count == width)
                    break;
            }
            if (children.Count == 0)
                break;
            if (width > 1)
                parents.ForEach(spare.Push);
            (parents, children) = (children, parents);
            children.Clear();
        }
        return parents[0];
    }

    private static double Score(RowPosition position, float[] scores)
    {
        double score = 0;
        for (int row = 0; row < position.Rows; row++)
            score += scores[position.Weight(row)];
        return score;
    }
}
