using CliffordCnf.Rotations.Beams;
using CliffordCnf.Rotations.Tours;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rotations.Search;

/// <summary>The most wires and moves of a window, and the beam that searches it.</summary>
internal readonly record struct WindowStyle(int Wires, int Moves, int Width, Style Beam)
{
    public static WindowStyle Draw(TourRules rules, bool flattens, SplitMix random)
    {
        Style beam = Style.Arithmetic with
        {
            EarlyRows = Tune.I("early", 110), Noise = Tune.I("noise", 200), Slack = random.Below(Tune.I("slack", 2)),
            Remaining = Tune.I("rem", 500), Par = Tune.I("par", 380), Bonus = Tune.I("bonus", 350), RowBend = Tune.I("rbend", rules.Graph is null ? 1 : 10),
            Ranks = Tune.I("ranks", 22), Blockers = Tune.I("blockers", 15), Approach = Tune.I("appr", 22), LateRows = Tune.I("late", 255), Bend = Tune.I("bend", 4),
        };
        if ((rules.DepthFirst || flattens) && random.Flip())
            beam = beam with { Idle = random.Below(Tune.I("widle", 40)), Layer = random.Below(Tune.I("wlayer", 200)) };
        return new(Tune.I("k0", 4) + random.Below(Tune.I("k", 5)), Tune.I("m0", 6) + random.Below(Tune.I("m", 15)), Tune.I("w", 4) << random.Below(Tune.I("ws", 3)), beam);
    }
}
