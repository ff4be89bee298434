using CliffordCnf.Heuristics;
using CliffordCnf.Heuristics.Sliced;
using CliffordCnf.Problems;
using CliffordCnf.Proofs.Instances;
using CliffordCnf.Reference;
using CliffordCnf.Rewriting;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Codes;
using CliffordCnf.Stabilizer.Threading;
using Kind = CliffordCnf.Reference.TaskDraws.Kind;

namespace CliffordCnf.Synthesis.Tests.Heuristics;

public class MethodTests
{
    [Fact]
    public void Every_method_gives_drafts_that_can_be_finished()
    {
        HashSet<string> used = [];
        for (int seed = 0; seed < 210; seed++)
        {
            var random = new Random(seed);
            int n = seed % 50 == 0 ? 70 : random.Next(4, 17);
            Problem problem = (seed % 7) switch
            {
                0 or 1 => Drawn(random, n, cxOnly: seed % 3 == 0),
                2 => random.CxOnlyTask(n, 40).Normalised(),
                3 => random.WithMetrics(n, 80),
                4 => Drawn(random, n, cxOnly: true) with { Gates = GateSet.Default },
                5 when seed % 3 == 0 => random.CssSwitch(n + 1, 10),
                5 => random.Task((Kind)(seed / 7 % Enum.GetValues<Kind>().Length), n, 60).Normalised(),
                _ => seed % 2 == 0 ? Weighed(random.Problem(n, 80)) : LogicalGate(random, n),
            };
            if (Restriction.Of(problem) is not null || Heuristic.First(problem, HeuristicKind.Greedy) is not { } first)
                continue;
            foreach (Method method in HeuristicTable.All.Where(method => method.Takes(problem)))
            {
                Drafter drafter = Drafter.Of(problem)!;
                var attempt = new Attempt(method.Completes ? drafter.Completed(first) : drafter,
                    method.Completes ? new(first.Circuit) : first, 1 + seed % 4, random, new(500_000, default), new(1));
                foreach (Solution made in method.Drafts(attempt))
                {
                    Solution draft = method.Completes ? Drafter.After(first, made) : made;
                    Solution? finished = Explorer.Finished(problem, draft);
                    if (finished is null && problem.Gates.IsCxOnly
                        && (problem.Coupling.IsDirected || problem.From is not null && !method.Completes))
                        continue;
                    Assert.True(finished is not null && Replay.FindFault(problem, finished) is null,
                        $"seed {seed}, {method.Name}");
                    used.Add(method.Name);
                }
            }
        }
        Assert.Empty(HeuristicTable.All.Select(method => method.Name).Except(used));

        static Problem Weighed(Problem problem) => (problem with
        {
            Metrics = [Metric.Weighted],
            Device = problem.Device with { Weights = GateTable.All.ToDictionary(gate => gate, gate => gate.Index % 7) },
        }).Normalised();
    }

    [Fact]
    public void Rounds_that_rebuild_a_beginning_give_circuits_that_replay()
    {
        for (int seed = 0; seed < 40; seed++)
        {
            var random = new Random(seed);
            Problem problem = Drawn(random, random.Next(10, 16), cxOnly: seed % 3 == 0);
            foreach (Solution found in Heuristic.Rounds(problem, HeuristicKind.Beam, seed).Take(3))
                found.AssertSolves(problem, seed);
        }
    }

