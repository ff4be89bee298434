using CliffordCnf.Rotations.Tours;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rotations.Beams;

/// <summary>How a beam judges positions and which moves it tries. No one setting wins everywhere.</summary>
/// <remarks>
/// A string's <em>burden</em> grows with its weight about as a logarithm does, and its <em>urgency</em> falls from 1
/// as more strings stand before it. A score of 126 is the burden of weight two at full urgency.
/// </remarks>
internal sealed record Style
{
    /// <summary>For long lists of dense strings, where the last Clifford matters only near the end.</summary>
    public static Style Chemistry { get; } = new()
    {
        Blocks = 2,
        Remaining = 380,
        Par = 125,
        Bonus = 150,
        Bend = 3,
        Blockers = 20,
        Ranks = 30,
        Slack = 1,
        LateRows = 150,
        Approach = 50,
        RowBend = 5,
    };

    /// <summary>For sparse circuits, where a frame that strays far is dear to undo.</summary>
    public static Style Arithmetic { get; } = new()
    {
        Blocks = 3,
        Remaining = 500,
        Par = 380,
        Bonus = 350,
        Bend = 4,
        Blockers = 15,
        Ranks = 22,
        EarlyRows = 21,
        LateRows = 255,
        Approach = 22,
        RowBend = 1,
    };

    /// <summary>The strings in view, in blocks of 32. At most 8.</summary>
    public int Blocks { get; init; }

    /// <summary>The score of each string that remains.</summary>
    public int Remaining { get; init; }

    /// <summary>The burden that counts as none, so that an urgent string below it lowers the score.</summary>
    public int Par { get; init; }

    /// <summary>What a move is expected to gain by finishing a string, beyond that string's burden.</summary>
    public int Bonus { get; init; }

    /// <summary>In tenths: the larger, the more slowly the burden's growth falls off.</summary>
    public int Bend { get; init; }

    /// <summary>In tenths: so many anticommuting strings before a string halve its urgency.</summary>
    public int Blockers { get; init; }

    /// <summary>So many strings of any kind before a string halve its urgency.</summary>
    public int Ranks { get; init; }

    /// <summary>The urgency of the last Clifford's rows, of 255, while many strings remain.</summary>
    public int EarlyRows { get; init; }

    /// <summary>Their urgency when none remains.</summary>
    public int LateRows { get; init; }

    /// <summary>With so many strings left, their urgency is halfway between those.</summary>
    public int Approach { get; init; }

    /// <summary>As <see cref="Bend"/>, for the rows.</summary>
    public int RowBend { get; init; }

    /// <summary>
    /// A move must lighten a string that can be done next, and is at most this much above the lightest.
    /// </summary>
    public int Slack { get; init; }

    /// <summary>Of a heavier string, moves are tried on only so many wires.</summary>
    public int MostWires { get; init; } = 12;

    /// <summary>The score of each layer that a move leaves a wire idle.</summary>
    public int Idle { get; init; }

    /// <summary>The score of each layer of the deepest wire.</summary>
    public int Layer { get; init; }

    /// <summary>Scores are raised at random by less than this.</summary>
    public int Noise { get; init; } = 4;

    public bool MindsDepth => Idle + Layer > 0;

    /// <summary>The styles to try under some rules, the likeliest first.</summary>
    public static Style[] For(TourRules rules, bool isCircuit) => Array.ConvertAll<Style, Style>(
        isCircuit ? [Arithmetic, Chemistry] : [Chemistry, Arithmetic], style =>
        {
            if (rules.AnyOrder)
                style = style with { Blocks = 8, Ranks = 400 };
            if (rules.Graph is not null)
                style = style with { Bend = 10, RowBend = 30 };
            return rules.DepthFirst ? style with { Idle = 4, Layer = 550, Slack = 1 } : style;
        });

    /// <summary>A style near this one.</summary>
    public Style Varied(SplitMix random)
    {
        int Near(int value) => value * (70 + random.Below(70)) / 100;
        return this with
        {
            Remaining = Near(Remaining),
            Blockers = Math.Max(1, Near(Blockers)),
            Ranks = Math.Max(1, Near(Ranks)),
            EarlyRows = Math.Min(byte.MaxValue, Near(EarlyRows)),
            Approach = Math.Max(1, Near(Approach)),
            Idle = Near(Idle),
            Layer = Near(Layer),
        };
    }
}
