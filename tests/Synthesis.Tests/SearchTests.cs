using CliffordCnf.Encoder;
using CliffordCnf.Exact;
using CliffordCnf.Problems;
using CliffordCnf.Problems.Bounds;
using CliffordCnf.Proofs.Instances;
using CliffordCnf.Reference;
using CliffordCnf.SolverBridge;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis.Search;

namespace CliffordCnf.Synthesis.Tests;

public sealed class SearchTests
{
    private static readonly SearchSettings Patient = new() { TimeLimit = TimeSpan.FromMinutes(2), Threads = 1 };

    [Theory]
    [InlineData(2, 8)]
    [InlineData(3, 6)]
    [InlineData(4, 7)]
    public void Any_mix_of_match_metrics_gates_coupling_and_permutation_agrees_with_exhaustive_search(
        int qubits, int gates)
    {
        for (int seed = 0, compared = 0; compared < TestEffort.Times(qubits < 4 ? 60 : 15); seed++)
        {
            var random = new Random(seed);
            Problem problem = random.Problem(qubits, gates) with
            {
                Metrics = [.. random.Shuffled(4).Take(random.Next(1, 4)).Select(metric => (Metric)metric)],
            };
            if ((qubits > 3 && problem.Metrics.Contains(Metric.Depth))
                || Exhaustive.Optima(problem, 15_000) is not { } optima)
                continue;
            compared++;
            Assert.True(AlgebraicBounds.Of(problem.Normalised())[problem.Metrics[0]] <= optima[0], $"seed {seed}");
            SearchOutcome outcome = Driver.Run(problem, Patient with
            {
                Search = random.Next(2) == 0 ? SearchKind.Auto : (SearchKind)random.Next(5),
                Heuristic = (HeuristicKind)random.Next(5),
                Threads = random.Next(1, 4),
                Incremental = random.Next(3) > 0,
            });
            Assert.True(outcome.Status == SynthesisStatus.Optimal, $"seed {seed}: {outcome.Status}");
            Assert.Null(Replay.FindFault(problem, outcome.Solution!));
            int[] costs = [.. problem.Metrics.Select(metric => outcome.Solution!.Cost[metric])];
            Assert.True(costs.SequenceEqual(optima),
                $"seed {seed}: {string.Join(',', costs)}, not {string.Join(',', optima)}");
            Assert.Equal(optima, outcome.LowerBounds);
        }
    }

    [Theory]
    [InlineData("IX XI IZ ZI", Match.Unitary, "cz,sx,s", 3)]
    [InlineData("XXXX ZZZZ ZZII ZIZI", Match.State, "h,s,cx", 3)]
    [InlineData("XZZXI IXZZX XIXZZ ZXIXZ", Match.Code, "h,s,cx", 6)]
    public void Known_two_qubit_optima_are_proven(string rows, Match match, string gates, int optimum)
    {
        SearchOutcome outcome = Driver.Run(Of(rows, match) with { Gates = GateSet.Parse(gates) }, Patient);
        Assert.Equal((SynthesisStatus.Optimal, optimum), (outcome.Status, outcome.Solution!.Cost.TwoQubit));
    }

    [Fact]
    public void A_Bell_pair_has_no_CX_only_diagonalisation_and_the_graph_is_not_blamed()
    {
        SynthesisResult result =
            Synthesizer.Run(SynthesisProblem.Parse("XX\nZZ", new() { Match = Match.Diagonal, CxOnly = true }));
        Assert.Equal(SynthesisStatus.Infeasible, result.Status);
        Assert.StartsWith("CX gates keep a row's X letters", result.Reason, StringComparison.Ordinal);
    }

    [Fact]
    public void The_six_qubit_GHZ_state_on_a_line_has_two_qubit_depth_three()
    {
        Problem problem = Of("XXXXXX ZZIIII IZZIII IIZZII IIIZZI IIIIZZ", Match.State) with
        {
            Coupling = new Coupling(6, Enumerable.Range(0, 5).Select(wire => (wire, wire + 1))),
            Metrics = [Metric.TwoQubitDepth],
        };
        SearchOutcome outcome = Driver.Run(problem, Patient);
        Assert.Equal((SynthesisStatus.Optimal, 3), (outcome.Status, outcome.Solution!.Cost.TwoQubitDepth));
    }

    [Theory]
    [InlineData(SearchKind.Auto, HeuristicKind.Auto, EncodingKind.Auto)]
    [InlineData(SearchKind.Auto, HeuristicKind.None, EncodingKind.Auto)]
    [InlineData(SearchKind.Binary, HeuristicKind.Ag, EncodingKind.Steps)]
    public void A_hard_bound_is_met_or_proven_out_of_reach(
        SearchKind search, HeuristicKind heuristic, EncodingKind encoding)
    {
        SearchSettings settings = Patient with { Search = search, Heuristic = heuristic, Encoder = new(encoding) };
        Problem swap = Of("IX XI IZ ZI", Match.Unitary) with { Metrics = [Metric.Gates] };
        Assert.Equal(SynthesisStatus.Infeasible, Driver.Run(swap with { MaxTwoQubit = 2 }, settings).Status);
        Assert.Equal(3, Driver.Run(swap with { MaxTwoQubit = 3 }, settings).Solution!.Cost.Gates);
    }

