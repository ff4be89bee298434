using CliffordCnf.Encoder;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Synthesis.Heuristics.Beams;

/// <summary>What cells weigh, in units of a plain cell of rank 1. A plain empty cell weighs nothing.</summary>
internal sealed record Weights
{
    /// <summary>A plain cell of rank 2.</summary>
    public float Full { get; init; } = 2;

    /// <summary>The cell at a bundle's home while it is empty.</summary>
    public float HomeEmpty { get; init; } = 3;

    /// <summary>The cell at a bundle's home while it has rank 1.</summary>
    public float HomeHalf { get; init; } = 2;

    /// <summary>The cell at a bundle's home while it has rank 2.</summary>
    public float HomeFull { get; init; } = 1;

    /// <summary>An empty cell on a wire that the bundle has to cross.</summary>
    public float BridgeEmpty { get; init; } = 2;

    /// <summary>A cell of rank 1 on such a wire.</summary>
    public float BridgeHalf { get; init; } = 1;

    /// <summary>A cell of rank 2 on such a wire.</summary>
    public float BridgeFull { get; init; } = 2;

    /// <summary>Added to each bundle's weight. The smaller it is, the more it pays to finish light bundles.</summary>
    public float BundleOffset { get; init; }

    /// <summary>The same for each wire's weight.</summary>
    public float WireOffset { get; init; }

    /// <summary>The weights that did best on random targets of the problem's kind.</summary>
    public static Weights For(Problem problem, bool layered) => problem.Match switch
    {
        Match.Unitary => new() { Full = 1.5f, HomeEmpty = 4 },
        Match.Rows => new() { HomeHalf = 1, HomeEmpty = 2 },
        _ => new() { WireOffset = 100 },
    };

    /// <summary>Weights that differ by up to this share, so that rounds of equal width look in other places.</summary>
    public Weights Jittered(Random random, float share)
    {
        float offset = Near(1) - 1;
        return this with
        {
            Full = Near(Full),
            HomeEmpty = Near(HomeEmpty),
            HomeHalf = Near(HomeHalf),
            BridgeEmpty = Near(BridgeEmpty),
            BundleOffset = BundleOffset + offset,
            WireOffset = WireOffset + offset,
        };

        float Near(float weight) => weight * (1 + share * (2 * random.NextSingle() - 1));
    }
}
