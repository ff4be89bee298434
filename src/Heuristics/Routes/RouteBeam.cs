using System.Runtime.InteropServices;
using CliffordCnf.Heuristics.Rows;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics.Routes;

/// <summary>
/// The beam that routes a sparse target on a connected graph of any width. It undoes the target as if all pairs were
/// linked, and then brings the qubits of each of those gates together by swaps, in any order that commutation allows.
/// </summary>
/// <remarks>
/// A level is one swap, after which all gates that are ready and on an edge are done. A swap takes three gates, two
/// with a wire that is back in |0⟩, and one after a gate on its own edge. The score is what was paid and a sum
/// over the lengths of the gates that remain.
/// </remarks>
internal sealed class RouteBeam : Beam<RouteBeam.Layout, (int A, int B)>
{
    private readonly List<Move> gates;
    private readonly CouplingGraph graph;
    private readonly int[][] distances;
    private readonly List<int>[] byQubit;
    private readonly float[] lengths;
    private readonly bool freesWires;

    // A gate is tried if it is longer than the shortest by no more than this.
    private readonly int reach;

    // Gates in a row with one axis on a qubit commute there. By gate, how many on each qubit stand before its run.
    private readonly (int OnA, int OnB)[] before;
    private Residual? recorded;

    private RouteBeam(Attempt attempt, List<Move> gates, int[][] distances)
        : base(Math.Min(attempt.Size, Widest(16L * distances.Length + gates.Count, attempt.Best!.Cost.TwoQubit)),
            attempt.Random.Next(), attempt.Meter)
    {
        (this.gates, this.distances, graph) = (gates, distances, attempt.Drafter.CouplingGraph);
        (freesWires, reach, Patience) = (!attempt.Problem.FixesRows, attempt.Random.Next(3), 20 + graph.Qubits);
        (double scale, double power) = (attempt.Between(2, 4), attempt.Between(0.7, 1));
        lengths = [.. Enumerable.Range(0, graph.Qubits + 1).Select(edges => (float)(scale * Math.Pow(edges, power)))];
        byQubit = [.. distances.Select(_ => new List<int>())];
        var runs = new (Letter Axis, int First)[graph.Qubits];
        before = [.. gates.Select((gate, index) => (Add(gate.A, gate.AxisA, index), Add(gate.B, gate.AxisB, index)))];

        int Add(int qubit, Letter axis, int index)
        {
            runs[qubit] = runs[qubit].Axis == axis ? runs[qubit] : (axis, byQubit[qubit].Count);
            byQubit[qubit].Add(index);
            return runs[qubit].First;
        }
    }

    /// <summary>No draft if the gates on all pairs are too many to beat the best circuit.</summary>
    public static IEnumerable<Solution> Drafts(Attempt attempt)
    {
        attempt = attempt.Random.Next(2) == 0 ? LightGenerators.For(attempt) : attempt;
        (Drafter drafter, int n) = (attempt.Drafter, attempt.Problem.Qubits);
        List<Move> gates = OnAllPairs(attempt, drafter.Residual());
        if (gates.Count >= attempt.Best!.Cost.TwoQubit * (attempt.Problem.Metrics[0].IsDepth() ? 1 : 0.9))
            return [];
        int[][] distances = [.. Enumerable.Range(0, n).Select(drafter.CouplingGraph.Distances)];
        attempt.Meter.Add(50L * n * n);
        if (attempt.Problem is { Permute: true, IsUnitary: false })
        {
            int[] wires = Placement.Of(gates, distances, attempt.Meter.Left / 2, attempt.Random, attempt.Meter);
            drafter = drafter with { Permutation = Array.ConvertAll(drafter.Permutation, qubit => wires[qubit]) };
            gates = gates.ConvertAll(gate => gate with { A = wires[gate.A], B = wires[gate.B] });
        }
        var beam = new RouteBeam(attempt, gates, distances);
        return [attempt.Reordered(drafter.Draft(Elimination.Greedy, lead: beam.Undo))];
    }

