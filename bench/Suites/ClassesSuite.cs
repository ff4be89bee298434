using System.Diagnostics;
using System.Text.Json.Nodes;
using CliffordCnf.Exact;
using CliffordCnf.Problems;
using CliffordCnf.Proofs.Instances;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis;
using CliffordCnf.UnitaryClasses;
using CliffordCnf.UnitaryClasses.Walks;

namespace CliffordCnf.Bench.Suites;

/// <summary>The search over classes of unitaries.</summary>
internal static class ClassesSuite
{
    public static void Uniform(Settings settings, Report report)
    {
        int count = settings.Draws ?? 100;
        using var scratch = new Scratch();
        WholeRuns(settings with { Seconds = settings.Seconds ?? 900 }, report,
            new("no cache", 6, count, ["--cache-size", "0"]),
            new("with a cache", 6, count, ["--cache", scratch.PathOf("tables")]),
            new("--engine sat", 6, count / 20, ["--engine", "sat"]));
    }

    public static void Reach(Settings settings, Report report)
    {
        int count = settings.Draws ?? 30;
        string[] line = ["--cache-size", "0", "--coupling", "line"];
        WholeRuns(settings, report, new("all pairs", 7, count, ["--cache-size", "0"]),
            new("a line", 6, count, line), new("a line", 7, count, line), new("a line", 8, count / 10, line));
    }

    public static void Depth(Settings settings, Report report) => Contests.Run(
        settings, report, "Two-qubit depth: classes against the solver",
        "Uniform Cliffords, for the least CX depth, with each engine alone beside the heuristics.",
        [Layers(3, false), Layers(5, false), Layers(6, false), Layers(7, false), Layers(4, true), Layers(5, true)],
        new("classes", _ => new SearchSettings { Engines = [EngineKind.Classes] }),
        new("sat", _ => new SearchSettings { Engines = [EngineKind.Sat] }));

    /// <summary>The time of a node of the walk, beside a read of a random word of as much memory.</summary>
    public static void Nodes(Settings settings, Report report)
    {
        (int Qubits, int Depth, int Length)[] walks =
            settings.Quick ? [(4, 3, 5)] : [(6, 6, 11), (7, 7, 14), (7, 9, 14)];
        double seconds = settings.Seconds ?? (settings.Quick ? 0.1 : 3);
        report.Add($"One thread walks from a uniform Clifford for {seconds} s, for a length that has no path. "
            + "A node is a position whose children are all scored; a probe is a key that is worked out and looked up. "
            + "A bare probe reads one random word of as much memory, with many reads under way at once.");
        report.Add(new Table(
            ["Qubits", "Table depth", "Table, MB", "Probes a node", "ns a node", "ns a bare probe", "Ratio"],
            walks.Select(each =>
                Walked(new Cell(each.Qubits).Draw(settings.Seed, 0), each.Depth, each.Length, seconds))));
    }

