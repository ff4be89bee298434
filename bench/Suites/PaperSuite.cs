using CliffordCnf.Exact;
using CliffordCnf.Heuristics;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Bench.Suites;

/// <summary>
/// The experiment of Schneider, Burgholzer and Wille: optima of random circuits against two heuristics.
/// </summary>
internal static class PaperSuite
{
    private static readonly int[] GatesPerQubit = [1, 2, 5, 10], OnFive = [1, 5, 10, 15, 20], OnSix = [1, 6, 9, 12, 15];
    private static readonly (Metric Metric, string Unit)[] Measures =
        [(Metric.Gates, "gates"), (Metric.TwoQubit, "CX")];

    // Qiskit rebuilds the whole unitary, which is a harder problem than the optimum's.
    private static readonly string[] RivalNames = ["AG", "greedy", "Qiskit's AG", "Qiskit's greedy"];

    private static IEnumerable<Cell> Cells => Enumerable.Range(1, 6).SelectMany(
        n => n == 5 ? OnFive : n == 6 ? OnSix : GatesPerQubit.Select(factor => factor * n).Prepend(1).Distinct(),
        (n, length) => new Cell(n, length));

    public static void Run(Settings settings, Report report)
    {
        int count = settings.Draws ?? 5;
        double limit = settings.Seconds ?? 10;
        Instance.WarmUp(_ => new SearchSettings());
        Draw[] draws = settings.Map(
            Cells.Where(cell => !settings.Quick || cell.Qubits <= 3)
                .SelectMany(cell => cell.Draws(settings.Seed, count)),
            instance => Measure(instance, limit));
        if (Qiskit.IsInstalled)
        {
            ILookup<int, Qiskit.Result> theirs =
                Qiskit.Synthesise(draws.Select(draw => draw.Instance.Circuit!), asStates: false);
            draws = [.. draws.Select((draw, index) => draw with
            {
                Rivals = [.. draw.Rivals, .. theirs[index].Select(each => new Cost(each.Cx, each.Gates, 0, 0))],
            })];
        }
        else
        {
            report.Add(Qiskit.Missing);
        }
        IGrouping<Cell, Draw>[] cells = [.. draws.GroupBy(draw => draw.Instance.Cell)];

        report.SaveRuns(new Table(
            ["cell", "draw", "metric", "status", "value", "lower bound", "seconds",
                .. RivalsOf(draws)],
            from draw in draws
            from measure in Measures
            let outcome = draw.Outcomes[measure.Metric]
            select (object?[])
            [
                $"{draw.Instance.Cell}", draw.Instance.Number, measure.Metric.Keyword(), outcome.Status.Keyword(),
                draw.Best(measure.Metric), outcome.LowerBounds[0], outcome.Time.TotalSeconds,
                .. draw.Rivals.Select(cost => cost[measure.Metric]),
            ]));
        foreach (Draw draw in draws.Where(draw => draw.BreaksABound))
            report.Fault($"a circuit for {draw.Instance} is cheaper than its lower bound");

        report.Add($"{cells.Length} cells, from the tableau under `--match rows`. {settings.Method(count, limit)} "
            + "Times and costs are means over the proven draws. AG is Aaronson and Gottesman's method. "
            + "Our heuristics' circuits are tidied, as all of this program's are.");
        foreach ((Metric metric, string unit) in Measures)
        {
            report.Add($"Fewest {unit}:");
            report.Add(new Table(
                ["Cell", "Proven", "Seconds", "AG", "Greedy", "Optimum"],
                [.. cells.Select(cell => Row($"{cell.Key}", [.. cell], metric)), Row("all", draws, metric)]));
        }
        AddRatios(report, draws);
        AddPlots(report, draws);
    }

