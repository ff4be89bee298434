using System.Runtime.CompilerServices;
using CliffordCnf.Exact.StateClasses.Forms;
using CliffordCnf.Stabilizer;
using static CliffordCnf.Exact.StateClasses.Forms.SitePartition;

namespace CliffordCnf.Exact.StateClasses;

/// <summary>
/// A two-qubit gate up to one-qubit gates after it, named by two points. Between planes, a gate of the CZ class adds
/// each point to the two other points of the other plane. Between single columns it adds the first to the second, as CX
/// does. The other classes exchange the two sites afterwards, or do only that.
/// </summary>
internal readonly record struct PointMove(byte First, byte Second, GateClass Class);

/// <summary>All moves of a search. The inverse of each is among them, so distances are the same both ways.</summary>
internal sealed class PointMoves
{
    private readonly SitePartition partition;
    private readonly PointMove[] moves;

    // For two points, the first of their moves. The other classes follow it.
    private readonly short[] byPoints = new short[MostPoints * MostPoints];

    /// <param name="allows">
    /// Whether a gate may act on two sites, in this order. Renaming sites of one kind must not change the answer.
    /// </param>
    /// <param name="classes">The classes of gates, with <see cref="GateClass.Swap"/> last if at all.</param>
    public PointMoves(SitePartition partition, Func<int, int, bool> allows, GateClass[] classes)
    {
        this.partition = partition;
        List<PointMove> list = [];
        foreach (byte first in partition.Points)
        {
            foreach (byte second in partition.Points)
            {
                (int a, int b) = (first % Stride, second % Stride);
                if (a == b || !allows(a, b))
                    continue;
                if (a < partition.Planes && b < a)
                {
                    byPoints[first * MostPoints + second] = byPoints[second * MostPoints + first];
                    continue;
                }
                byPoints[first * MostPoints + second] = (short)list.Count;
                foreach (GateClass kind in classes)
                    if (kind != GateClass.Swap || (first, second) == (a, b))
                        list.Add(new PointMove(first, second, kind));
            }
        }
        moves = [.. list];
    }

    public int Count => moves.Length;

    public PointMove this[int move] => moves[move];

    /// <summary>The first move of two points. There must be one.</summary>
    public int Between(int first, int second) => byPoints[first * MostPoints + second];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(int move, ref RowSpace position)
    {
        (byte first, byte second, GateClass kind) = moves[move];
        int a = partition.FirstColumn(first % Stride), b = partition.FirstColumn(second % Stride);
        if (first % Stride >= partition.Planes)
        {
            position[b] ^= position[a];
            return;
        }
        if (kind != GateClass.Swap)
        {
            ushort from = partition.Column(position, first), to = partition.Column(position, second);
            position[a] ^= first / Stride == 0 ? default : to;
            position[a + 1] ^= first / Stride == 1 ? default : to;
            position[b] ^= second / Stride == 0 ? default : from;
            position[b + 1] ^= second / Stride == 1 ? default : from;
        }
        for (int column = 0; column < 2 && kind != GateClass.Cz; column++)
            (position[a + column], position[b + column]) = (position[b + column], position[a + column]);
    }

    /// <summary>
    /// Lists one move of each orbit, and gives their number. Moves in one orbit lead to one class, since the
    /// automorphism takes the result of one to the result of the other.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Distinct(Automorphisms automorphisms, Span<short> distinct)
    {
        Span<bool> reached = stackalloc bool[Count];
        Span<short> pending = stackalloc short[Count];
        int count = 0;
        for (short move = 0; move < Count; move++)
        {
            if (reached[move])
                continue;
            (reached[move], distinct[count++], pending[0]) = (true, move, move);
            int offset = move - byPoints[moves[move].First * MostPoints + moves[move].Second];
            for (int left = moves[move].Class == GateClass.Swap ? 0 : 1; left > 0;)
            {
                (byte first, byte second, _) = moves[pending[--left]];
                for (int index = 0; index < automorphisms.Count; index++)
                {
                    ReadOnlySpan<byte> images = automorphisms[index];
                    short image = (short)(byPoints[images[first] * MostPoints + images[second]] + offset);
                    if (!reached[image])
                        (reached[image], pending[left++]) = (true, image);
                }
            }
        }
        return count;
    }
}
