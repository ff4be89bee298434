using System.Runtime.CompilerServices;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics.Routes;

/// <summary>A few moves on two neighbours, and what they make of each pattern.</summary>
internal sealed record Box(Move[] Moves, byte[] Images)
{
    private static readonly ConditionalWeakTable<GateSet, Box[]> Known = [];

    /// <summary>A bit for each pattern that ends on the first wire alone.</summary>
    public int Plane { get; } = Enumerable.Range(0, 16).Sum(pattern => Images[pattern] < 4 ? 1 << pattern : 0);

    /// <summary>
    /// Of each class of Clifford on two wires, up to one-qubit gates afterwards, the fewest moves. The cheapest first.
    /// </summary>
    public static Box[] Of(GateSet gates) => Known.GetValue(gates, _ =>
    {
        List<Box> boxes = [new Box([], [.. Enumerable.Range(0, 16).Select(pattern => (byte)pattern)])];
        for (int next = 0; next < boxes.Count; next++)
            foreach (Box box in Move.On(0, 1, gates).Select(boxes[next].Then))
                if (!boxes.Exists(other => other.Plane == box.Plane))
                    boxes.Add(box);
        return [.. boxes];
    });

    private Box Then(Move move) => new([.. Moves, move], Array.ConvertAll(Images, each => (byte)move.Image(each)));
}
