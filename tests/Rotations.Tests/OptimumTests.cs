using CliffordCnf.Encoder;
using CliffordCnf.Exact;
using CliffordCnf.Problems;
using CliffordCnf.Problems.Bounds;
using CliffordCnf.Reference;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis;
using CliffordCnf.Synthesis.Search;

namespace CliffordCnf.Rotations.Tests;

public class OptimumTests
{
    [Theory]
    [InlineData(2, 5, 6)]
    [InlineData(3, 3, 14)]
    public void Each_engine_finds_the_fewest_two_qubit_gates_with_pruning_and_without(int qubits, int size, int draws)
    {
        for (int seed = 0; seed < TestEffort.Times(draws); seed++)
        {
            Problem problem = new Random(seed).Task(qubits, size + seed % 2, out _);
            int optimum = new PlainSearch(problem).Optimum();
            Assert.True(AlgebraicBounds.Of(problem).TwoQubit <= optimum, $"seed {seed}");
            foreach (Pruning pruning in new[] { Pruning.All, Pruning.None })
            {
                AssertOptimum(optimum, problem, seed, Only(EngineKind.Classes, pruning));
                if (optimum <= 6)
                    AssertOptimum(optimum, problem, seed, Only(EngineKind.Sat, pruning));
            }
        }
    }

    // Two gates on different wires need four, and with a megabyte the search goes depth first.
    [Fact]
    public void On_four_wires_the_search_agrees_with_itself_unpruned_with_little_memory_and_with_the_formula()
    {
        for (int seed = 0; seed < TestEffort.Times(6); seed++)
        {
            Problem problem = new Random(seed).Task(4, 2, out _) with { MaxTwoQubit = 4 };
            SearchSettings[] ways = [Only(EngineKind.Classes, Pruning.None), Only(EngineKind.Classes, Pruning.All),
                Only(EngineKind.Classes, Pruning.All) with { Memory = 1000 }, Only(EngineKind.Sat, Pruning.All)];
            (SynthesisStatus Status, int?)[] results = [.. ways.Select(how => Driver.Run(problem, how))
                .Select(outcome => (outcome.Status, outcome.Solution?.Cost.TwoQubit))];
            Assert.True(
                results.Distinct().ToArray() is [{ Status: SynthesisStatus.Optimal or SynthesisStatus.Infeasible }],
                $"seed {seed}: {string.Join(' ', results)}");
        }
    }

    [Theory]
    [InlineData(Metric.TwoQubitDepth, 3, 3)]
    [InlineData(Metric.Gates, 2, 2)]
    [InlineData(Metric.Depth, 2, 2)]
    [InlineData(Metric.Weighted, 2, 1)]
    public void Formulas_find_the_optimum_of_every_other_metric(Metric metric, int qubits, int size)
    {
        for (int seed = 0; seed < TestEffort.Times(5); seed++)
        {
            var random = new Random(seed);
            Problem problem = random.Task(qubits, size, out _) with { Metrics = [metric] };
            if (metric == Metric.Weighted)
                problem = problem with
                {
                    Device = problem.Device with
                    {
                        Weights = problem.Gates.OneQubit.Concat(problem.Gates.TwoQubit)
                            .ToDictionary(gate => gate, gate => random.Next(1, 3) + 6 * (gate.Arity - 1)),
                    },
                };
            int optimum = new PlainSearch(problem).Optimum();
            Assert.True(AlgebraicBounds.Of(problem)[metric] <= optimum, $"seed {seed}");
            foreach (Pruning pruning in optimum > 9 ? [] : new[] { Pruning.All, Pruning.None })
                AssertOptimum(optimum, problem, seed,
                    Only(EngineKind.Sat, pruning) with { Heuristic = HeuristicKind.Auto });
        }
    }

    [Theory]
    [InlineData("h,s,x,t,tdg,cx", false, 1)]
    [InlineData("h,s,x,t,cx", false, 3)]
    [InlineData("h,s,x,t,cx", true, 2)]
    public void Without_its_inverse_a_t_gate_is_turned_round(string gates, bool openEnd, int optimum)
    {
        GateSet set = GateSet.Parse(gates);
        Problem problem = RotationTask.Of(1, [new Rotation(Pauli.Parse("Z"), Angle.Of(-Math.PI / 4))], false, set) with
        {
            Gates = set,
            Metrics = [Metric.Gates],
            Freedom = new() { OpenEnd = openEnd },
        };
        AssertOptimum(optimum, problem, 0, Only(EngineKind.Sat, Pruning.All));
        AssertOptimum(optimum, problem, 0, new SearchSettings());
    }

    [Fact]
    public void A_string_across_two_parts_of_the_graph_is_infeasible()
    {
        Problem problem = RotationTask.Of(3, [new Rotation(Pauli.Parse("XIZ"), Angle.Of(0.3))], false, GateSet.Default);
        SearchOutcome outcome = Driver.Run(problem with { Coupling = new Coupling(3, [(0, 1)]) }, new SearchSettings());
        Assert.Equal(SynthesisStatus.Infeasible, outcome.Status);
        Assert.Contains("+XIZ lies in two of its parts", outcome.Reason);
    }

    // With no heuristic, the engine must find the circuit too.
    private static SearchSettings Only(EngineKind engine, Pruning pruning) => new()
    {
        Engines = [engine],
        Encoder = new EncoderOptions(Pruning: pruning),
        Heuristic = HeuristicKind.None,
        Threads = 1,
        TimeLimit = null,
    };

    private static void AssertOptimum(int optimum, Problem problem, int seed, SearchSettings settings)
    {
        SearchOutcome outcome = Driver.Run(problem, settings);
        Assert.Equal((seed, SynthesisStatus.Optimal, optimum),
            (seed, outcome.Status, outcome.Solution?.Cost[problem.Metrics[0]]));
    }
}
