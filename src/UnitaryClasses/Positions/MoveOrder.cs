using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using CliffordCnf.Stabilizer;
using CliffordCnf.UnitaryClasses.Vectors;

namespace CliffordCnf.UnitaryClasses.Positions;

/// <summary>Sleep sets: which moves are <em>awake</em>, that is, may come next on a first path.</summary>
/// <remarks>
/// A move sleeps if it could slide back, past moves that it commutes with, either in front of one with a higher
/// number, which gives an earlier path, or up to a move on its own edge with which it has a shorter or earlier
/// spelling.
/// </remarks>
internal sealed unsafe class MoveOrder
{
    private readonly byte[] memory;

    /// <param name="withinLayer">Whether only moves on unused qubits may come next, as in one layer of gates.</param>
    public MoveOrder(Space space, bool withinLayer = false)
    {
        Move[] moves = space.Moves;
        Effects = (Vector256<ulong>*)Pages.Aligned(64 * moves.Length, out memory);
        Span<ulong> all = stackalloc ulong[4];
        int awake = 0;
        foreach (int last in space.Allowed)
        {
            all[last >> 6] |= 1UL << last;
            ulong* woken = (ulong*)(Effects + 2 * last), unchanged = woken + 4;
            foreach (int next in space.Allowed)
            {
                bool sameEdge = next / 9 == last / 9;
                (Move before, Move after) = (moves[last], moves[next]);
                if (withinLayer && (before.Wires & after.Wires) != 0)
                    continue;
                if (sameEdge ? MayRepeatEdge(space.Rules, before, after) : !before.CommutesWith(after))
                    woken[next >> 6] |= 1UL << next;
                else if (!sameEdge && next > last)
                    unchanged[next >> 6] |= 1UL << next;
                else
                    continue;
                awake++;
            }
        }
        All = new MoveSet(Vector256.Create<ulong>(all));
        // Forecasts must rise with the length, or a goal that is out of reach would never be seen to be so.
        Branching = Math.Max(1.25, 0.88 * awake / Math.Max(1, space.Allowed.Length));
    }

    public MoveSet All { get; }

    /// <summary>About how many moves are awake deep in a path, where a few more sleep than after one move.</summary>
    public double Branching { get; }

    /// <summary>Two sets for each move: the moves that it wakes, and those that it leaves as they were.</summary>
    public Vector256<ulong>* Effects { get; }

    [MethodImpl(Lanes.Inline)]
    public static MoveSet After(Vector256<ulong>* effects, MoveSet awake, nuint move) =>
        new(effects[2 * move] | effects[2 * move + 1] & awake.Words);

    [MethodImpl(Lanes.Inline)]
    public MoveSet After(MoveSet awake, int move)
    {
        MoveSet next = After(Effects, awake, (nuint)move);
        GC.KeepAlive(memory);
        return next;
    }

    /// <summary>Whether two moves in a row on one edge have no shorter or earlier spelling.</summary>
    /// <remarks>
    /// Two that share a letter are at most one move. Two that share none are one move and a swap, which is free on
    /// all pairs with a free permutation. Up to one-qubit gates their product depends on the second alone, so if those
    /// are free the first may be taken to be the least that shares no letter with it.
    /// </remarks>
    public static bool MayRepeatEdge(Rules rules, Move last, Move next) => !(rules.Permute && rules.IsComplete)
        && (rules.CxOnly ? last.AxisA != next.AxisA
            : last.AxisA == (next.AxisA == Letter.X ? Letter.Z : Letter.X)
                && last.AxisB == (next.AxisB == Letter.X ? Letter.Z : Letter.X));
}
