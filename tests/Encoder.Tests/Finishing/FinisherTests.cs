using CliffordCnf.Problems;
using CliffordCnf.Reference;
using CliffordCnf.Rewriting;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Encoder.Tests.Finishing;

public class FinisherTests
{
    [Fact]
    public void A_draft_without_its_first_layer_is_completed_within_the_price_of_its_gates()
    {
        for (int seed = 0; seed < 1500; seed++)
        {
            var random = new Random(seed);
            (Problem problem, Solution draft) = Planted(random, native: false);
            Solution finished = Finisher.Finish(problem, draft);
            Assert.True(Replay.FindFault(problem, finished) is null, $"seed {seed}");
            Spellings spellings = Spellings.Of(problem.Gates);
            Cost lowered = new Circuit(problem.Qubits, [.. draft.Circuit.Operations.SelectMany(
                operation => Enumerable.Repeat(operation, spellings.Price(operation.Gate)))]).Cost;
            Assert.True(finished.Cost.TwoQubit <= lowered.TwoQubit, $"seed {seed}");
            Assert.True(finished.Cost.TwoQubitDepth <= lowered.TwoQubitDepth, $"seed {seed}");
        }
    }

    [Fact]
    public void Any_draft_is_written_in_the_gates_that_each_place_of_an_uneven_device_has()
    {
        for (int seed = 0; seed < 500; seed++)
        {
            var random = new Random(seed);
            (Problem problem, Solution draft) = Planted(random, native: false);
            if (!problem.Coupling.Pairs().Any())
                continue;
            problem = problem with { Device = random.Weighted(problem.Device), Metrics = random.MetricsWithWeight() };
            Assert.True(Replay.FindFault(problem, Finisher.Finish(problem, draft)) is null, $"seed {seed}");
        }
    }

    [Fact]
    public void A_draft_that_solves_the_problem_gets_no_worse()
    {
        for (int seed = 0; seed < 1500; seed++)
        {
            (Problem problem, Solution draft) = Planted(new Random(seed), native: true);
            Solution finished = Finisher.Finish(problem, draft);
            Assert.True(Replay.FindFault(problem, finished) is null, $"seed {seed}");
            Assert.False(draft.Cost.Beats(finished.Cost, problem.Metrics), $"seed {seed}");
            Assert.True(problem.Metrics.All(metric => finished.Cost[metric] <= draft.Cost[metric]), $"seed {seed}");
        }
    }

    [Fact]
    public void A_tampered_draft_is_refused_or_still_comes_out_right()
    {
        int refused = 0;
        for (int seed = 0; seed < 500; seed++)
        {
            var random = new Random(seed);
            (Problem problem, Solution draft) = Planted(random, native: false);
            int n = problem.Qubits;
            var extra = new Operation(GateTable.Cx, random.Next(n + 1), random.Next(n));
            draft = draft with { Circuit = new Circuit(n, [.. draft.Circuit.Operations, extra]) };
            if (Finisher.TryFinish(problem, draft, out Solution? finished, out _))
            {
                Assert.True(Replay.FindFault(problem, finished) is null, $"seed {seed}");
                continue;
            }
            refused++;
            Assert.Throws<InvalidOperationException>(() => Finisher.Finish(problem, draft));
        }
        Assert.InRange(refused, 300, 499);
    }

    [Theory]
    [InlineData("h,s,cx", "swap", 3)]
    [InlineData("h,s,cx", "iswap", 2)]
    [InlineData("h,s,iswap", "cx", 2)]
    [InlineData("h,s,iswap", "swap", 3)]
    [InlineData("h,s,cz,iswap", "swap", 2)]
    [InlineData("sx,s,x,ecr", "cy", 1)]
    public void A_foreign_gate_gets_its_cheapest_spelling(string gates, string name, int count)
    {
        var circuit = new Circuit(2, [new Operation(GateTable.Find(name)!, 0, 1)]);
        Problem problem = new(new Target(Match.Unitary, circuit.ToTableau())) { Gates = GateSet.Parse(gates) };
        Assert.Equal(count, Replay.Checked(problem, Finisher.Finish(problem, new Solution(circuit))).Cost.TwoQubit);
    }

    [Fact]
    public void A_circuit_followed_by_its_inverse_vanishes()
    {
        Circuit half = new Random(1).Circuit(5, 200);
        Problem problem = new(new Target(Match.Unitary, Tableau.Identity(5)));
        var draft = new Solution(new Circuit(5, [.. half.Operations, .. half.Inverse().Operations]));
        Assert.Empty(Finisher.Finish(problem, draft).Circuit.Operations);
    }

    [Fact]
    public void Scrambled_frames_are_tidied_away()
    {
        int planted = 0, found = 0;
        for (int seed = 0; seed < 100; seed++)
        {
            var random = new Random(seed);
            Gate[] table = [GateTable.H, GateTable.S, GateTable.Cx, GateTable.Cx];
            Circuit circuit = random.Circuit(20, table, Coupling.AllPairs(6));
            Problem problem = new(new Target(Match.Unitary, circuit.ToTableau()));
            var skeleton = new Skeleton(PriceTable.ForTidying(problem.Device, []), circuit.Operations);
            Dressing[] dressings = Spellings.Of(problem.Gates).Dressings(GateTable.Cx, DressingKind.All);
            for (int index = 0; index < skeleton.Joints.Count; index++)
                skeleton.Redress(index, random.Pick(dressings));
            planted += circuit.Cost.Gates;
            found += Finisher.Finish(problem, new Solution(skeleton.ToCircuit())).Cost.Gates;
        }
        Assert.True(found <= planted, $"{found} gates, not {planted}");
    }

    // The constraints of a drawn problem, with the target that a known circuit reaches.
    private static (Problem Problem, Solution Draft) Planted(Random random, bool native)
    {
        int n = random.Next(1, 6);
        Problem drawn = random.Problem(n, 0);
        Coupling links = native ? drawn.Coupling : new Coupling(n, drawn.Coupling.Pairs());
        Circuit body = random.Circuit(
            random.Next(25), native ? [.. drawn.Gates.OneQubit, .. drawn.Gates.TwoQubit] : GateTable.All, links);
        Tableau end = drawn.Match is Match.Rows or Match.State && random.Next(3) == 0
            ? random.Circuit(n, 8).ToTableau()
            : Tableau.Identity(n);
        Tableau? start = end.Equals(Tableau.Identity(n)) ? null : Target.OfUnitary(end, drawn.Match).Rows;
        for (int wire = 0; wire < n && !native; wire++)
            end.Apply(new Operation(GateTable.All[random.Next(start is null ? 24 : 4)], wire));
        end.Apply(body);

        int[] places = drawn.Permute ? random.Shuffled(n) : [.. Enumerable.Range(0, n)];
        end = end.Permuted([.. Enumerable.Range(0, n).Select(wire => Array.IndexOf(places, wire))]);
        int[] inputs = random.Shuffled(n)[..drawn.Freedom.InputCount];
        Target target = drawn.Match == Match.Code ? Target.OfEncoder(end, inputs) : Target.OfUnitary(end, drawn.Match);
        Problem problem = drawn.For(drawn.To.Tracked.Count == 0 ? target with { Logicals = null } : target, start) with
        {
            Inputs = drawn.Inputs is null ? null : inputs,
            Metrics = [.. random.Shuffled(4)[..random.Next(1, 4)].Select(metric => (Metric)metric)],
        };
        return (problem, new Solution(body, places, inputs));
    }
}
