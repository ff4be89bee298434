using CliffordCnf.Exact;
using CliffordCnf.Problems;
using CliffordCnf.Proofs.Instances;
using CliffordCnf.Reference;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis.Search;
using CliffordCnf.UnitaryClasses;
using CliffordCnf.UnitaryClasses.Layers;
using CliffordCnf.UnitaryClasses.Tables;

namespace CliffordCnf.Synthesis.Tests.UnitaryClasses;

public class LayerSearchTests
{
    [Fact]
    public void Drawn_targets_get_the_depth_of_a_plain_search_from_both_ends()
    {
        int compared = 0, draws = TestEffort.Times(500);
        for (int seed = 0; seed < draws; seed++)
        {
            var random = new Random(seed);
            int qubits = random.Pick([2, 3, 4, 4, 4, 4, 5, 5, 6]);
            Problem problem = random.Planted(qubits, random.Next(qubits < 5 ? 9 : 6), symmetric: seed % 3 == 0);
            if (SlowDistance.Of(problem, 20_000, inLayers: true) is not { } expected)
                continue;
            Assert.True(expected == Shallowest(problem, Strained(random)), $"seed {seed}");
            compared++;
        }
        Assert.InRange(compared, draws * 2 / 3, draws);
    }

    [Fact]
    public void Drawn_targets_get_the_depth_that_sat_proves()
    {
        int cxOnly = 0;
        for (int seed = 0; seed < TestEffort.Times(500); seed++)
        {
            var random = new Random(seed);
            int qubits = random.Next(4, 9), gates = random.Next(4, qubits < 7 ? 10 : 6);
            Problem problem = seed % 3 > 0 ? random.CxOnlyTask(qubits, gates).Normalised()
                : random.Planted(qubits, gates, symmetric: seed % 2 == 0);
            problem = problem with { Metrics = [Metric.TwoQubitDepth], MaxTwoQubit = null };
            if (!UnitaryTask.Takes(problem))
                continue;
            SearchOutcome sat =
                Driver.Run(problem, new() { Engines = [EngineKind.Sat], Threads = 1, TimeLimit = null });
            Assert.Equal(SynthesisStatus.Optimal, sat.Status);
            int? found = Shallowest(problem, qubits > 6 ? ClassDraws.Usual : Strained(random), threads: 1 + seed % 2);
            Assert.True(sat.Solution!.Cost.TwoQubitDepth == found, $"seed {seed}");
            cxOnly += problem.Gates.IsCxOnly ? 1 : 0;
        }
        Assert.True(cxOnly > 20);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_target_that_joins_two_parts_of_the_graph_has_no_depth(bool permute)
    {
        var unitary = Tableau.Identity(4);
        unitary.Apply(new Operation(GateTable.Cx, 1, 2));
        Assert.Null(Shallowest(ClassDraws.Of(unitary, new Coupling(4, [(0, 1), (2, 3)]), permute), ClassDraws.Usual));
    }

    [Fact]
    public void The_engine_proves_a_depth_alone_and_leaves_one_under_a_bound_on_the_count_to_the_solver()
    {
        Problem problem =
            ClassDraws.Of(RandomTableaus.Unitary(5, new SplitMix(1))) with { Metrics = [Metric.TwoQubitDepth] };
        SearchOutcome outcome = Driver.Run(problem, new() { CrossCheck = true, Threads = 1, TimeLimit = null });
        Assert.Equal(SynthesisStatus.Optimal, outcome.Status);
        Assert.Equal([EngineKind.Classes, EngineKind.Sat], outcome.Provers[0]);
        Assert.DoesNotContain(EngineKind.Classes, EngineTable.Taking(problem with { MaxTwoQubit = 9 }));
    }

    // Filters in which false hits are common, tables that end within a layer, and lists that run out of room.
    private static ClassOptions Strained(Random random) => new(random.Next(6) == 0 ? () => 300_000 : () => 1 << 30)
    {
        MostDepth = random.Next(4, 12),
        Tables = new TableOptions { BitsPerKey = random.Pick([0.3, 2, 14]) },
    };

    // By a circuit that has passed the replay; null if there is none.
    private static int? Shallowest(Problem problem, ClassOptions options, int threads = 1)
    {
        var search = new LayerSearch(UnitaryTask.StartOf(problem), options);
        ClassDraws.Finish(search.Run(_ => true), threads);
        Assert.Equal(search.Path is null, search.IsHopeless);
        if (search.Path is null)
            return null;
        Solution solution = Replay.Checked(problem, UnitaryTask.Finish(problem, search.Path));
        Assert.Equal(search.Length, solution.Cost.TwoQubitDepth);
        return search.Length;
    }
}
