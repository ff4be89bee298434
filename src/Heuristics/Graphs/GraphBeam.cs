using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics.Graphs;

/// <summary>One step on a graph state, which the seed repeats.</summary>
/// <param name="Child">The place of the state that it gave, among those of its level.</param>
internal readonly record struct GraphStep(GraphGate Gate, int Seed, int Child);

/// <summary>
/// A beam that removes the edges of a <see cref="GraphState"/>. Its first level is many random choices of pivots. Each
/// later step is followed by <see cref="Pivoting"/>, so a child has to be built to be scored.
/// </summary>
/// <param name="scores">By degree, what a vertex adds to the score.</param>
internal abstract class GraphBeam(Attempt attempt, int width, int surplus, Func<int, double> scores)
    : Beam<GraphState, GraphStep>(width, attempt.Random.Next(), attempt.Meter, surplus)
{
    private List<GraphState> offered = [], built = [];

    protected Random Random => attempt.Random;

    protected Pivoting Pivoting { get; } = new(Vertices(attempt), attempt.Meter);

    /// <summary>Poses the residual of a state or an encoder as a graph state, and undoes it as far as it can.</summary>
    public void Undo(Residual residual)
    {
        int n = residual.Qubits, k = n - residual.Stabilizers;
        Pauli Row(int rowPair, int shift) =>
            Pauli.FromLetters(n, wire => (Letter)(residual[rowPair, wire] >> shift & 3));
        var group = new StabilizerGroup(Enumerable.Range(0, residual.Stabilizers).Select(row => Row(row, 0)));
        List<(Pauli Z, Pauli X)> logicals = [.. Enumerable.Range(group.Rank, residual.Count - group.Rank)
            .Select(row => (Row(row, 0), Row(row, 2)))];
        bool imagesAreFree = logicals.Count < k;
        if (imagesAreFree)
            logicals = Commutation.LogicalPairs(n, group.Generators);

        // A reference gets X with the logical operator of X type, if there is one, so that a CSS code stays CSS.
        List<Pauli> rows = [.. group.Generators.Select(row => row.Tensor(Pauli.Identity(k)))];
        foreach ((int reference, (Pauli z, Pauli x)) in logicals.Index())
        {
            bool turned = group.Reduce(z).IsXType;
            rows.Add(group.Reduce(turned ? x : z).Tensor(Pauli.OnQubit(k, reference, Letter.Z)));
            rows.Add(group.Reduce(turned ? z : x).Tensor(Pauli.OnQubit(k, reference, Letter.X)));
        }
        bool isCss = rows.TrueForAll(row => row.IsXType || row.IsZType);
        List<Operation> log = [];
        var root = new GraphState([.. rows.Where(row => !isCss || row.IsXType)], n + k, n, isCss,
            [.. Enumerable.Range(0, n + k + 2).Select(degree => (float)scores(degree))], log);
        GraphState recorded = root.Clone(log);
        foreach ((int level, GraphStep step) in Search(root).Index())
            Apply(recorded, step, isFirst: level == 0);
        foreach (Operation operation in imagesAreFree ? WithoutGatesAmongInputs(log, group, n) : log)
            residual.Apply(operation);
    }

    /// <summary>The wires, and a reference for each that has no stabilizer.</summary>
    protected static int Vertices(Attempt attempt) => 2 * attempt.Problem.Qubits - attempt.Problem.To.Group.Count;

    /// <summary>The attempt's size, as far as so many states fit the memory.</summary>
    protected static int States(Attempt attempt) => Math.Min(attempt.Size,
        Widest(3 * (Vertices(attempt) * (Vertices(attempt) / 8 + 16) + 400) / 2, attempt.Best!.Cost.TwoQubit));

    protected abstract void Apply(GraphState state, GraphStep step, bool isFirst);

    /// <summary>Takes a step from the position in hand, and offers the result.</summary>
    protected void Try(GraphState parent, GraphGate gate = default)
    {
        var step = new GraphStep(gate, Random.Next(), offered.Count);
        GraphState child = parent.Clone();
        Apply(child, step, isFirst: Level == 0);
        offered.Add(child);
        Offer(child.IsUndone ? 0 : (float)child.Graph.Score, step);
    }

    protected override bool Advance()
    {
        (built, offered) = (offered, []);
        return true;
    }

    protected override GraphState Take(GraphState parent, GraphStep choice, GraphState? spare) => built[choice.Child];

    protected override ulong Hash(GraphState position) => position.Graph.Hash() + (ulong)Level;

    protected override float Score(GraphState position) =>
        position.IsUndone ? Done : Level == 0 ? float.MaxValue : (float)position.Graph.Score;

    // Gates that the encoder would begin with, on its inputs alone, only choose other logical operators.
    private static List<Operation> WithoutGatesAmongInputs(List<Operation> undoing, StabilizerGroup group, int qubits)
    {
        var rows = new Tableau(qubits, group.Generators);
        rows.Apply(new Circuit(qubits, undoing));
        HashSet<int> bound = [.. rows.Rows().SelectMany(row => row.Support())];
        List<Operation> kept = [];
        foreach (Operation operation in Enumerable.Reverse(undoing))
        {
            if (!bound.Contains(operation.A) && !bound.Contains(operation.B))
                continue;
            bound.UnionWith([operation.A, operation.IsTwoQubit ? operation.B : operation.A]);
            kept.Add(operation);
        }
        kept.Reverse();
        return kept;
    }
}
