using CliffordCnf.Heuristics;
using CliffordCnf.Rotations.Beams;
using CliffordCnf.Rotations.Tours;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rotations.Search;

/// <summary>
/// Looks for ever better tours, in rounds of growing effort. In each, beams on all wires give a fresh tour. That and
/// the best so far are annealed in turn, until one of them has fallen behind.
/// </summary>
internal sealed class TourSearch(Leg whole, TourRules rules, Allowance allowance, int firstSeed = 0)
{
    // The first round's effort for each step, and how much larger each round is than the last.
    private const long FirstEffort = 20_000;
    private const int Growth = 4;

    // Without a counted effort, a search that has gained nothing for so long per move has settled.
    private const long Patience = 40_000_000;

    // The textbook circuit is made if the strings have at most this weight on average.
    private const int LightStrings = 3;

    // Fresh beams get this share of a round. The rest goes to passes, each with at least so much effort for a step.
    private const double BeamShare = 0.3;
    private const int PassEffort = 30_000, MostPasses = 24;

    // A lane that has the effort for at most this width divides it between two kinds of beam.
    private const int WideBeam = 150;

    private readonly SplitMix random = new(1 + (ulong)firstSeed);
    private TourRules rules = rules;

    // The beams that are tried, each with the effort of one unit of its width, the most promising first.
    private List<(WholeBeam How, long Effort)> beams = [];
    private long gainedAt;

    /// <summary>Null until there is one.</summary>
    public Tour? Best { get; private set; }

    /// <summary>Whether it has ended because nothing improves any more.</summary>
    public bool Settled => Best is null || Best.Moves == 0 || allowance.Spent - gainedAt
        > Math.Max(Growth * gainedAt, allowance.Effort / Growth ?? Patience * Best.Moves);

    /// <summary>Finds the first tours.</summary>
    /// <param name="given">That of the user's own circuit, if there is one and it is on the graph.</param>
    /// <param name="isCircuit">Whether the rotations came from a circuit, and not from a list of terms.</param>
    public void Start(TourStep[]? given, bool isCircuit)
    {
        Offer(given);
        if (given is null && (whole.Wires > Leg.MostWires || whole.Letters <= (long)LightStrings * whole.Count))
            allowance.Run(1, (_, meter) => OfferTextbook(meter));
        if (whole.Wires > Leg.MostWires)
            return;
        Style[] styles = Style.For(rules, isCircuit);
        bool[] directions = rules.Ending == TourEnd.Open ? [false] : [false, true];
        allowance.Run(1, (_, meter) =>
        {
            var greedy = new WholeBeam(styles[0] with { Slack = 0, MostWires = 6 }, Backwards: false);
            Offer(greedy.Of(whole, rules, width: 1, random, meter));
            beams = [.. styles.SelectMany(_ => directions, (style, back) => (new WholeBeam(style, back), meter.Spent))];
        });
    }

    /// <summary>The rest of the search. It pauses often, and <see cref="Best"/> may then be another.</summary>
    public IEnumerable<long> Turns()
    {
        for (long effort = FirstEffort * Best?.Steps.Length ?? 0; !Settled && allowance.Left > 0; effort *= Growth)
        {
            // The last round takes all that is left.
            bool isLast = allowance.Left < effort * (Growth - 1);
            effort = isLast ? allowance.Left : effort;
            long end = allowance.Spent + effort;
            int lanes = allowance.Lanes(effort);
            int passes = (int)Math.Clamp(effort / PassEffort / Best!.Steps.Length, 1, MostPasses);
            List<Tour> rivals = [Best];
            if (Fresh((long)(effort * BeamShare), lanes) is { } fresh)
                rivals = fresh.Gains(Best) || passes < 4 ? [fresh.Beats(Best) ? fresh : Best] : [fresh, Best];
            Offer(rivals[0]);
            yield return allowance.Spent;
            for (int pass = 0; pass < passes && allowance.Left > 0; pass++)
            {
                if (rivals.Count > 1 && 3 * pass > passes)
                    rivals = [rivals[1].Gains(rivals[0]) ? rivals[1] : rivals[0]];
                long left = isLast ? allowance.Left : Math.Min(allowance.Left, end - allowance.Spent);
                long share = left / (passes - pass);
                bool flattens = passes > 4 && pass >= passes - 1 - passes / 12 || rivals[0].Depth > rules.MostLayers;
                Tour from = OtherEnd(rivals[0], share, lanes);
                rivals[0] = new TourPass(rules, allowance, random).Run(from, share, lanes, flattens);
                Offer(rivals[0]);
                yield return allowance.Spent;
            }
            if (isLast)
                yield break;
        }
    }

