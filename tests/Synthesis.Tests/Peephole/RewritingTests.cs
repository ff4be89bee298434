using CliffordCnf.Peephole;
using CliffordCnf.Problems;
using CliffordCnf.Reference;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Stabilizer.Formats.Programs;
using CliffordCnf.Synthesis.Search;

namespace CliffordCnf.Synthesis.Tests.Peephole;

/// <summary>Loops, comments, devices and the metrics that are not listed, under <c>optimize</c>.</summary>
public class RewritingTests
{
    private const string Header = "OPENQASM 3.0;\ninclude \"stdgates.inc\";\nqubit[3] q;\nbit c;\n";

    [Fact]
    public void Nested_loops_keep_their_tableau_and_get_shorter()
    {
        int improved = 0, draws = TestEffort.Times(30);
        for (int seed = 0; seed < draws; seed++)
        {
            var random = new Random(seed);
            Terms terms = random.Terms(random.Next(2, 6));
            Gate[] gates = [GateTable.H, GateTable.S, GateTable.Cx, GateTable.Find("swap")!];
            string Gates() => CircuitWriter.Write(
                random.Circuit(random.Next(seed % 10 == 0 ? 500 : 12), gates, terms.Coupling), CircuitFormat.Stim);
            string text = $"{Gates()}REPEAT 3 {{\n{Gates()}REPEAT 2 {{\n{Gates()}}}\n{Gates()}}}\n{Gates()}";
            ProgramOutcome outcome = new ProgramOptimiser(terms, new BriefSearch(true).Solve) { MostEffort = 1 }
                .Run(Read(text), "in");
            Assert.Equal(
                TableauOf(text).Permuted(outcome.Permutation), TableauOf(CircuitWriter.Write(outcome.Program)));
            improved += outcome.After[terms.Metrics[0]] < outcome.Before[terms.Metrics[0]] ? 1 : 0;
        }
        Assert.InRange(improved, 3 * draws / 4, draws);
    }

    [Theory]
    [InlineData("for int i in [0:3] { h q[0]; h q[0]; x q[1]; }", "for int i in [0:3] {\n    x q[1];\n}\n")]
    [InlineData("for int[8] i in {1, 2} cx q[0], q[1];", "for int[8] i in {1, 2} {\n    cx q[0],q[1];\n}\n")]
    [InlineData("while (c) { x q[0]; x q[0]; c = measure q[0]; }", "while (c) {\n    c = measure q[0];\n}\n")]
    [InlineData("for int i in [0:1] { x q[0]; h q[i]; x q[0]; }", "    x q[0];\n    h q[i];\n    x q[0];\n}\n")]
    [InlineData("while (c) { x q[0]; if (c) break; x q[0]; }", "    x q[0];\n    if (c) break;\n    x q[0];\n}\n")]
    [InlineData("int k = 0; while (c) { x q[k]; x q[0]; k = 1; }", "    x q[k];\n    x q[0];\n    k = 1;\n}\n")]
    [InlineData("while (c) { int k; x q[0]; x q[0]; }", "while (c) { int k; x q[0]; x q[0]; }\n")]
    [InlineData("x q[2]; while (c) { x q[2]; } x q[2];", "x q[2];\nwhile (c) {\n    x q[2];\n}\nx q[2];\n")]
    public void A_body_is_rewritten_as_far_as_every_round_allows(string loop, string end) =>
        Assert.EndsWith(end, Optimised(Header + loop), StringComparison.Ordinal);

    [Fact]
    public void A_loop_moves_with_a_permutation_before_it() => Assert.EndsWith(
        "\nREPEAT 2 {\n    H 1\n}\n", Optimised("SWAP 0 1\nREPEAT 2 {\nH 0\n}\n", permute: true),
        StringComparison.Ordinal);

