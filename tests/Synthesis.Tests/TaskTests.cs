using CliffordCnf.Encoder;
using CliffordCnf.Encoder.Storage;
using CliffordCnf.Exact;
using CliffordCnf.Heuristics;
using CliffordCnf.Problems;
using CliffordCnf.Problems.Bounds;
using CliffordCnf.Reference;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis.Search;
using Kind = CliffordCnf.Reference.TaskDraws.Kind;
using Record = CliffordCnf.Encoder.Storage.Record;

namespace CliffordCnf.Synthesis.Tests;

public sealed class TaskTests
{
    private static readonly SearchSettings Patient = new() { TimeLimit = TimeSpan.FromMinutes(2), Threads = 1 };

    public static TheoryData<int> Kinds => [.. Enumerable.Range(0, (int)Kind.Plain)];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Each_task_agrees_with_exhaustive_search_with_the_pruning_on_and_off(int kind)
    {
        for (int seed = 0, compared = 0; compared < TestEffort.Times(30); seed++)
        {
            var random = new Random(seed);
            int n = random.Pick([2, 3, 3, 3, 4]);
            Problem problem = random.Task((Kind)kind, n, 7) with { Metrics = Metrics(random) };
            if ((n > 3 && problem.Metrics.Contains(Metric.Depth))
                || Exhaustive.Optima(problem, 6_000) is not { } optima)
                continue;
            compared++;
            AssertOptima(problem, optima, seed);
        }
    }

    [Fact]
    public void CX_only_circuits_agree_with_a_list_of_all_short_ones()
    {
        for (int seed = 0; seed < TestEffort.Times(60); seed++)
        {
            var random = new Random(seed);
            int n = random.Pick([2, 3, 3, 3, 4]), most = n == 4 ? 2 : 3;
            Problem problem = random.CxOnlyTask(n, most) with { Metrics = Metrics(random), MaxTwoQubit = most };
            AssertOptima(problem, Exhaustive.CxOnlyOptima(problem, most)!, seed);
        }
    }

    [Fact]
    public void The_one_matrix_encoding_with_all_rules_agrees_with_none_on_longer_circuits()
    {
        for (int seed = 0; seed < TestEffort.Times(25); seed++)
        {
            Problem problem = new Random(seed).CxOnlyTask(4, 7);
            SearchOutcome plain = Driver.Run(problem, Patient with { Encoder = new(Pruning: Pruning.None) });
            AssertOptima(problem, [plain.Solution!.Cost.TwoQubit], seed);
        }
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Each_task_has_a_first_circuit_and_better_ones_on_any_connected_graph(int kind)
    {
        for (int seed = 0; seed < TestEffort.Times(25); seed++)
        {
            var random = new Random(seed);
            Problem problem = random.Task((Kind)kind, random.Next(2, 11), 60).Normalised();
            Solution? first = Heuristic.First(problem, (HeuristicKind)random.Next(4));
            Assert.True(first is not null, $"seed {seed}");
            foreach (Solution? found in Heuristic.Rounds(problem, HeuristicKind.Auto, seed).Take(1).Append(first))
                Assert.True(Replay.FindFault(problem, found!) is null, $"seed {seed}");
        }
    }

    [Fact]
    public void CX_only_tasks_have_a_first_circuit_wherever_edges_go_both_ways()
    {
        for (int seed = 0; seed < TestEffort.Times(150); seed++)
        {
            var random = new Random(seed);
            Problem problem = random.CxOnlyTask(random.Next(2, 12), 40).Normalised();
            Solution? first = Heuristic.First(problem, (HeuristicKind)random.Next(4));
            bool mayLack = problem.Coupling.IsDirected || problem is { From: not null, Gates.Form: CircuitForm.Css };
            Assert.True(first is null ? mayLack : Replay.FindFault(problem, first) is null, $"seed {seed}");
        }
    }

    [Fact]
    public void A_CX_against_a_directed_ring_goes_the_long_way_round()
    {
        var problem = new Problem(Target.Of(new Circuit(5, [new(GateTable.Cx, 1, 0)]).ToTableau()))
        {
            Device = new(
                GateSet.Linear, new Coupling(5, Enumerable.Range(0, 5).Select(wire => (wire, (wire + 1) % 5)), true)),
        };
        Assert.Equal(12, Replay.Checked(problem, Heuristic.First(problem, HeuristicKind.Ag)!).Cost.TwoQubit);
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void On_a_disconnected_graph_an_obstacle_is_claimed_only_where_no_circuit_exists(int kind)
    {
        for (int seed = 0; seed < TestEffort.Times(20); seed++)
        {
            var random = new Random(seed);
            Problem problem = random.Task((Kind)kind, 3, 3) with { Coupling = new Coupling(3, [(seed % 2, 2)]) };
            if (Exhaustive.Optima(problem) is { } optima)
                AssertOptima(problem, optima, seed);
            else
                Assert.Equal(SynthesisStatus.Infeasible, Driver.Run(problem, Patient).Status);
        }
    }

    [Theory]
    [InlineData("XI ZI", "XI IX", "commute")]
    [InlineData("XI IX XX", "ZI IZ -ZZ", "same sign")]
    [InlineData("XI ZI YI", "ZI XI YI", "same sign")]
    [InlineData("XI IX", "ZI ZI", "product")]
    public void A_map_that_no_Clifford_makes_is_refused(string from, string to, string cause) => Assert.Contains(cause,
        Assert.Throws<InputException>(() => Tasks.Map(Tableau.Of(from.Split(' ')), Tableau.Of(to.Split(' ')))).Message);

    [Theory]
    [InlineData("XI ZI YI")]
    [InlineData("YI XX -ZI IZ ZZ")]
    public void Rows_that_follow_from_others_reach_their_images_too(string from)
    {
        Tableau rows = Tableau.Of(from.Split(' '));
        for (int seed = 0; seed < 20; seed++)
        {
            Tableau images = rows.Then(new Random(seed).Circuit(2, 9).ToTableau());
            Solution solution = Driver.Run(Tasks.Map(rows, images), Patient).Solution!;
            Assert.Equal(images, rows.Then(solution.Circuit.ToTableau()));
        }
    }

    private static Metric[] Metrics(Random random) => random.Next(2) == 0
        ? [Metric.TwoQubit]
        : [.. random.Shuffled(4).Take(random.Next(1, 3)).Select(metric => (Metric)metric)];

    // The problem goes through its stored form first. With no heuristic, the formulas must find each circuit too.
    private static void AssertOptima(Problem stated, int[] optima, int seed)
    {
        Problem problem = ProblemText.Read(Record.Find("p", 1, "p", Record.Write("p", 1, ProblemText.Write(stated)))!);
        Assert.Equal(stated.Freedom with { Inputs = null }, problem.Freedom with { Inputs = null });
        Assert.True(AlgebraicBounds.Of(problem.Normalised())[problem.Metrics[0]] <= optima[0], $"seed {seed}");
        SearchSettings solver = Patient with { Engines = [EngineKind.Sat], Heuristic = HeuristicKind.None };
        EncodingKind other =
            problem.Metrics[0].CountsOneQubitGates() && seed % 2 == 0 ? EncodingKind.Steps : EncodingKind.Auto;
        SearchSettings[] ways =
            [Patient, solver, solver with { Search = SearchKind.Binary, Encoder = new(other, Pruning.None) }];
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
