using System.Numerics;
using System.Runtime.CompilerServices;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics.Graphs;

/// <summary>A stabilizer state as a graph state, which it is up to one-qubit gates. Signs are ignored.</summary>
/// <remarks>
/// An encoder is a state with a reference qubit for each input, which no gate may touch. It is undone once each
/// reference has one edge and there is no other. The graph of a CSS state is bipartite: its rows of X type are
/// [I | A], and A is the adjacency matrix. There only moves that are CX gates are made, and pivots.
/// </remarks>
internal sealed class GraphState
{
    private readonly int[] qubits;
    private readonly bool[] isPivot;
    private readonly int wires;

    /// <param name="rows">Generators on the wires and then the references. For a CSS state, those of X type.</param>
    /// <param name="size">The wires and the references together.</param>
    /// <param name="scores">By degree, what a vertex adds to the score.</param>
    /// <param name="log">Gets the one-qubit gates that make a state that is not CSS a graph state.</param>
    public GraphState(Pauli[] rows, int size, int wires, bool isCss, float[] scores, List<Operation> log)
    {
        (this.wires, IsCss, Graph) = (wires, isCss, new Graph(size, scores));
        (qubits, isPivot) = ([.. Enumerable.Range(0, size)], new bool[size]);
        var group = new StabilizerGroup(rows, StabilizerGroup.XFirst);
        (Pauli Row, int Vertex)[] pivots = [.. group.Generators.Zip(group.Pivots)
            .Where(each => each.Second.Bit == Letter.X).Select(each => (each.First, each.Second.Qubit))];
        foreach ((Pauli row, int vertex) in pivots)
        {
            isPivot[vertex] = true;
            foreach (int other in new SetBits(row.X))
                if (other != vertex)
                    Graph.Toggle(vertex, other);

            // The strings of Z in the group move the row's z bits onto the pivots, where this parity is left.
            foreach ((Pauli second, int other) in isCss ? [] : pivots)
            {
                if (other > vertex || !HasOddOverlap(row.Z, second.X))
                    continue;
                if (other < vertex)
                    Graph.Toggle(vertex, other);
                else if (vertex < wires)
                    log.Add(new Operation(GateTable.S, vertex));
            }
        }
        log.AddRange(qubits.Where(wire => !isCss && wire < wires && !isPivot[wire])
            .Select(wire => new Operation(GateTable.H, wire)));
    }

    private GraphState(GraphState other, List<Operation>? log) =>
        (qubits, isPivot, wires, IsCss, Graph, Log) =
            ([.. other.qubits], other.isPivot, other.wires, other.IsCss, other.Graph.Clone(), log);

    public Graph Graph { get; }

    public bool IsCss { get; }

    public int References => qubits.Length - wires;

    public bool IsUndone => Graph.Edges == References;

    /// <summary>If not null, gets the gates of all that is done to the state.</summary>
    private List<Operation>? Log { get; }

    public bool IsWire(int vertex) => qubits[vertex] < wires;

    public GraphState Clone(List<Operation>? log = null) => new(this, log);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(GraphGate move)
    {
        (int a, int b, bool adds, bool toggles) = move;
        if (adds)
            foreach (int other in Graph.Neighbours(b))
                if (other != a)
                    Graph.Toggle(a, other);
        if (toggles)
            Graph.Toggle(a, b);
        if (Log is null)
            return;
        if (IsCss)
            Log.Add(new Operation(GateTable.Cx, qubits[isPivot[a] ? a : b], qubits[isPivot[a] ? b : a]));
        else
            Log.Add(new Operation(GateTable.Find(!adds ? "cz" : toggles ? "cy" : "cx")!, qubits[a], qubits[b]));
        if (adds && toggles)
            Record(GateTable.S, a);
    }

    /// <summary>Local complementation: toggles all edges among a vertex's neighbours. Not for a CSS state.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Complement(int vertex)
    {
        if (Log is not null)
            Record(GateTable.Find("sx")!, vertex);
        foreach (int a in Graph.Neighbours(vertex))
        {
            Record(GateTable.S, a);
            foreach (int b in Graph.Neighbours(vertex))
                if (a < b)
                    Graph.Toggle(a, b);
        }
    }

    /// <summary>
    /// For neighbours with no common neighbour: toggles all edges between their other neighbours, and exchanges their
    /// qubits. That is an H on both, and for a CSS state only another choice of pivot.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Pivot(int u, int v)
    {
        foreach (int a in Graph.Neighbours(u))
            if (a != v)
                foreach (int b in Graph.Neighbours(v))
                    if (b != u)
                        Graph.Toggle(a, b);
        (qubits[u], qubits[v]) = (qubits[v], qubits[u]);
        Record(GateTable.H, u);
        Record(GateTable.H, v);
    }

    private static bool HasOddOverlap(ReadOnlySpan<ulong> first, ReadOnlySpan<ulong> second)
    {
        ulong sum = 0;
        for (int word = 0; word < first.Length; word++)
            sum ^= first[word] & second[word];
        return BitOperations.PopCount(sum) % 2 == 1;
    }

    // A one-qubit gate on a reference is one on an input, which finishing supplies.
    private void Record(Gate gate, int vertex)
    {
        if (!IsCss && IsWire(vertex))
            Log?.Add(new Operation(gate, qubits[vertex]));
    }
}
