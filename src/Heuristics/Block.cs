using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics;

/// <summary>A Clifford on each of wires 0 and 1, then a gate whose first operand is 1 if it is turned.</summary>
/// <param name="Price">What the two Cliffords cost.</param>
internal sealed record Block(Gate OnA, Gate OnB, Gate Gate, bool Turned, int Price)
{
    public Operation[] Operations => [new(OnA, 0), new(OnB, 1), Turned ? new(Gate, 1, 0) : new(Gate, 0, 1)];

    /// <summary>All blocks of these gates, cheapest first, by the <see cref="CellMove.Plane"/> of their move.</summary>
    public static ILookup<int, Block> ByMove(IEnumerable<Gate> gates, IEnumerable<Gate> locals, Func<Gate, int> price)
    {
        IEnumerable<Block> blocks =
            from gate in gates
            from onA in locals
            from onB in locals
            from turned in Enumerable.Range(0, 2)
            select new Block(onA, onB, gate, turned == 1, price(onA) + price(onB));
        return blocks.OrderBy(block => block.Price).ToLookup(block => CellMove.PlaneOf(CellMove.ActionOf(block.Operations)));
    }
}
