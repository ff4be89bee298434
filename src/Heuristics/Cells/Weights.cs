using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics.Cells;

/// <summary>How positions are scored. The unit is a cell with one letter, and an empty cell weighs nothing.</summary>
internal sealed record Weights
{
    /// <summary>A cell of rank 1 in which both rows have a letter.</summary>
    public float BothRows { get; init; } = 1;

    /// <summary>A cell of rank 2.</summary>
    public float RankTwo { get; init; } = 1.5f;

    /// <summary>The cell at a row pair's home while it is empty.</summary>
    public float HomeEmpty { get; init; } = 3.5f;

    /// <summary>The cell at a row pair's home while it has rank 1.</summary>
    public float HomeRankOne { get; init; } = 2;

    /// <summary>The cell at a row pair's home while it has rank 2.</summary>
    public float HomeRankTwo { get; init; } = 1;

    /// <summary>Added for each row that has to cross a wire and has no letter on it.</summary>
    public float Steiner { get; init; } = 1.5f;

    /// <summary>
    /// Added to each row pair's weight. The smaller it is, the more it pays to finish light row pairs.
    /// </summary>
    public float RowPairOffset { get; init; }

    /// <summary>The same for each wire's weight.</summary>
    public float WireOffset { get; init; }

    /// <summary>
    /// How much the next row pair to finish counts beside the logarithms. On a wide, dense target those alone lead into
    /// dead ends, because any gate changes the other row pairs by more than it gains on one.
    /// </summary>
    public float Focus { get; init; }

    /// <summary>The weights for a count.</summary>
    public static Weights Of(Problem problem) => (problem.Coupling.LinksAllPairs, problem) switch
    {
        (true, { IsUnitary: true }) when !problem.Gates.OnlyCzClass =>
            new() { RankTwo = 1.2f, HomeEmpty = 1.3f, HomeRankOne = 1.1f },
        (true, { IsUnitary: true }) => new() { RowPairOffset = -0.5f, WireOffset = -0.5f },
        (true, { FixesRows: true }) => new() { HomeEmpty = 3, HomeRankOne = 1, WireOffset = 20 },
        (true, _) => new() { HomeEmpty = 2.5f, RowPairOffset = -0.5f, WireOffset = 100 },
        (false, { FixesRows: true, IsUnitary: false }) =>
            new() { HomeEmpty = 2, HomeRankOne = 1, Steiner = 2, RowPairOffset = 3 },
        (false, { IsState: true }) => new() { HomeEmpty = 2, HomeRankOne = 1, Steiner = 1.7f, RowPairOffset = 3 },
        _ => new() { BothRows = 2, RankTwo = 2, HomeEmpty = 3, HomeRankOne = 2.4f, HomeRankTwo = 2 },
    };

    /// <summary>The weights for a count that finish one row pair after another.</summary>
    public static Weights Focused(Problem problem) => !problem.Coupling.LinksAllPairs ? Of(problem) with { Focus = 1 }
        : problem.IsUnitary ? Of(problem) with { Focus = 2, RankTwo = 1.5f, HomeEmpty = 2.5f, HomeRankOne = 1.5f }
        : Of(problem) with { Focus = 2 };

    /// <summary>The weights for a depth. Larger offsets make all row pairs count alike.</summary>
    public static Weights Layered(Problem problem) => (problem.Coupling.LinksAllPairs, problem) switch
    {
        (true, { IsUnitary: true, Gates.OnlyCzClass: true }) =>
            new() { RankTwo = 1.8f, RowPairOffset = 5, WireOffset = 5 },
        (true, _) => Of(problem) with { RowPairOffset = 0 },
        (false, { IsState: true }) => Of(problem) with { RowPairOffset = 20, WireOffset = 10, Steiner = 1.2f },
        _ => Of(problem) with { RowPairOffset = 20, WireOffset = 10 },
    };

    /// <summary>Weights that differ by up to this share, so that rounds of equal width look in other places.</summary>
    public Weights Jittered(Random random, float share)
    {
        float offset = Near(1) - 1;
        return this with
        {
            RankTwo = Near(RankTwo),
            HomeEmpty = Near(HomeEmpty),
            Steiner = Near(Steiner),
            RowPairOffset = RowPairOffset + offset,
            WireOffset = WireOffset + offset,
        };

        float Near(float weight) => weight * (1 + share * (2 * random.NextSingle() - 1));
    }
}
