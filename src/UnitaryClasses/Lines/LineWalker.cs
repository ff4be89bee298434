using System.Numerics;
using System.Runtime.CompilerServices;
using CliffordCnf.Problems.Bounds;
using CliffordCnf.UnitaryClasses.Positions;
using CliffordCnf.UnitaryClasses.Vectors;

namespace CliffordCnf.UnitaryClasses.Lines;

/// <summary>
/// One task of the search on a line: depth first below one position, with the children in order of their disorder. It
/// drops a child that needs more moves than remain by <see cref="LineOrder"/>, which no position on a path does.
/// </summary>
/// <param name="wires">The qubits along the line.</param>
/// <param name="length">The most moves from the target to the goal.</param>
/// <param name="nodes">After so many it goes no deeper, and leaves the positions that it meets to other tasks.</param>
internal sealed class LineWalker(Space space, int[] wires, int length, int nodes)
{
    private readonly int[] path = new int[length];
    private readonly bool cxOnly = space.Rules.CxOnly;

    // For each edge along the line, its first move's number.
    private readonly int[] firstMoves = FirstMoves(space, wires);

    /// <summary>The positions that were expanded.</summary>
    public int Nodes { get; private set; }

    /// <summary>The moves to each position that is left to other tasks, the most promising first.</summary>
    public List<int[]> Left { get; } = [];

    /// <summary>The moves from a target to the goal that begin with the given ones, or null.</summary>
    public int[]? Search(Position target, int[] moves)
    {
        Rows rows = RowsOf(target, wires);
        MoveSet awake = space.Order.All;
        foreach (int move in moves)
        {
            rows = After(rows, Array.IndexOf(firstMoves, move - move % 9), move);
            awake = space.Order.After(awake, move);
        }
        moves.CopyTo(path, 0);
        Span<int> leads = stackalloc int[2 * wires.Length];
        Eliminate(rows, leads, stackalloc ulong[wires.Length]);
        return LineOrder.Gates(leads, cxOnly, out int disorder, out int crossings) <= length - moves.Length
            ? Descend(rows, awake, moves.Length, disorder, crossings)
            : null;
    }

    private static int[] FirstMoves(Space space, int[] wires)
    {
        int[] first = new int[wires.Length - 1];
        for (int edge = 0; edge < first.Length; edge++)
            first[edge] = 9 * Array.IndexOf(
                space.Edges, new Edge(Math.Min(wires[edge], wires[edge + 1]), Math.Max(wires[edge], wires[edge + 1])));
        return first;
    }

    private static Rows RowsOf(Position position, int[] wires)
    {
        Rows rows = default;
        for (int place = 0; place < wires.Length; place++)
        {
            for (int bit = 0; bit < 2 * wires.Length; bit++)
            {
                int shift = wires[bit / 2] + bit % 2 * 8;
                rows[place] |= (uint)(position.Row(wires[place], 0) >> shift & 1) << bit
                    | (uint)(position.Row(wires[place], 1) >> shift & 1) << 16 + bit;
            }
        }
        return rows;
    }

    [MethodImpl(Lanes.Inline)]
    private static uint Row(uint pair, int letter) =>
        (ushort)((letter != 1 ? pair : 0) ^ (letter != 0 ? pair >> 16 : 0));

    // Finds the leads. Each edge also gets its two wires' rows, multiplied by earlier ones to clear those ones' leads.
    [MethodImpl(Lanes.Inline)]
    private static void Eliminate(Rows rows, Span<int> leads, Span<ulong> reduced)
    {
        for (int place = 0; place < reduced.Length; place++)
        {
            reduced[place] = rows[place] | (ulong)rows[(place + 1) % Position.MostQubits] << 32;
            uint x = (ushort)rows[place], z = rows[place] >> 16;
            int first = leads[2 * place] = BitOperations.Log2(x);
            z ^= (z >> first & 1) * x;
            int second = leads[2 * place + 1] = BitOperations.Log2(z);
            for (int later = place + 1; later < reduced.Length; later++)
            {
                uint pair = rows[later] ^ (rows[later] >> first & 0x10001) * x;
                rows[later] = pair ^ (pair >> second & 0x10001) * z;
            }
        }
    }

    [MethodImpl(Lanes.Hot)]
    [SkipLocalsInit]
    private int[]? Descend(Rows rows, MoveSet awake, int depth, int disorder, int crossings)
    {
        if (disorder == 0)
            return path[..depth];
        if (Nodes == nodes)
        {
            Left.Add(path[..depth]);
            return null;
        }
        Nodes++;
        Span<int> children = stackalloc int[9 * (Position.MostQubits - 1)];
        foreach (int child in children[..List(rows, awake, length - depth - 1, disorder, crossings, children)])
        {
            int edge = child >> 4 & 7, move = path[depth] = firstMoves[edge] + (child & 15);
            MoveSet next = space.Order.After(awake, move);
            if (Descend(After(rows, edge, move), next, depth + 1, child >> 16, child >> 8 & 255) is { } found)
                return found;
        }
        return null;
    }

