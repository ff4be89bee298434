using CliffordCnf.Exact;
using CliffordCnf.Exact.StateClasses;
using CliffordCnf.Exact.StateClasses.Descents;
using CliffordCnf.Exact.StateClasses.Forms;
using CliffordCnf.Exact.StateClasses.Translations;
using CliffordCnf.Problems;
using CliffordCnf.Reference;
using CliffordCnf.Stabilizer;
using static CliffordCnf.Synthesis.Tests.StateClasses.StateSearchTests;

namespace CliffordCnf.Synthesis.Tests.StateClasses;

public sealed class StateDescentTests
{
    [Theory]
    [InlineData(8, 0)]
    [InlineData(6, 1)]
    [InlineData(5, 2)]
    [InlineData(4, 3)]
    public void Every_class_is_as_far_from_the_start_as_a_breadth_first_search_finds(int qubits, int inputs)
    {
        StateSpace space = SpaceOf(Made(new Circuit(qubits, []), inputs));
        Assert.True(StateDescent.Suits(space));
        foreach ((int distance, RowSpace[] level) in CanoniserTests.Levels(space, int.MaxValue).Index())
            Assert.All(level, form => Assert.Equal(distance, Descend(space with { Targets = [form] }, 1).Lower));
    }

    [Fact]
    public void States_and_encoders_agree_with_the_solver()
    {
        for (int seed = 0; seed < TestEffort.Times(40); seed++)
        {
            var random = new Random(seed);
            int n = random.Next(4, 7);
            Problem problem = Made(Planted(random, n, random.Next(n, 8)), random.Next(3));
            Assert.True(Descends(problem), $"seed {seed}");
            AssertOptimum(problem, SolverOptimum(problem), seed);
        }
    }

    [Fact]
    public void Two_cores_that_one_gate_joins_are_parted_by_one_move()
    {
        // Rings of five need five gates each, and no two vertices here are twins.
        IEnumerable<Operation> rings = Enumerable.Range(0, 10)
            .Select(wire => new Operation(GateTable.Cz, wire, wire / 5 * 5 + (wire + 1) % 5));
        for (int seed = 0; seed < TestEffort.Times(3); seed++)
        {
            Operation[] gates =
            [
                .. Enumerable.Range(0, 10).Select(wire => new Operation(GateTable.H, wire)), .. rings,
                .. Planted(new Random(seed), 2, 1).Operations.Select(gate => gate.On([0, 5])),
            ];
            AssertOptimum(Made(new Circuit(10, gates), 0), 11, seed);
        }
    }

    [Fact]
    public void The_bound_allows_the_loops_of_any_circuit_and_refuses_most_with_one_less()
    {
        var bound = new LoopBound();
        int draws = TestEffort.Times(2000), refused = 0;
        for (int seed = 0; seed < draws; seed++)
        {
            var random = new Random(seed);
            int n = random.Next(7, 17), loops = random.Next(1, Math.Min(n - 5, 5));
            RowSpace state = Grown(random, n, loops);
            GraphState graph = GraphState.Of(state, n, out _);
            Assert.True(bound.Allows(graph, loops), $"seed {seed}");
            refused += bound.Allows(graph, loops - 1) ? 0 : 1;
        }
        Assert.InRange(refused, draws / 5, draws);
    }

    [Fact]
    public void A_planted_circuit_on_up_to_sixteen_planes_is_matched()
    {
        for (int seed = 0; seed < TestEffort.Times(30); seed++)
        {
            var random = new Random(seed);
            int n = random.Next(10, 15), gates = n + random.Next(6);
            Problem problem = Made(Planted(random, n, gates), random.Next(3));
            Assert.True(Finished(problem, gates, descends: true).Route is not null, $"seed {seed}");
        }
    }

    [Fact]
    public void Neither_threads_nor_a_lack_of_memory_change_the_optimum()
    {
        // Its slack is so large that it is split into tasks below the first move.
        Problem problem = RandomState(0, 14);
        int optimum = Finished(problem, int.MaxValue, bytes: 0, descends: true).Lower;
        Assert.InRange(optimum, 19, 20);
        Assert.Equal(optimum, Descend(SpaceOf(problem), 4).Route!.Moves.Length);
    }

    private static StateDescent Descend(StateSpace space, int threads)
    {
        var search = new StateDescent(space, () => long.MaxValue);
        new BatchRunner(search.Run(_ => true, () => int.MaxValue)).Finish(threads, default);
        return search;
    }

    private static StateSpace SpaceOf(Problem problem) => Translation.For(problem.Normalised())!.BuildSpace()!;

    private static Problem Made(Circuit circuit, int inputs) => new(inputs == 0
        ? Target.OfUnitary(circuit.ToTableau(), Match.State)
        : Target.OfEncoder(circuit.ToTableau(), [.. Enumerable.Range(0, inputs)]));

    private static Circuit Planted(Random random, int qubits, int gates) => new(qubits,
    [
        .. Enumerable.Range(0, gates).Select(_ => random.Shuffled(qubits)).SelectMany(wires => new Operation[]
        {
            new(random.Pick(GateTable.OneQubit), wires[0]), new(random.Pick(GateTable.OneQubit), wires[1]),
            new(GateTable.Cz, wires[0], wires[1]),
        }),
    ]);

    // A tree of gates that joins all wires, and then one gate for each loop.
    private static RowSpace Grown(Random random, int qubits, int loops)
    {
        List<Operation> gates = [.. Enumerable.Range(0, qubits).Select(wire => new Operation(GateTable.H, wire))];
        for (int wire = 1; wire < qubits; wire++)
            gates.Add(new Operation(GateTable.Cz, wire, random.Next(Math.Max(0, wire - 2), wire)));
        gates.AddRange(Planted(random, qubits, loops).Operations);
        return SpaceOf(Made(new Circuit(qubits, gates), 0)).Targets[0];
    }
}
