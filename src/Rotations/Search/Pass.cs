using CliffordCnf.Heuristics;
using CliffordCnf.Rotations.Routes;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rotations.Search;

/// <summary>Cuts a route into slices, anneals each as a job of its own, and joins them. It takes linear time.</summary>
internal sealed class Pass(Terrain terrain, Allowance allowance, SplitMix random)
{
    // In steps, and at most so many that a count of chains fits a double.
    private const int ShortestSlice = 120, UsualSlice = 500, LongestSlice = 960, StepsPerWire = 8;

    /// <param name="lanes">Into how many jobs the effort is divided, at least.</param>
    /// <param name="flattens">As for the <see cref="Annealer"/>.</param>
    public Route Run(Route route, long effort, int lanes, bool flattens)
    {
        Step[] steps = route.Steps;
        int longest = Math.Clamp(StepsPerWire * terrain.Wires, UsualSlice, LongestSlice * 2 / 3);
        int count = Math.Clamp(steps.Length / ShortestSlice, 1, lanes * ((steps.Length - 1) / (lanes * longest) + 1));
        int size = steps.Length / count, copies = Math.Max(1, lanes / count);
        int[] cuts = [0, .. Enumerable.Range(1, count - 1).Select(cut => cut * size + random.Below(size / 2) - size / 4), steps.Length];
        Terrain[] own = Divide(route, cuts, flattens);
        ulong seed = random.Next();
        var results = new (Step[] Steps, int[] Axes)[count * copies];
        allowance.Run(results.Length, (job, meter) =>
        {
            int slice = job / copies;
            results[job] = new Annealer(steps[cuts[slice]..cuts[slice + 1]], own[slice], SplitMix.For(seed, job))
            {
                Flattens = flattens,
            }.Run(effort / results.Length, meter, allowance.Cancellation);
        }, isCancellable: false);

        var joined = new List<Step>(steps.Length);
        int[] axes = Step.SameAxes(terrain.Wires);
        for (int slice = 0; slice < count; slice++)
        {
            (Step[] best, int[] ends) = copies == 1 ? results[slice]
                : results.Skip(slice * copies).Take(copies).MinBy(result => own[slice].Measure(result.Steps).Rank);
            foreach (Step step in best)
                joined.Add(step.Renamed(axes));
            axes = Array.ConvertAll(ends, axis => axes[axis]);
        }
        return terrain.Measure([.. joined]);
    }

    // At each cut, every wire gets a layer between the first that it can have there and the last that the limit allows,
    // the later the further on the cut is. Slices that keep to these keep the limit together, whatever the others do.
    private Terrain[] Divide(Route route, int[] cuts, bool flattens)
    {
        int count = cuts.Length - 1;
        var own = new Terrain[count];
        if (!flattens && !terrain.DepthFirst && terrain.MostLayers == int.MaxValue)
        {
            Array.Fill(own, terrain);
            return own;
        }
        int limit = terrain.DepthFirst || terrain.MostLayers == int.MaxValue ? route.Depth : Math.Max(route.Depth, terrain.MostLayers);
        int[][] tails = new int[count + 1][];
        tails[count] = terrain.Tails;
        for (int slice = count - 1; slice > 0; slice--)
            Ordering.Advance(tails[slice] = [.. tails[slice + 1]], [.. route.Steps[cuts[slice]..cuts[slice + 1]].Reverse()]);
        int[] first = [.. terrain.Heads], heads = terrain.Heads;
        for (int slice = 0; slice < count; slice++)
        {
            ReadOnlySpan<Step> steps = route.Steps.AsSpan(cuts[slice]..cuts[slice + 1]);
            Ordering.Advance(first, steps);
            int[] ends = [.. first.Select((layer, wire) =>
                layer + (int)((long)(limit - tails[slice + 1][wire] - layer) * (slice + 1) / count))];
            own[slice] = terrain with
            {
                Heads = heads,
                Tails = Array.ConvertAll(ends, layer => limit - layer),
                MostLayers = limit,
                MostPrice = terrain.PriceOf(steps) + (terrain.MostPrice - route.Price) / (count + 1),
            };
            heads = ends;
        }
        return own;
    }
}
