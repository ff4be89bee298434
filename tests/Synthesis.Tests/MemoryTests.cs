using CliffordCnf.Exact;
using CliffordCnf.Problems;
using CliffordCnf.Problems.Bounds;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Synthesis.Tests;

public class MemoryTests
{
    [Fact]
    public void The_pace_carries_the_last_rise_on_and_slows_while_none_comes()
    {
        var pace = new Pace();
        Assert.Equal(double.PositiveInfinity, pace.SecondsTo(15, now: 1));
        pace.Refuted(11, now: 0.1);
        pace.Refuted(13, now: 10);
        pace.Refuted(12, now: 10);
        Assert.Equal(90, pace.SecondsTo(14, now: 10), 6);
        Assert.Equal(990, pace.SecondsTo(15, now: 10), 6);
        Assert.Equal(3800, pace.SecondsTo(15, now: 200), 6);
    }

    [Fact]
    public void A_proof_is_expected_in_time_only_once_a_bound_near_the_end_has_fallen()
    {
        var problem = new Problem(new Target(Match.Unitary, Tableau.Identity(4))) { MaxTwoQubit = 60 };
        var board = new Scoreboard(problem, AlgebraicBounds.Of(problem), null);
        Assert.False(board.IsExpectedWithin(TimeSpan.FromDays(1)));
        board.RuleOut(EngineKind.Classes, new Budget { TwoQubit = 8 });
        Assert.False(board.IsExpectedWithin(TimeSpan.FromDays(1)));
        board.RuleOut(EngineKind.Classes, new Budget { TwoQubit = 59 });
        Assert.True(board.IsExpectedWithin(TimeSpan.FromDays(1)));
    }

    [Fact]
    public void Only_a_named_size_or_a_proof_in_time_gets_over_the_usual_memory()
    {
        var late = new SearchSettings { EndsInTime = () => false };
        long half = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes / 2;
        Assert.Equal(Math.Min(half, 1280L << 20), late.MostBytes);
        Assert.Equal(half, (late with { EndsInTime = () => true }).MostBytes);
        Assert.Equal(8L << 30, (late with { Memory = 8L << 30 }).MostBytes);
    }
}
