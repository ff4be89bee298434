using CliffordCnf.Peephole.Subcircuits;
using CliffordCnf.Problems;
using CliffordCnf.Rewriting;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Peephole;

/// <summary>
/// Improves the circuits of a normalised problem by windows, one pass per call, on the caller's thread.
/// </summary>
internal sealed class SolutionWindows(Problem problem, int seed, WindowSolver solve)
{
    // Up to these widths the solver and the beam see the whole circuit at once.
    private const int WidestUnitary = 6, WidestState = 8;

    // A pass should not hold its thread for long: this bounds its sweeps times its two-qubit gates.
    private const int MostWindows = 3000;

    private WindowSearch? search;
    private Solution? origin;
    private Cost? reached;

    /// <summary>Whether more passes on the same circuit are unlikely to gain anything.</summary>
    public bool IsExhausted => search?.Effort > 4 * WindowSearch.FullEffort;

    public static bool Suits(Problem problem) =>
        problem.HasOnly(Feature.TwoEnds) && problem.Qubits > (problem.FixesRows ? WidestUnitary : WidestState);

    /// <summary>A finished circuit if the pass found a better one than it had, else null.</summary>
    /// <param name="best">The best circuit known. The windows move to it if it beats their own.</param>
    /// <param name="cancellation">Ends the pass early.</param>
    public Solution? Improve(Solution best, CancellationToken cancellation)
    {
        if (search is null || best.Cost.Beats(reached!, problem.Metrics))
            search = Begin(best);
        Cost before = search.Cost;
        search.Anneal(int.Log2(MostWindows / Math.Max(1, before.TwoQubit)), cancellation);
        if (search.Cost == before)
            return null;
        // In a circuit of CX gates, a window puts an H only on a wire that has had no gate. The Paulis were left out.
        bool isCxOnly = problem.Gates.IsCxOnly;
        var circuit = new Circuit(problem.Qubits,
            [.. search.Best.Instructions.Select(each => each.Operation).OrderBy(each => isCxOnly && each.IsTwoQubit)]);
        Solution found = origin! with { Circuit = circuit, Permutation = search.Best.Permutation };
        // After cancellation there is no time to tidy, and any other circuit is right as it stands.
        found = cancellation.IsCancellationRequested && !isCxOnly ? found : Finisher.Finish(problem, found);
        reached = found.Cost.Beats(reached!, problem.Metrics) ? found.Cost : reached;
        return found;
    }

    private WindowSearch Begin(Solution best)
    {
        IEnumerable<Operation> gates =
            best.Circuit.Operations.Where(each => !(problem.Gates.IsCxOnly && each.Gate.IsPauli));
        Schedule start = new([.. gates.Select(each => new Instruction(each))], [.. best.Permutation]);
        Device device = problem.PlacedLike(best).Device;
        bool sameStart = origin?.Inputs.SequenceEqual(best.Inputs) == true
            && ReferenceEquals(device, problem.PlacedLike(origin).Device);
        (origin, reached) = (best, best.Cost);
        if (sameStart)
        {
            search!.Restart(start);
            return search;
        }
        bool fromZero = problem is { From: null, FixesRows: false };
        return new WindowSearch(new Terms(device, problem.Metrics, problem.Permute), start, solve, 1, seed,
            [.. Enumerable.Range(0, problem.Qubits).Select(wire => fromZero && !best.Inputs.Contains(wire))]);
    }
}