    protected override Layout Take(Layout parent, (int A, int B) choice, Layout? spare)
    {
        Layout child = parent.CopyTo(spare ?? new Layout(graph.Qubits, gates.Count));
        Swap(child, choice.A, choice.B);
        return child;
    }

    protected override ulong Hash(Layout position) => position.Hash;

    protected override float Score(Layout position)
    {
        Spend(1000 + 12 * gates.Count + 2 * graph.Qubits);
        float score = 0;
        for (int gate = 0; gate < gates.Count; gate++)
            score += position.IsDone[gate] ? 0 : lengths[Length(position, gate)];
        return score == 0 ? Done : score;
    }

    protected override void Expand(Layout position, float score)
    {
        int shortest = graph.Qubits;
        for (int gate = 0; gate < gates.Count; gate++)
            shortest = IsReady(position, gate) ? Math.Min(shortest, Length(position, gate)) : shortest;
        for (int gate = 0; gate < gates.Count; gate++)
        {
            if (!IsReady(position, gate) || Length(position, gate) > shortest + reach)
                continue;
            (int a, int b) = (position.Wires[gates[gate].A], position.Wires[gates[gate].B]);
            OfferSteps(position, score, a, b);
            OfferSteps(position, score, b, a);
        }
    }

    private static List<Move> OnAllPairs(Attempt attempt, Residual residual)
    {
        (residual.Moves, residual.Reserved) = ([], []);
        CollectionsMarshal.AsSpan(residual.Homes).Fill(RowPair.Anywhere);
        if (attempt.Random.Next(3) == 0)
            RowBeam.Undo(attempt with { Size = 1 + attempt.Size / 16 }, residual, dense: false);
        Eliminator.Run(residual, new CouplingGraph(Coupling.AllPairs(residual.Qubits)),
            attempt.Problem.Gates.IsCxOnly ? attempt.Problem.Gates : GateSet.Default, Elimination.Sparse,
            cancellation: attempt.Drafter.Cancellation);
        return residual.Moves;
    }

    private void Undo(Residual residual)
    {
        (int A, int B)[] swaps = Search(Root());
        recorded = residual;
        Layout layout = Root();
        foreach ((int a, int b) in swaps)
            Swap(layout, a, b);
    }

    private Layout Root()
    {
        var root = new Layout(graph.Qubits, gates.Count);
        for (int qubit = 0; qubit < graph.Qubits; qubit++)
            (root.Wires[qubit], root.Qubits[qubit], root.Partners[qubit]) = (qubit, qubit, -1);
        for (int qubit = 0; qubit < graph.Qubits; qubit++)
            DoGates(root, qubit);
        return root;
    }

    private int Length(Layout layout, int gate) => distances[layout.Wires[gates[gate].A]][layout.Wires[gates[gate].B]];

    private bool IsReady(Layout layout, int gate) => !layout.IsDone[gate]
        && layout.Counts[gates[gate].A] >= before[gate].OnA && layout.Counts[gates[gate].B] >= before[gate].OnB;

    private bool IsFree(Layout layout, int wire) =>
        freesWires && layout.Counts[layout.Qubits[wire]] == byQubit[layout.Qubits[wire]].Count;

    private int Price(Layout layout, int a, int b) =>
        layout.Partners[a] == b && layout.Partners[b] == a ? 1 : IsFree(layout, a) || IsFree(layout, b) ? 2 : 3;

    // The swaps that bring the qubit on one wire nearer to another wire.
    private void OfferSteps(Layout layout, float score, int from, int to)
    {
        foreach (int next in graph.Neighbours(from))
        {
            if (distances[to][next] >= distances[to][from])
                continue;
            Spend(60);
            float after = score + layout.Paid + Price(layout, from, next)
                + Change(layout, from, next) + Change(layout, next, from);
            if (after < Limit)
                Offer(after, (from, next));
        }
    }

