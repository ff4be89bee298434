using CliffordCnf.Stabilizer;

namespace CliffordCnf.Synthesis.Tests;

public sealed class EffortTests
{
    [Theory]
    [InlineData(InstanceKind.Clifford, 8, Metric.TwoQubit)]
    [InlineData(InstanceKind.Clifford, 7, Metric.TwoQubitDepth)]
    [InlineData(InstanceKind.Clifford, 6, Metric.Gates)]
    [InlineData(InstanceKind.Clifford, 16, Metric.TwoQubit)]
    [InlineData(InstanceKind.State, 16, Metric.TwoQubit)]
    public void A_counted_effort_ends_an_open_search_with_one_circuit_on_any_threads(
        InstanceKind kind, int qubits, Metric metric)
    {
        var problem = SynthesisProblem.Parse(
            Synthesizer.Generate(kind, new() { Qubits = qubits, Seed = 3 }), new() { Metrics = [metric] });
        SynthesisResult Run(int threads) =>
            Synthesizer.Run(problem, new() { Effort = 2, Threads = threads, TimeLimit = null });
        SynthesisResult alone = Run(1);
        Assert.Equal(SynthesisStatus.Feasible, alone.Status);
        Assert.Equal($"{alone.Circuit}", $"{Run(4).Circuit}");
    }

    [Fact]
    public void A_counted_effort_still_proves_a_small_optimum() => Assert.Equal(SynthesisStatus.Optimal,
        Synthesizer.Run(SynthesisProblem.Parse("SWAP 0 1\nCZ 1 2"), new() { Effort = 20, TimeLimit = null }).Status);
}
