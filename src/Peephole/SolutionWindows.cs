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
        problem.HasOnly(Feature.TwoEnds & ~(Feature.CxOnly | Feature.FreeLayout))
        && problem.Qubits > (problem.FixesRows ? WidestUnitary : WidestState);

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
        var circuit = new Circuit(problem.Qubits, Array.ConvertAll(search.Best.Instructions, each => each.Operation));
        Solution found = origin! with { Circuit = circuit, Permutation = search.Best.Permutation };
        // After cancellation there is no time to tidy, and the circuit is right as it stands.
        found = cancellation.IsCancellationRequested ? found : Finisher.Finish(problem, found);
        reached = found.Cost.Beats(reached!, problem.Metrics) ? found.Cost : reached;
        return found;
    }

    private WindowSearch Begin(Solution best)
    {
        Schedule start = new([.. best.Circuit.Operations.Select(each => new Instruction(each))], [.. best.Permutation]);
        bool sameStart = origin?.Inputs.SequenceEqual(best.Inputs) == true;
        (origin, reached) = (best, best.Cost);
        if (sameStart)
        {
            search!.Restart(start);
            return search;
        }
        bool fromZero = problem is { From: null, FixesRows: false };
        return new WindowSearch(new Terms(problem.Device, problem.Metrics, problem.Permute), start, solve, 1, seed,
            [.. Enumerable.Range(0, problem.Qubits).Select(wire => fromZero && !best.Inputs.Contains(wire))]);
    }
}
