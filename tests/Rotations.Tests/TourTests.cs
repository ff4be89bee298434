using CliffordCnf.Exact;
using CliffordCnf.Problems;
using CliffordCnf.Reference;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis;
using CliffordCnf.Synthesis.Search;

namespace CliffordCnf.Rotations.Tests;

public class TourTests
{
    private static readonly SynthesisOptions Brief = new() { Effort = 4, TimeLimit = null, Threads = 1 };

    [Fact]
    public void A_tour_does_what_its_input_does_under_any_gates_graph_metric_and_freedom()
    {
        for (int seed = 0; seed < TestEffort.Times(60); seed++)
        {
            var random = new Random(seed);
            int qubits = random.Next(1, 7);
            Problem problem = random.Task(qubits, seed % 10 == 0 ? 150 : random.Next(1, 30), out var source) with
            {
                Metrics = [random.Pick([Metric.TwoQubit, Metric.TwoQubit, Metric.TwoQubitDepth, Metric.Gates,
                    Metric.Depth])],
            };
            if (seed % 4 == 0 && qubits > 1)
                problem = problem with { Device = random.Calibrated(problem.Device), Metrics = [Metric.Weighted] };
            SearchOutcome outcome =
                Driver.Run(problem, new SearchSettings { Effort = 5000, Engines = [], TimeLimit = null });
            Solution solution = outcome.Solution ?? throw new InvalidOperationException(
                $"seed {seed}: none for {Conditions.Of(problem)} {problem.Metrics[0]}");
            StateVector start = StateVector.Drawn(random, qubits), got = start.Run(solution.Circuit);
            if (problem.Freedom.OpenEnd)
                got = got.Run(new Circuit(qubits, solution.Circuit.Inverse().Operations)).Run(
                    new Circuit(qubits, Stabilizer.Formats.Programs.Decomposition.Gates(problem.To.Tracked)));
            Assert.True(source(start, problem.Rotations!.OrderOf(solution)).Permuted(solution.Permutation)
                .EqualsUpToPhase(got), $"seed {seed}");
        }
    }

    [Theory]
    [InlineData(100, false, null)]
    [InlineData(100, true, "line")]
    [InlineData(200, true, null)]
    public void A_heisenberg_chain_takes_three_gates_a_bond_and_six_layers(int qubits, bool anyOrder, string? coupling)
    {
        // In the given order the even bonds come first. In any order they are listed letter by letter.
        IEnumerable<int> bonds = Enumerable.Range(0, qubits - 1);
        IEnumerable<(int, char)> terms = anyOrder ? "XYZ".SelectMany(_ => bonds, (letter, bond) => (bond, letter))
            : bonds.OrderBy(bond => bond % 2).SelectMany(_ => "XYZ", (bond, letter) => (bond, letter));
        string text = string.Join('\n', terms.Select(term =>
            "0.1 " + new string(term.Item2, 2).PadLeft(term.Item1 + 2, 'I').PadRight(qubits, 'I')));
        Cost cost = Synthesize(text, new() { AnyOrder = anyOrder, Coupling = coupling }, Brief).Cost;
        Assert.InRange(cost.TwoQubit, 0, 3 * (qubits - 1));
        Assert.InRange(cost.TwoQubitDepth, 0, 6);
    }

    [Fact]
    public void An_ising_model_on_a_grid_takes_two_gates_a_bond_and_eight_layers()
    {
        const int Side = 6;
        IEnumerable<string> bonds = Enumerable.Range(0, Side * Side)
            .SelectMany(site => new[] { site % Side < Side - 1 ? site + 1 : -1, site + Side }
            .Where(other => other is >= 0 and < Side * Side), (site, other) => $"0.2 [Z{site} Z{other}] +");
        string text = string.Join('\n',
            bonds.Concat(Enumerable.Range(0, Side * Side).Select(site => $"0.3 [X{site}] +"))).TrimEnd('+');
        Cost cost = Synthesize(text, new() { Coupling = $"grid:{Side}x{Side}" }, Brief).Cost;
        Assert.InRange(cost.TwoQubit, 0, 4 * Side * (Side - 1));
        Assert.InRange(cost.TwoQubitDepth, 0, 8);
    }

    [Fact]
    public void More_effort_gives_fewer_gates_and_one_effort_one_circuit_on_any_threads()
    {
        string text = string.Join('\n', new Random(1).Terms(7, 120).Select(term => $"0.1 {$"{term.Axis}"[1..]}"));
        CliffordCircuit[] circuits = [.. new[] { (0, 1), (20, 1), (20, 3) }
            .Select(how => Synthesize(text, new(), Brief with { Effort = how.Item1, Threads = how.Item2 }))];
        Assert.True(circuits[1].Cost.TwoQubit < 0.95 * circuits[0].Cost.TwoQubit);
        Assert.Equal($"{circuits[1]}", $"{circuits[2]}");
    }

    [Fact]
    public void Strings_on_more_wires_than_a_beam_takes_still_get_a_circuit()
    {
        string text = string.Join('\n', new Random(2).Terms(140, 4).Select(term => $"0.1 {$"{term.Axis}"[1..]}"));
        Assert.InRange(Synthesize(text, new() { Coupling = "line" }, Brief).Cost.TwoQubit, 139, 4 * 4 * 139);
    }

    private static CliffordCircuit Synthesize(string text, ProblemOptions options, SynthesisOptions how) =>
        Synthesizer.Run(SynthesisProblem.Parse(text, options with { As = Stabilizer.Formats.MatrixKind.Rotations }),
            how).Circuit!;
}
