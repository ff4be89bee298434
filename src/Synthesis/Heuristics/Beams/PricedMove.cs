using System.Runtime.CompilerServices;
using CliffordCnf.Encoder.Finishing;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Synthesis.Heuristics.Beams;

/// <summary>Undoes a one-qubit Clifford on each of two wires and then a gate of the set, signs aside.</summary>
/// <param name="Move">The gates.</param>
/// <param name="Turned">Whether wire 1 is the gate's first operand.</param>
/// <param name="Price">The one-qubit gates of the set that this undoes.</param>
/// <param name="AxisA">The letter on wire 0 that becomes Z.</param>
/// <param name="AxisB">The letter on wire 1 that becomes Z.</param>
internal sealed record PricedMove(Move Move, bool Turned, int Price, int AxisA, int AxisB)
{
    private static readonly ConditionalWeakTable<GateSet, List<PricedMove>[]> Known = [];

    /// <summary>
    /// The moves of a set, cheapest first, at 9 × the index in <see cref="Move.Classes"/> + the lane.
    /// </summary>
    public static List<PricedMove>[] Of(GateSet gates) => Known.GetValue(gates, Build);

    private static List<PricedMove>[] Build(GateSet gates)
    {
        GateClass[] classes = Move.Classes(gates);
        List<PricedMove>[] lanes =
            [.. Enumerable.Range(0, classes.Length * Move.Lanes).Select(_ => new List<PricedMove>())];
        byte[] prices = Spellings.Of(gates).SignFreePrices;
        Gate[] locals = [.. GateTable.OneQubit.Where(gate => Locals.LeadsItsClass(gate.Index))];
        foreach (Gate gate in gates.TwoQubit)
        {
            int kind = Array.IndexOf(classes, gate.Class);
            foreach ((Gate a, Gate b) in locals.SelectMany(_ => locals, (a, b) => (a, b)))
            {
                for (int first = 0; first < 2; first++)
                {
                    var move = new Move(0, new(a.Inverse, 0), new(b.Inverse, 1), new(gate.Inverse, first, 1 - first));
                    int lane = Array.FindIndex(Move.Of(classes[kind]), other => IsAlike(other, move));
                    lanes[kind * Move.Lanes + lane].Add(new PricedMove(
                        move, first == 1, prices[a.Index] + prices[b.Index], a.Image(2), b.Image(2)));
                }
            }
        }
        return Array.ConvertAll(lanes, lane => lane.OrderBy(move => move.Price).ToList());
    }

    // Moves that differ in later one-qubit gates alone leave the same cells empty.
    private static bool IsAlike(Move one, Move other)
    {
        for (int cells = 0; cells < 64; cells++)
            if (Empty(one.Cells[cells]) != Empty(other.Cells[cells]))
                return false;
        return true;

        static (bool, bool) Empty(int cells) => ((cells & 15) == 0, cells < 16);
    }
}
