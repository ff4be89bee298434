using CliffordCnf.Exact;
using CliffordCnf.Exact.FewestGates;
using CliffordCnf.Problems;
using CliffordCnf.Problems.Bounds;
using CliffordCnf.Reference;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis.Search;
using CliffordCnf.Synthesis.Tests.StateClasses;

namespace CliffordCnf.Synthesis.Tests;

public sealed class FewestGatesSearchTests
{
    [Theory]
    [InlineData(1, 9)]
    [InlineData(2, 30)]
    [InlineData(3, 7)]
    public void It_agrees_with_exhaustive_search(int qubits, int gates)
    {
        for (int seed = 0, compared = 0; compared < TestEffort.Times(20); seed++)
        {
            Problem problem = Draw(seed, qubits, gates);
            if (Exhaustive.Optima(problem, 30_000) is not [int optimum])
                continue;
            compared++;
            AssertOptimum(problem, optimum, seed);
        }
    }

    [Theory]
    [InlineData(4, 9)]
    [InlineData(6, 7)]
    [InlineData(7, 6)]
    public void It_agrees_with_the_solver_on_more_qubits(int qubits, int gates)
    {
        for (int seed = 0; seed < TestEffort.Times(8); seed++)
        {
            Problem problem = Draw(seed, qubits, gates);
            if (!FewestGatesSearch.Suits(problem))
                continue;
            SearchOutcome outcome =
                Driver.Run(problem, new SearchSettings { Certifiable = true, Threads = 1, TimeLimit = null });
            Assert.All(outcome.Calls, call => Assert.NotEqual(0, call.Clauses));
            AssertOptimum(problem, outcome.Solution!.Cost.Gates, seed);
        }
    }

    [Fact]
    public void Renaming_qubits_keeps_the_shape_and_gates_act_as_on_a_tableau()
    {
        for (int seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            int n = random.Next(1, 9);
            int[] names = random.Shuffled(n);
            Match match = seed % 2 == 0 ? Match.Rows : Match.Unitary;
            Circuit circuit = random.Circuit(n, random.Next(30));
            PackedRows Run(IEnumerable<Operation> operations) => operations.Aggregate(
                PackedRows.Of(Target.OfUnitary(Tableau.Identity(n), match).Rows), (rows, gate) =>
                    new PackedGate(gate).Apply(rows));
            PackedRows packed = Run(circuit.Operations);
            Assert.True(packed == PackedRows.Of(Target.OfUnitary(circuit.ToTableau(), match).Rows), $"seed {seed}");
            Assert.True(packed.Shape(n) == Run(circuit.Operations.Select(gate => gate.On(names)))
                .Shape(n), $"seed {seed}");
            Assert.True(packed.Shape(n) == packed.Sorted(n).Shape(n), $"seed {seed}");
        }
    }

    [Fact]
    public void The_packed_demand_is_that_of_the_algebraic_bound()
    {
        for (int seed = 0; seed < 600; seed++)
        {
            Problem problem = Draw(seed, seed % 7 + 2, seed % 40);
            int packed = new PackedDemand(OneQubitDemand.Terms.Of(problem.Gates)).Of(PackedRows.Of(problem.To.Tracked));
            Assert.True(packed == OneQubitDemand.Of(problem).Total, $"seed {seed}");
        }
    }

    [Fact]
    public void The_table_of_pairs_never_overstates_a_two_qubit_count_and_seldom_understates_one()
    {
        var graph = new PairGraph(4);
        var perimeter = new Perimeter(PackedRows.Of(Tableau.AllZ(4)), graph, long.MaxValue);
        while (perimeter.Table.Radius < 7)
            _ = perimeter.Widen().Sum();
        ulong[] shape = [0];
        int exact = 0;
        for (int seed = 0; seed < 100; seed++)
        {
            Tableau rows = Target.OfUnitary(new Random(seed).Circuit(4, seed % 25).ToTableau(), Match.Rows).Rows;
            int fewest = StateSearchTests.SolverOptimum(new Problem(new Target(Match.Rows, rows)));
            graph.Shapes([PackedRows.Of(rows)], shape);
            int least = perimeter.Table.LeastDistance(shape[0]);
            Assert.True(least <= fewest, $"seed {seed}");
            exact += least == fewest ? 1 : 0;
        }
        Assert.InRange(exact, 95, 100);
    }

    [Fact]
    public void Many_threads_prove_what_one_thread_does()
    {
        for (int seed = 0; seed < TestEffort.Times(4); seed++)
        {
            Problem problem = Draw(seed, 4, 7) with { Gates = GateSet.Default };
            int[] bounds = [.. Enumerable.Range(0, 2).Select(index => Driver.Run(problem, new SearchSettings
            {
                Engines = [EngineKind.BothEnds],
                Heuristic = index == 0 ? default : HeuristicKind.Greedy,
                Threads = 1 + 3 * index,
            })).Select(outcome => outcome.Status == SynthesisStatus.Optimal ? outcome.LowerBounds[0] : -1)];
            Assert.True(bounds[0] == bounds[1] && bounds[0] >= 0, $"seed {seed}");
        }
    }

    private static Problem Draw(int seed, int qubits, int gates)
    {
        var random = new Random(seed);
        GateSet set = random.Problem(2, 0).Gates;
        Circuit circuit = random.Circuit(
            gates, [.. set.OneQubit, .. set.TwoQubit, .. set.TwoQubit, .. set.TwoQubit], Coupling.AllPairs(qubits));
        Target target = Target.OfUnitary(circuit.ToTableau(), random.Pick([Match.Rows, Match.Unitary]));
        return new Problem(target) { Gates = set, Metrics = [Metric.Gates] };
    }

    private static void AssertOptimum(Problem problem, int optimum, int seed)
    {
        // With little memory the tables stay narrow, and the bounds on each kind of gate do most of the pruning.
        var search = new FewestGatesSearch(problem, seed % 2 == 0 || optimum > 9 ? long.MaxValue : 1_000_000);
        for (int bound = Math.Max(0, optimum - 2); bound <= optimum; bound++)
        {
            OpenBranches open = search.Begin(bound);
            while (!open.IsDecided)
                search.Advance(open);
            Assert.True(open.Found is not null == (bound == optimum), $"seed {seed}, bound {bound}, optimum {optimum}");
            if (open.Found is { } found)
                Assert.Null(Replay.FindFault(problem, new Solution(new Circuit(problem.Qubits, found))));
        }
    }
}
