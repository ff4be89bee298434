using System.Numerics;
using System.Runtime.CompilerServices;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics.Routes;

/// <summary>Plans the gates that bring one row pair onto one wire of a graph. It reads no other row.</summary>
/// <remarks>
/// Each row has a Steiner tree of its own, and is cleared from the leaves inwards. Several boxes clear the first row
/// from a wire. The one is taken that leaves the second row cheapest: off the leaves, and on the wires that it crosses.
/// </remarks>
internal sealed class Gatherer
{
    // A tree grows along the edge with the lowest key. A step of 2 doubles the weight, and an empty wire adds some.
    private const int Keys = 32, EmptyKey = 3, FirstRow = 3, BothRows = 15;

    // By row and by the two cells, with the parent's in the low bits: the boxes that clear that row from the child.
    private static readonly ConditionalWeakTable<GateSet, (Box Box, byte After)[][]> Known = [];

    private readonly (Box Box, byte After)[][] options;
    private readonly (int Parent, int Child, float Weight, int Key)[] arcs;
    private readonly int[] firstArcs, tree;

    // For each key, a queue of arcs as a linked list.
    private readonly int[] behind, fronts = new int[Keys], backs = new int[Keys];

    // By wire: whether it is in the tree or closed, and whether a wire beyond it keeps a letter.
    private readonly bool[] reached, carries;

    // What the second row will pay on an empty wire that it must cross, and for a letter beyond those that it has.
    private readonly float gap, spill;

    // 1 if keys vary at random. Without that, a tree is as shallow as its keys let it be.
    private readonly uint variety;
    private uint noise;

    public Gatherer(Attempt attempt)
    {
        (Problem problem, int n) = (attempt.Problem, attempt.Problem.Qubits);
        (int Low, int High, int Weight)[] edges = problem.Metrics[0].IsWeight() ? problem.Device.LightestOnEdges()
            : [.. problem.Coupling.Pairs().Select(pair => (pair.Low, pair.High, 1))];

        // The unit is a typical edge. The one-qubit gates around a gate weigh something too.
        float typical = Math.Max(1, edges.Select(edge => edge.Weight).Order().ElementAt(edges.Length / 2));
        arcs = [.. from edge in edges
                   let weight = 0.1f + 0.9f * edge.Weight / typical
                   let key = Math.Min((int)MathF.Round(2 * MathF.Log2(10 * weight)), Keys - EmptyKey - 2)
                   from parent in (int[])[edge.Low, edge.High]
                   orderby parent
                   select (parent, edge.Low + edge.High - parent, weight, key)];
        firstArcs = new int[n + 1];
        for (int arc = 0; arc < arcs.Length; arc++)
            firstArcs[arcs[arc].Parent + 1] = arc + 1;
        (behind, tree, reached, carries) = (new int[arcs.Length], new int[n], new bool[n], new bool[n]);
        (options, noise) = (Known.GetValue(problem.Gates, OptionsOf), (uint)attempt.Random.Next());
        (gap, spill) = ((float)attempt.Between(1.4, 2), (float)attempt.Between(0.1, 0.4));
        variety = problem.Metrics[0].IsDepth() ? 0u : 1;
    }

    /// <summary>The last plan, in running order. A box's first wire is the parent.</summary>
    public List<(int Parent, int Child, Box Box)> Steps { get; } = [];

    /// <summary>Plans the steps, and returns their weight.</summary>
    /// <param name="cells">By wire, the row pair's <see cref="Cell"/>. It is overwritten.</param>
    public float Gather(byte[] cells, int root, bool[] closed)
    {
        Steps.Clear();
        return Clear(cells, root, closed, FirstRow) + Clear(cells, root, closed, BothRows);
    }

