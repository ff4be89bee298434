using CliffordCnf.Exact;
using CliffordCnf.Problems;
using CliffordCnf.Problems.Bounds;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Synthesis.Search;

/// <summary>Searches twice, without SAT and then with SAT alone, and keeps only the bounds that both prove.</summary>
internal static class CrossCheck
{
    /// <param name="search">One whole search of the problem.</param>
    /// <exception cref="InputException">No engine but SAT takes the problem.</exception>
    public static SearchOutcome Run(
        Problem problem, SearchSettings settings, Func<SearchSettings, SearchOutcome> search)
    {
        EngineKind[] others = [.. EngineTable.Taking(problem)
            .Where(kind => kind != EngineKind.Sat && settings.Engines?.Contains(kind) != false)];
        if (problem.Metrics.Count > 1)
            throw new InputException($"{OptionName.Of("cross-check")} takes one metric, not a list");
        if (others.Length == 0 || EngineTable.Taking(OnSomeLayout(problem)).All(kind => kind == EngineKind.Sat))
            throw new InputException($"{OptionName.Of("cross-check")} needs a second engine beside SAT, but none takes "
                + $"this problem with the metric {problem.Metrics[0].Keyword()}");
        // Without a first circuit from the heuristics, SAT would find one, and refute bounds on the way.
        SearchOutcome first = search(settings with
        {
            Engines = others,
            Search = SearchKind.Auto,
            Heuristic = settings.Heuristic == HeuristicKind.None ? HeuristicKind.Ag : settings.Heuristic,
        });
        SearchOutcome second =
            search(settings with { Engines = [EngineKind.Sat], Given = first.Solution ?? settings.Given });
        return Agreed(problem, first, second);
    }

    /// <summary>The second outcome's circuit, with the weaker of the two claims.</summary>
    public static SearchOutcome Agreed(Problem problem, SearchOutcome first, SearchOutcome second)
    {
        // Where the heuristics have no circuit, SAT has run in the first search too, and that confirms nothing.
        if (first.Provers[0].Contains(EngineKind.Sat))
            first = first with
            {
                Status = SynthesisStatus.Unknown,
                LowerBounds = [AlgebraicBounds.Of(problem)[problem.Metrics[0]]],
                Provers = [[]],
            };
        Solution? best = second.Solution ?? first.Solution;
        int? cost = best?.Cost[problem.Metrics[0]];
        int lower = Math.Min(first.LowerBounds[0], second.LowerBounds[0]);
        if (cost < Math.Max(first.LowerBounds[0], second.LowerBounds[0])
            || (best is not null && first.Status == SynthesisStatus.Infeasible))
            throw new InvalidOperationException($"The engines disagree: a circuit of cost {cost} was ruled out.");
        return second with
        {
            Status = best is not null ? cost == lower ? SynthesisStatus.Optimal : SynthesisStatus.Feasible
                : first.Status == second.Status ? second.Status : SynthesisStatus.Unknown,
            Solution = best,
            LowerBounds = [lower],
            Calls = [.. first.Calls, .. second.Calls],
            Provers = [[.. first.Provers[0], .. second.Provers[0]]],
            Reason = first.LowerBounds[0] == second.LowerBounds[0] ? second.Reason
                : $"SAT reached the lower bound {second.LowerBounds[0]}, and the other engine {first.LowerBounds[0]}",
        };
    }

    // The search over layouts proves nothing by itself: it hands each layout to the other engines.
    private static Problem OnSomeLayout(Problem problem) => problem.Device is { ChoosesLayout: true, Whole: { } whole }
        ? problem with
        {
            Device = whole.On(
                [.. Enumerable.Range(0, whole.Coupling.Qubits).Where(whole.IsInService).Take(problem.Qubits)]),
        }
        : problem;
}
