using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Synthesis.Tests.UnitaryClasses;

/// <summary>
/// The fewest two-qubit gates or layers for a unitary, by plain breadth-first search from both ends. It knows no
/// classes, sleep sets or filters: a position is the tableau's columns, up to one-qubit gates at the end of each wire.
/// </summary>
internal static class SlowDistance
{
    /// <summary>Null if the two sides grow past so many positions before they meet.</summary>
    public static int? Of(Problem problem, int mostPositions, bool inLayers = false)
    {
        int n = problem.Qubits;
        (int, int)[] pairs = [.. problem.Coupling.Pairs()];
        IEnumerable<int[]> orders = problem.Permute ? Orders(n) : [[.. Enumerable.Range(0, n)]];
        HashSet<(UInt128, UInt128)>[] seen =
            [[Key(Columns(Tableau.Identity(n)))],
                [.. orders.Select(order => Key(Columns(problem.To.Tracked.Permuted(order))))]];
        List<(UInt128, UInt128)>[] last = [[.. seen[0]], [.. seen[1]]];
        IEnumerable<(UInt128, UInt128)> Next((UInt128, UInt128) key) =>
            inLayers ? AfterLayers(key, n, pairs) : Neighbours(key, n, pairs);
        long branching = Next(last[0][0]).Take(mostPositions).Count();
        for (int distance = 0; ; distance++)
        {
            if (seen[0].Overlaps(seen[1]))
                return distance;
            int side = last[0].Count <= last[1].Count ? 0 : 1;
            if (last[side].Count == 0 || last[side].Count * branching >= mostPositions)
                return null;
            last[side] = [.. last[side].SelectMany(Next).Where(seen[side].Add)];
        }
    }

    public static IEnumerable<int[]> Orders(int count) => count == 0 ? [[]]
        : Orders(count - 1).SelectMany(order =>
            Enumerable.Range(0, count).Select(place => (int[])[.. order[..place], count - 1, .. order[place..]]));

    // The first pair is left idle, or has a gate and keeps its wires from the other pairs.
    private static IEnumerable<(UInt128, UInt128)> AfterLayers((UInt128, UInt128) key, int n, (int A, int B)[] pairs)
    {
        if (pairs is not [var (a, b), .. var rest])
            return [key];
        (int, int)[] free = [.. rest.Where(pair => pair.A != a && pair.A != b && pair.B != a && pair.B != b)];
        return AfterLayers(key, n, rest)
            .Concat(Neighbours(key, n, [(a, b)]).SelectMany(next => AfterLayers(next, n, free)));
    }

    // One-qubit gates make any of a wire's three nonzero columns its x column. Then CZ adds it to the other's z column.
    private static IEnumerable<(UInt128, UInt128)> Neighbours((UInt128 X, UInt128 Z) key, int n, (int, int)[] pairs)
    {
        (int X, int Z)[] wires = [.. Enumerable.Range(0, n).Select(wire =>
            ((int)(ushort)(key.X >> 16 * wire), (int)(ushort)(key.Z >> 16 * wire)))];
        foreach ((int a, int b) in pairs)
        {
            for (int turns = 0; turns < 9; turns++)
            {
                ((int X, int Z) first, (int X, int Z) second) = (wires[a], wires[b]);
                (wires[a], wires[b]) = ((first.X, first.Z ^ second.X), (second.X, second.Z ^ first.X));
                yield return Key(wires);
                (wires[a], wires[b]) =
                    ((first.Z, first.X ^ first.Z), turns % 3 == 2 ? (second.Z, second.X ^ second.Z) : second);
            }
        }
    }

    private static (int X, int Z)[] Columns(Tableau unitary) => [.. Enumerable.Range(0, unitary.Qubits)
        .Select(wire => ((int)unitary.XColumn(wire)[0], (int)unitary.ZColumn(wire)[0]))];

    private static (UInt128, UInt128) Key((int X, int Z)[] wires)
    {
        UInt128 least = 0, most = 0;
        for (int wire = 0; wire < wires.Length; wire++)
        {
            (int x, int z) = wires[wire];
            least |= (UInt128)(uint)Math.Min(Math.Min(x, z), x ^ z) << 16 * wire;
            most |= (UInt128)(uint)Math.Max(Math.Max(x, z), x ^ z) << 16 * wire;
        }
        return (least, most);
    }
}
