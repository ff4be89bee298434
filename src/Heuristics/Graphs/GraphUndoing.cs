using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics.Graphs;

/// <summary>
/// Poses the residual of a state or an encoder as a <see cref="GraphState"/>, and undoes it by a search.
/// </summary>
internal static class GraphUndoing
{
    /// <param name="scores">By degree, what a vertex adds to the score.</param>
    /// <param name="search">Adds the gates that undo a graph state to a list.</param>
    public static void Apply(Residual residual, float[] scores, Action<GraphState, List<Operation>> search)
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
        search(new GraphState([.. rows.Where(row => !isCss || row.IsXType)], n + k, n, isCss, scores, log), log);
        foreach (Operation operation in imagesAreFree ? WithoutGatesAmongInputs(log, group, n) : log)
            residual.Apply(operation);
    }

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
