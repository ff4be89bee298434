using CliffordCnf.Encoder;
using CliffordCnf.Exact;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Bench.Suites;

/// <summary>The suites that run several settings on the same instances.</summary>
internal static class Contests
{
    private static readonly SearchSettings Binary = new() { Search = SearchKind.Binary };

    public static void Encodings(Settings settings, Report report) => Run(
        settings, report, "The paper's encoding against the tuned ones",
        "The default search, with `--encoding steps` and with `auto`.",
        [new(3, 15), new(4, 8), new(4, 20), new(5, 10), new(6, 9), new(3), new(4), new(5)],
        new("steps", _ => new SearchSettings { Encoder = new EncoderOptions(EncodingKind.Steps) }),
        new("tuned", _ => new SearchSettings()));

    public static void Incremental(Settings settings, Report report) => Run(
        settings, report, "One solver against a fresh one per bound",
        "Binary search from the greedy circuit, which leaves the solver several bounds to decide.",
        [new(3, 15), new(4, 8), new(4, 20), new(5, 10), new(6, 9), new(4), new(5)],
        new("incremental", _ => Binary with { Heuristic = HeuristicKind.Greedy, Incremental = true }),
        new("fresh", _ => Binary with { Heuristic = HeuristicKind.Greedy, Incremental = false }));

    public static void Methods(Settings settings, Report report) => Run(
        settings, report, "Binary search and MaxSAT",
        "The default encoding and no heuristic. From a circuit, its cost is the first limit. From a tableau, the limit "
        + "doubles until there is a circuit. MaxSAT is core-guided on CaDiCaL.",
        [new(2, 10), new(3, 6), new(3, 15), new(4, 8), new(4, 20), new(5, 10), new(6, 9)],
        [
            .. from search in new[] { SearchKind.Binary, SearchKind.Maxsat }
               from source in Enum.GetValues<Source>()
               select new Contestant($"{search.Keyword()} from a {source.Keyword()}", instance => new SearchSettings
               {
                   Search = search,
                   Heuristic = HeuristicKind.None,
                   Given = source == Source.Circuit && instance.Circuit is { } circuit ? new Solution(circuit) : null,
               }),
        ]);

    private enum Source
    {
        Circuit,
        Tableau,
    }

    public static void Run(
        Settings settings, Report report, string title, string method, Cell[] cells, params Contestant[] contestants)
    {
        int count = settings.Draws ?? 3;
        double limit = settings.Seconds ?? 4;
        Instance[] instances = [.. cells.Where(cell => !settings.Quick || cell.Qubits <= 3)
            .SelectMany(cell => cell.Draws(settings.Seed, count))];
        foreach (Contestant contestant in contestants)
            Instance.WarmUp(contestant.Settings);
        Entry[] entries = settings.Map(
            instances.SelectMany(_ => contestants, (instance, contestant) => (instance, contestant)),
            pair => new Entry(
                pair.instance, pair.contestant, pair.instance.Solve(pair.contestant.Settings(pair.instance), limit)));

        report.SaveRuns(new Table(
            ["cell", "draw", "contestant", "status", "value", "lower bound", "solver calls", "seconds"],
            entries.Select(entry => (object?[])
            [
                $"{entry.Instance.Cell}", entry.Instance.Number, entry.Contestant.Name, entry.Outcome.Status.Keyword(),
                entry.Value, entry.Outcome.LowerBounds[0], entry.Outcome.Calls.Count, entry.Seconds,
            ])));
        IGrouping<Instance, Entry>[] byInstance = [.. entries.GroupBy(entry => entry.Instance)];
        foreach (IGrouping<Instance, Entry> rivals in byInstance)
            if (rivals.Min(entry => entry.Value) < rivals.Max(entry => entry.Outcome.LowerBounds[0]))
                report.Fault($"one search's circuit for {rivals.Key} is cheaper than another's lower bound");

        string Score(IEnumerable<Entry> own) => $"{own.Count(entry => entry.IsProven)} of {own.Count()}, "
            + $"{own.Average(entry => entry.IsProven ? entry.Seconds : limit):0.000} s";
        object?[] Row(string name, IEnumerable<Entry> group) =>
            [name, .. group.GroupBy(entry => entry.Contestant).Select(Score)];
        string paper = cells.Any(cell => cell.Length is not null)
            ? " A cell such as 4q-8g has the paper's circuits of 8 gates on 4 qubits, for the fewest gates."
            : "";
        string uniform = cells.Any(cell => cell is { Length: null, Own: null })
            ? " A uniform cell has uniform Cliffords, for the fewest CX."
            : "";
        report.Add($"{method}{paper}{uniform} {settings.Method(count, limit)} An entry gives the draws proven and the "
            + "mean time, in which an unproven draw counts as the limit.");
        report.Add(new Table(
            ["Cell", .. contestants.Select(contestant => contestant.Name)],
            [.. entries.GroupBy(entry => entry.Instance.Cell).Select(cell => Row($"{cell.Key}", cell)),
                Row("all", entries)]));

        Entry[] common =
            [.. byInstance.Where(rivals => rivals.All(entry => entry.IsProven)).SelectMany(rivals => rivals)];
        string means = string.Join(", ", common.GroupBy(entry => entry.Contestant.Name)
            .Select(own => $"{own.Key} {Math.Exp(own.Average(entry => Math.Log(entry.Seconds))):0.000} s"));
        if (common.Length / contestants.Length is > 0 and int shared)
            report.Add($"Geometric mean time on the draws that all prove ({shared}): {means}.");
        report.Add("cactus", Plots.Cactus(title, instances.Length, entries.GroupBy(entry => entry.Contestant.Name)
            .Select(own => (own.Key, own.Where(entry => entry.IsProven).Select(entry => entry.Seconds)))));
    }

    public sealed record Contestant(string Name, Func<Instance, SearchSettings> Settings);

    private sealed record Entry(Instance Instance, Contestant Contestant, SearchOutcome Outcome)
    {
        public bool IsProven => Outcome.Status == SynthesisStatus.Optimal;

        public int? Value => Outcome.Solution?.Cost[Instance.Problem.Metrics[0]];

        public double Seconds => Outcome.Time.TotalSeconds;
    }
}
