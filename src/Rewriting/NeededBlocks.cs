using System.Collections.Concurrent;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rewriting;

/// <summary>The blocks on one pair of wires that a cheapest circuit needs, at the prices of those wires.</summary>
/// <remarks>
/// A block is left out if it equals one-qubit Cliffords followed by a block that is kept, at no higher price. Those
/// Cliffords merge with the ones before them, and a product's price is at most the sum of its factors'. Doing so from a
/// circuit's last block to its first keeps every pair in its place and raises no price.
/// </remarks>
internal static class NeededBlocks
{
    private static readonly ConcurrentDictionary<(Gate Gate, Gate Around, bool Turned), Dressing[]> Known = new();

    /// <summary>The blocks, the cheapest first.</summary>
    public static List<PricedBlock> On(PriceTable prices, int low, int high, bool prune)
    {
        const int Pairs = Locals.Count * Locals.Count;
        Operation[] natives = [.. prices.Device.Between(low, high)];
        var blocks = new PricedBlock[natives.Length * Pairs];
        for (int native = 0; native < natives.Length; native++)
        {
            Operation gate = natives[native];
            long price = prices.Of(gate);
            (long[] first, long[] second) = (prices.On(gate.A).Prices, prices.On(gate.B).Prices);
            for (int pair = 0; pair < Pairs; pair++)
            {
                (int a, int b) = Math.DivRem(pair, Locals.Count);
                blocks[native * Pairs + pair] = new PricedBlock(gate, (byte)a, (byte)b, price + first[a] + second[b]);
            }
        }

        int[] inverses = [.. GateTable.OneQubit.Select(gate => gate.Inverse.Index)];
        bool[] needless = new bool[blocks.Length];
        List<PricedBlock> kept = [];
        foreach (int index in Enumerable.Range(0, blocks.Length).OrderBy(index => blocks[index].Price))
        {
            if (needless[index])
                continue;
            kept.Add(blocks[index]);
            for (int other = 0; other < natives.Length && prune; other++)
                MarkSpellings(blocks[index], other);
        }
        return kept;

        // If the other gate is "before, the block's gate, after", then with the ending "undo after, the block's
        // ending" it equals "before, the block".
        void MarkSpellings(PricedBlock block, int other)
        {
            (long[] first, long[] second) = (prices.On(natives[other].A).Prices, prices.On(natives[other].B).Prices);
            foreach (Dressing way in Known.GetOrAdd(
                (natives[other].Gate, block.Gate.Gate, block.Gate.A != natives[other].A),
                key => [.. PairAction.Identity.Then(key.Gate).Dressings(key.Around, key.Turned)]))
            {
                (int a, int b) = way.Turned ? (block.AfterB, block.AfterA) : (block.AfterA, block.AfterB);
                int index = other * Pairs + Locals.Then(inverses[way.AfterA], a) * Locals.Count
                    + Locals.Then(inverses[way.AfterB], b);
                needless[index] |= block.Price + first[way.BeforeA] + second[way.BeforeB] <= blocks[index].Price;
            }
        }
    }
}
