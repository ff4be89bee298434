using CliffordCnf.Heuristics;
using CliffordCnf.Heuristics.Sliced;
using CliffordCnf.Problems;
using CliffordCnf.Proofs.Instances;
using CliffordCnf.Reference;
using CliffordCnf.Rewriting;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Codes;
using CliffordCnf.Stabilizer.Threading;

namespace CliffordCnf.Synthesis.Tests.Heuristics;

public class AllPairsTests
{
    [Fact]
    public void Every_kind_of_beam_gives_a_draft_that_can_be_finished()
    {
        HashSet<BeamKind> kinds = [];
        for (int seed = 0; seed < 120; seed++)
        {
            var random = new Random(seed);
            Problem problem = Drawn(random, seed % 20 == 0 ? 70 : random.Next(4, 20), cxOnly: seed % 3 == 0);
            Drafter drafter = Drafter.Of(problem)!;
            Finisher.Finish(problem, drafter.Draft(Elimination.Prefixes)).AssertSolves(problem, seed);
            foreach (BeamKind kind in AllPairsBeams.For(problem))
            {
                Solution draft =
                    AllPairsBeams.Draft(kind, drafter, 1 + seed % 4, random, new(1), new(500_000, default));
                Finisher.Finish(problem, draft).AssertSolves(problem, seed);
                kinds.Add(kind);
            }
        }
        Assert.Equal(Enum.GetValues<BeamKind>().Length, kinds.Count);
    }

    [Fact]
    public void Rounds_that_rebuild_a_beginning_give_circuits_that_replay()
    {
        for (int seed = 0; seed < 40; seed++)
        {
            var random = new Random(seed);
            Problem problem = Drawn(random, random.Next(10, 16), cxOnly: seed % 3 == 0);
            Solution first = Heuristic.First(problem, HeuristicKind.Ag)!;
            var explorer = new AllPairsExplorer(Drafter.Of(problem)!, first, seed, new());
            explorer.Round(4_000_000, default).AssertSolves(problem, seed);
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
    public void The_sliced_beam_gives_the_same_gates_with_either_vector_and_any_help(bool permute)
    {
        var problem = new Problem(Target.Of(RandomTableaus.Unitary(40, SplitMix.For(2)))) { Permute = permute };
        Circuit alone = Draft(portable: false, helped: false);
        Assert.InRange(alone.Cost.TwoQubit, 1, 0.33 * 40 * 40);
        Assert.Equal(alone.Operations, Draft(portable: true, helped: true).Operations);

        Circuit Draft(bool portable, bool helped)
        {
            var jobs = new SharedJobs(2);
            Task helper = Task.Run(() => helped && jobs.Help(patience: 300));
            var beam = new SlicedBeam(false, 1, jobs, new(20_000_000, default)) { NarrowVectors = portable };
            Solution draft = Drafter.Of(problem)!.Draft(Elimination.Greedy, lead: residual =>
            {
                beam.Undo(residual, new Random(0));
                return [];
            });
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
        Solution best = Heuristic.Rounds(problem, HeuristicKind.Beam, 0).Take(7).OfType<Solution>()
            .MinBy(found => found.Cost[metric])!;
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
        return AllPairsBeams.Take(problem) ? problem : Drawn(random, n, cxOnly);
    }
}
