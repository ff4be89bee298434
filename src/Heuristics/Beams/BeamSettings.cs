namespace CliffordCnf.Heuristics.Beams;

/// <summary>How one beam search runs.</summary>
/// <param name="Width">The positions kept per level.</param>
/// <param name="Weights">How positions are scored.</param>
internal sealed record BeamSettings(int Width, Weights Weights)
{
    /// <summary>Whether layers are counted instead of gates.</summary>
    public bool Layered { get; init; }

    /// <summary>
    /// Whether gates come off the beginning too. Only for a unitary, and weights without Steiner nodes.
    /// </summary>
    public bool BothEnds { get; init; }

    /// <summary>The most levels, which bounds the memory.</summary>
    public int MostLevels { get; init; } = 10_000;

    public int Seed { get; init; }
}
