using CliffordCnf.Exact;
using CliffordCnf.Heuristics;
using CliffordCnf.Heuristics.Routes;
using CliffordCnf.Problems;
using CliffordCnf.Problems.Bounds;
using CliffordCnf.Proofs.Instances;
using CliffordCnf.Reference;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Codes;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Synthesis.Search;

namespace CliffordCnf.Synthesis.Tests.Heuristics;

public class ConstructionTests
{
    // The bounds are those of the textbook circuits on a line.
    [Theory]
    [InlineData("state", 2)]
    [InlineData("permutation", 3)]
    [InlineData("parity", 5)]
    [InlineData("unitary", 7)]
    public void The_first_circuit_along_a_path_has_linear_depth(string kind, int layersPerQubit)
    {
        for (int seed = 0; seed < 3; seed++)
        {
            var random = new Random(seed);
            int n = 20 + 7 * seed;
            int[] path = random.Shuffled(n);
            Tableau unitary = kind switch
            {
                "permutation" => Tableau.Identity(n).Permuted(random.Shuffled(n)),
                "parity" => random.Circuit(n * n, [GateTable.Cx], Coupling.AllPairs(n)).ToTableau(),
                _ => RandomTableaus.Unitary(n, SplitMix.For((ulong)seed)),
            };
            Problem problem = new Problem(Target.OfUnitary(unitary, kind == "state" ? Match.State : Match.Unitary))
            {
                Coupling = new Coupling(n, path.Zip(path[1..])),
                Gates = kind == "parity" && seed % 2 == 0 ? GateSet.Linear : GateSet.Default,
                Metrics = [Metric.TwoQubitDepth],
            }.Normalised();
            Solution first = Replay.Checked(problem, Heuristic.First(problem, HeuristicKind.Auto)!);
            Assert.InRange(first.Cost.TwoQubitDepth, 1, layersPerQubit * n);
        }
    }

    [Fact]
    public void A_GHZ_state_takes_a_spanning_tree_of_any_graph()
    {
        for (int seed = 0; seed < 4; seed++)
        {
            var random = new Random(seed);
            int n = 30 + 40 * seed;
            int[] names = random.Shuffled(n);
            var star = new Circuit(n, [new(GateTable.H, 0),
                .. Enumerable.Range(1, n - 1).Select(wire => new Operation(GateTable.Cx, 0, wire))]);
            Problem problem = new Problem(Target.OfUnitary(star.ToTableau(), Match.State))
            {
                Coupling = new(n, Enumerable.Range(1, n - 1).Select(wire => (names[wire], names[random.Next(wire)]))),
                Gates = seed % 2 == 0 ? GateSet.Css : GateSet.Default,
            }.Normalised();
            Assert.Equal(n - 1, Replay.Checked(problem, Heuristic.First(problem, HeuristicKind.Auto)!).Cost.TwoQubit);
        }
    }

    [Fact]
    public void A_graph_state_that_fits_the_graph_in_some_order_is_placed_there()
    {
        const int N = 70;
        int[] names = new Random(0).Shuffled(N);
        var cluster = new Circuit(N, [.. names.Select(wire => new Operation(GateTable.H, wire)),
            .. names.Zip(names[1..], (a, b) => new Operation(GateTable.Cz, a, b))]);
        Problem problem = new Problem(Target.OfUnitary(cluster.ToTableau(), Match.State))
        {
            Coupling = CouplingReader.Read("grid:7x10", N),
            Permute = true,
        }.Normalised();
        Solution best = Heuristic.Rounds(problem, HeuristicKind.Beam, 0).Take(7).MinBy(found => found.Cost.TwoQubit)!;
        Assert.InRange(Replay.Checked(problem, best).Cost.TwoQubit, N - 1, 2 * N);
    }

    [Fact]
    public void A_logical_CX_takes_no_more_than_a_gate_for_each_pair_of_letters()
    {
        Pauli[] checks = [.. from letter in (Letter[])[Letter.X, Letter.Z]
            from bit in Enumerable.Range(0, 4)
            select Pauli.FromLetters(15, qubit => (qubit + 1 >> bit & 1) != 0 ? letter : Letter.I)];
        var group = new Tableau(15, checks);
        var code = new Target(Match.Code, group, CssCode.Logicals(group));
        Problem problem = Tasks.CodeSwitch(
            code, Tasks.AfterLogicalGate(code, new Circuit(2, [new(GateTable.Cx, 0, 1)]).ToTableau())).Normalised();
        Solution best = Heuristic.Rounds(problem, HeuristicKind.Beam, 0).Take(4).MinBy(found => found.Cost.TwoQubit)!;
        Assert.InRange(Replay.Checked(problem, best).Cost.TwoQubit, 1, 9);
    }

    [Fact]
    public void A_switch_between_CSS_codes_costs_about_what_parts_them()
    {
        (int planted, int found) = (0, 0);
        for (int seed = 0; seed < 30; seed++)
        {
            var random = new Random(seed);
            Problem problem = random.CssSwitch(random.Next(8, 16), gates: 4);
            Solution[] drafts = [.. CodeSwitch.Drafts(
                new Attempt(Drafter.Of(problem)!, null, 30, random, new(0, default), new(1)))];
            Solution finished = Replay.Checked(problem, Explorer.Finished(problem, Assert.Single(drafts))!);
            (planted, found) =
                problem.Coupling.LinksAllPairs ? (planted + 4, found + finished.Cost.TwoQubit) : (planted, found);
        }
        Assert.InRange(found, 1, 3 * planted / 2);
    }

