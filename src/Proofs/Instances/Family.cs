using CliffordCnf.Encoder;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Proofs.Instances;

/// <summary>The 20 benchmarks for a SAT competition. A recipe's place picks its draws, so the list is fixed.</summary>
internal static class Family
{
    /// <summary>The encoder revision whose formulas have the hardness that the recipes were chosen for.</summary>
    public const int Revision = 2;

    private static readonly Pruning Rules = EncoderRevision.RulesOf(Revision)!.Value;
    private static readonly EncoderOptions Steps = new(EncodingKind.Steps, Pruning.None, Revision);
    private static readonly EncoderOptions Layers = new(EncodingKind.Layers, Pruning.None, Revision);
    private static readonly EncoderOptions PrunedBlocks = new(EncodingKind.Blocks, Rules, Revision);
    private static readonly EncoderOptions PrunedLayers = new(EncodingKind.Layers, Rules, Revision);

    // Each bound is above all that the algebraic bounds can rule out for its width.
    public static IReadOnlyList<Recipe> Recipes { get; } =
    [
        new(Known.BelowOptimum, Match.Unitary, 6, Metric.TwoQubit, 10, PrunedBlocks),
        new(Known.BelowOptimum, Match.Unitary, 6, Metric.TwoQubit, 11, PrunedBlocks),
        new(Known.BelowOptimum, Match.Unitary, 6, Metric.TwoQubit, 9, PrunedBlocks) { Permute = true },
        new(Known.BelowOptimum, Match.State, 8, Metric.TwoQubit, 8, PrunedBlocks),
        new(Known.BelowOptimum, Match.Code, 8, Metric.TwoQubit, 8, PrunedBlocks) { Inputs = [0] },
        new(Known.BelowOptimum, Match.Unitary, 6, Metric.TwoQubit, 11, PrunedBlocks) { IsParity = true },
        new(Known.BelowOptimum, Match.Unitary, 4, Metric.Gates, 12, PrunedBlocks),
        new(Known.BelowOptimum, Match.Rows, 5, Metric.Gates, 13, PrunedBlocks),
        new(Known.BelowOptimum, Match.Unitary, 4, Metric.Gates, 11, Steps),
        new(Known.BelowOptimum, Match.Unitary, 5, Metric.TwoQubit, 9, Layers),
        new(Known.Optimum, Match.Unitary, 6, Metric.TwoQubit, 11, PrunedBlocks),
        new(Known.Optimum, Match.Unitary, 6, Metric.TwoQubit, 11, PrunedBlocks) { Permute = true },
        new(Known.Optimum, Match.State, 10, Metric.TwoQubit, 11, PrunedBlocks),
        new(Known.Optimum, Match.Code, 9, Metric.TwoQubit, 11, PrunedBlocks) { Inputs = [0] },
        new(Known.Optimum, Match.Unitary, 7, Metric.TwoQubit, 14, PrunedBlocks) { IsParity = true },
        new(Known.Optimum, Match.Unitary, 4, Metric.Gates, 15, PrunedBlocks),
        new(Known.Optimum, Match.Rows, 5, Metric.Gates, 15, PrunedBlocks),
        new(Known.Optimum, Match.Rows, 4, Metric.Gates, 12, Steps),
        new(Known.Planted, Match.Unitary, 10, Metric.TwoQubitDepth, 5, PrunedLayers),
        new(Known.Planted, Match.Unitary, 7, Metric.TwoQubitDepth, 6, PrunedLayers),
    ];

    /// <summary>The draws for the recipe at a place. Released seeds keep their targets only with this offset.</summary>
    public static SplitMix Draws(ulong seed, int place) => SplitMix.For(seed, 20 + place);
}
