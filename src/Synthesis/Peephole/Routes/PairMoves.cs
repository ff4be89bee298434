using CliffordCnf.Stabilizer;

namespace CliffordCnf.Synthesis.Peephole.Routes;

/// <summary>What one two-qubit gate of a set, after any one-qubit gates, can do to the planes of its wires.</summary>
/// <remarks>There are nine moves for a gate like CZ, nine for one like iSWAP, and one for the swap.</remarks>
internal sealed class PairMoves
{
    private readonly Dictionary<(ulong Plane, int Directions), (Way[] Cheapest, Way[] Cheap)> ways = [];

    public PairMoves(GateSet gates)
    {
        (Move Move, Way Way)[] all = [..
            from gate in gates.TwoQubit
            from turned in Enumerable.Range(0, 2)
            from onA in GateTable.OneQubit
            from onB in GateTable.OneQubit
            let way = new Way(onA, onB, gate, turned == 1, gates.Word(onA).Count + gates.Word(onB).Count)
            select (new Move(way.Undo(1), way.Undo(2), way.Undo(4), way.Undo(8)), way)];
        var moves = new List<Move>();
        foreach (var alike in all.GroupBy(entry => Planes.Span(entry.Move.XA, entry.Move.ZA)))
        {
            moves.Add(alike.First().Move);
            for (int directions = 1; directions < 4; directions++)
            {
                Way[] usable =
                    [.. alike.Select(entry => entry.Way).Where(way => (directions & (way.Turned ? 2 : 1)) != 0)];
                int least = usable.Min(way => way.Price);
                ways[(alike.Key, directions)] =
                    (Array.FindAll(usable, way => way.Price == least),
                        Array.FindAll(usable, way => way.Price <= least + 2));
            }
        }
        All = [.. moves];
    }

    public Move[] All { get; }

    /// <summary>Ways to give wire A the plane that two patterns on the pair span.</summary>
    /// <param name="first">One pattern.</param>
    /// <param name="second">The other.</param>
    /// <param name="directions">Bit 0 if A may be the first operand, bit 1 if B may.</param>
    /// <param name="cheapest">Whether to leave out all with more one-qubit gates than need be.</param>
    public Way[] Ways(int first, int second, int directions, bool cheapest)
    {
        (Way[] Cheapest, Way[] Cheap) found = ways[(Planes.Span(first, second), directions)];
        return cheapest ? found.Cheapest : found.Cheap;
    }

    /// <summary>The patterns before the move that X and Z on wires A and B stand for after it.</summary>
    internal readonly record struct Move(int XA, int ZA, int XB, int ZB);

    /// <summary>A Clifford on each wire and then a gate, whose first operand is B if it is turned.</summary>
    internal sealed record Way(Gate OnA, Gate OnB, Gate Gate, bool Turned, int Price)
    {
        public int Undo(int pattern)
        {
            int inner = Turned ? Gate.Mirror(Gate.Inverse.Image(Gate.Mirror(pattern))) : Gate.Inverse.Image(pattern);
            return OnA.Inverse.Image(inner & 3) | OnB.Inverse.Image(inner >> 2) << 2;
        }
    }
}
