namespace CliffordCnf.Encoder;

/// <summary>
/// Selects the clauses. A certificate names its revision, and is checked by building that revision's formulas again.
/// So a new family of rules is added to a new revision here, and any other change of clauses tests the revision.
/// </summary>
internal static class EncoderRevision
{
    public const int Current = 3;

    /// <summary>The families of pruning rules that a revision has; null if this program does not know it.</summary>
    public static Pruning? RulesOf(int revision) => revision switch
    {
        1 => Pruning.Order | Pruning.Rewrites | Pruning.Cuts | Pruning.MovingCuts | Pruning.TargetSymmetry,
        2 => RulesOf(1) | Pruning.CutSums | Pruning.LightCones,
        3 => RulesOf(2) | Pruning.PairCounts,
        _ => null,
    };
}