    // Each of the independent checks of one type has six wires, and takes five gates.
    [Theory]
    [InlineData(6, false, 30)]
    [InlineData(12, false, 66)]
    [InlineData(12, true, 66)]
    public void A_bicycle_code_state_is_peeled_whatever_its_generators_and_its_order(int l, bool plus, int checks)
    {
        var random = new Random(l + (plus ? 1 : 0));
        int n = 12 * l;
        Pauli[] rows = [.. new StabilizerGroup(
            BicycleCodes.Of(l, 6, BicycleCodes.Terms("x^3+y+y^2"), BicycleCodes.Terms("y^3+x+x^2")).Rows()).Generators];
        IEnumerable<Pauli> logicals = Commutation.Commuting(n, rows).Where(row => row.IsXType == plus);
        var state = new Tableau(n, [.. new StabilizerGroup([.. rows, .. logicals]).Generators]);
        var problem = new Problem(new Target(Match.State, random.Mixed(state).Permuted(random.Shuffled(n))));
        Solution best = Heuristic.Rounds(problem, HeuristicKind.Beam, 0).Take(7).MinBy(found => found.Cost.TwoQubit)!;
        Assert.InRange(Replay.Checked(problem, best).Cost.TwoQubit, 1, 5 * checks);
    }

    [Theory]
    [InlineData(Match.Unitary, Metric.TwoQubit)]
    [InlineData(Match.State, Metric.TwoQubit)]
    [InlineData(Match.Unitary, Metric.Weighted)]
    public void The_beam_along_trees_beats_every_construction_on_a_wide_lattice(Match match, Metric metric)
    {
        const int N = 72;
        Problem problem = new Problem(Target.OfUnitary(RandomTableaus.Unitary(N, SplitMix.For(3)), match))
        {
            Device = new Device(
                GateSet.Default, CouplingReader.Read("heavy-hex:7", N, layout: HeavyHex.Middle(7, N)))
            {
                Weights = metric == Metric.Weighted ? new Dictionary<Gate, int> { [GateTable.Cx] = 10 } : null,
            },
            Metrics = [metric],
        }.Normalised();
        Solution built = Explorer.Of(problem, HeuristicKind.Auto, 0, new(), default)!.Construct(all: true)!;
        var attempt = new Attempt(Drafter.Of(problem)!, built, 2, new Random(0), new(0, default), new(1));
        Solution found = Replay.Checked(problem, Explorer.Finished(problem, TreeBeam.Drafts(attempt).Single())!);
        Assert.InRange(found.Cost[metric], 1, 0.95 * built.Cost[metric]);
    }

    // A sequence of rounds posts to a scoreboard that others fill too, and under either kind of search.
    [Fact]
    public void The_rounds_of_a_run_alone_are_those_of_every_other_run()
    {
        for (int seed = 0; seed < 6; seed++)
        {
            var random = new Random(seed);
            Problem problem = seed % 3 == 0 ? random.CxOnlyTask(10, 80).Normalised() : random.WithMetrics(10, 100);
            if (Heuristic.First(problem, HeuristicKind.Ag) is not { } first)
                continue;
            Solution? other = Heuristic.First(problem, HeuristicKind.Auto, seed: 99);
            (List<Cost?> alone, List<Cost?> beside) = (Own(SearchKind.None, null), Own(SearchKind.Auto, other));
            Assert.True(alone.SequenceEqual(beside), $"seed {seed}");

            List<Cost?> Own(SearchKind search, Solution? posted)
            {
                var board = new Scoreboard(problem, new LeastCost(0, 0, 0, 0, []), null);
                board.Offer(posted);
                using var rounds = new HeuristicRounds(board, new() { Search = search }, first, seed, new(), default);
                return [.. Enumerable.Range(0, 5).Select(_ => rounds.Round() > 0 ? rounds.Best?.Cost : null)];
            }
        }
    }

    [Theory]
    [InlineData("all")]
    [InlineData("line")]
    [InlineData("heavy-hex:3")]
    public void No_search_is_no_better_than_the_default_on_a_GHZ_state(string graph)
    {
        string star = $"H 0\nCX {string.Join(' ', Enumerable.Range(1, 18).Select(wire => $"0 {wire}"))}";
        var problem = SynthesisProblem.Parse(
            star, new() { Match = Match.State, Coupling = graph, Metrics = [Metric.TwoQubitDepth] });
        int Depth(SearchKind search, int effort) =>
            Synthesizer.Run(problem, new() { Search = search, Effort = effort }).Circuit!.Cost.TwoQubitDepth;
        Assert.InRange(Depth(SearchKind.Auto, 5), 1, Depth(SearchKind.None, 1));
    }

    [Fact]
    public void Neither_a_construction_nor_less_effort_is_cheaper_than_the_result()
    {
        for (int seed = 0; seed < 16; seed++)
        {
            var random = new Random(seed);
            int n = random.Next(8, 15);
            Problem problem = seed % 4 == 0 ? random.CxOnlyTask(n, 60).Normalised() : random.WithMetrics(n, 100);
            var settings = new SearchSettings { Engines = [], SeeksCircuit = true };
            int? Cost(long effort) =>
                Driver.Run(problem, settings with { Effort = effort }).Solution?.Cost[problem.Metrics[0]];
            if (Restriction.Of(problem) is not null || Cost(0) is not { } first)
                continue;
            Assert.True(Cost(16_000) <= Cost(4000) && Cost(4000) <= first, $"seed {seed}");
            foreach (Method method in HeuristicTable.All.Where(method =>
                method is { Effort: null, Completes: false } && method.Takes(problem)))
            {
                var attempt = new Attempt(Drafter.Of(problem)!, null, 1, new Random(0), new(0, default), new(1));
                foreach (Solution draft in method.Drafts(attempt))
                    Assert.False(Explorer.Finished(problem, draft)?.Cost[problem.Metrics[0]] < first,
                        $"seed {seed}, {method.Name}");
            }
        }
    }
}