    /// <summary>Wires without which the open ones stay connected: the leaves of a random spanning tree.</summary>
    /// <param name="kept">These are connected among themselves and are no leaves. There may be none.</param>
    public List<int> Leaves(int root, bool[] closed, int[] kept)
    {
        byte[] cells = new byte[closed.Length];
        for (int wire = 0; wire < cells.Length; wire++)
            cells[wire] = (byte)(closed[wire] ? 0 : FirstRow + 1);
        Array.ForEach(kept, wire => cells[wire] = 1);
        int size = Grow(cells, root, closed, FirstRow);
        Array.Clear(carries);
        List<int> leaves = size == 0 ? [root] : [];
        for (int index = size - 1; index >= 0; index--)
        {
            (int parent, int child, _, _) = arcs[tree[index]];
            if (!carries[child] && cells[child] != 1)
                leaves.Add(child);
            carries[parent] = true;
        }
        return leaves;
    }

    private static (Box, byte)[][] OptionsOf(GateSet gates)
    {
        (Box Box, byte[] After)[] boxes =
            Array.ConvertAll(Box.Of(gates), box => (box, Cell.After(pattern => box.Images[pattern])));
        return [.. from rows in (int[])[FirstRow, BothRows]
                   from cells in Enumerable.Range(0, 256)
                   let clearing = Array.FindAll(boxes, each => (each.After[cells] >> 4 & rows) == 0)
                   select clearing.Where(each => each.Box.Moves.Length <= clearing[0].Box.Moves.Length + 1)
                       .Select(each => (each.Box, each.After[cells])).ToArray()];
    }

    private uint Next() => noise = noise * 1664525 + 1013904223;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float Clear(byte[] cells, int root, bool[] closed, int rows)
    {
        float paid = 0;
        Array.Clear(carries);
        for (int index = Grow(cells, root, closed, rows) - 1; index >= 0; index--)
        {
            (int parent, int child, float weight, _) = arcs[tree[index]];
            if ((cells[child] & rows) != 0)
            {
                (Box Box, byte After) best = default;
                float lowest = float.MaxValue, ifFilled = carries[child] ? 1 : 1 + spill;
                foreach ((Box box, byte after) in options[(rows & 4) << 6 | cells[child] << 4 | cells[parent]])
                {
                    bool isCrossed = after > 15 || carries[child] || carries[parent];
                    float cost = box.Moves.Length + (after > 15 ? ifFilled : carries[child] ? gap : 0)
                        + ((after & 12) == 0 == isCrossed ? spill : 0) + (Next() >> 24) * 1e-4f;
                    if (cost < lowest)
                        (best, lowest) = ((box, after), cost);
                }
                (cells[parent], cells[child]) = ((byte)(best.After & 15), (byte)(best.After >> 4));
                paid += weight * best.Box!.Moves.Length;
                Steps.Add((parent, child, best.Box));
            }
            carries[parent] |= carries[child] || cells[child] != 0;
        }
        return paid;
    }

    // Prim's method, until the tree has each wire with a letter. Wires with a letter of these rows join first.
    // Returns the number of edges.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Grow(byte[] cells, int root, bool[] closed, int rows)
    {
        int size = 0, missing = cells.Length - cells.AsSpan().Count((byte)0) - (cells[root] == 0 ? 0 : 1);
        closed.CopyTo(reached.AsSpan());
        uint filled = 0;
        for (int wire = root; missing > 0; missing -= cells[wire] == 0 ? 0 : 1)
        {
            reached[wire] = true;
            for (int arc = firstArcs[wire]; arc < firstArcs[wire + 1]; arc++)
            {
                if (reached[arcs[arc].Child])
                    continue;
                int key = arcs[arc].Key + ((cells[arcs[arc].Child] & rows) == 0 ? EmptyKey : 0)
                    + (int)(Next() >> 31 & variety);
                ((filled >> key & 1) == 0 ? ref fronts[key] : ref behind[backs[key]]) = arc;
                (backs[key], filled) = (arc, filled | 1u << key);
            }
            while (reached[wire])
            {
                int key = BitOperations.TrailingZeroCount(filled), arc = tree[size] = fronts[key];
                (wire, fronts[key]) = (arcs[arc].Child, behind[arc]);
                filled ^= arc == backs[key] ? 1u << key : 0;
            }
            size++;
        }
        return size;
    }
}
