using CliffordCnf.Faults.Backwards;
using CliffordCnf.Reference;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Faults.Tests;

/// <summary>The backward search and the formulas, against exhaustive search and against each other.</summary>
public class ExactTests
{
    private const int Ample = 100_000;

    [Theory]
    [InlineData(4, 1, 1, true, "all", 6)]
    [InlineData(5, 1, 0, true, "all", 5)]
    [InlineData(5, 1, 1, true, "ring", 7)]
    [InlineData(4, 1, 1, false, "ring", 5)]
    [InlineData(6, 2, 1, true, "ring", 7)]
    [InlineData(5, 2, 1, false, "line", 4)]
    public void Both_engines_agree_with_exhaustive_search(
        int n, int faults, int ancillas, bool css, string graph, int most)
    {
        Operation[] menu = [.. CouplingReader.Read(graph, n + ancillas).Pairs()
            .SelectMany(pair => Move.On(pair.Low, pair.High, css ? GateSet.Css : GateSet.Default))
            .Select(move => move.Operation)];
        var problem = new ProblemOptions
        {
            Faults = faults,
            Ancillas = ancillas,
            CxOnly = css,
            Coupling = graph,
            MaxTwoQubit = most,
        };
        for (int seed = 0; seed < TestEffort.Times(3); seed++)
        {
            Tableau state = seed == 0 ? States.Cat(n) : States.Draw(n, css, SplitMix.For(25, n, seed));
            var definition = new ByDefinition(state);
            int? optimum = definition.Optimum(n + ancillas, menu, faults, most);
            foreach (EngineKind engine in new[] { EngineKind.Backwards, EngineKind.Sat })
            {
                SynthesisResult result = States.Search(state, problem, Ample, engine);
                Assert.Equal(
                    (seed, engine, optimum is null ? SynthesisStatus.Infeasible : SynthesisStatus.Optimal, optimum),
                    (seed, engine, result.Status, result.Circuit?.Cost.TwoQubit));
                if (result.Circuit is { } circuit)
                    Assert.Equal(faults, definition.Tolerated(circuit.Circuit, faults));
            }
        }
    }

    [Theory]
    [InlineData(6, 1, 2, 7)]
    [InlineData(6, 2, 1, null)]
    [InlineData(5, 1, null, 6)]
    public void Both_engines_agree_on_cat_states(int n, int faults, int? ancillas, int? optimum)
    {
        var problem = new ProblemOptions { Faults = faults, GivenAncillas = ancillas, CxOnly = true, MaxTwoQubit = 7 };
        foreach (EngineKind engine in new[] { EngineKind.Backwards, EngineKind.Sat })
        {
            SynthesisResult result = States.Search(States.Cat(n), problem, Ample, engine);
            Assert.Equal(optimum, result.Circuit?.Cost.TwoQubit);
            Assert.True(result.Status is SynthesisStatus.Optimal or SynthesisStatus.Infeasible);
        }
    }

    [Theory]
    [InlineData(Metric.TwoQubitDepth, false, 4)]
    [InlineData(Metric.TwoQubitDepth, true, 4)]
    [InlineData(Metric.Gates, true, 6)]
    [InlineData(Metric.Gates, false, 6)]
    [InlineData(Metric.Depth, false, 5)]
    [InlineData(Metric.Weighted, true, 11)]
    public void Each_metric_is_proven_with_and_without_pruning(Metric metric, bool cxOnly, int optimum)
    {
        SynthesisProblem problem = SynthesisProblem.Read(States.SourceOf(States.Cat(4)), new ProblemOptions
        {
            Faults = 1,
            Ancillas = 1,
            Metrics = [metric],
            CxOnly = cxOnly,
            Weights = metric == Metric.Weighted ? "cx=2,h=1" : null,
        });
        foreach (bool plain in new[] { false, true })
        {
            SynthesisResult result = Synthesizer.Run(
                problem, new SynthesisOptions { NoPruning = plain, Effort = Ample, TimeLimit = null });
            Assert.Equal((SynthesisStatus.Optimal, optimum), (result.Status, result.Circuit!.Cost[metric]));
        }
    }

    [Fact]
    public void Too_few_ancillas_are_infeasible_once_every_position_has_been_seen()
    {
        SynthesisResult result = States.Search(States.Cat(4), new() { Faults = 1, Ancillas = 0 }, Ample);
        Assert.Equal((SynthesisStatus.Infeasible, null), (result.Status, result.Circuit));
        result = States.Search(States.Cat(4), new() { Faults = 1, Ancillas = 0 }, 20, EngineKind.Sat);
        Assert.Equal((SynthesisStatus.Unknown, null), (result.Status, result.Circuit));
    }

    // On two ancillas: both fixed, a Bell pair with a fixed parity, and a graph state with none.
    [Theory]
    [InlineData(1, false, 1)]
    [InlineData(1, true, 2)]
    [InlineData(2, false, 3)]
    [InlineData(2, true, 8)]
    public void Every_ending_of_the_ancillas_is_listed(int ancillas, bool cxOnly, int count) =>
        Assert.Equal(count, Ending.All(ancillas, cxOnly).Count());
}
