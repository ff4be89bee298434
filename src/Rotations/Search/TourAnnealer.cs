using System.Runtime.InteropServices;
using CliffordCnf.Heuristics;
using CliffordCnf.Problems;
using CliffordCnf.Rotations.Beams;
using CliffordCnf.Rotations.Tours;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rotations.Search;

/// <summary>
/// Rewrites a slice of a tour, one random window after another. It takes other moves of the same price too, and so
/// drifts until a window can be made cheaper.
/// </summary>
/// <param name="rules">Its limits are the slice's own, and the slice meets them.</param>
internal sealed class TourAnnealer(TourStep[] slice, TourRules rules, SplitMix random)
{
    // Chains of one layer less count an eighth as much in a soft depth.
    private const int LayerBits = 3;

    private const int WindowsPerOrder = 8;

    // For a depth, a move is worth this share of the chains, and a window may add up to a hundred times the second.
    private const double ChainsPerMove = 0.02, Heat = 0.003;

    private readonly TourWindow window = new(rules, random);
    private readonly (int Layer, double Chains)[] reached = new (int, double)[rules.Wires];
    private List<TourStep> steps = [.. slice], spare = [];

    // The slice is turned round often. At its near and far end: where each of the given axes stands, and the layers.
    private (int[] Axes, int[] Layers) near = (TourStep.SameAxes(rules.Wires), rules.Heads);
    private (int[] Axes, int[] Layers) far = (TourStep.SameAxes(rules.Wires), rules.Tails);
    private bool isTurned;
    private long price = rules.PriceOf(slice);
    private (int Layers, double Chains) depth;

    /// <summary>Whether a window of the same price is taken only if it makes the slice no deeper.</summary>
    public bool Flattens { get; init; }

    private bool MeasuresDepth => Flattens || rules.DepthFirst || rules.MostLayers < int.MaxValue;

    /// <summary>The new steps, and where each axis that the old ones ended with stands after them.</summary>
    public (TourStep[] Steps, int[] Axes) Run(long effort, EffortMeter meter, CancellationToken cancellation)
    {
        depth = DepthOf(steps, far.Axes);
        for (int tried = 0; meter.Spent < effort && !cancellation.IsCancellationRequested; tried++)
        {
            if (tried % (WindowsPerOrder + steps.Count / 64) == 0)
                Reorder(meter);
            int centre = steps.FindIndex(random.Below(Math.Max(1, steps.Count)), step => step.IsMove);
            if (centre < 0 && (centre = steps.FindIndex(step => step.IsMove)) < 0)
                break;
            Rewrite(centre, meter);
        }
        if (isTurned)
            Turn();
        int[] back = Permutations.Inverse(near.Axes);
        return ([.. steps.ConvertAll(step => step.Renamed(back))], Array.ConvertAll(far.Axes, axis => back[axis]));
    }

    private void Turn()
    {
        steps.Reverse();
        (near, far, isTurned) = (far, near, !isTurned);
    }

    // Another order of the steps gives other windows.
    private void Reorder(EffortMeter meter)
    {
        Turn();
        meter.Add(60 * steps.Count + 10 * rules.Wires);
        if (!MeasuresDepth)
        {
            Ordering.Shuffle(CollectionsMarshal.AsSpan(steps), rules.Wires, random);
            return;
        }
        int[] heads = new int[rules.Wires];
        for (int wire = 0; wire < heads.Length; wire++)
            heads[near.Axes[4 * wire + 1] >> 2] = near.Layers[wire];
        spare.Clear();
        spare.AddRange(steps);
        Ordering.Shuffle(CollectionsMarshal.AsSpan(spare), rules.Wires, random);
        Ordering.Pack(CollectionsMarshal.AsSpan(spare), heads);
        if (DepthOf(spare, far.Axes).Layers <= (Flattens || rules.DepthFirst ? depth.Layers : rules.MostLayers))
            (steps, spare) = (spare, steps);
        else
            Ordering.Pack(CollectionsMarshal.AsSpan(steps), heads);
        depth = DepthOf(steps, far.Axes);
        meter.Add(100 * steps.Count);
    }

