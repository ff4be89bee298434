using CliffordCnf.Problems;

namespace CliffordCnf.Encoder;

/// <summary>The features that each family of pruning rules is sound for.</summary>
internal static class PruningTable
{
    private const Feature Rotating = Feature.Rotations | Feature.OpenEnd | Feature.Permutation | Feature.Graph
        | Feature.Calibration | Feature.UnlikeEdges | Feature.FreeLayout;

    private static readonly (Pruning Families, Feature SoundFor)[] Rows =
    [
        // Under faults, only gates on disjoint wires change places.
        (Pruning.Order, Feature.TwoEnds | Feature.Faults),
        // The encoding for rotations posts only those rules of these two that it has an argument for.
        (Pruning.Order, Rotating),
        (Pruning.Rewrites, Rotating & ~Feature.FreeLayout),
        // Measured ancillas have no rows, and whatever state they end in only adds to the entanglement across a cut.
        (Pruning.Cuts | Pruning.MovingCuts | Pruning.CutSums, Feature.TwoEnds | Feature.Faults),
        (Pruning.LightCones | Pruning.PairCounts, Feature.TwoEnds),
        // These rest on which gates the wires have, and that is open while the layout is.
        (Pruning.TargetSymmetry, Feature.TwoEnds & ~Feature.FreeLayout | Feature.Faults),
        // A rewrite stays on one pair, where every fault equals one after the last gate.
        (Pruning.Rewrites, Feature.TwoEnds & ~Feature.FreeLayout | Feature.Faults),
    ];

    public static Pruning For(Problem problem)
    {
        Pruning sound = Pruning.None;
        foreach ((Pruning families, Feature soundFor) in Rows)
            sound |= problem.HasOnly(soundFor) ? families : Pruning.None;
        return sound;
    }
}
