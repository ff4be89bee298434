using CliffordCnf.Encoder;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Proofs.Instances;

/// <summary>
/// The 20 benchmarks for a SAT competition. A recipe's place picks its draws, so a released edition is fixed.
/// </summary>
internal static class Family
{
    public const int Editions = 2;

    private static readonly EncoderOptions Steps = new(EncodingKind.Steps, Pruning.None);
    private static readonly EncoderOptions Blocks = new(EncodingKind.Blocks, Pruning.None);
    private static readonly EncoderOptions Layers = new(EncodingKind.Layers, Pruning.None);
    private static readonly EncoderOptions OrderedBlocks = Blocks with { Pruning = Pruning.Order };
    private static readonly EncoderOptions PrunedBlocks = Blocks with { Pruning = Pruning.All };
    private static readonly EncoderOptions PrunedLayers = Layers with { Pruning = Pruning.All };

    private static readonly Recipe[] First =
    [
        // Seven gates cannot link all these qubits. Like the pigeonhole principle, that is plain to see and hard to
        // derive from the clauses, and it sets Kissat far apart from MiniSat. On unitaries the two are nearly level.
        .. Enumerable.Repeat(new Recipe(Known.Refuted, Match.State, 9, Metric.TwoQubit, 7, OrderedBlocks), 6),
        .. Enumerable.Repeat(new Recipe(Known.Refuted, Match.State, 10, Metric.TwoQubit, 7, OrderedBlocks), 6),
        new(Known.Refuted, Match.Unitary, 6, Metric.TwoQubit, 8, Blocks),
        new(Known.Refuted, Match.Unitary, 3, Metric.Gates, 9, Steps),
        new(Known.Planted, Match.Unitary, 6, Metric.TwoQubit, 9, Blocks),
        new(Known.Planted, Match.Unitary, 7, Metric.TwoQubit, 9, Blocks),
        new(Known.Planted, Match.Unitary, 10, Metric.TwoQubit, 9, Blocks),
        new(Known.Planted, Match.Unitary, 7, Metric.TwoQubitDepth, 5, Layers),
        new(Known.Planted, Match.Unitary, 12, Metric.TwoQubitDepth, 4, Layers),
        new(Known.Planted, Match.Unitary, 14, Metric.TwoQubitDepth, 4, Layers),
    ];

    // Each bound is above all that the algebraic bounds can rule out for its width.
    private static readonly Recipe[] Second =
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

    public static IReadOnlyList<Recipe> Recipes(int edition) => edition == 1 ? First : Second;
}
