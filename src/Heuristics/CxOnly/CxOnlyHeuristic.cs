using CliffordCnf.Problems;
using CliffordCnf.Problems.Infeasibility;
using CliffordCnf.Rewriting;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics.CxOnly;

/// <summary>CX-only circuits: picks the wires with an H, completes the rows to a matrix, and eliminates that.</summary>
internal static class CxOnlyHeuristic
{
    /// <summary>The best of so many tries, finished; null if none gives a circuit.</summary>
    /// <param name="random">Varies the pivots and the ties; null is plain elimination.</param>
    public static Solution? Best(Problem problem, Random? random, int tries, CancellationToken cancellation)
    {
        Solution? best = null;
        var matrix = CssMatrix.Of(problem);
        for (int attempt = 0; attempt < tries && (attempt == 0 || !cancellation.IsCancellationRequested); attempt++)
            foreach (Solution? draft in matrix is null ? Between(problem, random)
                : [FromWires(problem, matrix, random)])
                if (draft is not null && Finisher.TryFinish(problem, draft, out Solution? found, out _)
                    && (best is null || found.Cost.Beats(best.Cost, problem.Metrics)))
                    best = found;
        return best;
    }

    /// <summary>
    /// From the standard start. Each row starts on a wire that it covers, where the problem allows that.
    /// </summary>
    private static Solution? FromWires(Problem problem, CssMatrix matrix, Random? random)
    {
        int n = problem.Qubits, plus = matrix.Stabilizers;
        int[] order = [.. Enumerable.Range(0, n)], names = [.. order];
        random?.Shuffle(order.AsSpan(0, n - problem.Freedom.Ancillas));
        IReadOnlyList<int>? inputs = problem.IsUnitary ? names : problem.Inputs;
        bool renames = problem.Permute && problem.Symmetries.WiresAreAlike && inputs is not null;
        var graph = new CouplingGraph(problem.Coupling);
        List<int> vacant = [.. order.Except(renames ? [] : inputs ?? [])], starts = [];
        (int, Letter) Pivot(Pauli row) => (vacant.Concat(order).First(wire => row[wire] != Letter.I), Letter.X);
        StabilizerGroup stabilizers = new(matrix.Rows[..plus], Pivot), span = new([], Pivot);

        var rows = new Pauli[n];
        IEnumerable<Pauli> singles = order.Select(wire => Pauli.OnQubit(n, wire, Letter.X));
        foreach (Pauli row in stabilizers.Generators.Concat(matrix.Rows[plus..].Select(stabilizers.Reduce)).Concat(
            singles))
        {
            if (!span.Add(row))
                continue;
            int input = starts.Count - plus, pivot = span.Pivots[^1].Qubit;
            int wire = !renames && input >= 0 && input < inputs?.Count ? inputs[input]
                : vacant.OrderBy(other => (other != pivot, graph.ComponentOf(other) != graph.ComponentOf(pivot)))
                .First();
            vacant.Remove(wire);
            starts.Add(wire);
            rows[wire] = row;
        }
        int[] taken = [.. starts.Skip(plus).Take(matrix.Rows.Length - plus)];
        IEnumerable<int> turned =
            starts.Take(plus).Concat(taken.Where((_, input) => matrix.Turned.ElementAtOrDefault(input)));
        if (LinearCircuit.Of(rows, problem.Coupling, random) is not { } gates)
            return null;
        int[] places = [.. names];
        foreach ((int wire, int name) in renames ? taken.Union(names).Zip(inputs!.Union(names)) : [])
            places[wire] = name;
        return new Solution(new Circuit(n, [.. Layer(turned).Concat(gates).Select(gate => gate.On(places))]),
            places, problem.IsEncoder ? inputs ?? taken : []);
    }

    /// <summary>
    /// From other rows: undoes their matrix and builds the target's, after no H, an H on each wire whose rows call for
    /// one, or an H on every wire.
    /// </summary>
    private static IEnumerable<Solution?> Between(Problem problem, Random? random)
    {
        int n = problem.Qubits;
        int[] all = [.. Enumerable.Range(0, n)];
        Boundary start = problem.StartOn([]);
        Pauli[] to = ByType(problem.To), given = start.AllRows().Rows();
        IEnumerable<int> mismatched = given.Zip(problem.To.Reduced().AllRows().Rows()).Skip(start.Group.Count)
            .Where(pair => pair.First.IsXType != pair.Second.IsXType).SelectMany(pair => pair.First.Support())
            .Distinct();
        IEnumerable<int>[] layers = problem.Gates.Form == CircuitForm.Css ? [[], mismatched, all] : [[]];
        foreach (IEnumerable<int> turned in layers)
        {
            var opening = new Circuit(n, [.. Layer(turned)]);
            yield return new Solution(opening);
            Pauli[] from = ByType(start.After(opening));
            if (from.Zip(to).All(
                pair => (pair.First.IsXType && pair.Second.IsXType) || (pair.First.IsZType && pair.Second.IsZType))
                && RowMatching.RowPairs(from, all, to, all) is { } twins
                && LinearCircuit.Of(
                Matrix(twins.ConvertAll(twin => twin.From), n), problem.Coupling, random) is { } undo
                && LinearCircuit.Of(
                Matrix(twins.ConvertAll(twin => twin.To), n), problem.Coupling, random) is { } build)
                yield return new Solution(
                    new Circuit(n, [.. opening.Operations, .. Enumerable.Reverse(undo), .. build]));
        }
    }

    private static Pauli[] ByType(Boundary boundary) => boundary.Reduced() is var (group, tracked)
        ? [.. group.Rows().OrderBy(row => row.IsZType), .. tracked.Rows()]
        : [];

    // Of each pair its row of X type, for a lone row of Z type its partner, and then rows that commute with all.
    private static Pauli[] Matrix(List<RowPair> pairs, int qubits)
    {
        Pauli[] all = [.. pairs.Select(pair => pair.Z), .. pairs.Select(pair => pair.X).OfType<Pauli>()];
        Pauli[] partners = Commutation.Partners(qubits, all);
        Pauli[] known = [.. pairs.Select((pair, index) => pair.Z.IsXType ? pair.Z : pair.X ?? partners[index])];
        return [.. known, .. CssMatrix.Completion(all, known, qubits)];
    }

    private static IEnumerable<Operation> Layer(IEnumerable<int> wires) =>
        wires.Select(wire => new Operation(GateTable.H, wire));
}
