using CliffordCnf.Exact;
using CliffordCnf.Exact.StateClasses;
using CliffordCnf.Exact.StateClasses.Descents;
using CliffordCnf.Exact.StateClasses.Translations;
using CliffordCnf.Problems;
using CliffordCnf.Reference;
using CliffordCnf.Rewriting;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis.Search;

namespace CliffordCnf.Synthesis.Tests.StateClasses;

public sealed class StateSearchTests
{
    private static readonly SearchSettings Sat = new() { Engines = [EngineKind.Sat], Threads = 1, TimeLimit = null };

    [Theory]
    [InlineData(2, 8, 60)]
    [InlineData(3, 12, 120)]
    [InlineData(4, 9, 20)]
    public void Any_match_start_gates_graph_and_permutation_agrees_with_exhaustive_search(
        int qubits, int gates, int draws)
    {
        for (int seed = 0, compared = 0; compared < TestEffort.Times(draws); seed++)
        {
            Problem problem = new Random(seed).Problem(qubits, gates);
            if (problem.IsUnitary || Exhaustive.Optima(problem, 12_000) is not [int optimum])
                continue;
            compared++;
            AssertOptimum(problem, optimum, seed);
        }
    }

    [Theory]
    [InlineData(4, 14, 150)]
    [InlineData(5, 9, 100)]
    [InlineData(6, 8, 40)]
    public void It_agrees_with_the_solver_on_graphs_with_twins_and_cuts(int qubits, int gates, int draws)
    {
        for (int seed = 0; seed < TestEffort.Times(draws); seed++)
        {
            var random = new Random(seed);
            Problem problem = random.Problem(qubits, gates);
            if (qubits < 5)
                problem = problem with { Coupling = SymmetricDraws.Graph(random, qubits) };
            if (!problem.IsUnitary)
                AssertOptimum(problem, SolverOptimum(problem), seed);
        }
    }

    [Fact]
    public void It_agrees_with_the_solver_on_highly_symmetric_states_and_codes()
    {
        for (int seed = 0; seed < TestEffort.Times(100); seed++)
        {
            var random = new Random(seed);
            int n = random.Next(3, 7), k = random.Next(3);
            Tableau rows = SymmetricDraws.Disguised(random, new Tableau(n, SymmetricDraws.GraphState(random, n)[k..]));
            var problem = new Problem(new Target(k == 0 ? Match.State : Match.Code, rows))
            {
                Coupling = n < 6 ? SymmetricDraws.Graph(random, n) : Coupling.AllPairs(n),
                Inputs = k > 0 && random.Next(2) == 0 ? random.Shuffled(n)[..k] : null,
                Permute = random.Next(3) == 0,
            };
            AssertOptimum(problem, SolverOptimum(problem), seed);
        }
    }

    [Theory]
    [InlineData(3, 10)]
    [InlineData(4, 8)]
    public void Subsystems_code_switches_maps_and_ancillas_agree_with_the_solver(int qubits, int gates)
    {
        TaskDraws.Kind[] kinds =
            [TaskDraws.Kind.Subsystem, TaskDraws.Kind.CodeSwitch, TaskDraws.Kind.Map, TaskDraws.Kind.Ancilla];
        for (int seed = 0; seed < TestEffort.Times(120); seed++)
        {
            Problem problem = new Random(seed).Task(kinds[seed % 4], qubits, gates);
            if (problem is { IsDiagonalisation: false, RestrictsInputs: false })
                AssertOptimum(problem, SolverOptimum(problem), seed);
        }
    }

    [Theory]
    [InlineData(3, 3, 100)]
    [InlineData(4, 7, 200)]
    [InlineData(5, 8, 150)]
    [InlineData(7, 8, 60)]
    public void Cx_only_states_and_encoders_agree_with_exhaustive_search_and_the_solver(
        int qubits, int gates, int draws)
    {
        for (int seed = 0, compared = 0; compared < TestEffort.Times(draws); seed++)
        {
            var random = new Random(seed);
            Problem problem = random.CxOnlyTask(qubits, gates);
            if (Translation.For(problem.Normalised()) is null)
                continue;
            if (qubits == 4 && seed % 2 == 0)
                problem = problem with { Coupling = SymmetricDraws.Graph(random, qubits) };
            compared++;
            AssertOptimum(
                problem, qubits == 3 ? Exhaustive.CxOnlyOptima(problem, gates)?[0] ?? SolverOptimum(problem)
                : SolverOptimum(problem), seed);
        }
    }