    [Theory]
    [InlineData(SearchKind.Auto)]
    [InlineData(SearchKind.Binary)]
    [InlineData(SearchKind.Maxsat)]
    public void A_stopped_search_is_not_reported_as_optimal(SearchKind search)
    {
        using var stop = new CancellationTokenSource();
        SearchOutcome outcome = Driver.Run(
            Scrambled(7), Patient with { Search = search, Heuristic = HeuristicKind.Greedy, Threads = 2 },
                new StopWhen(stop, now => now.Question is not null), stop.Token);
        Assert.Equal(SynthesisStatus.Feasible, outcome.Status);
        Assert.True(outcome.LowerBounds[0] < outcome.Solution!.Cost.TwoQubit);
        Assert.DoesNotContain(outcome.Calls, call => call.Answer == Verdict.Satisfiable);
    }

    [Theory]
    [InlineData(SearchKind.Auto)]
    [InlineData(SearchKind.Binary)]
    public void The_largest_hard_bound_changes_nothing(SearchKind search)
    {
        Problem problem =
            Of("XXXX ZZII IZZI IIZZ", Match.State) with { Metrics = [Metric.Depth], MaxTwoQubit = int.MaxValue };
        SearchOutcome outcome = Driver.Run(problem, Patient with { Search = search });
        Assert.Equal((SynthesisStatus.Optimal, 3), (outcome.Status, outcome.Solution!.Cost.Depth));
    }

    [Theory]
    [InlineData(HeuristicKind.Auto)]
    [InlineData(HeuristicKind.None)]
    public void States_with_equal_cuts_that_no_local_gates_join_are_infeasible(HeuristicKind heuristic)
    {
        Problem problem = Of("XZII ZXZI IZXZ IIZX", Match.State) with
        {
            From = Of("XXXX ZZII IZZI IIZZ", Match.State).To,
            Coupling = new Coupling(4, []),
            Metrics = [Metric.Gates],
        };
        SearchOutcome outcome = Driver.Run(problem, Patient with { Heuristic = heuristic });
        Assert.Equal(SynthesisStatus.Infeasible, outcome.Status);
        Assert.Contains("not connected", outcome.Reason);
    }

    [Fact]
    public void One_thread_gives_the_same_circuit_each_time() => Assert.Equal(
        Driver.Run(Scrambled(5), Patient).Solution!.Circuit.ToString(),
        Driver.Run(Scrambled(5), Patient).Solution!.Circuit.ToString());

    [Theory]
    [InlineData("cadical")]
    [InlineData(" CaDiCaL")]
    public void The_spelling_of_the_solver_does_not_change_the_engines(string solver)
    {
        Problem problem = Scrambled(2) with { Metrics = [Metric.Gates] };
        SearchOutcome outcome = Driver.Run(problem, Patient with { Solver = solver });
        Assert.Equal([EngineKind.BothEnds], outcome.Provers[0]);
        Assert.Equal([EngineKind.Sat], Driver.Run(problem, Patient with { Engines = [EngineKind.Sat] }).Provers[0]);
    }

    [Fact]
    public void Engines_get_time_by_their_shares_and_one_without_work_gets_none()
    {
        Problem problem = Scrambled(3);
        CountingEngine[] engines = [new(1, 10_000_000), new(3, 10_000_000), new(100, 0)];
        long whenSecondEnded = 0;
        engines[1].Ended = () => whenSecondEnded = engines[0].Done;
        Assert.NotEmpty(new Scheduler(new Scoreboard(problem, AlgebraicBounds.Of(problem), null), engines, 1)
            .Turns(default).ToList());
        Assert.InRange(whenSecondEnded, 2_000_000, 4_000_000);
        Assert.Equal([10_000_000, 10_000_000, 0], engines.Select(engine => engine.Done));
    }

    [Fact]
    public void The_heuristics_get_their_rounds_before_a_long_refutation_ends()
    {
        var problem = new Problem(new Target(Match.Unitary, RandomTableaus.Unitary(4, new SplitMix(1))))
        {
            Metrics = [Metric.Gates],
        };
        Assert.Equal(15, Driver.Run(problem, Patient with { Search = SearchKind.None }).Solution!.Cost.Gates);

        // One thread counts effort, so the order is the same on every run. Refuting 13 takes millions of units.
        using var stop = new CancellationTokenSource();
        var progress = new StopWhen(stop, now => now.Best == 15 || now.LowerBound > 13);
        Assert.Equal(15, Driver.Run(problem, Patient, progress, stop.Token).Solution!.Cost.Gates);
    }

