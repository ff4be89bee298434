using CliffordCnf.Exact;
using CliffordCnf.Problems;
using CliffordCnf.Proofs.Instances;
using CliffordCnf.Reference;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis.Search;
using CliffordCnf.UnitaryClasses;

namespace CliffordCnf.Synthesis.Tests.UnitaryClasses;

public class WalkPlanTests
{
    [Fact]
    public void Some_part_finds_a_path_exactly_if_the_optimum_is_within_the_bound()
    {
        for (int seed = 0; seed < TestEffort.Times(150); seed++)
        {
            var random = new Random(seed);
            Problem problem = random.Planted(random.Next(2, 7), random.Next(9), symmetric: seed % 3 == 0);
            int fewest = ClassDraws.Fewest(problem, ClassDraws.Usual)!.Value;
            int bound = Math.Max(0, fewest + random.Pick([-1, -1, 0, 0, 1]));
            WalkStart start = UnitaryTask.StartOf(problem);
            WalkPlan plan = WalkPlan.Make(
                start, ClassDraws.Usual, bound, random.Next(1, 12), batches => ClassDraws.Finish(batches)).Plan;
            int? shortest = Enumerable.Range(0, plan.Parts)
                .Select(part => plan.Search(start, ClassDraws.Usual, part, batches => ClassDraws.Finish(batches)))
                .Where(path => path is not null)
                .Min(path => (int?)Replay.Checked(problem, UnitaryTask.Finish(problem, path!)).Cost.TwoQubit);
            Assert.True(shortest == (fewest <= bound ? fewest : null), $"seed {seed}");
        }
    }

    [Theory]
    [InlineData(14, true)]
    [InlineData(WalkPlan.MostBound, true)]
    [InlineData(WalkPlan.MostBound, false)]
    public void A_bound_far_past_the_optimum_is_planned(int bound, bool hasEdges)
    {
        Problem problem = ClassDraws.Of(Tableau.Identity(4), hasEdges ? null : new Coupling(4, []));
        WalkStart start = UnitaryTask.StartOf(problem);
        WalkPlan plan = WalkPlan.Make(start, ClassDraws.Usual, bound, 2, batches => ClassDraws.Finish(batches)).Plan;
        Assert.Empty(plan.Search(start, ClassDraws.Usual, 0, batches => ClassDraws.Finish(batches))!);
    }

    [Fact]
    public void A_window_is_proven_within_its_effort_and_left_open_beyond_it()
    {
        var brief = new SearchSettings { Engines = [EngineKind.Classes], Heuristic = HeuristicKind.Greedy }.Inner;
        for (int seed = 0; seed < TestEffort.Times(60); seed++)
        {
            var random = new Random(seed);
            Problem problem = random.Planted(random.Next(3, 7), random.Next(2, 7));
            int fewest = ClassDraws.Fewest(problem, ClassDraws.Usual)!.Value;
            SearchOutcome outcome = Driver.Run(problem, brief with { Effort = 1 << 22 });
            Assert.Equal((SynthesisStatus.Optimal, fewest), (outcome.Status, outcome.Solution!.Cost.TwoQubit));
        }
        Problem hard = ClassDraws.Of(RandomTableaus.Unitary(8, new SplitMix(1)));
        Assert.Equal(SynthesisStatus.Feasible, Driver.Run(hard, brief with { Effort = 1000 }).Status);
    }
}