    private void OfferTextbook(EffortMeter meter)
    {
        var textbook = new Textbook(whole, rules);
        foreach (TourStep[] steps in textbook.Tours(meter))
            Offer(steps);
        if (!textbook.IsLocal || Best is null)
            return;

        // A local model is meant to run in few layers, so it gets neither more of them nor more moves.
        rules = rules with { MostLayers = Best.Depth, MostPrice = Best.Price };
        Best = rules.Measure(Best.Steps);
    }

    private void Offer(TourStep[]? steps) => Offer(steps is null ? null : rules.Measure(steps));

    private void Offer(Tour? tour)
    {
        if (tour?.Gains(Best) == true)
            gainedAt = allowance.Spent;
        if (tour?.Beats(Best) == true)
            Best = tour;
    }

    // The best tour of some beams. Few are tried once their widths are large, and those are the ones that did best.
    private Tour? Fresh(long effort, int lanes)
    {
        if (beams.Count == 0 || effort < lanes * beams[0].Effort)
            return null;
        int count = effort / (lanes * beams[0].Effort) is >= 2 and <= WideBeam ? 2 * lanes : lanes;
        ulong seed = random.Next();
        var tried = new (Tour? Tour, WholeBeam How, long Effort)[count];
        Tour best = Best!;
        allowance.Run(count, (job, meter) =>
        {
            var own = SplitMix.For(seed, job);
            (WholeBeam how, long unit) = beams[job % beams.Count];
            how = job < beams.Count ? how : how with { Style = how.Style.Varied(own) };
            int width = (int)Math.Clamp(effort / count / unit, 1, int.MaxValue / 4);
            TourStep[]? steps = how.Of(best, 0, rules, width, own, meter);
            tried[job] = (steps is null ? null : rules.Measure(steps), how, Math.Max(1, meter.Spent / width));
        });
        var ranked = tried.Where(each => each.How is not null)
            .OrderBy(each => each.Tour?.Rank ?? (long.MaxValue, 0, 0)).ToArray();
        beams = [.. ranked.Select(each => (each.How, each.Effort)), .. beams.Skip(count)];
        return ranked.FirstOrDefault().Tour;
    }

    // Windows keep the frame at their end, so only a beam to the tour's end can use a freedom that it has.
    private Tour OtherEnd(Tour tour, long effort, int lanes)
    {
        if (beams.Count == 0 || rules.Ending == TourEnd.InPlace || rules is { IsEven: true, Ending: TourEnd.Permuted })
            return tour;
        ulong seed = random.Next();
        var found = new Tour?[lanes];
        allowance.Run(lanes, (job, meter) =>
        {
            var own = SplitMix.For(seed, job);
            int length = Math.Min(tour.Steps.Length, (1 + own.Below(16)) * rules.Wires);
            long width = effort / 8 / lanes / (1 + beams[0].Effort * length / tour.Steps.Length);
            TourStep[]? steps = width < 1 ? null : new WholeBeam(beams[0].How.Style.Varied(own), false)
                .Of(tour, tour.Steps.Length - length, rules, (int)Math.Min(width, 1 << 20), own, meter);
            found[job] = steps is null ? null : rules.Measure(steps);
        });
        return found.Aggregate(tour, (best, other) => other is not null && !best.Gains(other) ? other : best);
    }
}
