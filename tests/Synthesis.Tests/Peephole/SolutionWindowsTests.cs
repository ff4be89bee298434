using CliffordCnf.Heuristics;
using CliffordCnf.Peephole;
using CliffordCnf.Problems;
using CliffordCnf.Reference;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Synthesis.Search;

namespace CliffordCnf.Synthesis.Tests.Peephole;

public class SolutionWindowsTests
{
    [Fact]
    public void Windows_improve_wide_circuits_under_every_match_and_constraint()
    {
        int improved = 0, draws = TestEffort.Times(8);
        for (int seed = 0; seed < draws; seed++)
        {
            var random = new Random(seed);
            Problem problem = (random.Problem(9, 120) with { Metrics = [(Metric)(seed % 4)] }).Normalised();
            Solution first = Heuristic.First(problem, HeuristicKind.Ag)!, best = first;
            var windows = new SolutionWindows(problem, seed, new BriefSearch(false).Solve);
            for (int pass = 0; pass < 4; pass++)
            {
                best = windows.Improve(best, default) ?? best;
                Assert.True(Replay.FindFault(problem, best) is null, $"seed {seed}: {Replay.FindFault(problem, best)}");
            }
            improved += best.Cost.Beats(first.Cost, problem.Metrics) ? 1 : 0;
        }
        Assert.InRange(improved, 3 * draws / 4, draws);
    }

    [Fact]
    public void Windows_improve_circuits_of_CX_gates_alone_and_keep_their_form()
    {
        int improved = 0, draws = TestEffort.Times(24);
        for (int seed = 0; seed < draws; seed++)
        {
            Problem problem = new Random(seed).CxOnlyTask(9, 120).Normalised();
            improved += Heuristic.First(problem, HeuristicKind.Ag) is { } first && Improves(problem, first) ? 1 : 0;
        }
        Assert.InRange(improved, draws / 3, draws);
    }

    [Fact]
    public void Windows_improve_a_circuit_on_the_layout_that_was_chosen_for_it()
    {
        string target = CircuitWriter.Write(new Random(0).Circuit(9, 120));
        Problem problem = SynthesisProblem.Parse(target, new() { Coupling = "grid:4x4", ChooseLayout = true }).Problem;
        Assert.True(SolutionWindows.Suits(problem) && Improves(problem, Heuristic.First(problem, HeuristicKind.Ag)!));
    }

    [Fact]
    public void Windows_use_that_a_state_starts_from_zero()
    {
        // From zero, these fifteen gates only make a Bell pair.
        Operation[] gates = [new(GateTable.H, 0),
            .. Coupling.AllPairs(5).Pairs().Select(pair => new Operation(GateTable.Cx, pair.Low, pair.High))];
        Operation[] idle =
            [.. Enumerable.Range(0, 5).Select(wire => new Operation(GateTable.Cx, (wire + 2) % 5, wire))];
        var best = new Solution(new Circuit(5, [.. idle, .. gates]));
        var problem = new Problem(Target.OfUnitary(best.Circuit.ToTableau(), Match.State));
        var windows = new SolutionWindows(problem, 0, new BriefSearch(false).Solve);
        for (int pass = 0; pass < 10; pass++)
            best = windows.Improve(best, default) ?? best;
        Assert.Equal(1, Replay.Checked(problem, best).Cost.TwoQubit);
    }

    private static bool Improves(Problem problem, Solution first)
    {
        var windows = new SolutionWindows(problem, 0, new BriefSearch(false).Solve);
        Solution best = first;
        for (int pass = 0; pass < 3; pass++)
            best = Replay.Checked(problem, windows.Improve(best, default) ?? best);
        return best.Cost.TwoQubit < first.Cost.TwoQubit;
    }
}