    // Lists the children that may be within some moves of the goal, in ascending order. From the top, a child's bits
    // are its disorder, its crossings, its edge and its lane.
    [MethodImpl(Lanes.Hot)]
    [SkipLocalsInit]
    private int List(Rows rows, MoveSet awake, int moves, int disorder, int crossings, Span<int> children)
    {
        int n = wires.Length, count = 0;
        Span<int> leads = stackalloc int[2 * Position.MostQubits], across = stackalloc int[Position.MostQubits + 1];
        Span<ulong> reduced = stackalloc ulong[Position.MostQubits];
        Eliminate(rows, leads, reduced[..n]);

        // The leads that must cross each wire's near side.
        across[0] = 0;
        for (int place = 0, seen = 0; place < n; place++)
        {
            seen |= 1 << leads[2 * place] | 1 << leads[2 * place + 1];
            across[place + 1] = int.PopCount(seen >> 2 * place + 2);
        }

        for (int edge = 0; edge < n - 1; edge++)
        {
            int near = 1 << leads[2 * edge] | 1 << leads[2 * edge + 1];
            int far = 1 << leads[2 * edge + 2] | 1 << leads[2 * edge + 3];
            int idle = cxOnly ? 0 : (across[edge] == 0 ? 1 : 0) + (across[edge + 2] == 0 ? 1 : 0);
            for (uint lanes = awake.OnEdge(firstMoves[edge]); lanes != 0; lanes &= lanes - 1)
            {
                int lane = BitOperations.TrailingZeroCount(lanes), now = disorder, more = 0;
                (int own, int other) = Letters(edge, lane);
                uint kept = Row((uint)reduced[edge], own);
                uint changed = Row((uint)reduced[edge], own == 0 ? 1 : 0) ^ Row((uint)(reduced[edge] >> 32), other);
                int after = 1 << BitOperations.Log2(kept | changed)
                    | 1 << BitOperations.Log2(Math.Min(Math.Min(kept, changed), kept ^ changed));
                if (after != near)
                {
                    // The near wire's a and b and the far wire's c and d become a and c, and b and d.
                    int a = int.TrailingZeroCount(near & after), b = int.TrailingZeroCount(near & ~after);
                    int c = int.TrailingZeroCount(far & after), d = int.TrailingZeroCount(far & ~after);
                    more = (c >> 1 > edge ? 1 : 0) - (b >> 1 > edge ? 1 : 0);
                    now += Inversion(a, b) + Inversion(c, b) + Inversion(c, d)
                        - Inversion(a, c) - Inversion(b, c) - Inversion(b, d)
                        + idle * ((across[edge + 1] + more > 0 ? 1 : 0) - (across[edge + 1] > 0 ? 1 : 0));
                }
                if (now > LineOrder.PerGate * moves || crossings + more > moves)
                    continue;
                int child = now << 16 | crossings + more << 8 | edge << 4 | lane, place = count++;
                for (; place > 0 && children[place - 1] > child; place--)
                    children[place] = children[place - 1];
                children[place] = child;
            }
        }
        return count;
    }

    [MethodImpl(Lanes.Inline)]
    private int Inversion(int lead, int later) => LineOrder.Inversion(lead, later, cxOnly);

    // A lane's letters on the edge's near wire and on its far one.
    [MethodImpl(Lanes.Inline)]
    private (int Near, int Far) Letters(int edge, int lane) =>
        wires[edge] < wires[edge + 1] ? (lane / 3, lane % 3) : (lane % 3, lane / 3);

    // The two other rows of each wire are multiplied by the other wire's row for its axis.
    [MethodImpl(Lanes.Inline)]
    private Rows After(Rows rows, int edge, int move)
    {
        (int near, int far) = Letters(edge, move - firstMoves[edge]);
        uint ofNear = Row(rows[edge], near), ofFar = Row(rows[edge + 1], far);
        rows[edge] ^= (near != 0 ? ofFar : 0) | (near != 1 ? ofFar << 16 : 0);
        rows[edge + 1] ^= (far != 0 ? ofNear : 0) | (far != 1 ? ofNear << 16 : 0);
        return rows;
    }

    /// <summary>For each wire along the line, its X row and then its Z row, with two bits for each wire.</summary>
    [InlineArray(Position.MostQubits)]
    private struct Rows
    {
        private uint first;
    }
}
