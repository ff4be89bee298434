using CliffordCnf.Rewriting;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Exact.LeastWeight;

/// <summary>A block, as a search from the target takes it back.</summary>
/// <param name="Undone">By the pattern of a row on its two wires: the bits that flip, with the sign as bit 4.</param>
internal readonly record struct Undoing(PricedBlock Block, byte[] Undone)
{
    /// <summary>Those of <see cref="NeededBlocks"/> on all pairs of the device, on each the cheapest first.</summary>
    public static Undoing[] All(PriceTable prices, bool prune) => [.. prices.Device.Coupling.Pairs()
        .SelectMany(pair => NeededBlocks.On(prices, pair.Low, pair.High, prune)).Select(Of)];

    /// <summary>The block in the device's gates.</summary>
    public Operation[] Spelled(PriceTable prices) =>
    [
        Block.Gate,
        .. prices.On(Block.Gate.A).Words[Block.AfterA]!.On(Block.Gate.A),
        .. prices.On(Block.Gate.B).Words[Block.AfterB]!.On(Block.Gate.B),
    ];

    private static Undoing Of(PricedBlock block)
    {
        (Gate gate, Gate a, Gate b) = (block.Gate.Gate, GateTable.All[block.AfterA], GateTable.All[block.AfterB]);
        byte[] undone = new byte[16];
        for (int pattern = 0; pattern < undone.Length; pattern++)
        {
            int inner = gate.Image(pattern), image = a.Image(inner & 3) | b.Image(inner >> 2) << 2;
            bool negates = gate.Negates(pattern) ^ a.Negates(inner & 3) ^ b.Negates(inner >> 2);
            undone[image] = (byte)(image ^ pattern | (negates ? 16 : 0));
        }
        return new Undoing(block, undone);
    }
}
