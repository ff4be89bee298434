using System.Numerics;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics.CxOnly;

/// <summary>Writes an invertible binary matrix as CX gates on a graph, by bringing it back to the identity.</summary>
internal sealed class LinearCircuit
{
    // A greedy step reads the whole matrix for each pair of wires.
    private const int MostQubitsForGreedy = 100;

    private readonly int n;
    private readonly CouplingGraph graph;
    private readonly Tableau unitary;
    private readonly List<Operation> undone = [];

    private LinearCircuit(Pauli[] rows, CouplingGraph graph) =>
        (n, this.graph, unitary) =
            (rows.Length, graph, new Tableau(rows.Length, [.. rows, .. Commutation.Partners(rows.Length, rows)]));

    /// <summary>
    /// Gates that take X on each wire to its row. Null if an edge's direction allows none that this finds. Rows that
    /// cross between parts of the graph give a wrong circuit, which the caller's replay refuses.
    /// </summary>
    /// <param name="random">Breaks the ties of a greedy first phase; null leaves that phase out.</param>
    public static List<Operation>? Of(Pauli[] rows, Coupling coupling, Random? random)
    {
        var circuit = new LinearCircuit(rows, new CouplingGraph(coupling));
        while (random is not null && rows.Length <= MostQubitsForGreedy && circuit.Lighten(coupling, random))
            continue;
        circuit.Eliminate();
        List<Operation> gates = [];
        foreach ((_, int control, int target) in Enumerable.Reverse(circuit.undone))
        {
            if (DirectedPath(coupling, control, target) is not { } path)
                return null;
            // A ladder adds the path's first wire to all others, and a shorter one takes it back from the inner ones.
            foreach (int length in (int[])[path.Count - 1, path.Count - 2])
                for (int rung = 1 - length; rung < length; rung++)
                    gates.Add(new Operation(GateTable.Cx, path[Math.Abs(rung)], path[Math.Abs(rung) + 1]));
        }
        return gates;
    }

    private static List<int>? DirectedPath(Coupling coupling, int from, int to)
    {
        if (coupling.Allows(from, to))
            return [from, to];
        Dictionary<int, List<int>> paths = new() { [from] = [from] };
        for (Queue<int> open = new([from]); open.TryDequeue(out int wire);)
            for (int next = 0; next < coupling.Qubits; next++)
                if (coupling.Allows(wire, next) && paths.TryAdd(next, [.. paths[wire], next]))
                    open.Enqueue(next);
        return paths.GetValueOrDefault(to);
    }

    private static int Ones(ReadOnlySpan<ulong> column, ReadOnlySpan<ulong> added)
    {
        int change = 0;
        for (int word = 0; word < column.Length; word++)
            change += BitOperations.PopCount(column[word] ^ added[word]) - BitOperations.PopCount(column[word]);
        return change;
    }

    /// <summary>Applies the gate that takes the matrix and its inverse nearest to the identity, if any gains.</summary>
    private bool Lighten(Coupling coupling, Random random)
    {
        (int Control, int Target, double Change) best = (0, 0, 0);
        foreach ((int a, int b) in coupling.Arcs())
        {
            // An entry on the diagonal is wanted, so it counts the other way.
            int diagonal = (Has(b, a) ? Has(b, b) ? 2 : -2 : 0) + (Has(n + a, b) ? Has(n + a, a) ? 2 : -2 : 0);
            int change =
                Ones(unitary.XColumn(b), unitary.XColumn(a)) + Ones(unitary.ZColumn(a), unitary.ZColumn(b)) + diagonal;
            double noisy = change - 2 * random.NextDouble();
            if (change < 0 && noisy < best.Change)
                best = (a, b, noisy);
        }
        if (best.Change < 0)
            Apply(best.Control, best.Target);
        return best.Change < 0;
    }

    // Frees one wire at a time, from the rim inwards: first its X row is gathered on it, and then its Z row.
    private void Eliminate()
    {
        bool[] closed = new bool[n];
        foreach (int root in graph.Components.SelectMany(wires => Enumerable.Reverse(wires)))
        {
            foreach (int row in (int[])[root, n + root])
            {
                void Add(int from, int to) => Apply(row < n ? from : to, row < n ? to : from);
                foreach ((int child, int parent) in graph.IsComplete
                    ? [.. unitary.Row(row).Support().Where(wire => wire != root).Select(wire => (wire, root))]
                    : graph.Tree(root, wire => Has(row, wire), closed))
                {
                    if (!Has(row, parent))
                        Add(child, parent);
                    Add(parent, child);
                }
            }
            closed[root] = true;
        }
    }

    private bool Has(int row, int wire) => unitary[row, wire] != Letter.I;

    private void Apply(int control, int target)
    {
        undone.Add(new Operation(GateTable.Cx, control, target));
        unitary.Apply(undone[^1]);
    }
}
