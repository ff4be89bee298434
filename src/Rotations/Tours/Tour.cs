namespace CliffordCnf.Rotations.Tours;

/// <summary>Steps that do each rotation and end as they must, as a <see cref="TourRules"/> has measured them.</summary>
/// <param name="Rank">What is compared, in order: how far it is over a limit, and then the two costs.</param>
internal sealed record Tour(
    TourStep[] Steps, int Moves, long Price, int Depth, (long Over, long First, long Second) Rank)
{
    public bool Beats(Tour? other) => other is null || Rank.CompareTo(other.Rank) < 0;

    /// <summary>Whether it is better in more than the second cost.</summary>
    public bool Gains(Tour? other) => Beats(other) && (Rank.Over, Rank.First) != (other?.Rank.Over, other?.Rank.First);
}
