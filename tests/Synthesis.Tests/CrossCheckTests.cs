using CliffordCnf.Exact;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis.Search;

namespace CliffordCnf.Synthesis.Tests;

public sealed class CrossCheckTests
{
    private static readonly SearchSettings Twice = new() { Threads = 1, CrossCheck = true };

    private static readonly Problem Swap =
        new(Target.Of(Tableau.Of("IX", "XI", "IZ", "ZI"))) { Metrics = [Metric.Gates] };

    [Theory]
    [InlineData(HeuristicKind.Auto)]
    [InlineData(HeuristicKind.None)]
    public void An_optimum_rests_on_both_engines(HeuristicKind heuristic)
    {
        SearchOutcome outcome = Driver.Run(Swap, Twice with { Heuristic = heuristic });
        Assert.Equal((SynthesisStatus.Optimal, 3), (outcome.Status, outcome.LowerBounds[0]));
        Assert.Equal([EngineKind.BothEnds, EngineKind.Sat], outcome.Provers[0]);
    }

    [Fact]
    public void A_bound_that_one_engine_alone_reaches_does_not_count_and_a_contradiction_is_a_fault()
    {
        SearchOutcome proven = Driver.Run(Swap, Twice);
        Assert.Equal(SynthesisStatus.Feasible, CrossCheck.Agreed(Swap, proven, proven).Status);
        proven = proven with { Provers = [[EngineKind.BothEnds]] };
        SearchOutcome agreed = CrossCheck.Agreed(Swap, proven with { LowerBounds = [2] }, proven);
        Assert.Equal((SynthesisStatus.Feasible, 2), (agreed.Status, agreed.LowerBounds[0]));
        Assert.Throws<InvalidOperationException>(
            () => CrossCheck.Agreed(Swap, proven with { LowerBounds = [4] }, proven));
    }

    [Fact]
    public void A_metric_that_only_SAT_takes_is_refused() => Assert.Contains("second engine",
        Assert.Throws<InputException>(() => Driver.Run(Swap with { Metrics = [Metric.Depth] }, Twice)).Message);
}