    [Theory]
    [InlineData(
        "// Licence\nOPENQASM 2.0;\ninclude \"qelib1.inc\";\n// data\nqreg q[2]; // two\n"
            + "gate g a { t a; h a; // inner\n}\n"
            + "/* first\n   second */\nh q[0];\nh q[0];\ng q[0]; // kept\ncx q[0],q[1]; // stays\n// end",
        "OPENQASM 2.0;\ninclude \"qelib1.inc\";\n// Licence\n// data\nqreg q[2];  // two\n"
            + "gate g a { t a; h a; // inner\n}\n"
            + "// first\n//   second\ng q[0];  // kept\ncx q[0],q[1];  // stays\n// end\n")]
    [InlineData(
        "# top\nH[a #1] 0 # tagged\nREPEAT 2 { # round\n# undo\nX 1\nX 1 # gone\nM 1\n}\n",
        "# top\nH[a #1] 0  # tagged\nREPEAT 2 {  # round\n    # undo\n    # gone\n    M 1\n}\n")]
    [InlineData(
        "# top\n.v a b\nBEGIN\nT a # one\n# two\ntof a b\nEND\n",
        "# top\n.v a b\n\nBEGIN\nT a  # one\n# two\ntof a b\nEND\n")]
    public void Comments_stay_and_a_second_run_changes_nothing(string text, string expected)
    {
        Assert.Equal(expected, Optimised(text, keepRotations: true));
        Assert.Equal(expected, Optimised(expected));
    }

    [Fact]
    public void An_earlier_permutation_is_composed_with_the_new_one() => Assert.Equal(
        "# permutation: 2,0,1 (the wire on which each qubit ends)",
        Assert.Single(Optimised("# permutation: 1,0,2\nSWAP 1 2\n", permute: true).Split('\n'),
            line => line.Contains("permutation", StringComparison.Ordinal)));

    [Fact]
    public void No_metric_rises_unasked_and_a_device_gets_only_what_it_offers()
    {
        int raised = 0, lighter = 0;
        for (int seed = 0; seed < TestEffort.Times(40); seed++)
        {
            var random = new Random(seed);
            Terms drawn = random.Terms(random.Next(3, 7));
            Device device = seed % 2 == 0 ? random.Calibrated(drawn.Device) : drawn.Device;
            if (device.LacksClasses)
                continue;
            IReadOnlyList<Metric> metrics = seed % 4 == 0 ? [Metric.Weighted] : drawn.Metrics;
            SourceProgram input = Read(random.Qasm(device.Coupling, seed % 13 == 0 ? 700 : 20, unitary: seed % 3 > 0));
            // A circuit that is already good in another metric has the most to lose.
            input = Read(CircuitWriter.Write(Run(input, new(device, [Metric.Depth], false)).Program));
            ProgramOutcome outcome = Run(input, new(device, metrics, drawn.Permute, raisesNone: true));
            Assert.False(Rises(outcome), $"seed {seed}: from {outcome.Before} to {outcome.After}");
            Operation[] gates =
                [.. outcome.Program.Statements.Where(each => each.Kept is null).Select(each => each.Operation)];
            Assert.All(gates, gate => Assert.Null(device.Refusal(gate)));
            Assert.Equal(device.WeightOf(gates), outcome.After[Metric.Weighted]);
            StateVector start = StateVector.Drawn(random, input.Qubits);
            Assert.True(ProgramSimulator.Strictly(input, start).Permuted(outcome.Permutation)
                .EqualsUpToPhase(ProgramSimulator.Strictly(outcome.Program, start)), $"seed {seed}");
            raised += Rises(Run(input, new(device, metrics, drawn.Permute))) ? 1 : 0;
            lighter += outcome.After.Weight < outcome.Before.Weight ? 1 : 0;
        }
        Assert.True(raised > 3 && lighter > 3, $"{raised} would have risen, and {lighter} got lighter");

        static bool Rises(ProgramOutcome outcome) =>
            Enum.GetValues<Metric>().Any(metric => outcome.After[metric] > outcome.Before[metric]);

        static ProgramOutcome Run(SourceProgram program, Terms terms) =>
            new ProgramOptimiser(terms, new BriefSearch(true).Solve)
            {
                MostEffort = program.Statements.Count > 200 ? 0 : 2,
            }.Run(program, "in");
    }

    private static SourceProgram Read(string text) =>
        InputReader.ReadProgram(new InputText("in", text), forRewriting: true);

    private static Tableau TableauOf(string text) => SynthesisProblem.Parse(text).Problem.To.Tracked;

    private static string Optimised(string text, bool permute = false, bool keepRotations = false) =>
        Synthesizer.Optimize(
            Source.FromText(text), new() { Permute = permute, KeepRotations = keepRotations }, new() { Threads = 1 })
        .Circuit;
}
