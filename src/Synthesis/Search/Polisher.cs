using CliffordCnf.Exact;
using CliffordCnf.Heuristics;
using CliffordCnf.Problems;
using CliffordCnf.Problems.Bounds;
using CliffordCnf.Rewriting;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Synthesis.Search;

/// <summary>
/// Lowers the metrics that are not listed, where that raises no other. It puts a few questions to the driver, each
/// under a small counted effort, so its results repeat. It proves nothing.
/// </summary>
internal sealed class Polisher(
    Problem problem, Solution start, LeastCost least, Searcher search, CancellationToken cancellation)
{
    // Reordering, and the CSS form, keep only what a circuit does at its ends.
    private const Feature SoundFor = Feature.TwoEnds;

    private const int WidestForRounds = 32, WidestForSolver = 24, WidestIfDense = 4, Sweeps = 4;
    private const long RoundsEffort = 7000, SolverEffort = 100_000;

    private static readonly SearchSettings Brief = new SearchSettings { SeeksCircuit = true }.Inner;
    private static readonly Metric[] Lowered = [Metric.TwoQubit, Metric.TwoQubitDepth, Metric.Gates];

    private Solution best = start;
    private int callsLeft = 16;

    /// <param name="problem">Normalised, and on the circuit's own layout.</param>
    /// <param name="settings">They may forbid the heuristics or the solver.</param>
    public static Solution Polish(Problem problem, Solution start, LeastCost least, SearchSettings settings,
        Searcher search, CancellationToken cancellation)
    {
        var polisher = new Polisher(problem, start, least, search, cancellation);
        // Few qubits leave little to choose, and finishing has already made that choice well.
        if (problem.HasOnly(SoundFor) && problem.Qubits > 3 && start.Cost.TwoQubit > 1)
            polisher.Run(settings);
        return polisher.best;
    }

    private void Run(SearchSettings settings)
    {
        Reorder();
        if (problem.Qubits > WidestForRounds)
            return;
        bool MayFall(Metric metric) => !problem.Metrics.Contains(metric) && best.Cost[metric] > least[metric]
            && (metric != Metric.TwoQubitDepth
                || (best.Cost.TwoQubitDepth - 1) * (problem.Qubits / 2) >= least[Metric.TwoQubit]);

        // A dense unitary has few cheapest circuits, and a brief search does not find another.
        bool isDense = problem.FixesRows && best.Cost.TwoQubit > 2 * problem.Qubits - 2;
        if (isDense && problem.Metrics[0] == Metric.TwoQubit)
            return;
        if (Array.Find(Lowered, MayFall) is var first && MayFall(first))
        {
            Problem posed = problem with
            {
                Objective = new([.. problem.Metrics.Union(Lowered)], Budget.Of(best.Cost)),
            };
            if (Take(search(posed, Brief with
            {
                Stage = new Stage(first, new Budget()),
                Heuristic = settings.Heuristic,
                Start = best,
                Least = least,
                Engines = [],
                Effort = RoundsEffort,
            }, cancellation).Solution))
                Reorder();
        }
        if (settings.Search == SearchKind.None || problem.Qubits > (isDense ? WidestIfDense : WidestForSolver))
            return;
        foreach (Metric metric in Lowered)
            while (MayFall(metric) && Lower(metric))
                Reorder();
    }

    private void Reorder()
    {
        if (!cancellation.IsCancellationRequested && Reorderer.Of(best.Circuit, Sweeps, new Random(0)) is { } draft
            && draft.Cost.TwoQubitDepth < best.Cost.TwoQubitDepth
            && Finisher.TryFinish(problem, best with { Circuit = draft }, out Solution? finished, out _))
            Take(finished);
    }

    // A formula that leaves the one-qubit gates free is far easier, so it is tried first.
    private bool Lower(Metric metric)
    {
        Budget budget = problem.Metrics.Concat([Metric.TwoQubit, Metric.TwoQubitDepth])
            .Aggregate(new Budget(), (bounds, each) => bounds.AtMost(each, best.Cost[each]))
            .AtMost(metric, best.Cost[metric] - 1);
        return Take(InCssForm(budget)) || Ask(problem, budget) is { } found
            && (Take(found) || budget.Gates is null && Take(Ask(problem, budget with { Gates = best.Cost.Gates })));
    }

    // A CSS target's circuit of H and CX gates has few one-qubit gates, and a far smaller formula.
    private Solution? InCssForm(Budget budget)
    {
        if (problem is not { From: null, FixesRows: false, IsDiagonalisation: false, Gates.IsCxOnly: false }
            || problem.Device.Calibration is not null || CssMatrix.MixedRow(problem.To) is not null)
            return null;
        Problem css = problem with { Device = new Device(GateSet.Css, problem.Coupling) };
        return Ask(css, new Budget { TwoQubit = budget.TwoQubit, TwoQubitDepth = budget.TwoQubitDepth }) is { } draft
            && Finisher.TryFinish(problem, draft, out Solution? finished, out _) ? finished : null;
    }

    // A solver that fails gives no circuit. The search itself may have used another, and its result stands.
    private Solution? Ask(Problem posed, Budget budget)
    {
        // Finishing keeps within the budget only in the metrics that are listed.
        Metric[] listed =
            [.. posed.Metrics.Where(metric => budget[metric] is not null).UnionBy(budget.Bounded, MetricTable.Place)];
        return callsLeft-- <= 0 ? null : search(posed with { Metrics = listed }, Brief with
        {
            Stage = new Stage(listed[0], budget, AnyCircuit: true),
            Heuristic = HeuristicKind.None,
            // The bounds do not hold for other gates.
            Least = posed.Gates == problem.Gates ? least : new(0, 0, 0, 0, []),
            Engines = [EngineKind.Sat],
            Effort = SolverEffort,
        }, cancellation).Solution;
    }

    private bool Take(Solution? found)
    {
        found = found is null ? null : problem.Device.Attach(found);
        if (found is null || !found.Cost.Beats(best.Cost, problem.Metrics)
            || problem.Metrics.Concat(Lowered).Any(metric => found.Cost[metric] > best.Cost[metric]))
            return false;
        best = found;
        return true;
    }
}
