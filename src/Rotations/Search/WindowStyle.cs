using CliffordCnf.Rotations.Beams;
using CliffordCnf.Rotations.Tours;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rotations.Search;

/// <summary>The most wires and moves of a window, and the beam that searches it.</summary>
internal readonly record struct WindowStyle(int Wires, int Moves, int Width, Style Beam)
{
    public static WindowStyle Draw(TourRules rules, bool flattens, SplitMix random)
    {
        // A window is short, so its end always matters. The noise makes the tour drift among moves of equal price.
        Style beam = Style.Arithmetic with
        {
            EarlyRows = 110,
            Noise = 200,
            Slack = random.Below(2),
            RowBend = rules.Graph is null ? 1 : 10,
        };
        if ((rules.DepthFirst || flattens) && random.Flip())
            beam = beam with { Idle = random.Below(40), Layer = random.Below(200) };
        return new(Wires: 4 + random.Below(5), Moves: 6 + random.Below(15), Width: 4 << random.Below(3), beam);
    }
}