    [Fact]
    public void A_target_too_wide_for_a_formula_gets_a_circuit_a_bound_and_the_reason()
    {
        SearchOutcome outcome =
            Driver.Run(Scrambled(40), Patient with { Heuristic = HeuristicKind.Greedy, Windows = false });
        Assert.Equal((SynthesisStatus.Feasible, 75), (outcome.Status, outcome.LowerBounds[0]));
        Assert.Empty(outcome.Calls);
        Assert.Contains("clauses", outcome.Reason);
    }

    [Fact]
    public void A_wide_search_that_is_stopped_at_once_returns_the_users_circuit()
    {
        Circuit given = new Random(3).Circuit(900, [GateTable.H, GateTable.Cx], Coupling.AllPairs(250));
        var problem = new Problem(new Target(Match.Unitary, given.ToTableau()));
        SearchOutcome outcome =
            Driver.Run(problem, Patient with { Given = new Solution(given) }, null, new CancellationToken(true));
        Assert.Null(Replay.FindFault(problem, outcome.Solution!));
        Assert.True(outcome.Solution!.Cost.TwoQubit <= given.Cost.TwoQubit);
    }

    [Fact]
    public void A_missing_solver_leaves_the_heuristic_circuit_and_no_claim()
    {
        SearchOutcome outcome = Driver.Run(Scrambled(6), Patient with { Solver = "no-such-solver {}", Threads = 2 });
        Assert.Equal(SynthesisStatus.Feasible, outcome.Status);
        Assert.Contains("no-such-solver", outcome.SolverFailure);
    }

    [Theory]
    [InlineData("no-such-solver")]
    [InlineData("/no/such/libsolver.so")]
    public void A_missing_solver_is_reported_even_if_algebra_settles_the_target(string solver)
    {
        SearchOutcome outcome = Driver.Run(Of("XX ZZ", Match.State), Patient with { Solver = solver });
        Assert.Equal(1, outcome.Solution!.Cost.TwoQubit);
        Assert.Contains(solver, outcome.SolverFailure);
    }

    [Fact]
    public void Refutations_of_exact_counts_prove_nothing_while_a_count_is_missing()
    {
        var ledger = new Ledger(new LeastCost(TwoQubit: 2, OneQubit: 1, 0, 0, []));
        ledger.Add(new Budget { TwoQubit = 2, MinTwoQubit = 2 });
        ledger.Add(new Budget { Gates = 5, TwoQubit = 4, MinTwoQubit = 4 });
        ledger.Add(new Budget { Gates = 4, TwoQubit = 3, MinTwoQubit = 3 });
        ledger.Add(new Budget { Gates = 5, Depth = 9 });
        Assert.True(ledger.RulesOut(new Budget { Gates = 4 }));
        Assert.False(ledger.RulesOut(new Budget { Gates = 5 }));
        ledger.Add(new Budget { Gates = 6, TwoQubit = 3, MinTwoQubit = 3 });
        Assert.True(ledger.RulesOut(new Budget { Gates = 5 }));
        Assert.False(ledger.RulesOut(new Budget { TwoQubit = 3 }));
    }

    [Fact]
    public void An_exact_count_with_free_one_qubit_gates_counts_only_above_smaller_ones_that_were_free_too()
    {
        var ledger = new Ledger(new LeastCost(TwoQubit: 2, OneQubit: 0, 0, 0, []));
        ledger.Add(new Budget { TwoQubit = 3, MinTwoQubit = 3 });
        ledger.Add(new Budget { Gates = 3, TwoQubit = 2, MinTwoQubit = 2 });
        Assert.False(ledger.RulesOut(new Budget { Gates = 3 }));
        ledger.Add(new Budget { TwoQubit = 2, MinTwoQubit = 2 });
        Assert.True(ledger.RulesOut(new Budget { TwoQubit = 3 }));
    }

    private static Problem Of(string rows, Match match) => new(new Target(match, Tableau.Of(rows.Split(' '))));

    private static Problem Scrambled(int qubits) =>
        new(new Target(Match.Unitary, new Random(2).Circuit(qubits, 30 * qubits).ToTableau()));

    private sealed class CountingEngine(double share, long work) : IEngine
    {
        public double Share => share;

        public long Done { get; private set; }

        public Action? Ended { get; set; }

        public long Work(int thread, long effort, CancellationToken cancellation)
        {
            long spent = Math.Min(effort, work - Done);
            if ((Done += spent) == work && spent > 0)
                Ended?.Invoke();
            return spent;
        }

        public void Dispose()
        {
        }
    }

    private sealed class StopWhen(CancellationTokenSource stop, Func<SynthesisProgress, bool> holds)
        : IProgress<SynthesisProgress>
    {
        public void Report(SynthesisProgress value)
        {
            if (holds(value))
                stop.Cancel();
        }
    }
}
