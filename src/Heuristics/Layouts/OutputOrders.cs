using CliffordCnf.Problems;

namespace CliffordCnf.Heuristics.Layouts;

/// <summary>Picks promising orders of the outputs: all if they are few, and else by mutation and selection.</summary>
internal static class OutputOrders
{
    /// <summary>At most <paramref name="count"/> orders, those with the lowest score first.</summary>
    public static List<int[]> Of(
        int sites, int count, Func<int[], float> score, Random random, CancellationToken cancellation)
    {
        if (Enumerable.Range(1, sites).Aggregate(1.0, (product, factor) => product * factor) <= (double)sites * count)
            return [.. Permutations.Of(sites).OrderBy(score).Take(count)];

        Dictionary<long, (int[] Order, float Score)> met = [];
        List<int[]> best = [[.. Enumerable.Range(0, sites)]];
        for (int generation = 0; generation < sites; generation++)
        {
            for (int child = 0; child < count + sites; child++)
            {
                cancellation.ThrowIfCancellationRequested();
                int[] order = [.. best[random.Next(random.Next(best.Count) + 1)]];
                (int a, int b) = (random.Next(sites), random.Next(sites));
                (order[a], order[b]) = (order[b], order[a]);
                if (generation == 0)
                    random.Shuffle(order);
                long key = order.Aggregate(0L, (packed, site) => packed << 4 | (uint)site);
                if (!met.ContainsKey(key))
                    met[key] = (order, score(order));
            }
            best = [.. met.Values.OrderBy(each => each.Score).Take(count).Select(each => each.Order)];
        }
        return best;
    }
}
