using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using CliffordCnf.Stabilizer;
using CliffordCnf.UnitaryClasses.Positions;
using CliffordCnf.UnitaryClasses.Vectors;

namespace CliffordCnf.UnitaryClasses.Layers;

/// <summary>A <em>layer</em> is a set of moves on disjoint pairs. Its moves are made in ascending order.</summary>
/// <remarks>
/// A layer has <see cref="Width"/> <em>slots</em>, as many as it can have moves. A position is <em>within</em> s slots
/// of the goal if its distance is exactly s / Width layers once up to s % Width disjoint moves are made.
/// </remarks>
internal sealed class LayerRules
{
    // By move: the moves that share a qubit with it, and those on its edge that may not come in the next layer.
    private readonly Vector256<ulong>[] touching, barred;
    private readonly double[] counts = new double[Position.MostQubits / 2 + 1];

    public LayerRules(Space space)
    {
        Space = space;
        Order = new MoveOrder(space, withinLayer: true);
        (touching, barred) = (new Vector256<ulong>[space.Moves.Length], new Vector256<ulong>[space.Moves.Length]);
        int[] movesOnEdge = new int[space.Edges.Length];
        ulong[] words = new ulong[8];
        foreach (int last in space.Allowed)
        {
            movesOnEdge[last / 9]++;
            Array.Clear(words);
            foreach (int next in space.Allowed)
            {
                (Move before, Move after) = (space.Moves[last], space.Moves[next]);
                if ((before.Wires & after.Wires) != 0)
                    words[next >> 6] |= 1UL << next;
                if (before.Wires == after.Wires && !MoveOrder.MayRepeatEdge(space.Rules, before, after))
                    words[4 + (next >> 6)] |= 1UL << next;
            }
            (touching[last], barred[last]) = (Vector256.Create(words, 0), Vector256.Create(words, 4));
        }
        Count(0, 0, 0, 1);

        void Count(int firstEdge, int used, int moves, double ways)
        {
            counts[moves] += ways;
            Width = Math.Max(Width, moves);
            for (int edge = firstEdge; edge < movesOnEdge.Length; edge++)
                if ((int)space.Moves[9 * edge].Wires is var pair && (used & pair) == 0)
                    Count(edge + 1, used | pair, moves + 1, ways * movesOnEdge[edge]);
        }
    }

    public Space Space { get; }

    /// <summary>Which moves may come next in the same layer.</summary>
    public MoveOrder Order { get; }

    /// <summary>The most moves in a layer, and at least 1.</summary>
    public int Width { get; private set; } = 1;

    /// <summary>How many layers have at most so many moves, with the empty one.</summary>
    public double Layers(int mostMoves)
    {
        double sum = 0;
        for (int moves = 0; moves <= mostMoves; moves++)
            sum += counts[moves];
        return sum;
    }

    /// <summary>The moves that the layer after one with these moves may have.</summary>
    /// <remarks>
    /// Of the shallowest circuits take those with the fewest gates, then with the gates in the earliest layers, and
    /// then the least, number by number. A gate whose qubits are both idle in the layer before could stand there. Two
    /// gates on one edge in successive layers have a shorter or earlier spelling in the same layers, unless
    /// <see cref="MoveOrder.MayRepeatEdge"/>. So that circuit has neither.
    /// </remarks>
    [MethodImpl(Lanes.Inline)]
    public MoveSet After(ReadOnlySpan<int> layer)
    {
        Vector256<ulong> next = default, never = default;
        foreach (int move in layer)
            (next, never) = (next | touching[move], never | barred[move]);
        return new MoveSet(Vector256.AndNot(next, never));
    }
}