    [Fact]
    public void Little_memory_ends_the_search_early_and_never_overstates_the_bound()
    {
        Problem problem = RandomState(1, 8);
        int optimum = Finished(problem, int.MaxValue).Lower, stopped = 0;
        for (long bytes = 0; bytes < 24_000; bytes += 800)
        {
            IRouteSearch status = Finished(problem, int.MaxValue, bytes);
            Assert.InRange(status.Lower, status.Route is null ? 0 : optimum, optimum);
            stopped += status.Route is null ? 1 : 0;
        }
        Assert.InRange(stopped, 5, 30);
    }

    [Fact]
    public void A_state_across_two_parts_of_a_graph_has_no_route()
    {
        var problem =
            new Problem(new Target(Match.State, new Tableau(3, [.. "XXX ZZI IZZ".Split().Select(Pauli.Parse)])))
            {
                Coupling = new Coupling(3, [(0, 1)]),
            };
        Assert.True(Finished(problem, int.MaxValue) is { Lower: int.MaxValue, Route: null });
    }

    [Fact]
    public void The_engine_proves_on_many_threads_what_one_thread_finds()
    {
        for (int seed = 0; seed < TestEffort.Times(4); seed++)
        {
            // The search from both ends takes the one on a line, and the descent the other.
            Problem problem = seed % 4 < 2 ? RandomState(seed, 9) : RandomState(seed, 8) with
            {
                Coupling = new Coupling(8, Enumerable.Range(0, 7).Select(wire => (wire, wire + 1))),
            };
            SearchOutcome outcome = Driver.Run(problem, new SearchSettings
            {
                Engines = [EngineKind.Classes],
                Heuristic = seed % 2 == 0 ? HeuristicKind.Greedy : default,
                Threads = 4,
            });
            Assert.Equal(
                (SynthesisStatus.Optimal, Finished(problem, int.MaxValue).Lower),
                (outcome.Status, outcome.Solution!.Cost.TwoQubit));
        }
    }

    /// <summary>The bound on the moves selects the pruning by cuts and the last level, so three are tried.</summary>
    internal static void AssertOptimum(Problem problem, int optimum, int seed)
    {
        foreach (int most in new[] { optimum - 1, optimum, int.MaxValue })
        {
            foreach (bool descends in Descends(problem) ? new[] { false, true } : [false])
            {
                IRouteSearch status = Finished(problem, most, descends: descends);
                Assert.True(status.Lower == optimum && status.Route is null == most < optimum,
                    $"seed {seed}, {status}: {status.Lower} within {most} moves, but the optimum is {optimum}");
            }
        }
    }

    internal static bool Descends(Problem problem) =>
        StateDescent.Suits(Translation.For(problem.Normalised())!.BuildSpace()!);

    internal static int SolverOptimum(Problem problem)
    {
        SearchOutcome outcome = Driver.Run(problem, Sat);
        Assert.Equal(SynthesisStatus.Optimal, outcome.Status);
        return outcome.Solution!.Cost.TwoQubit;
    }

    internal static Problem RandomState(int seed, int qubits) =>
        new(Target.OfUnitary(new Random(seed).Circuit(qubits, 300).ToTableau(), Match.State));

    /// <summary>Runs a search to its end, and replays the circuit if it finds one.</summary>
    internal static IRouteSearch Finished(Problem given, int most, long bytes = long.MaxValue, bool descends = false)
    {
        Problem problem = given.Normalised();
        Translation translation = Translation.For(problem)!;
        StateSpace space = translation.BuildSpace()!;
        IRouteSearch search = descends ? new StateDescent(space, () => bytes) : new StateSearch(space, () => bytes);
        new BatchRunner(search.Run(_ => true, () => most)).Finish(1, default);
        if (search.Route is { } route)
        {
            Solution solution = Finisher.Finish(problem, translation.Draft(route));
            Assert.Null(Replay.FindFault(given, solution));
            Assert.Equal(search.Lower, solution.Cost.TwoQubit);
        }
        return search;
    }
}
