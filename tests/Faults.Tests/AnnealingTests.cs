using CliffordCnf.Faults.Annealing;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Codes;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Faults.Tests;

/// <summary>The annealer alone. Every circuit passes the replay's fault check.</summary>
public class AnnealingTests
{
    public static TheoryData<ProblemOptions> Devices =>
    [
        new() { Gates = "rz,sx,x,cz" },
        new() { Gates = "h,s,iswap" },
        new() { Gates = "rz,sx,ecr", Coupling = "grid:3x3", Directed = true },
        new() { CxOnly = true, Coupling = "grid:3x3" },
        new() { Coupling = "grid:3x3", Permute = true },
        new() { Coupling = "grid:4x4", ChooseLayout = true },
        new() { Coupling = "line" },
        new() { Metrics = [Metric.TwoQubitDepth, Metric.TwoQubit] },
        new() { Metrics = [Metric.Weighted], Weights = "cx=5,h=1" },
    ];

    [Theory]
    [InlineData("steane", 1, 11)]
    [InlineData("five-qubit", 1, 12)]
    [InlineData("hamming", 1, 28)]
    [InlineData("surface", 1, 11)]
    public void It_reaches_the_published_counts(string code, int faults, int published) => Assert.InRange(
        Best(Source.FromText(new CodeRequest(code).ToText()), new() { Faults = faults, Prepare = "0" }, 8)
            .Cost.TwoQubit,
        1, published);

    [Theory]
    [InlineData(12, 2, 17)]
    [InlineData(10, 4, 24)]
    public void It_makes_cat_states_for_several_faults(int qubits, int faults, int most) =>
        Assert.InRange(Best(States.SourceOf(States.Cat(qubits)), new() { Faults = faults }, 9).Cost.TwoQubit, 1, most);

    [Theory]
    [MemberData(nameof(Devices))]
    public void It_takes_any_gates_graph_and_metric(ProblemOptions options)
    {
        Solution found = Best(States.SourceOf(States.Cat(5)), options with { Faults = 1 }, 8);
        Assert.InRange(found.Cost.TwoQubit, 6, options.Coupling is null ? 6 : 20);
    }

    private static Solution Best(Source state, ProblemOptions options, int rounds)
    {
        Problem problem = SynthesisProblem.Read(state, options).Problem.Normalised();
        return NetworkAnnealer.Rounds(problem, HeuristicKind.Auto, 0, default).Take(rounds).OfType<Solution>()
            .Select(solution => Replay.Checked(problem, solution)).Last();
    }
}
