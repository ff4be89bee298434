using CliffordCnf.Encoder;
using CliffordCnf.Exact;
using CliffordCnf.Heuristics;
using CliffordCnf.Peephole;
using CliffordCnf.Problems;
using CliffordCnf.Problems.Bounds;
using CliffordCnf.Problems.Infeasibility;
using CliffordCnf.Reference;
using CliffordCnf.Rewriting;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis.Search;

namespace CliffordCnf.Synthesis.Tests;

public sealed class FeatureTests
{
    private static readonly Circuit Detour = new(7,
    [
        new(GateTable.Cx, 0, 1), new(GateTable.Cx, 0, 1),
        .. Enumerable.Range(1, 6).Select(wire => new Operation(GateTable.Cx, 0, wire)),
    ]);

    private static readonly Problem Fan =
        new(new Target(Match.Unitary, Detour.ToTableau())) { OnTheWay = new Unknown() };

    [Fact]
    public void No_engine_bound_rule_or_heuristic_takes_an_unknown_feature()
    {
        HashSet<EngineKind> seen = [];
        for (int seed = 0; seed < 120; seed++)
        {
            var random = new Random(seed);
            Problem plain = seed % 2 == 0 ? random.Problem(3, 8)
                : random.Task(random.Pick(Enum.GetValues<TaskDraws.Kind>()), 4, 8);
            if (seed % 3 == 0 && random.Calibrated(plain.Device) is var device)
                plain = plain with
                {
                    Device = seed % 4 == 0 ? device.OnAny(plain.Qubits) : device,
                    Metrics = [Metric.Weighted],
                };
            else if (seed % 5 == 0)
                plain = new Problem(new Target(Match.Unitary, random.Circuit(3, 8).ToTableau()))
                {
                    Metrics = [Metric.Gates],
                };
            seen.UnionWith(EngineTable.Taking(plain));

            Problem problem = plain with { OnTheWay = new Unknown() };
            Assert.Empty(EngineTable.Taking(problem));
            Assert.Equal(Pruning.None, PruningTable.For(problem));
            Assert.Throws<InputException>(() => FormulaBuilder.Encode(problem, new() { TwoQubit = 1 }, new()));
            Assert.All(problem.Metrics, metric => Assert.Equal(0, AlgebraicBounds.Of(problem)[metric]));
            Assert.Null(Feasibility.Obstacle(problem));
            Assert.Null(Heuristic.First(problem, HeuristicKind.Auto));
            Assert.Empty(Heuristic.Rounds(problem, HeuristicKind.Auto, seed).Take(1));
            Assert.Empty(problem.Symmetries.Renamings());
            Assert.True(problem.Symmetries is
            {
                OperandsAreAlike: false, WiresAreAlike: false, SwapsAreFree: false, EdgesAreAlike: false,
                StartIsSymmetric: false, RenamingIsFree: false,
            });
        }
        Problem cat = new(new Target(Match.State, Tableau.Of("XXXX", "ZZII", "IZZI", "IIZZ")));
        cat = new FaultTolerance(1, anyAncillas: false).For(cat, ancillas: 1);
        seen.UnionWith(EngineTable.Taking(cat));
        Assert.Empty(EngineTable.Taking(cat with { OnTheWay = new Unknown() }));
        Assert.Equal(Enum.GetValues<EngineKind>(), seen.Order());
    }

    [Fact]
    public void No_rewrite_takes_an_unknown_feature()
    {
        var given = new Solution(Detour);
        Assert.Equal(6, Finisher.Finish(Fan with { OnTheWay = null }, given).Cost.TwoQubit);
        Assert.Same(Detour, Finisher.Finish(Fan, given).Circuit);
        Assert.Same(given, Polisher.Polish(Fan, given, new(0, 0, 0, 0, []), new(), Driver.Search, default));
        Assert.Equal((true, false), (SolutionWindows.Suits(Fan with { OnTheWay = null }), SolutionWindows.Suits(Fan)));
    }

    [Fact]
    public void The_driver_proves_nothing_under_an_unknown_feature()
    {
        Assert.Equal(SynthesisStatus.Unknown, Driver.Run(Fan, new()).Status);
        SearchOutcome outcome = Driver.Run(Fan, new() { Given = new Solution(Detour) });
        Assert.Equal((SynthesisStatus.Feasible, 0, 8),
            (outcome.Status, outcome.LowerBounds[0], outcome.Solution!.Cost.TwoQubit));
    }

    [Fact]
    public void The_replay_enforces_a_condition_on_the_way() => Assert.Equal(
        "too short", Replay.FindFault(Fan, new Solution(new Circuit(7, [.. Detour.Operations.Skip(2)]))));

    private sealed class Unknown : WayCondition
    {
        public override Feature Feature => (Feature)(1 << 30);

        public override string Description => "at least eight gates";

        public override string? FindFault(Problem problem, Solution solution) =>
            solution.Cost.Gates < 8 ? "too short" : null;
    }
}
