using CliffordCnf.Heuristics;
using CliffordCnf.Problems;
using CliffordCnf.Rotations.Beams;
using CliffordCnf.Rotations.Circuits;
using CliffordCnf.Rotations.Routes;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rotations.Search;

/// <summary>One beam on all wires, for a whole route or for all of it from some step on.</summary>
/// <param name="Backwards">Whether it searches from the route's end towards its start.</param>
internal sealed record Rerouting(Style Style, bool Backwards)
{
    /// <summary>Steps for a leg, with its strings in the order given; null if the beam found none.</summary>
    public Step[]? Of(Leg leg, Terrain terrain, int width, SplitMix random, EffortMeter meter) =>
        Search(leg, terrain, [], width, int.MaxValue, random, meter) is { } trace ? [.. trace.Steps] : null;

    /// <summary>A route with other steps in place of all but the first so many that the search meets; or null.</summary>
    public Step[]? Of(Route route, int kept, Terrain terrain, int width, SplitMix random, EffortMeter meter)
    {
        Step[] steps = Backwards ? [.. route.Steps.Reverse()] : route.Steps;
        var frame = new Frame(terrain.Wires);
        var strings = new List<uint>();
        var rotations = new List<int>();
        foreach (Step step in steps.AsSpan(kept))
        {
            if (step.IsMove)
            {
                frame.Apply(step);
                continue;
            }
            strings.AddRange(frame[step.First]);
            rotations.Add(step.Rotation);
        }

        // A start that is reached on other wires can be put right by renaming them all, if they are alike.
        Ending ending = !Backwards || terrain is { IsEven: true, Ending: Ending.Permuted } ? terrain.Ending : Ending.InPlace;
        int[] layers = [.. Backwards ? terrain.Tails : terrain.Heads];
        int moves = route.Moves - Ordering.Advance(layers, steps.AsSpan(0, kept));
        var leg = new Leg(terrain.Wires, [.. strings], frame, ending) { AnyOrder = terrain.AnyOrder, Layers = layers };
        IEnumerable<(int, int)> used = steps.Skip(kept).Where(step => step.IsMove).Take(4096).Select(move => (move.A, move.B));
        if (Search(leg, terrain, used, width, 2 * moves + 8, random, meter) is not { } trace)
            return null;
        Step[] found = [.. steps.AsSpan(0, kept),
            .. trace.Steps.Select(step => step.IsMove ? step : Step.Rotate(rotations[step.Rotation], step.First))];
        if (!Backwards)
            return found;
        int[] back = Permutations.Inverse(trace.EndAxes());
        return [.. found.Reverse().Select(step => step.Renamed(back))];
    }

    private Trace? Search(
        Leg leg, Terrain terrain, IEnumerable<(int, int)> used, int width, int most, SplitMix random, EffortMeter meter)
    {
        leg = leg.On(terrain, [.. Enumerable.Range(0, leg.Wires)], used, random);
        width = Math.Min(width, RouteBeam.Widest(4L * new Positions(leg, Style).Size, (int)Math.Min(most / 2, 2L * leg.Count)));
        Step[] moves = new RouteBeam(leg, Style, width, (int)random.Next(), meter) { MostLevels = most }.Moves();
        var trace = new Trace(leg, Style, moves);
        meter.Add(300L * trace.Steps.Count);
        if (trace.HasStringsLeft)
            return null;
        if (!trace.IsComplete)
            trace.Make(LastClifford.Moves(trace.LetterOf, terrain with { Ending = leg.Ending }, meter) ?? []);
        return trace.IsComplete ? trace : null;
    }
}