    private static void AddPlots(Report report, Draw[] draws)
    {
        IEnumerable<double> Times(Metric metric) => Proven(draws, metric).Select(draw => draw.Seconds(metric));
        report.Add("cactus", Plots.Cactus("Time to prove the optimum", draws.Length,
            Measures.Select(measure => ($"fewest {measure.Unit}", Times(measure.Metric)))));
        foreach ((Metric metric, string unit) in Measures)
        {
            (double, double)[] Means(int rival) =>
            [
                .. from draw in Proven(draws, metric)
                   group draw by draw.Instance.Cell into cell
                   select (cell.Average(draw => draw.Best(metric)), cell.Average(draw => draw.Rivals[rival][metric])),
            ];
            report.Add(unit.ToLowerInvariant(), Plots.AgainstOptimum($"Heuristics against the fewest {unit}", unit,
                [.. RivalsOf(draws).Select((rival, index) => (rival, Means(index)))]));
        }
    }

    private static Draw Measure(Instance instance, double limit)
    {
        SearchOutcome Solve(Metric metric) => (instance with { Problem = instance.Problem with { Metrics = [metric] } })
            .Solve(new SearchSettings(), limit);
        Cost CostOf(HeuristicKind kind) => Heuristic.First(instance.Problem.Normalised(), kind)!.Cost;

        return new Draw(
            instance,
            Measures.ToDictionary(measure => measure.Metric, measure => Solve(measure.Metric)),
            [CostOf(HeuristicKind.Ag), CostOf(HeuristicKind.Greedy)]);
    }

    private static string[] RivalsOf(Draw[] draws) => RivalNames[..draws[0].Rivals.Length];

    private static Draw[] Proven(IEnumerable<Draw> draws, Metric metric) =>
        [.. draws.Where(draw => draw.Outcomes[metric].Status == SynthesisStatus.Optimal)];

    private static object?[] Row(string name, Draw[] draws, Metric metric)
    {
        Draw[] proven = Proven(draws, metric);
        double? Mean(Func<Draw, double> value) => proven.Length == 0 ? null : proven.Average(value);
        return [name, $"{proven.Length} of {draws.Length}", Mean(draw => draw.Seconds(metric)),
            Mean(draw => draw.Rivals[0][metric]), Mean(draw => draw.Rivals[1][metric]),
            Mean(draw => draw.Best(metric))];
    }

    private static void AddRatios(Report report, Draw[] draws)
    {
        double? Ratio(int rival, Metric metric, int leastQubits)
        {
            Draw[] proven = Proven(draws.Where(draw => draw.Instance.Cell.Qubits >= leastQubits), metric);
            int optimum = proven.Sum(draw => draw.Best(metric));
            return optimum == 0 ? null : proven.Sum(draw => draw.Rivals[rival][metric]) / (double)optimum;
        }

        report.Add("Do heuristics need more than twice the gates? Each ratio is a heuristic's total over the proven "
            + "draws, divided by the total of the optima. CX is held against the fewest CX. Qiskit rebuilds "
            + "all 2n rows, while the optimum needs only n. Its swaps count as three CX.");
        report.Add(new Table(
            ["Heuristic", "Gates", "Gates, 5 and 6 qubits", "CX", "CX, 5 and 6 qubits", "Over twice, all draws"],
            RivalsOf(draws).Select((rival, index) => (object?[])
            [
                rival,
                .. Measures.SelectMany(
                    measure => new[] { Ratio(index, measure.Metric, 1), Ratio(index, measure.Metric, 5) }),
                string.Join(" and ", Measures.Where(measure => Ratio(index, measure.Metric, 1) > 2)
                    .Select(measure => measure.Unit).DefaultIfEmpty("neither")),
            ])));
    }

    private sealed record Draw(Instance Instance, Dictionary<Metric, SearchOutcome> Outcomes, Cost[] Rivals)
    {
        public bool BreaksABound => Rivals.Concat(Outcomes.Values.Select(outcome => outcome.Solution!.Cost))
            .Any(cost => Outcomes.Any(search => cost[search.Key] < search.Value.LowerBounds[0]));

        public int Best(Metric metric) => Outcomes[metric].Solution!.Cost[metric];

        public double Seconds(Metric metric) => Outcomes[metric].Time.TotalSeconds;
    }
}