    // Runs of the tool, one after another.
    private static void WholeRuns(Settings settings, Report report, params Way[] ways)
    {
        using var scratch = new Scratch();
        string target = scratch.PathOf("target.txt");
        string[] synth = ["synth", target, "--json", "--time-limit", $"{settings.Seconds ?? 60}"];
        List<(Way Way, int Draw, string Status, int Value, double Seconds)> runs = [];
        foreach (Way way in ways)
        {
            for (int draw = 0; draw < way.Draws; draw++)
            {
                Tool.Run("generate", "clifford", "--qubits", $"{(settings.Quick ? 3 : way.Qubits)}",
                    "--seed", $"{settings.Seed + (ulong)draw}", "-o", target);
                TimedRun run = Tool.Run([.. synth, .. way.Options]);
                JsonNode result = JsonNode.Parse(run.Output)!;
                runs.Add((way, draw, (string)result["status"]!, (int)result["value"]!, run.WallSeconds));
            }
        }
        if (runs.Where(run => run.Status == "optimal")
            .GroupBy(run => (run.Draw, run.Way.Qubits, run.Way.Options.Contains("--coupling")))
            .Any(draw => draw.DistinctBy(run => run.Value).Count() > 1))
            report.Fault("two runs prove different optima");
        report.SaveRuns(new Table(["way", "qubits", "draw", "status", "value", "seconds"], runs.Select(
            run => (object?[])[run.Way.Name, run.Way.Qubits, run.Draw, run.Status, run.Value, run.Seconds])));
        report.Add("The fewest CX of `generate clifford`, from launch to exit. A cache starts empty.");
        report.Add(new Table(["Run", "Qubits", "Draws", "Proven", "CX", "Median, s", "Worst, s"],
            runs.GroupBy(run => run.Way).Select(way => (object?[])
            [
                way.Key.Name, way.Key.Qubits, way.Count(), way.Count(run => run.Status == "optimal"),
                $"{way.Min(run => run.Value)} to {way.Max(run => run.Value)}",
                way.Select(run => run.Seconds).Order().ElementAt(way.Count() / 2), way.Max(run => run.Seconds),
            ])));
    }

    private static object?[] Walked(Instance instance, int depth, int length, double seconds)
    {
        WalkStart start = UnitaryTask.StartOf(instance.Problem.Normalised());
        var search = new UnitarySearch(start, new ClassOptions(() => 4L << 30));
        new BatchRunner(search.Supply.Reach(depth).Concat(search.PlaceRoots(length, Math.Min(3, length - depth))))
            .Finish(Environment.ProcessorCount, CancellationToken.None);
        Walk Repeated(double limit)
        {
            var walk = new Walk(start.Space, search.Around, length);
            var clock = Stopwatch.StartNew();
            bool GoesOn() => walk.Path is null && clock.Elapsed.TotalSeconds < limit;
            for (; GoesOn(); walk.Restart(length))
            {
                Batch batch = walk.Search(search.Supply.Table!, [], search.RootEffort(length, depth));
                for (int task = 0; task < batch.Count && GoesOn(); task++)
                    batch.Run(task, CancellationToken.None);
            }
            return walk;
        }

        // The first walk has the code compiled. A walk that finds a path ends too early to be timed.
        Repeated(seconds / 10);
        long started = Stopwatch.GetTimestamp();
        Walk timed = Repeated(seconds);
        if (timed.Path is not null)
            return Walked(instance, Math.Min(depth, length - 2), length - 1, seconds);
        double each = Stopwatch.GetElapsedTime(started).TotalNanoseconds / timed.Expansions;
        double bare = BareProbe(search.Supply.Table!.Bytes);
        return
        [
            instance.Problem.Qubits, search.Supply.Depth, search.Supply.Table.Bytes / 1e6,
            (double)timed.Probes / timed.Expansions, each, bare, each / bare,
        ];
    }

    private static double BareProbe(long bytes)
    {
        const int Probes = 100_000_000;
        ulong[] words = Pages.Allocate((int)(bytes / sizeof(ulong)));
        Array.Fill(words, 1UL);
        ulong sum = 0, state = 1;
        var clock = Stopwatch.StartNew();
        for (int probe = 0; probe < Probes; probe++)
        {
            state = state * 6364136223846793005 + 1442695040888963407;
            sum += words[(state >> 32) * (ulong)words.Length >> 32];
        }
        return clock.Elapsed.TotalNanoseconds / sum;
    }

    private static Cell Layers(int qubits, bool onLine) => new(qubits)
    {
        Own = (onLine ? "line" : "all-pairs", (n, random) =>
            new Problem(new Target(Match.Unitary, RandomTableaus.Unitary(n, random)))
            {
                Metrics = [Metric.TwoQubitDepth],
                Coupling = onLine ? new(n, Enumerable.Range(1, n - 1).Select(wire => (wire - 1, wire)))
                    : Coupling.AllPairs(n),
            }),
    };

    private sealed record Way(string Name, int Qubits, int Draws, string[] Options);
}
