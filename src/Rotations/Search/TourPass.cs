using CliffordCnf.Heuristics;
using CliffordCnf.Rotations.Tours;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rotations.Search;

/// <summary>Cuts a tour into slices, anneals each as a job of its own, and joins them. It takes linear time.</summary>
internal sealed class TourPass(TourRules rules, Allowance allowance, SplitMix random)
{
    // In steps, and at most so many that a count of chains fits a double.
    private const int ShortestSlice = 120, UsualSlice = 500, LongestSlice = 960, StepsPerWire = 8;

    /// <param name="lanes">Into how many jobs the effort is divided, at least.</param>
    /// <param name="flattens">As for the <see cref="TourAnnealer"/>.</param>
    public Tour Run(Tour tour, long effort, int lanes, bool flattens)
    {
        TourStep[] steps = tour.Steps;
        int longest = Math.Clamp(StepsPerWire * rules.Wires, UsualSlice, LongestSlice * 2 / 3);
        int count = Math.Clamp(steps.Length / ShortestSlice, 1, lanes * ((steps.Length - 1) / (lanes * longest) + 1));
        int size = steps.Length / count, copies = Math.Max(1, lanes / count);
        int[] cuts =
        [
            0, .. Enumerable.Range(1, count - 1).Select(cut => cut * size + random.Below(size / 2) - size / 4),
            steps.Length,
        ];
        TourRules[] own = Divide(tour, cuts, flattens);
        ulong seed = random.Next();
        var results = new (TourStep[] Steps, int[] Axes)[count * copies];
        allowance.Run(results.Length, (job, meter) =>
        {
            int slice = job / copies;
            results[job] = new TourAnnealer(steps[cuts[slice]..cuts[slice + 1]], own[slice], SplitMix.For(seed, job))
            {
                Flattens = flattens,
            }.Run(effort / results.Length, meter, allowance.Cancellation);
        }, isCancellable: false);

        var joined = new List<TourStep>(steps.Length);
        int[] axes = TourStep.SameAxes(rules.Wires);
        for (int slice = 0; slice < count; slice++)
        {
            (TourStep[] best, int[] ends) = copies == 1 ? results[slice]
                : results.Skip(slice * copies).Take(copies).MinBy(result => own[slice].Measure(result.Steps).Rank);
            foreach (TourStep step in best)
                joined.Add(step.Renamed(axes));
            axes = Array.ConvertAll(ends, axis => axes[axis]);
        }
        return rules.Measure([.. joined]);
    }

    // At each cut, every wire gets a layer between the first that it can have there and the last that the limit allows,
    // the later the further on the cut is. Slices that keep to these keep the limit together, whatever the others do.
    private TourRules[] Divide(Tour tour, int[] cuts, bool flattens)
    {
        int count = cuts.Length - 1;
        var own = new TourRules[count];
        if (!flattens && !rules.DepthFirst && rules.MostLayers == int.MaxValue)
        {
            Array.Fill(own, rules);
            return own;
        }
        int limit = rules.DepthFirst || rules.MostLayers == int.MaxValue
            ? tour.Depth
            : Math.Max(tour.Depth, rules.MostLayers);
        int[][] tails = new int[count + 1][];
        tails[count] = rules.Tails;
        for (int slice = count - 1; slice > 0; slice--)
            Ordering.Advance(tails[slice] = [.. tails[slice + 1]],
                [.. tour.Steps[cuts[slice]..cuts[slice + 1]].Reverse()]);
        int[] first = [.. rules.Heads], heads = rules.Heads;
        for (int slice = 0; slice < count; slice++)
        {
            ReadOnlySpan<TourStep> steps = tour.Steps.AsSpan(cuts[slice]..cuts[slice + 1]);
            Ordering.Advance(first, steps);
            int[] ends = [.. first.Select((layer, wire) =>
                layer + (int)((long)(limit - tails[slice + 1][wire] - layer) * (slice + 1) / count))];
            own[slice] = rules with
            {
                Heads = heads,
                Tails = Array.ConvertAll(ends, layer => limit - layer),
                MostLayers = limit,
                MostPrice = rules.PriceOf(steps) + (rules.MostPrice - tour.Price) / (count + 1),
            };
            heads = ends;
        }
        return own;
    }
}
