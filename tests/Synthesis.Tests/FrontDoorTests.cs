using CliffordCnf.SolverBridge;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;

namespace CliffordCnf.Synthesis.Tests;

public sealed class FrontDoorTests
{
    [Fact]
    public void A_state_is_synthesised_on_the_edges_given()
    {
        var problem = SynthesisProblem.Parse("XXX\nZZI\nIZZ", new ProblemOptions { Edges = [(0, 2), (2, 1)] });
        SynthesisResult result = Synthesizer.Run(problem);
        Assert.Equal((Match.State, SynthesisStatus.Optimal), (problem.Problem.Match, result.Status));
        Assert.Equal([2], result.LowerBounds);
        Assert.Equal(2, result.Circuit!.Gates.Count(gate => gate is ("cx", [2, _] or [_, 2])));
        Assert.Contains("CX", result.Circuit.ToString(CircuitFormat.Stim));
    }

    [Fact]
    public void A_start_is_given_as_text_like_the_target()
    {
        var problem =
            SynthesisProblem.Parse("XX\nZZ", new ProblemOptions { From = "XI\nIZ", Metrics = [Metric.Gates] });
        Assert.Equal(1, Synthesizer.Run(problem).Circuit!.Cost.Gates);
    }

    [Fact]
    public void Progress_is_reported_and_cancelling_keeps_the_circuit_so_far()
    {
        using var stop = new CancellationTokenSource();
        SynthesisResult result = Synthesizer.Run(SynthesisProblem.Parse("SWAP 0 1 1 2 2 3 3 4 4 5"),
            new SynthesisOptions { TimeLimit = null }, new StopAtFirstCircuit(stop), stop.Token);
        Assert.Equal(SynthesisStatus.Feasible, result.Status);
        Assert.InRange(result.Circuit!.Cost.TwoQubit, result.LowerBounds[0] + 1, 15);
    }

    [Fact]
    public void Options_that_do_not_fit_are_refused_when_the_problem_is_read()
    {
        Assert.Throws<InputException>(() => SynthesisProblem.Parse("XX\nZZ", new ProblemOptions { Metrics = [] }));
        Assert.Throws<InputException>(() => SynthesisProblem.Parse("XX\nZZ", new ProblemOptions { From = "Z" }));
        Assert.Throws<InputException>(
            () => SynthesisProblem.Parse("XX\nZZ", new ProblemOptions { Coupling = "line", Edges = [(0, 1)] }));
    }

    [Theory]
    [InlineData(Metric.TwoQubit)]
    [InlineData(Metric.Gates)]
    [InlineData(Metric.Depth)]
    [InlineData(Metric.TwoQubitDepth)]
    public void One_solver_answers_bounds_in_any_order(Metric metric)
    {
        using var solver =
            new BoundSolver(SynthesisProblem.Parse("SWAP 0 1", new ProblemOptions { Metrics = [metric] }), 4);
        foreach (int bound in (int[])[4, 2, 3, 0])
        {
            Assert.Equal(bound < 3 ? Verdict.Unsatisfiable : Verdict.Satisfiable, solver.Solve(bound, out var circuit));
            Assert.Equal(bound >= 3, circuit?.Cost[metric] <= bound);
        }
        Assert.Throws<ArgumentOutOfRangeException>(() => solver.Solve(5, out _));
    }

    private sealed class StopAtFirstCircuit(CancellationTokenSource stop) : IProgress<SynthesisProgress>
    {
        public void Report(SynthesisProgress value)
        {
            if (value.Best is not null)
                stop.Cancel();
        }
    }
}
