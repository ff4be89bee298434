using CliffordCnf.Exact;
using CliffordCnf.Heuristics;
using CliffordCnf.Problems;
using CliffordCnf.Problems.Bounds;
using CliffordCnf.Proofs.Instances;
using CliffordCnf.Reference;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis.Search;

namespace CliffordCnf.Synthesis.Tests;

public sealed class PolishTests
{
    private const string Steane = "IIIXXXX\nIXXIIXX\nXIXIXIX\nIIIZZZZ\nIZZIIZZ\nZIZIZIZ\nZZZZZZZ";

    [Fact]
    public void The_Steane_state_comes_in_three_layers() =>
        Assert.Equal(new Cost(8, 11, 4, 3), Run(Steane, new()).Circuit!.Cost);

    [Theory]
    [InlineData(4, "line", 2)]
    [InlineData(12, "line", 6)]
    [InlineData(9, null, 4)]
    [InlineData(17, null, 5)]
    public void A_shallowest_GHZ_circuit_has_one_gate_for_each_qubit(int qubits, string? coupling, int depth)
    {
        string rows = string.Join('\n', Enumerable.Range(1, qubits - 1)
            .Select(qubit => $"Z{new string('I', qubit - 1)}Z".PadRight(qubits, 'I')).Append(new string('X', qubits)));
        SynthesisResult result = Run(rows, new() { Coupling = coupling, Metrics = [Metric.TwoQubitDepth] });
        Cost cost = result.Circuit!.Cost;
        Assert.Equal((SynthesisStatus.Optimal, depth, qubits - 1, qubits),
            (result.Status, cost.TwoQubitDepth, cost.TwoQubit, cost.Gates));
    }

    [Fact]
    public void On_drawn_problems_the_circuit_stays_right_and_no_count_rises()
    {
        int gained = 0;
        for (int seed = 0; seed < TestEffort.Times(60); seed++)
        {
            var random = new Random(seed);
            TaskDraws.Kind kind = random.Pick(Enum.GetValues<TaskDraws.Kind>());
            Problem problem = (seed % 2 == 0 ? random.Problem(4, 10) : random.Task(kind, 4, 10)).Normalised();
            if (seed % 3 == 0)
                problem = problem with { Device = random.Calibrated(problem.Device), Metrics = [Metric.Weighted] };
            if (Heuristic.First(problem, HeuristicKind.Greedy) is not { } first)
                continue;
            Solution polished =
                Polisher.Polish(problem, first, AlgebraicBounds.Of(problem), new(), Driver.Search, default);
            Assert.Null(Replay.RowFault(problem, polished) ?? problem.Device.Refusal(polished.Circuit));
            Assert.All(problem.Metrics.Concat([Metric.TwoQubit, Metric.TwoQubitDepth, Metric.Gates]),
                metric => Assert.InRange(polished.Cost[metric], 0, first.Cost[metric]));
            gained += polished.Cost == first.Cost ? 0 : 1;
        }
        Assert.InRange(gained, 5, int.MaxValue);
    }

    [Fact]
    public void Light_cones_never_exceed_the_solvers_depth_and_match_a_plain_enumeration()
    {
        for (int seed = 0; seed < TestEffort.Times(20); seed++)
        {
            Tableau unitary = seed % 2 == 0 ? new Random(seed).Circuit(5, 20).ToTableau()
                : RandomTableaus.Unitary(5, new SplitMix((ulong)seed));
            Target target = seed % 3 == 0 ? Target.OfEncoder(unitary, [0]) : Target.OfUnitary(unitary, Match.State);
            Problem problem = new Problem(target) { Metrics = [Metric.TwoQubitDepth] }.Normalised();
            Assert.True(LightCones.Fits(problem));
            Pauli[] rows = problem.To.Group.Rows();
            int widest = LightCones.WidestGenerator(problem.To.Group);
            Assert.Equal((true, false), (Generates(widest), Generates(widest - 1)));
            SearchOutcome outcome = Driver.Run(problem, new() { Engines = [EngineKind.Sat], Threads = 1 });
            Assert.InRange(widest, 1, 1 << outcome.Solution!.Cost.TwoQubitDepth);

            bool Generates(int most)
            {
                HashSet<int> span = [0];
                foreach (int set in Enumerable.Range(1, (1 << rows.Length) - 1))
                    if (rows.Where((_, row) => (set >> row & 1) != 0).Aggregate((a, b) => a.Times(b)).Support().Count()
                        <= most)
                        span.UnionWith([.. span.Select(other => other ^ set)]);
                return span.Count == 1 << rows.Length;
            }
        }
    }

    private static SynthesisResult Run(string rows, ProblemOptions options) =>
        Synthesizer.Run(SynthesisProblem.Parse(rows, options), new() { Threads = 1 });
}
