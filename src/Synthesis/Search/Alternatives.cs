using System.Diagnostics;
using CliffordCnf.Exact;
using CliffordCnf.Heuristics;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Synthesis.Search;

/// <summary>Finds several circuits to choose from, within one time limit. One of them is the outcome's own.</summary>
internal sealed class Alternatives(
    Problem problem, SearchSettings settings, IProgress<SynthesisProgress>? progress, CancellationToken cancellation)
{
    // The search for circuits of equal cost ends after so many seeds in a row have given no new one.
    private const int Patience = 24;

    private readonly Stopwatch clock = Stopwatch.StartNew();

    private TimeSpan? Left => settings.TimeLimit - clock.Elapsed;

    private bool HasTime => !(Left <= TimeSpan.Zero) && !cancellation.IsCancellationRequested;

    /// <summary>Up to so many circuits of the best cost, each with other two-qubit gates than the rest.</summary>
    public (SearchOutcome Outcome, List<Solution> Circuits) OfEqualCost(int count)
    {
        SearchOutcome outcome = Run(problem, settings, share: 0.7);
        if (outcome.Solution is not { } best)
            return (outcome, []);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        if (Left is { } left)
            stop.CancelAfter(TimeSpan.FromTicks(Math.Max(0, left.Ticks * 9 / 10)));
        Problem normalised = problem.Normalised();
        List<Solution> circuits = [best];
        HashSet<string> known = [Skeleton(best)];
        for (int misses = 0, seed = settings.Seed; misses < Patience && circuits.Count < count
            && !stop.IsCancellationRequested; misses++)
        {
            foreach (Solution found in Others(++seed, Math.Min(4 + misses / 2, problem.Qubits + 2)))
            {
                Solution next = problem.Device.Attach(found);
                int order = next.Cost.Compare(circuits[0].Cost, problem.Metrics);
                if (order > 0 || !problem.Objective.Bounds.Admits(next.Cost))
                    continue;
                if (order < 0)
                    (circuits, known) = ([], []);
                if (circuits.Count < count && known.Add(Skeleton(next)))
                {
                    circuits.Add(Replay.Checked(problem, next));
                    misses = 0;
                }
            }
        }
        outcome = Improved(outcome, circuits[0]);
        return (outcome, [.. circuits.Where(each => each.Cost.Compare(outcome.Solution!.Cost, problem.Metrics) == 0)
            .Prepend(outcome.Solution!).DistinctBy(Skeleton).Take(count)]);

        // Faults and rotations have finders of their own, which the driver runs for as long as so many rounds take.
        IEnumerable<Solution> Others(int seed, int rounds) => normalised.HasOnly(Feature.TwoEnds)
            ? Heuristic.Rounds(normalised, HeuristicKind.Auto, seed, new() { Best = () => circuits[^1] }, stop.Token)
                .Take(rounds)
            : Driver.Search(problem, settings.Inner with
            {
                Seed = seed,
                Search = SearchKind.Auto,
                Heuristic = HeuristicKind.Auto,
                Engines = [],
                SeeksCircuit = true,
                Effort = 1000L << rounds,
            }, stop.Token).Solution is { } found ? [found] : [];
    }

    /// <summary>
    /// The circuits that no other one found beats in both listed metrics, by the first. They are proven to be the whole
    /// trade if each search was. Between the two optima, each search has a tighter bound on one of the metrics.
    /// </summary>
    public (SearchOutcome Outcome, List<Solution> Circuits, bool IsProven) OfTrade()
    {
        SearchOutcome outcome = Run(problem, settings, share: 0.3);
        if (outcome.Solution is not { } first)
            return (outcome, [], false);
        SearchSettings later = settings with { Checkpoint = null, Start = first };
        SearchOutcome other =
            Run(problem with { Metrics = [problem.Metrics[1], problem.Metrics[0]] }, later, share: 0.4);
        bool isProven = outcome.Status == SynthesisStatus.Optimal && other.Status == SynthesisStatus.Optimal;
        List<Solution> found = [first, other.Solution ?? first];

        // The heuristics aim at a bound on the two-qubit count, and at no other.
        int place = problem.Metrics[0] == Metric.TwoQubit ? 0 : 1;
        (Metric bounded, Metric free) = (problem.Metrics[place], problem.Metrics[1 - place]);
        Solution tightest = found[place];
        for (Solution point = found[1 - place]; point.Cost[bounded] - tightest.Cost[bounded] is > 1 and int gap;)
        {
            if (!HasTime)
                return Result(proven: false);
            Budget bounds =
                problem.Objective.Bounds.AtMost(bounded, point.Cost[bounded] - (isProven ? 1 : (gap + 2) / 3));
            SearchOutcome next = Run(problem with { Objective = new([free, bounded], bounds) },
                later with { Start = tightest }, share: 0.4);
            isProven &= next.Status == SynthesisStatus.Optimal;
            found.Add(point = next.Solution ?? tightest);
        }
        return Result(isProven);

        (SearchOutcome, List<Solution>, bool) Result(bool proven)
        {
            var order = Comparer<Solution>.Create((one, two) => one.Cost.Compare(two.Cost, problem.Metrics));
            outcome = Improved(outcome, found.Min(order)!);
            List<Solution> front = [outcome.Solution!];
            foreach (Solution each in found.Order(order))
                if (each.Cost[problem.Metrics[1]] < front[^1].Cost[problem.Metrics[1]])
                    front.Add(each);
            return (outcome, front, proven);
        }
    }

    // Each wire's partners in order. Circuits that differ in one-qubit gates alone have the same.
    private static string Skeleton(Solution solution) => string.Join(',', solution.Layout ?? []) + string.Concat(
        solution.Circuit.Operations.Where(each => each.IsTwoQubit)
            .SelectMany(each => ((int Wire, int Partner)[])[(each.A, each.B), (each.B, each.A)])
            .OrderBy(end => end.Wire));

    private SearchOutcome Run(Problem posed, SearchSettings how, double share) => Driver.Run(
        posed, how with { TimeLimit = Left < TimeSpan.Zero ? TimeSpan.Zero : share * Left }, progress, cancellation);

    // A circuit that beats the outcome's own goes to the driver, which alone says what is proven of it.
    private SearchOutcome Improved(SearchOutcome outcome, Solution found) =>
        (found.Cost.Compare(outcome.Solution!.Cost, problem.Metrics) < 0
            ? Run(problem, settings with { Start = found }, share: 0.5)
            : outcome) with
        {
            Time = clock.Elapsed,
        };
}
