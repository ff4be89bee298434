using CliffordCnf.Heuristics;
using CliffordCnf.Problems;
using CliffordCnf.Reference;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Synthesis.Tests.Heuristics;

public class RoundsTests
{
    [Fact]
    public void Every_round_gives_a_circuit_that_replays()
    {
        int rounds = 0;
        for (int seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            int n = random.Next(2, 9);
            Problem problem = seed % 4 == 0 ? random.Scattered(n) : random.WithMetrics(n, random.Next(50));
            foreach (Solution? solution in Heuristic.Rounds(problem, HeuristicKind.Auto, seed).Take(2))
            {
                solution.AssertSolves(problem, seed);
                rounds++;
            }
        }
        Assert.InRange(rounds, 380, 400);
    }

    [Fact]
    public void A_board_of_a_full_machine_word_is_searched()
    {
        for (int seed = 0; seed < 4; seed++)
        {
            Problem problem = (new Random(seed).Problem(64, 20) with { From = null, Permute = false }).Normalised();
            Heuristic.Rounds(problem, HeuristicKind.Beam, seed).Take(6).FirstOrDefault(found => found is not null)
                .AssertSolves(problem, seed);
        }
    }

    [Fact]
    public void The_seed_alone_decides_the_circuits()
    {
        Assert.Equal(Circuits(1), Circuits(1));
        Assert.NotEqual(Circuits(1), Circuits(2));

        static string[] Circuits(int seed) =>
            [.. Heuristic.Rounds(Dense(6), HeuristicKind.Auto, seed).Take(3).Select(round => $"{round!.Circuit}")];
    }

    [Theory]
    [InlineData(Metric.TwoQubit)]
    [InlineData(Metric.TwoQubitDepth)]
    [InlineData(Metric.Gates)]
    [InlineData(Metric.Depth)]
    public void The_beam_beats_the_greedy(Metric metric)
    {
        Problem problem = Dense(7) with { Metrics = [metric] };
        Assert.True(Heuristic.Rounds(problem, HeuristicKind.Beam, 0).Take(3).Min(round => round!.Cost[metric])
            < Heuristic.First(problem, HeuristicKind.Greedy)!.Cost[metric]);
    }

    [Theory]
    [InlineData(Metric.TwoQubit)]
    [InlineData(Metric.Gates)]
    public void A_short_planted_circuit_is_matched_or_beaten(Metric metric)
    {
        for (int seed = 0; seed < 20; seed++)
        {
            var random = new Random(seed);
            Coupling coupling = seed % 2 == 0 ? Coupling.AllPairs(5) : new(5, [(0, 1), (1, 2), (2, 3), (3, 4)]);
            Circuit planted = random.Circuit(10, [GateTable.H, GateTable.S, GateTable.Cx, GateTable.Cx], coupling);
            Match match = random.Pick([Match.Unitary, Match.Rows, Match.State]);
            Problem problem = new(Target.OfUnitary(planted.ToTableau(), match))
            {
                Coupling = coupling,
                Metrics = [metric],
            };
            Assert.True(Heuristic.Rounds(problem, HeuristicKind.Auto, seed).Take(5)
                .Any(round => round!.Cost[metric] <= planted.Cost[metric]), $"seed {seed}");
        }
    }

    [Fact]
    public void Cancellation_ends_the_sequence()
    {
        using var source = new CancellationTokenSource();
        using IEnumerator<Solution?> rounds =
            Heuristic.Rounds(Dense(5), HeuristicKind.Auto, 0, null, source.Token).GetEnumerator();
        Assert.True(rounds.MoveNext());
        source.Cancel();
        Assert.False(rounds.MoveNext());
    }

    [Theory]
    [InlineData(HeuristicKind.Ag)]
    [InlineData(HeuristicKind.Greedy)]
    [InlineData(HeuristicKind.None)]
    public void Kinds_without_a_beam_have_no_rounds(HeuristicKind kind) =>
        Assert.Empty(Heuristic.Rounds(Dense(4), kind, 0));

    private static Problem Dense(int qubits) =>
        new(new Target(Match.Unitary, new Random(qubits).Circuit(qubits, 300).ToTableau()));
}
