using CliffordCnf.Exact;
using CliffordCnf.Problems;
using CliffordCnf.Problems.Bounds;
using CliffordCnf.Proofs.Instances;
using CliffordCnf.Reference;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis.Search;
using CliffordCnf.UnitaryClasses;
using CliffordCnf.UnitaryClasses.Lines;

namespace CliffordCnf.Synthesis.Tests.UnitaryClasses;

public class LineTests
{
    [Fact]
    public void Every_unitary_on_three_qubits_gets_the_count_of_an_exhaustive_search()
    {
        var line = new Coupling(3, [(0, 1), (1, 2)]);
        Problem start = ClassDraws.Of(Tableau.Identity(3), line);
        foreach ((int distance, List<ulong> level) in ClassTable.ByDistance(start).Index())
            foreach (Tableau member in level.Select(columns => ClassTable.Member(start, columns)))
                Assert.True(distance == Fewest(ClassDraws.Of(member, line)), $"{member}");
    }

    [Fact]
    public void Drawn_targets_get_the_count_of_the_search_over_classes_in_tasks_of_any_size()
    {
        for (int seed = 0; seed < TestEffort.Times(150); seed++)
        {
            var random = new Random(seed);
            int qubits = random.Next(3, 9);
            Problem problem = Planted(random, qubits, qubits < 5 ? 40 : random.Next(12), cxOnly: seed % 3 == 0, out _);
            Assert.True(ClassDraws.Fewest(problem, ClassDraws.Usual)
                == Fewest(problem, random.Pick([1, 7, 8000]), threads: 1 + seed % 2), $"seed {seed}");
        }
    }

    [Fact]
    public void Drawn_targets_get_the_count_that_sat_proves()
    {
        for (int seed = 0; seed < TestEffort.Times(30); seed++)
        {
            var random = new Random(seed);
            Problem problem = Planted(random, random.Next(3, 7), random.Next(4, 10), cxOnly: seed % 3 == 0, out _);
            SearchOutcome sat =
                Driver.Run(problem, new() { Engines = [EngineKind.Sat], Threads = 1, TimeLimit = null });
            Assert.True((sat.Status, sat.Solution!.Cost.TwoQubit) == (SynthesisStatus.Optimal, Fewest(problem)),
                $"seed {seed}");
        }
    }

    [Fact]
    public void The_bound_is_never_above_a_planted_circuit_at_any_width()
    {
        int met = 0;
        for (int seed = 0; seed < TestEffort.Times(600); seed++)
        {
            var random = new Random(seed);
            int qubits = seed % 100 == 0 ? 70 : random.Next(3, 14);
            Problem problem = Planted(random, qubits, random.Next(3 * qubits), seed % 3 == 0, out int gates);
            int least = LineOrder.Gates(problem, LineOrder.Wires(problem)!);
            Assert.True(least <= gates, $"seed {seed}");
            met += least == gates && gates > 2 ? 1 : 0;
        }
        Assert.True(met > 10);
    }

    // All 4 · n(n − 1) / 2 pairs of leads on different wires are inversions, and each wire is busy.
    [Fact]
    public void Reversing_a_line_takes_two_thirds_of_n_squared()
    {
        const int N = 30;
        Problem problem = ClassDraws.Of(Tableau.Identity(N).Permuted([.. Enumerable.Range(0, N).Reverse()]),
            new Coupling(N, Enumerable.Range(1, N - 1).Select(wire => (wire - 1, wire))));
        Assert.Equal((2 * N * (N - 1) + N) / 3, AlgebraicBounds.Of(problem.Normalised())[Metric.TwoQubit]);
    }

    [Fact]
    public void The_argument_is_kept_from_other_graphs_gates_and_freedoms()
    {
        Problem line = Planted(new Random(1), 4, 9, cxOnly: false, out _);
        Assert.NotNull(LineOrder.Wires(line));
        Assert.All(
            [
                line with { Permute = true }, line with { Gates = GateSet.Parse("h,s,cx,swap") },
                line with { Coupling = new(4, [(0, 1), (1, 2), (2, 3), (3, 0)]) },
                line with { Coupling = new(4, [(0, 1), (1, 2), (1, 3)]) },
                line with { Coupling = new(4, [(0, 1), (2, 3)]) },
            ],
            problem => Assert.Null(LineOrder.Wires(problem)));
    }

    [Fact]
    public void A_uniform_target_on_six_qubits_is_proven_by_default()
    {
        Problem problem = ClassDraws.Of(RandomTableaus.Unitary(6, new SplitMix(1)),
            new Coupling(6, Enumerable.Range(1, 5).Select(wire => (wire - 1, wire))));
        SearchOutcome outcome = Driver.Run(problem, new() { Threads = 1, TimeLimit = null });
        Assert.Equal((SynthesisStatus.Optimal, Fewest(problem)), (outcome.Status, outcome.Solution!.Cost.TwoQubit));
    }

    // The line runs through the wires in any order.
    private static Problem Planted(Random random, int qubits, int steps, bool cxOnly, out int gates)
    {
        int[] order = random.Shuffled(qubits);
        var line = new Coupling(qubits, order.Zip(order.Skip(1)));
        var unitary = Tableau.Identity(qubits);
        foreach (int wire in order[..random.Next(3)])
            unitary.Apply(new Operation(GateTable.H, wire));
        for (gates = 0; gates < steps; gates++)
        {
            int edge = random.Next(qubits - 1), turn = random.Next(2);
            for (int end = 0; end < 2 && !cxOnly; end++)
                unitary.Apply(new Operation(random.Pick(GateTable.OneQubit), order[edge + end]));
            unitary.Apply(new Operation(GateTable.Cx, order[edge + turn], order[edge + 1 - turn]));
        }
        Problem problem = ClassDraws.Of(unitary, line);
        return (cxOnly ? problem with { Gates = GateSet.Css } : problem).Normalised();
    }

    private static int Fewest(Problem problem, int nodesEach = 8000, int threads = 1)
    {
        int[] wires = LineOrder.Wires(problem)!;
        var search = new LineSearch(UnitaryTask.StartOf(problem), wires, nodesEach);
        for (int length = 0; ; length++)
        {
            ClassDraws.Finish(search.Walk(length), threads);
            if (search.Path is { } path)
            {
                Assert.InRange(LineOrder.Gates(problem, wires), 0, length);
                Assert.Equal(
                    length, Replay.Checked(problem, UnitaryTask.Finish(problem, path, search.Start)).Cost.TwoQubit);
                return length;
            }
            ClassDraws.Finish(search.TryInverse(length), threads);
        }
    }
}
