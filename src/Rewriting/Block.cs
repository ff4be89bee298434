using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rewriting;

/// <summary>A Clifford on each of wires 0 and 1, then a gate whose first operand is 1 if it is turned.</summary>
/// <param name="Price">What the two Cliffords cost.</param>
internal sealed record Block(Gate OnA, Gate OnB, Gate Gate, bool Turned, int Price)
{
    public Operation[] Operations => [new(OnA, 0), new(OnB, 1), Turned ? new(Gate, 1, 0) : new(Gate, 0, 1)];

    public PairAction Action => PairAction.Identity.Then(OnA).Then(OnB, onB: true).Then(Gate, Turned);

    /// <summary>All blocks of these gates, cheapest first, by the <see cref="Plane"/> of their move.</summary>
    public static ILookup<int, Block> ByMove(IEnumerable<Gate> gates, IEnumerable<Gate> locals, Func<Gate, int> price)
    {
        IEnumerable<Block> blocks =
            from gate in gates
            from onA in locals
            from onB in locals
            from turned in Enumerable.Range(0, 2)
            select new Block(onA, onB, gate, turned == 1, price(onA) + price(onB));
        return blocks.OrderBy(block => block.Price).ToLookup(block => Plane(block.Action.Inverse().Image));
    }

    /// <summary>The patterns that end on wire 0 alone, as a bit set. Later one-qubit gates do not change it.</summary>
    /// <param name="source">By pattern, the one that becomes it.</param>
    public static int Plane(Func<int, int> source) => 1 << source(1) | 1 << source(2) | 1 << source(3);
}
