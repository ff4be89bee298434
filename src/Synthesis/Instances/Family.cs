using CliffordCnf.Encoder;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Synthesis.Instances;

/// <summary>The 20 benchmarks for a SAT competition. A recipe's place picks its draws, so the list is fixed.</summary>
internal static class Family
{
    private static readonly EncoderOptions Steps = new(EncodingKind.Steps, Pruning.None);
    private static readonly EncoderOptions Blocks = new(EncodingKind.Blocks, Pruning.None);
    private static readonly EncoderOptions Layers = new(EncodingKind.Layers, Pruning.None);
    private static readonly EncoderOptions OrderedBlocks = Blocks with { Pruning = Pruning.Order };

    public static IReadOnlyList<Recipe> Recipes { get; } =
    [
        // Seven gates cannot link all these qubits. Like the pigeonhole principle, that is plain to see and hard to
        // derive from the clauses, and it sets Kissat far apart from MiniSat. On unitaries the two are nearly level.
        .. Enumerable.Repeat(new Recipe(Planted: false, Match.State, 9, Metric.TwoQubit, 7, OrderedBlocks), 6),
        .. Enumerable.Repeat(new Recipe(Planted: false, Match.State, 10, Metric.TwoQubit, 7, OrderedBlocks), 6),
        new(Planted: false, Match.Unitary, 6, Metric.TwoQubit, 8, Blocks),
        new(Planted: false, Match.Unitary, 3, Metric.Gates, 9, Steps),
        new(Planted: true, Match.Unitary, 6, Metric.TwoQubit, 9, Blocks),
        new(Planted: true, Match.Unitary, 7, Metric.TwoQubit, 9, Blocks),
        new(Planted: true, Match.Unitary, 10, Metric.TwoQubit, 9, Blocks),
        new(Planted: true, Match.Unitary, 7, Metric.TwoQubitDepth, 5, Layers),
        new(Planted: true, Match.Unitary, 12, Metric.TwoQubitDepth, 4, Layers),
        new(Planted: true, Match.Unitary, 14, Metric.TwoQubitDepth, 4, Layers),
    ];
}
