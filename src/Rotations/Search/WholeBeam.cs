using CliffordCnf.Heuristics;
using CliffordCnf.Problems;
using CliffordCnf.Rotations.Beams;
using CliffordCnf.Rotations.Circuits;
using CliffordCnf.Rotations.Tours;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rotations.Search;

/// <summary>One beam on all wires, for a whole tour or for all of it from some step on.</summary>
/// <param name="Backwards">Whether it searches from the tour's end towards its start.</param>
internal sealed record WholeBeam(Style Style, bool Backwards)
{
    /// <summary>Steps for a leg, with its strings in the order given; null if the beam found none.</summary>
    public TourStep[]? Of(Leg leg, TourRules rules, int width, SplitMix random, EffortMeter meter) =>
        Search(leg, rules, [], width, int.MaxValue, random, meter) is { } trace ? [.. trace.Steps] : null;

    /// <summary>A tour with other steps in place of all but the first so many that the search meets; or null.</summary>
    public TourStep[]? Of(Tour tour, int kept, TourRules rules, int width, SplitMix random, EffortMeter meter)
    {
        TourStep[] steps = Backwards ? [.. tour.Steps.Reverse()] : tour.Steps;
        var frame = new Frame(rules.Wires);
        var strings = new List<uint>();
        var rotations = new List<int>();
        foreach (TourStep step in steps.AsSpan(kept))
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
        TourEnd ending = !Backwards || rules is { IsEven: true, Ending: TourEnd.Permuted }
            ? rules.Ending
            : TourEnd.InPlace;
        int[] layers = [.. Backwards ? rules.Tails : rules.Heads];
        int moves = tour.Moves - Ordering.Advance(layers, steps.AsSpan(0, kept));
        var leg = new Leg(rules.Wires, [.. strings], frame, ending) { AnyOrder = rules.AnyOrder, Layers = layers };
        IEnumerable<(int, int)> used = steps.Skip(kept).Where(step => step.IsMove).Take(4096)
            .Select(move => (move.A, move.B));
        if (Search(leg, rules, used, width, 2 * moves + 8, random, meter) is not { } trace)
            return null;
        TourStep[] found = [.. steps.AsSpan(0, kept),
            .. trace.Steps.Select(step => step.IsMove ? step : TourStep.Rotate(rotations[step.Rotation], step.First))];
        if (!Backwards)
            return found;
        int[] back = Permutations.Inverse(trace.EndAxes());
        return [.. found.Reverse().Select(step => step.Renamed(back))];
    }

    private Trace? Search(
        Leg leg, TourRules rules, IEnumerable<(int, int)> used, int width, int most, SplitMix random, EffortMeter meter)
    {
        leg = leg.On(rules, [.. Enumerable.Range(0, leg.Wires)], used, random);
        width = Math.Min(width,
            TourBeam.Widest(4L * new Positions(leg, Style).Size, (int)Math.Min(most / 2, 2L * leg.Count)));
        TourStep[] moves = new TourBeam(leg, Style, width, (int)random.Next(), meter) { MostLevels = most }.Moves();
        var trace = new Trace(leg, Style, moves);
        meter.Add(300L * trace.Steps.Count);
        if (trace.HasStringsLeft)
            return null;
        if (!trace.IsComplete)
            trace.Make(LastClifford.Moves(trace.LetterOf, rules with { Ending = leg.Ending }, meter) ?? []);
        return trace.IsComplete ? trace : null;
    }
}
