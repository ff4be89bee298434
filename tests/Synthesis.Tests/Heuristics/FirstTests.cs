using CliffordCnf.Heuristics;
using CliffordCnf.Problems;
using CliffordCnf.Reference;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Synthesis.Tests.Heuristics;

public class FirstTests
{
    [Theory]
    [InlineData(HeuristicKind.Ag)]
    [InlineData(HeuristicKind.Greedy)]
    [InlineData(HeuristicKind.Auto)]
    public void Every_problem_on_a_connected_graph_gets_a_circuit(HeuristicKind kind)
    {
        for (int seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            Problem problem = random.WithMetrics(random.Next(1, 8), random.Next(60));
            Heuristic.First(problem, kind).AssertSolves(problem, seed);
        }
    }

    [Fact]
    public void Targets_wider_than_a_machine_word_get_a_circuit_even_when_cancelled()
    {
        for (int seed = 0; seed < 12; seed++)
        {
            var random = new Random(seed);
            Problem problem = random.Problem(random.Next(64, 110), 400).Normalised();
            Heuristic.First(problem, HeuristicKind.Auto, 0, new CancellationToken(true)).AssertSolves(problem, seed);
        }
    }

    [Fact]
    public void A_target_of_one_qubit_gates_gets_no_two_qubit_gate()
    {
        for (int seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            Problem problem = random.Problem(random.Next(2, 8), 0).Normalised();
            if (problem is { Permute: false, From: null })
                Assert.True(Heuristic.First(problem, HeuristicKind.Greedy)!.Cost.TwoQubit == 0, $"seed {seed}");
        }
    }

    [Fact]
    public void The_greedy_beats_the_row_by_row_elimination_and_none_gives_nothing()
    {
        Problem problem = new(new Target(Match.Unitary, new Random(1).Circuit(20, 1000).ToTableau()));
        Assert.True(Heuristic.First(problem, HeuristicKind.Greedy)!.Cost.TwoQubit
            < Heuristic.First(problem, HeuristicKind.Ag)!.Cost.TwoQubit);
        Assert.Null(Heuristic.First(problem, HeuristicKind.None));
    }

    [Theory]
    [InlineData(16, 4)]
    [InlineData(128, 7)]
    public void A_GHZ_state_gets_the_fewest_gates_in_the_fewest_layers(int qubits, int layers)
    {
        Circuit ladder = new(qubits,
        [
            new(GateTable.H, 0),
            .. Enumerable.Range(1, qubits - 1).Select(wire => new Operation(GateTable.Cx, wire - 1, wire)),
        ]);
        Problem problem = new(Target.OfUnitary(ladder.ToTableau(), Match.State)) { Metrics = [Metric.TwoQubitDepth] };
        Cost cost = Replay.Checked(problem, Heuristic.First(problem, HeuristicKind.Auto)!).Cost;
        Assert.Equal((qubits - 1, qubits, layers), (cost.TwoQubit, cost.Gates, cost.TwoQubitDepth));

        problem = problem.For(new Target(Match.State, new Random(1).Mixed(problem.To.Group)));
        cost = Replay.Checked(problem, Heuristic.First(problem, HeuristicKind.Auto)!).Cost;
        Assert.Equal(qubits - 1, cost.TwoQubit);
        Assert.InRange(cost.TwoQubitDepth, layers, 2 * layers);
    }

    [Fact]
    public void A_code_without_stabilizers_needs_no_gate()
    {
        Problem problem = new(new Target(Match.Code, new Tableau(3, []))) { Coupling = new(3, [(0, 1)]) };
        Assert.Empty(Replay.Checked(problem, Heuristic.First(problem, HeuristicKind.Auto)!).Circuit.Operations);
        Assert.Empty(Heuristic.Rounds(problem, HeuristicKind.Auto, 0).First()!.Circuit.Operations);
    }

    [Fact]
    public void A_given_circuit_is_adopted_only_if_it_is_right_and_on_the_graph()
    {
        Circuit circuit = new(3, [new(GateTable.H, 0), new(GateTable.Swap, 0, 2)]);
        Problem problem = new(new Target(Match.Unitary, circuit.ToTableau()));
        Solution? adopted = Heuristic.Adopt(problem, new Solution(circuit));
        adopted.AssertSolves(problem, 0);
        Assert.Equal((3, 4), (adopted!.Cost.TwoQubit, adopted.Cost.Gates));
        Assert.Null(Heuristic.Adopt(problem with { Coupling = new(3, [(0, 1), (1, 2)]) }, new Solution(circuit)));
        Assert.Null(Heuristic.Adopt(problem, new Solution(new Circuit(3, [circuit.Operations[1]]))));
    }
}
