using CliffordCnf.Encoder;
using CliffordCnf.Encoder.Storage;
using CliffordCnf.Exact;
using CliffordCnf.Problems;
using CliffordCnf.Problems.Bounds;
using CliffordCnf.Reference;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis.Search;
using Record = CliffordCnf.Encoder.Storage.Record;

namespace CliffordCnf.Synthesis.Tests.Devices;

public sealed class WeightTests
{
    private static readonly SearchSettings Patient = new() { TimeLimit = TimeSpan.FromMinutes(1), Threads = 1 };
    private static readonly SearchSettings Sat = Patient with { Engines = [EngineKind.Sat] };
    private static readonly EncoderOptions Unpruned = new(Pruning: Pruning.None);

    [Fact]
    public void Shortest_paths_agree_with_a_plain_search_with_the_pruning_on_and_off()
    {
        SearchSettings paths = Patient with { Engines = [EngineKind.Paths], Heuristic = HeuristicKind.Ag };
        foreach ((int seed, Problem problem, int[] optima) in Drawn(60, 40_000, random =>
        {
            Problem drawn = random.Next(4) > 0 ? random.Problem(random.Pick([2, 3, 3, 4]), 12)
                : random.Task(TaskDraws.Kind.Subsystem, 3, 8);
            Metric[] metrics = random.Next(3) > 0 ? [Metric.Weighted] : [Metric.Weighted, (Metric)random.Next(2)];
            return drawn.From is null ? drawn with { Device = random.Weighted(drawn.Device), Metrics = metrics } : null;
        }))
            AssertOptima(problem, optima, seed, paths, paths with { Encoder = Unpruned });
    }

    [Fact]
    public void Formulas_agree_with_a_plain_search_with_the_pruning_on_and_off()
    {
        foreach ((int seed, Problem problem, int[] optima) in Drawn(40, 3_000, random =>
        {
            Problem drawn = random.Task((TaskDraws.Kind)random.Pick([0, 1, 2, 3, 4, 5, 5, 5]), random.Next(2, 4), 5);
            return drawn with { Device = random.Weighted(drawn.Device), Metrics = random.MetricsWithWeight() };
        }))
        {
            SearchKind search = (new[] { SearchKind.Binary, SearchKind.Down, SearchKind.Maxsat })[seed % 3];
            AssertOptima(problem, optima, seed, Patient, Sat with { Heuristic = HeuristicKind.None },
                Sat with { Encoder = Unpruned, Search = search });
        }
    }

    [Fact]
    public void Steps_and_layers_weigh_their_gates_too()
    {
        foreach ((int seed, Problem problem, int[] optima) in Drawn(10, 300, random =>
            random.Problem(2, 4) is var drawn
                ? drawn with { Device = random.Weighted(drawn.Device), Metrics = [Metric.Weighted], MaxTwoQubit = 3 }
                : null))
        {
            AssertOptima(problem, optima, seed,
                Sat with { Encoder = new(seed % 2 == 0 ? EncodingKind.Steps : EncodingKind.Layers) });
        }
    }

    [Fact]
    public void Counts_and_depths_use_only_the_gates_that_each_place_has()
    {
        foreach ((int seed, Problem problem, int[] optima) in Drawn(40, 6_000, random =>
            random.Problem(random.Next(2, 4), 7) is var drawn
                ? drawn with { Device = random.Weighted(drawn.Device), Metrics = [(Metric)random.Next(4)] }
                : null))
            AssertOptima(problem, optima, seed, Patient, Sat with { Heuristic = HeuristicKind.None });
    }

    [Fact]
    public void CX_only_circuits_weigh_what_the_lightest_of_all_short_ones_does()
    {
        for (int seed = 0; seed < TestEffort.Times(20); seed++)
        {
            var random = new Random(seed);
            Problem problem = random.CxOnlyTask(random.Next(2, 4), 3) with { MaxTwoQubit = 3 };
            problem = problem with { Device = random.Weighted(problem.Device), Metrics = random.MetricsWithWeight() };
            AssertOptima(problem, Exhaustive.CxOnlyOptima(problem, 3)!, seed, Patient, Sat with { Encoder = Unpruned });
        }
    }

    [Fact]
    public void Free_two_qubit_gates_neither_prolong_the_proof_nor_pad_the_circuit()
    {
        foreach ((int seed, Problem problem, int[] optima) in Drawn(12, 20_000, random =>
        {
            Problem drawn = random.Problem(random.Next(2, 4), 9);
            var weights = drawn.Gates.OneQubit.ToDictionary(gate => gate, _ => random.Next(3));
            return drawn.From is not null ? null
                : drawn with
                {
                    Device = drawn.Device with { Weights = weights },
                    Metrics = [Metric.Weighted, Metric.Gates],
                };
        }))
        {
            SearchOutcome outcome = Driver.Run(problem with { Metrics = [Metric.Weighted] }, Patient);
            Assert.True((outcome.Status, outcome.LowerBounds[0]) == (SynthesisStatus.Optimal, optima[0]), $"{seed}");
            Assert.InRange(outcome.Solution!.Cost.Gates, optima[1], 2 * optima[1] + 2);
        }
    }

    private static IEnumerable<(int Seed, Problem Problem, int[] Optima)> Drawn(
        int count, int mostTableaus, Func<Random, Problem?> draw) => Enumerable.Range(0, int.MaxValue)
        .Select(seed => (seed, Problem: draw(new Random(seed)))).Where(each => each.Problem is not null)
        .Select(each => (each.seed, each.Problem!, Optima: Exhaustive.Optima(each.Problem!, mostTableaus)!))
        .Where(each => each.Optima is not null).Take(TestEffort.Times(count));

    private static void AssertOptima(Problem stated, int[] optima, int seed, params SearchSettings[] ways)
    {
        Problem problem = ProblemText.Read(Record.Find("p", 1, "p", Record.Write("p", 1, ProblemText.Write(stated)))!);
        Assert.True(AlgebraicBounds.Of(problem.Normalised())[problem.Metrics[0]] <= optima[0], $"seed {seed}");
        foreach ((int way, SearchSettings settings) in ways.Index())
        {
            SearchOutcome outcome = Driver.Run(problem, settings);
            Assert.True(outcome.Status == SynthesisStatus.Optimal, $"seed {seed}, way {way}: {outcome.Status}");
            Assert.Null(Replay.FindFault(stated, outcome.Solution!));
            Assert.True(outcome.LowerBounds.SequenceEqual(optima),
                $"seed {seed}, way {way}: {string.Join(',', outcome.LowerBounds)}, not {string.Join(',', optima)}");
        }
    }
}
