using CliffordCnf.Problems;
using CliffordCnf.Problems.Infeasibility;
using CliffordCnf.Rewriting;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics;

/// <summary>What a circuit needs that has no one-qubit gate between its CX gates.</summary>
internal static class CxOnlyDrafts
{
    /// <summary>
    /// From another start: undoes its rows and builds the target's, after no H, an H on each wire whose rows call for
    /// one, or an H on every wire. Not all of these drafts solve the problem.
    /// </summary>
    public static IEnumerable<Solution> Between(Drafter drafter)
    {
        Problem problem = drafter.Problem;
        int n = problem.Qubits;
        Boundary start = problem.From!, end = problem.To.Permuted(drafter.Permutation);
        IEnumerable<int> mismatched = start.Tracked.Rows().Zip(end.Reduced().Tracked.Rows())
            .Where(pair => pair.First.IsXType != pair.Second.IsXType).SelectMany(pair => pair.First.Support());
        IEnumerable<int>[] layers =
            problem.Gates.Form == CircuitForm.Css ? [[], mismatched.Distinct(), Enumerable.Range(0, n)] : [[]];
        foreach (IEnumerable<int> turned in layers)
        {
            var opening = new Circuit(n, [.. turned.Select(wire => new Operation(GateTable.H, wire))]);
            yield return new Solution(opening, drafter.Permutation, []);
            Pauli[] from = ByType(start.After(opening)), to = ByType(end);
            List<List<(RowPair From, RowPair To)>?> parts =
                drafter.CouplingGraph.Components.ConvertAll(wires => RowMatching.RowPairs(from, wires, to, wires));
            if (parts.Contains(null) || !from.Zip(to).All(
                pair => pair.First.IsXType && pair.Second.IsXType || pair.First.IsZType && pair.Second.IsZType))
                continue;
            // Twins are of one type, so the H gates that would end the two eliminations cancel.
            IEnumerable<(RowPair From, RowPair To)> twins = parts.SelectMany(part => part!);
            Operation[] gates = [.. opening.Operations, .. Undoing(twins.Select(twin => twin.From)),
                .. Undoing(twins.Select(twin => twin.To)).Reverse()];
            yield return new Solution(new Circuit(n, gates), drafter.Permutation, []);
        }

        IEnumerable<Operation> Undoing(IEnumerable<RowPair> rowPairs)
        {
            var residual = new Residual(n, [.. rowPairs], []);
            Eliminator.Run(residual, drafter.CouplingGraph, problem.Gates, Elimination.Prefixes);
            return residual.Applied.Where(each => each.IsTwoQubit);
        }
    }

    /// <summary>A method's drafts in CX gates alone, whatever the gate set. None unless the target is CSS.</summary>
    public static IEnumerable<Solution> OfCss(Attempt attempt, Func<Attempt, IEnumerable<Solution>> method) =>
        CssMatrix.MixedRow(attempt.Problem.To) is null
        && Drafter.Of(attempt.Problem with { Device = new Device(GateSet.Css, attempt.Problem.Coupling) }) is { } css
            ? method(attempt with { Drafter = css with { Cancellation = attempt.Drafter.Cancellation } })
            : [];

    /// <summary>
    /// Finishes a draft, in which a CX against the direction of its edge goes the long way round. Null if there is no
    /// such way, or if the draft does not solve the problem.
    /// </summary>
    public static Solution? Finish(Problem problem, Solution draft)
    {
        List<Operation> gates = [];
        foreach (Operation gate in draft.Circuit.Operations)
        {
            if (!gate.IsTwoQubit || DirectedPath(problem.Coupling, gate.A, gate.B) is not { } path)
            {
                gates.Add(gate);
                continue;
            }
            // A ladder adds the path's first wire to all others, and a shorter one takes it back from the inner ones.
            foreach (int length in (int[])[path.Count - 1, path.Count - 2])
                for (int rung = 1 - length; rung < length; rung++)
                    gates.Add(new Operation(GateTable.Cx, path[Math.Abs(rung)], path[Math.Abs(rung) + 1]));
        }
        draft = draft with { Circuit = new Circuit(problem.Qubits, gates) };
        return Finisher.TryFinish(problem, draft, out Solution? finished, out _) ? finished : null;
    }

    private static List<int>? DirectedPath(Coupling coupling, int from, int to)
    {
        if (coupling.Allows(from, to))
            return null;
        Dictionary<int, List<int>> paths = new() { [from] = [from] };
        for (Queue<int> open = new([from]); open.TryDequeue(out int wire);)
            for (int next = 0; next < coupling.Qubits; next++)
                if (coupling.Allows(wire, next) && paths.TryAdd(next, [.. paths[wire], next]))
                    open.Enqueue(next);
        return paths.GetValueOrDefault(to);
    }

    private static Pauli[] ByType(Boundary boundary) => boundary.Reduced() is var (group, tracked)
        ? [.. group.Rows().OrderBy(row => row.IsZType), .. tracked.Rows()]
        : [];
}
