using CliffordCnf.Exact;
using CliffordCnf.Problems;
using CliffordCnf.Proofs.Instances;
using CliffordCnf.Reference;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis.Search;
using CliffordCnf.UnitaryClasses;

namespace CliffordCnf.Synthesis.Tests.UnitaryClasses;

public class UnitarySearchTests
{
    [Theory]
    [InlineData(2, false, false)]
    [InlineData(2, false, true)]
    [InlineData(3, false, false)]
    [InlineData(3, false, true)]
    [InlineData(3, true, false)]
    public void Every_small_unitary_gets_the_count_of_an_exhaustive_search(int qubits, bool line, bool permute)
    {
        Coupling? graph = line ? new Coupling(qubits, [(0, 1), (1, 2)]) : null;
        Problem start = ClassDraws.Of(Tableau.Identity(qubits), graph, permute);
        foreach ((int distance, List<ulong> level) in ClassTable.ByDistance(start).Index())
            foreach (Tableau member in level.Select(columns => ClassTable.Member(start, columns)))
                Assert.True(
                    distance == ClassDraws.Fewest(ClassDraws.Of(member, graph, permute), ClassDraws.Usual),
                        $"{member}");
    }

    [Fact]
    public void Drawn_targets_get_the_count_of_a_plain_search_from_both_ends()
    {
        int compared = 0, draws = TestEffort.Times(1200);
        for (int seed = 0; seed < draws; seed++)
        {
            var random = new Random(seed);
            int qubits = random.Pick([2, 3, 3, 4, 4, 4, 5, 5, 6, 7, 8]);
            Problem problem = random.Planted(qubits, random.Next(qubits < 5 ? 9 : 5), symmetric: seed % 3 == 0);
            int? found = ClassDraws.Fewest(problem, seed % 4 == 0 ? ClassDraws.Usual : random.StrainedOptions());
            if (problem.Permute && qubits > 6 || SlowDistance.Of(problem, 20_000) is not { } expected)
                continue;
            Assert.True(expected == found, $"seed {seed}: {found}, not {expected}");
            compared++;
        }
        Assert.InRange(compared, draws * 3 / 4, draws);
    }

    [Fact]
    public void Drawn_targets_get_the_count_that_sat_proves()
    {
        for (int seed = 0; seed < TestEffort.Times(150); seed++)
        {
            var random = new Random(seed);
            Problem problem = random.Planted(random.Next(3, 7), random.Next(3, 7), symmetric: seed % 3 == 0);
            SearchOutcome sat =
                Driver.Run(problem, new() { Engines = [EngineKind.Sat], Threads = 1, TimeLimit = null });
            Assert.Equal(SynthesisStatus.Optimal, sat.Status);
            Assert.True(
                sat.Solution!.Cost.TwoQubit == ClassDraws.Fewest(problem, random.StrainedOptions()), $"seed {seed}");
        }
    }

    [Fact]
    public void Deep_targets_get_one_count_however_the_table_is_built_and_never_more_than_was_planted()
    {
        for (int seed = 0; seed < TestEffort.Times(120); seed++)
        {
            var random = new Random(seed);
            int gates = random.Next(6, 9);
            Problem problem = random.Planted(random.Next(4, 9), gates, symmetric: seed % 3 == 0);
            int usual = ClassDraws.Fewest(problem, ClassDraws.Usual)!.Value;
            ClassOptions strained = random.StrainedOptions(isRoomy: true) with { MostDepth = random.Next(5, 8) };
            Assert.True(usual <= gates, $"seed {seed}: {usual} gates, but {gates} were planted");
            Assert.True(usual == ClassDraws.Fewest(problem, strained, threads: 1 + seed % 3), $"seed {seed}");
        }
    }

    [Fact]
    public void A_uniform_target_and_its_inverse_and_renaming_get_one_count()
    {
        for (int seed = 0; seed < TestEffort.Times(40); seed++)
        {
            var random = new Random(seed);
            Tableau unitary = RandomTableaus.Unitary(5, new SplitMix((ulong)seed));
            int[] order = random.Shuffled(5);
            Tableau renamed = Tableau.Identity(5).Permuted(order).Inverse().Then(unitary.Inverse()).Permuted(order);
            Assert.Equal(
                ClassDraws.Fewest(ClassDraws.Of(unitary, permute: seed % 2 == 0), ClassDraws.Usual),
                ClassDraws.Fewest(
                    ClassDraws.Of(renamed, permute: seed % 2 == 0), random.StrainedOptions(isRoomy: true)));
        }
    }

    // A cycle of k wires takes 3(k - 1) CX, and for five wires that is the most that any Clifford takes.
    [Theory]
    [InlineData(new[] { 1, 0, 3, 2 }, 6)]
    [InlineData(new[] { 1, 2, 3, 0 }, 9)]
    [InlineData(new[] { 1, 2, 3, 4, 0 }, 12)]
    [InlineData(new[] { 1, 0, 3, 2, 5, 4 }, 9)]
    public void Permutations_take_three_gates_for_each_swap_and_none_if_they_are_free(int[] order, int gates)
    {
        Tableau unitary = Tableau.Identity(order.Length).Permuted(order);
        Assert.Equal(gates, ClassDraws.Fewest(ClassDraws.Of(unitary), ClassDraws.Usual));
        Assert.Equal(0, ClassDraws.Fewest(ClassDraws.Of(unitary, permute: true), ClassDraws.Usual));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_target_that_joins_two_parts_of_the_graph_has_no_circuit(bool permute)
    {
        var unitary = Tableau.Identity(4);
        unitary.Apply(new Operation(GateTable.Cx, 1, 2));
        Assert.Null(
            ClassDraws.Fewest(ClassDraws.Of(unitary, new Coupling(4, [(0, 1), (2, 3)]), permute), ClassDraws.Usual));
    }

    [Fact]
    public void The_engine_alone_proves_an_optimum_and_a_hard_bound()
    {
        Problem problem = ClassDraws.Of(Tableau.Identity(4).Permuted([1, 2, 3, 0]));
        var settings = new SearchSettings { Engines = [EngineKind.Classes] };
        SearchOutcome outcome = Driver.Run(problem, settings);
        Assert.Equal((SynthesisStatus.Optimal, 9), (outcome.Status, outcome.Solution!.Cost.TwoQubit));
        Assert.Equal([EngineKind.Classes], outcome.Provers[0]);
        Assert.Equal(SynthesisStatus.Infeasible, Driver.Run(problem with { MaxTwoQubit = 8 }, settings).Status);
    }
}