    private void Rewrite(int centre, EffortMeter meter)
    {
        ReadOnlySpan<TourStep> all = CollectionsMarshal.AsSpan(steps);
        WindowStyle style = WindowStyle.Draw(rules, Flattens, random);
        window.Choose(all, centre, style.Wires, style.Moves);
        (int from, int to) = window.Range;
        meter.Add(500 + 10 * (to - from));
        if (window.Moves < 2)
            return;
        Leg leg = window.Cut(
            all, rules is { IsEven: true, Ending: TourEnd.Permuted } ? TourEnd.Permuted : TourEnd.InPlace);
        if (style.Beam.MindsDepth)
        {
            DepthOf(all[..from], far.Axes);
            leg = leg with { Layers = [.. window.Wires.Select(wire => reached[wire].Layer)] };
        }
        int most = window.Moves + (rules.DepthFirst || rules.Surcharge is not null ? random.Below(3) : 0);
        var beam = new TourBeam(leg, style.Beam, style.Width, (int)random.Next(), meter) { MostLevels = most };
        var trace = new Trace(leg, style.Beam, beam.Moves());
        meter.Add(8000 + 4 * leg.Count * leg.Count + 8 * steps.Count);
        if (!trace.IsComplete)
            return;

        int[] renaming = window.Widened(trace.EndAxes()), axes = Array.ConvertAll(far.Axes, axis => renaming[axis]);
        spare.Clear();
        spare.AddRange(all[..from]);
        window.Fill(trace.Steps, spare);
        long rise = rules.PriceOf(CollectionsMarshal.AsSpan(spare)[from..]) - rules.PriceOf(all[from..to]);
        foreach (TourStep step in all[to..])
            spare.Add(step.Renamed(renaming));
        (int Layers, double Chains) after = MeasuresDepth ? DepthOf(spare, axes) : default;
        if (Accepts(rise, after))
            (steps, spare, far.Axes, price, depth) = (spare, steps, axes, price + rise, after);
    }

    private bool Accepts(long rise, (int Layers, double Chains) after)
    {
        if (!MeasuresDepth)
            return rise <= 0;
        double growth = Math.ScaleB(after.Chains / depth.Chains,
            LayerBits * Math.Clamp(after.Layers - depth.Layers, -9, 9));
        if (rules.DepthFirst)
        {
            return after.Layers <= depth.Layers && (rise <= 0 || price + rise <= rules.MostPrice)
                && growth * (1 + rise * ChainsPerMove / TourRules.MovePrice) <= 1 + Heat * random.Below(100);
        }

        // At the limit, most windows that would gain are refused. So the slice is pushed back from it.
        return after.Layers <= rules.MostLayers && (rise < 0 || rise == 0 && (Flattens
            ? growth <= 1 && after.Layers <= depth.Layers
            : growth <= 1 || after.Layers < rules.MostLayers - 1 || random.Below(4) == 0));
    }

    private (int Layers, double Chains) DepthOf(List<TourStep> some, int[] farAxes) =>
        DepthOf(CollectionsMarshal.AsSpan(some), farAxes);

    // The depth, and a count of the chains in which shorter ones weigh less. That shows progress on one of many
    // longest.
    private (int Layers, double Chains) DepthOf(ReadOnlySpan<TourStep> some, int[] farAxes)
    {
        for (int wire = 0; wire < reached.Length; wire++)
            reached[near.Axes[4 * wire + 1] >> 2] = (near.Layers[wire], 1);
        foreach (TourStep step in some)
        {
            if (!step.IsMove)
                continue;
            (int layer, double chains) = Joined(reached[step.A], reached[step.B]);
            reached[step.A] = reached[step.B] = (layer + 1, chains);
        }
        (int Layers, double Chains) all = (0, 0);
        for (int wire = 0; wire < reached.Length; wire++)
        {
            (int layer, double chains) = reached[farAxes[4 * wire + 1] >> 2];
            all = Joined(all, (layer + far.Layers[wire], chains));
        }
        return all;

        static (int, double) Joined((int Layer, double Chains) a, (int Layer, double Chains) b) => a.Layer < b.Layer
            ? Joined(b, a)
            : (a.Layer, a.Chains + b.Chains / (1L << Math.Min(60, LayerBits * (a.Layer - b.Layer))));
    }
}
