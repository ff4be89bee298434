using CliffordCnf.Reference;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Rotations.Tests;

public class OptimizeTests
{
    private const string Head2 = "OPENQASM 2.0;\ninclude \"qelib1.inc\";\nqreg q[5];\ncreg c[5];\n";
    private const string Head3 =
        "OPENQASM 3.0;\ninclude \"stdgates.inc\";\ninput float a;\ninput float bb;\nqubit[5] q;\nbit[5] c;\n";

    private static readonly SynthesisOptions Brief = new() { Effort = 8, TimeLimit = null, Threads = 1 };

    [Fact]
    public void Any_program_keeps_its_meaning_and_rises_in_no_listed_or_two_qubit_metric()
    {
        string[] statements =
        [
            "h #", "s #", "t #", "tdg #", "t #", "cx #,#", "cx #,#", "cx #,#", "cz #,#", "swap #,#", "rz(0.3) #",
            "rx(a) #",
            "ry(2*bb-a) #", "cp(pi/4) #,#", "crz(a/2) #,#", "u3(0.1,pi/2,0.2) #", "ccx #,#,#", "rzz(-0.7) #,#",
        ];
        for (int seed = 0; seed < TestEffort.Times(40); seed++)
        {
            var random = new Random(seed);
            bool onLine = seed % 3 == 0;
            string text = Head3 + string.Concat(Enumerable.Range(0, random.Next(5, 60)).Select(_ =>
            {
                int first = random.Next(3);
                Queue<int> wires = new(onLine ? [first + 1, first + 2 * random.Next(2), -1] : random.Shuffled(5));
                string form = random.Next(20) == 0
                    ? random.Pick(["barrier #,#", "c[0] = measure #"])
                    : random.Pick(statements);
                return onLine && form[1] == 'c' ? ""
                    : string.Concat(form.Select(sign => sign == '#' ? $"q[{wires.Dequeue()}]" : $"{sign}")) + ";\n";
            }));
            var options = new ProblemOptions
            {
                Metrics = [random.Pick([Metric.TwoQubit, Metric.TwoQubit, Metric.TwoQubitDepth, Metric.Gates,
                    Metric.Depth])],
                Gates = random.Pick([null, null, "rz,sx,x,ecr", "h,s,sdg,iswap", "h,s,t,cx,swap"]),
                Coupling = onLine ? "line" : null,
                Directed = onLine && random.Next(2) == 0,
                Permute = random.Next(3) == 0,
                IgnoreChecks = true,
            };
            OptimizeResult result = Optimize(text, options, Brief with { Effort = seed % 8 == 0 ? 64 : 4 });
            StateVector start = StateVector.Drawn(random, 5);
            Assert.True(start.Run(text).Permuted(result.Permutation).EqualsUpToPhase(start.Run(result.Circuit)),
                $"seed {seed}");
            foreach (Metric metric in options.Metrics.Concat([Metric.TwoQubit, Metric.TwoQubitDepth]))
                Assert.True(result.After[metric] <= result.Before[metric], $"seed {seed}: {metric}");
            VerifyResult verdict = Synthesizer.Verify(Source.FromText(text), Source.FromText(result.Circuit),
                options with { Gates = null, Directed = false });
            Assert.True(verdict.Agrees, $"seed {seed}: {verdict.Difference}");
        }
    }

    [Fact]
    public void Three_toffolis_share_their_gates_and_lose_t_gates()
    {
        OptimizeResult result = Optimize(Head2 + "ccx q[0],q[1],q[4]; ccx q[2],q[4],q[3]; ccx q[0],q[1],q[4];",
            new() { Gates = "h,s,sdg,t,tdg,x,cx" });
        Assert.Equal(18, result.Before.TwoQubit);
        Assert.InRange(result.After.TwoQubit, 0, 13);
        Assert.Equal(15, Lines(result).Count(line => line[0] == 't'));
        Assert.DoesNotContain(Lines(result), line => line[0] == 'r');
    }

    [Theory]
    [InlineData("ccx q[0],q[1],q[2];", null)]
    [InlineData("u3(0.1,0.2,0.3) q[0];", null)]
    [InlineData("rzz(0.3) q[0],q[1];\nrzz(0.3) q[1],q[2];", "rz,sx,x,cz,rzz")]
    public void A_gate_stays_closed_if_opening_it_gains_nothing_or_it_is_asked_for(string gates, string? list)
    {
        OptimizeResult result = Optimize(Head2 + gates, new() { Gates = list });
        Assert.False(result.Changed);
        Assert.EndsWith(gates + "\n", result.Circuit);
    }