    private float Change(Layout layout, int from, int to)
    {
        float change = 0;
        foreach (int gate in byQubit[layout.Qubits[from]])
        {
            int other = layout.Wires[gates[gate].A] + layout.Wires[gates[gate].B] - from;
            (int now, int then) = (distances[from][other], distances[to][other]);
            if (!layout.IsDone[gate] && other != to)
                change += (then == 1 && IsReady(layout, gate) ? 1 : lengths[then]) - lengths[now];
        }
        return change;
    }

    private void Swap(Layout layout, int a, int b)
    {
        (a, b) = IsFree(layout, b) ? (b, a) : (a, b);
        if (recorded is not null)
            Record(recorded, a, b, IsFree(layout, a));
        (int one, int other) = (layout.Qubits[a], layout.Qubits[b]);
        layout.Paid += Price(layout, a, b);
        layout.Hash += Key(one, b) + Key(other, a) - Key(one, a) - Key(other, b);
        (layout.Qubits[a], layout.Qubits[b], layout.Wires[one], layout.Wires[other]) = (other, one, b, a);
        layout.Partners[a] = layout.Partners[b] = -1;
        DoGates(layout, one);
        DoGates(layout, other);

        static ulong Key(int qubit, int wire) => SplitMix.Mix((ulong)qubit << 32 | (uint)wire);
    }

    // A swap is three CX gates. The first does nothing if its control is in |0⟩, or its target in |+⟩.
    private static void Record(Residual residual, int a, int b, bool isFree)
    {
        if (isFree && residual.Crossings(a, Letter.Y) == 0)
            residual.Apply(new Operation(GateTable.S, a));
        Move first =
            residual.Crossings(a, Letter.X) == 0 ? new(a, Letter.X, b, Letter.Z) : new(a, Letter.Z, b, Letter.X);
        if (!isFree || residual.Crossings(a, first.AxisA) != 0)
            residual.Apply(first);
        residual.Apply(first with { A = b, B = a });
        residual.Apply(first);
    }

    // Does the qubit's gates that are ready and on an edge, and those that this makes ready.
    private void DoGates(Layout layout, int qubit)
    {
        for (Stack<int> open = new([qubit]); open.TryPop(out qubit);)
        {
            foreach (int gate in byQubit[qubit])
            {
                if (!IsReady(layout, gate) || Length(layout, gate) > 1)
                    continue;
                (int one, int other) = (gates[gate].A, gates[gate].B);
                (int a, int b) = (layout.Wires[one], layout.Wires[other]);
                recorded?.Apply(gates[gate] with { A = a, B = b });
                (layout.IsDone[gate], layout.Partners[a], layout.Partners[b]) = (true, b, a);
                layout.Counts[one]++;
                layout.Counts[other]++;
                layout.Paid++;
                layout.Hash += SplitMix.Mix(~(ulong)gate);
                open.Push(one + other - qubit);
            }
        }
    }

    /// <summary>Where the qubits stand, and which gates are done.</summary>
    internal sealed class Layout(int qubits, int gates)
    {
        private readonly int[] numbers = new int[4 * qubits];

        /// <summary>By qubit.</summary>
        public Span<int> Wires => numbers.AsSpan(0, qubits);

        /// <summary>By qubit, how many of its gates are done.</summary>
        public Span<int> Counts => numbers.AsSpan(qubits, qubits);

        /// <summary>By wire.</summary>
        public Span<int> Qubits => numbers.AsSpan(2 * qubits, qubits);

        /// <summary>By wire, the other wire of its last gate; −1 after a swap.</summary>
        public Span<int> Partners => numbers.AsSpan(3 * qubits, qubits);

        public bool[] IsDone { get; } = new bool[gates];

        public int Paid { get; set; }

        public ulong Hash { get; set; }

        public Layout CopyTo(Layout other)
        {
            numbers.CopyTo(other.numbers.AsSpan());
            IsDone.CopyTo(other.IsDone.AsSpan());
            (other.Paid, other.Hash) = (Paid, Hash);
            return other;
        }
    }
}