    [Theory]
    [InlineData(false, 0.30)]
    [InlineData(true, 0.25)]
    public void Merging_prefixes_takes_far_fewer_than_half_of_n_squared_gates(bool linear, double share)
    {
        const int N = 150;
        Problem problem = linear
            ? new Problem(Target.Of(new Random(1).Circuit(N * N, [GateTable.Cx], Coupling.AllPairs(N)).ToTableau()))
            {
                Gates = GateSet.Linear,
            }
            : new Problem(Target.Of(RandomTableaus.Unitary(N, SplitMix.For(1))));
        Assert.InRange(Drafter.Of(problem)!.Draft(Elimination.Prefixes).Cost.TwoQubit, 1, share * N * N);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_sliced_beam_gives_the_same_gates_with_any_help(bool permute)
    {
        var problem = new Problem(Target.Of(RandomTableaus.Unitary(40, SplitMix.For(2)))) { Permute = permute };
        Circuit alone = Draft(helped: false);
        Assert.InRange(alone.Cost.TwoQubit, 1, 0.33 * 40 * 40);
        Assert.Equal(alone.Operations, Draft(helped: true).Operations);

        Circuit Draft(bool helped)
        {
            var jobs = new SharedJobs(2);
            Task helper = Task.Run(() => helped && jobs.Help(patience: 300));
            Solution draft = SlicedBeam.Draft(
                new Attempt(Drafter.Of(problem)!, null, 1, new Random(0), new(20_000_000, default), jobs));
            helper.Wait();
            return draft.Circuit;
        }
    }

    [Theory]
    [InlineData(Metric.TwoQubit, false, 48)]
    [InlineData(Metric.TwoQubit, true, 48)]
    [InlineData(Metric.TwoQubitDepth, false, 7)]
    [InlineData(Metric.TwoQubitDepth, true, 7)]
    public void The_Golay_state_is_cheap_within_a_few_rounds(Metric metric, bool cxOnly, int most)
    {
        Pauli[] rows = [.. BlockCodes.Golay().Rows(), Pauli.FromLetters(23, _ => Letter.Z)];
        var problem = new Problem(new Target(Match.State, new Random(0).Mixed(new Tableau(23, rows))))
        {
            Metrics = [metric],
            Gates = cxOnly ? GateSet.Css : GateSet.Default,
        };
        Solution best = Heuristic.Rounds(problem, HeuristicKind.Beam, 0).Take(7).MinBy(found => found.Cost[metric])!;
        Assert.InRange(Replay.Checked(problem, best).Cost[metric], 1, most);
    }

    [Fact]
    public void Reordering_keeps_the_action_and_the_count_and_adds_no_layer()
    {
        Gate[] table = [.. GateTable.All.Where(gate => gate.Class is GateClass.Local or GateClass.Cz)];
        int saved = 0;
        for (int seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            Circuit circuit = random.Circuit(
                random.Next(300), seed % 2 == 0 ? table : [GateTable.Cx], Coupling.AllPairs(random.Next(2, 9)));
            Circuit reordered = Reorderer.Of(circuit, random.Next(3), random)!;
            Assert.Equal(Unsigned(circuit), Unsigned(reordered));
            Assert.Equal(circuit.Cost.TwoQubit, reordered.Cost.TwoQubit);
            Assert.InRange(reordered.Cost.TwoQubitDepth, 0, circuit.Cost.TwoQubitDepth);
            saved += circuit.Cost.TwoQubitDepth - reordered.Cost.TwoQubitDepth;
        }
        Assert.True(saved > 200);
        Assert.Null(Reorderer.Of(new Circuit(2, [new(GateTable.Swap, 0, 1)]), 1, new Random(0)));

        static IEnumerable<Pauli> Unsigned(Circuit circuit) =>
            circuit.ToTableau().Rows().Select(row => row with { Negative = false });
    }

    private static Problem LogicalGate(Random random, int n)
    {
        Target code = Target.OfEncoder(random.Circuit(n, 60).ToTableau(), [0, 1]);
        Problem drawn = random.Problem(n, 0);
        Problem task = Tasks.CodeSwitch(code, Tasks.AfterLogicalGate(code, random.Circuit(2, 9).ToTableau()));
        return (task with { Device = drawn.Device, Permute = drawn.Permute }).Normalised();
    }

    private static Problem Drawn(Random random, int n, bool cxOnly)
    {
        Problem problem = random.Problem(n, random.Next(20 * n)) with { Coupling = Coupling.AllPairs(n) };
        if (cxOnly)
        {
            Tableau end = new Circuit(n, [
                .. random.Shuffled(n)[..random.Next(n)].Select(wire => new Operation(GateTable.H, wire)),
                .. random.Circuit(random.Next(8 * n), [GateTable.Cx, GateTable.Cx, GateTable.X], problem.Coupling)
                    .Operations]).ToTableau();
            int[] inputs = random.Shuffled(n)[..random.Next(n)];
            Target target = random.Next(4) == 0 ? Target.Of(end)
                : inputs.Length == 0 ? Target.OfUnitary(end, Match.State) : Target.OfEncoder(end, inputs);
            if (target.Match != Match.Unitary)
                target = new Target(target.Match, random.Mixed(target.Rows), random.Next(2) == 0
                    ? target.Logicals : null);
            problem = new Problem(target) { Gates = GateSet.Css, Permute = problem.Permute };
            problem = problem with { Inputs = problem.IsEncoder && random.Next(2) == 0 ? inputs : null };
        }
        problem = (problem with { Metrics = [(Metric)random.Next(4)] }).Normalised();
        return problem.Gates.Has(GateClass.Cz) ? problem : Drawn(random, n, cxOnly);
    }
}