    [Fact]
    public void Gates_that_are_not_asked_for_are_written_in_those_that_are() => Assert.All(
        Lines(Optimize(Head2 + "ccx q[0],q[1],q[2]; barrier q[3]; t q[3]; rx(0.2) q[4];",
            new() { Gates = "rz,sx,x,cz" })),
        line => Assert.Matches(@"^(rz\(|sx |x |cz |barrier)", line));

    [Theory]
    [InlineData("rz(a) q[0]; cx q[0],q[1]; rz(2*bb+pi/3) q[0]; cx q[0],q[1]; rz(pi/6-a/4) q[0];",
        "rz(0.75*a+2*bb+pi/2) q[0];")]
    [InlineData("rx(pi/8) q[1]; cx q[0],q[1]; rx(pi/4) q[1]; cx q[0],q[1];", "rx(3*pi/8) q[1];")]
    [InlineData("t q[0]; x q[0]; rz(-1e-5) q[0]; x q[0];", "rz(pi/4+1.0e-05) q[0];")]
    [InlineData("t q[0]; t q[0];", "s q[0];")]
    [InlineData("ry(a) q[0]; ry(-a) q[0]; h q[1];", "h q[1];")]
    [InlineData("s q[0]; rz(a) q[0]; h q[1]; z q[0]; h q[1];", "rz(a-pi/2) q[0];")]
    public void Angles_add_up_exactly_and_parameters_stay(string gates, string merged) =>
        Assert.Equal([merged], Lines(Optimize(Head3 + gates, new())));

    [Theory]
    [InlineData("float x = a; rz(x) q[0]; x = bb; rz(-x) q[0];")]
    [InlineData("rz(a*a) q[0]; rz(-a*a) q[0];")]
    [InlineData("t q[0]; barrier q[0]; t q[0];")]
    [InlineData("t q[0]; reset q[0]; t q[0];")]
    [InlineData("t q[0]; if (c[0]) x q[0]; t q[0];")]
    [InlineData("t q[0]; h q[0]; t q[0]; h q[0]; t q[0];")]
    [InlineData("rz(1e17) q[0]; rz(0.3) q[0]; rz(-1e17) q[0];")]
    public void Rotations_that_may_not_meet_do_not_merge(string gates) =>
        Assert.InRange(Lines(Optimize(Head3 + gates, new() { IgnoreChecks = true }))
            .Count(line => line[0] is 'r' or 't' && line[1] != 'e'), 2, 3);

    [Fact]
    public void Keeping_rotations_changes_clifford_gates_alone() => Assert.Equal(["t q[0];", "t q[0];"],
        Lines(Optimize(Head2 + "t q[0]; cx q[0],q[1]; t q[0]; cx q[0],q[1];", new() { KeepRotations = true })));

    [Fact]
    public void A_loop_is_merged_within_its_body_and_comments_stay()
    {
        string circuit = Optimize(
            Head3 + "t q[0];\nwhile (c[0]) {\n// twice\nt q[0];\nt q[0];\nc[0] = measure q[0]; // read\n}\n",
            new() { IgnoreChecks = true }).Circuit;
        Assert.EndsWith("t q[0];\nwhile (c[0]) {\n    // twice\n    s q[0];\n    c[0] = measure q[0];  // read\n}\n",
            circuit);
    }

    [Fact]
    public void A_qc_file_keeps_to_its_own_gates()
    {
        OptimizeResult result = Optimize(".v a b c d\nBEGIN\ntof a b c\ntof c d\ntof a b c\nEND\n", new());
        Assert.InRange(result.After.TwoQubit, 0, 7);
        Assert.Contains("\nT", result.Circuit);
        Assert.DoesNotContain("\nR", result.Circuit);
    }

    [Fact]
    public void One_effort_gives_one_circuit_on_any_threads()
    {
        string text = CircuitWriter.Write(new Random(3).Rotating(Coupling.AllPairs(8), 500, 150));
        Assert.Single(new[] { 1, 2, 5 }
            .Select(threads => Optimize(text, new(), Brief with { Threads = threads }).Circuit).Distinct());
    }

    private static OptimizeResult Optimize(string text, ProblemOptions options, SynthesisOptions? how = null) =>
        Synthesizer.Optimize(Source.FromText(text), options, how ?? Brief with { Effort = 32 });

    private static string[] Lines(OptimizeResult result) =>
        [.. result.Circuit.Split('\n').SkipWhile(line => !line.Contains(" c[5]") && !line.Contains("[5] c")).Skip(1)
            .SkipLast(1).Select(line => line.Trim())];
}
