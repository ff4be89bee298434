using CliffordCnf.Peephole;
using CliffordCnf.Reference;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Stabilizer.Formats.Programs;
using CliffordCnf.Synthesis.Search;

namespace CliffordCnf.Synthesis.Tests.Peephole;

public class ProgramOptimiserTests
{
    private const string Header = "OPENQASM 2.0; include \"qelib1.inc\"; qreg q[3]; creg c[3];";

    [Theory]
    [InlineData("unitary")]
    [InlineData("measured")]
    [InlineData("stim")]
    public void Drawn_programs_keep_their_meaning_and_meet_their_terms(string kind)
    {
        int improved = 0, draws = TestEffort.Times(20);
        for (int seed = 0; seed < draws; seed++)
        {
            var random = new Random(seed);
            Terms terms = random.Terms(random.Next(2, 9));
            string text =
                kind == "stim" ? random.Stim(terms.Coupling, 40) : random.Qasm(terms.Coupling, 40, kind == "unitary");
            ProgramOutcome outcome =
                Check(text, new ProgramOptimiser(terms, new BriefSearch(true).Solve) { MostEffort = 2 }, terms, seed);
            improved += outcome.After[terms.Metrics[0]] < outcome.Before[terms.Metrics[0]] ? 1 : 0;
        }
        Assert.InRange(improved, 3 * draws / 4, draws);
    }

    [Fact]
    public void Slices_that_threads_rewrite_apart_join_to_the_same_program()
    {
        for (int seed = 0; seed < TestEffort.Times(6); seed++)
        {
            var random = new Random(seed);
            Terms drawn = random.Terms(5);
            Terms terms = new(new(drawn.Gates, drawn.Coupling), drawn.Metrics, permute: seed % 3 > 0);
            Check(random.Qasm(terms.Coupling, 900, unitary: false),
                new ProgramOptimiser(terms, new BriefSearch(true).Solve) { MostEffort = 0, Threads = 3 }, terms, seed);
        }
    }

    [Theory]
    [InlineData("cx q[0],q[1]; t q[0]; cx q[0],q[1];", 0)]
    [InlineData("cx q[0],q[1]; rx(0.3) q[1]; cx q[0],q[1];", 0)]
    [InlineData("cx q[0],q[2]; ccx q[0],q[1],q[2]; cx q[0],q[2];", 1)]
    [InlineData("cx q[0],q[1]; measure q[2] -> c[0]; cx q[0],q[1];", 0)]
    [InlineData("cx q[0],q[1]; t q[1]; cx q[0],q[1];", 2)]
    [InlineData("cx q[0],q[1]; barrier q[0]; cx q[0],q[1];", 2)]
    [InlineData("cx q[0],q[1]; reset q[0]; cx q[0],q[1];", 2)]
    [InlineData("cx q[0],q[1]; if(c==1) x q[0]; cx q[0],q[1];", 2)]
    public void Gates_meet_across_just_what_lets_them_through(string body, int twoQubit) =>
        Assert.Equal(twoQubit, Optimise(Header + body, Plain(3)).After.TwoQubit);

    [Fact]
    public void Diagonal_gates_cancel_across_a_T_gate() =>
        Assert.Equal(1, Optimise(Header + "s q[0]; t q[0]; sdg q[0];", Plain(3)).After.Gates);

    [Fact]
    public void Opening_resets_stay_first_and_final_measurements_last()
    {
        string text = new Random(3).Qasm(Coupling.AllPairs(4), 60, unitary: true)
            .Replace("creg c[2];", "creg c[4]; reset q;", StringComparison.Ordinal) + "measure q -> c;";
        Statement[] statements = [.. Optimise(text, Plain(4, permute: true)).Program.Statements];
        Assert.All(statements[..4], statement => Assert.Equal(KeptKind.Reset, statement.Kept?.Kind));
        Assert.All(statements[^4..], statement => Assert.Equal(KeptKind.Measurement, statement.Kept?.Kind));
    }

    [Fact]
    public void No_gate_crosses_a_tick() =>
        Assert.Equal(2, Optimise("CX 0 1\nTICK\nCX 0 1\n", Plain(2)).After.TwoQubit);

    [Fact]
    public void A_free_permutation_takes_later_statements_along()
    {
        ProgramOutcome outcome =
            Optimise(Header + "swap q[0],q[1]; t q[0]; measure q[0] -> c[2];", Plain(3, permute: true));
        Assert.Equal((3, 0), (outcome.Before.TwoQubit, outcome.After.TwoQubit));
        Assert.Equal([1, 0, 2], outcome.Permutation);
        Assert.EndsWith(
            "t q[1];\nmeasure q[1] -> c[2];\n", CircuitWriter.Write(outcome.Program), StringComparison.Ordinal);
    }

    [Fact]
    public void Wires_are_home_for_a_statement_that_names_a_whole_register()
    {
        ProgramOutcome outcome = Optimise(Header + "swap q[0],q[1]; if(c==1) h q;", Plain(3, permute: true));
        Assert.Equal(3, outcome.After.TwoQubit);
        Assert.Equal([0, 1, 2], outcome.Permutation);
    }

    [Fact]
    public void Depth_is_judged_on_the_whole_circuit()
    {
        // The two gates from wire 0 have depth 2 in either order, but wire 2 has more work ahead.
        const string Text = "OPENQASM 2.0; include \"qelib1.inc\"; qreg q[4]; cx q[0],q[1]; cx q[0],q[2]; "
            + "barrier q[2]; cx q[2],q[3]; t q[3]; cx q[2],q[3];";
        ProgramOutcome outcome =
            Optimise(Text, new Terms(new(GateSet.Default, Coupling.AllPairs(4)), [Metric.TwoQubitDepth], false));
        Assert.Equal((4, 3), (outcome.Before.TwoQubitDepth, outcome.After.TwoQubitDepth));
    }

    [Fact]
    public void A_long_Clifford_circuit_shrinks_to_the_size_of_its_tableau()
    {
        Circuit circuit = new Random(1).Circuit(10, 3000);
        ProgramOutcome outcome =
            new ProgramOptimiser(Plain(10), new BriefSearch(true).Solve) { MostEffort = 0 }
                .Run(Read(CircuitWriter.Write(circuit)), "in");
        Assert.InRange(outcome.After.TwoQubit, 9, 60);
        Assert.Equal(circuit.ToTableau(),
            new Circuit(10, [.. outcome.Program.Statements.Select(instruction => instruction.Operation)]).ToTableau());
    }

    [Fact]
    public void One_thread_gives_the_same_program_each_time()
    {
        string text = new Random(2).Qasm(Coupling.AllPairs(5), 80, unitary: true);
        Assert.Equal(CircuitWriter.Write(Optimise(text, Plain(5)).Program),
            CircuitWriter.Write(Optimise(text, Plain(5)).Program));
    }

    [Fact]
    public void A_cancelled_search_gives_the_input_back()
    {
        ProgramOutcome outcome =
            new ProgramOptimiser(Plain(3), new BriefSearch(true).Solve)
                .Run(Read(Header + "h q[0]; h q[0];"), "in", new CancellationToken(true));
        Assert.Equal((outcome.Before, false, 2), (outcome.After, outcome.Settled, outcome.Program.Statements.Count));
    }

    private static Terms Plain(int qubits, bool permute = false) =>
        new(new(GateSet.Default, Coupling.AllPairs(qubits)), [Metric.TwoQubit], permute);

    private static SourceProgram Read(string text) => InputReader.ReadProgram(new InputText("in", text));

    private static ProgramOutcome Optimise(string text, Terms terms) =>
        new ProgramOptimiser(terms, new BriefSearch(true).Solve) { MostEffort = 3 }.Run(Read(text), "in");

    private static ProgramOutcome Check(string text, ProgramOptimiser optimiser, Terms terms, int seed)
    {
        SourceProgram input = Read(text);
        ProgramOutcome outcome = optimiser.Run(input, "in");
        SourceProgram output = Read(CircuitWriter.Write(outcome.Program));
        var random = new Random(seed);
        StateVector start = StateVector.Drawn(random, input.Qubits);
        Holds(ProgramSimulator.Strictly(input, start).Permuted(outcome.Permutation)
            .EqualsUpToPhase(ProgramSimulator.Strictly(output, start)), "something was crossed");
        for (int branch = 0; branch < 3 && input is { Format: CircuitFormat.Qasm2, Statements.Count: < 100 }; branch++)
        {
            long outcomes = random.NextInt64();
            Holds(ProgramSimulator.Branch(input, start, outcomes).Permuted(outcome.Permutation)
                .EqualsUpToPhase(ProgramSimulator.Branch(output, start, outcomes)), "a branch differs");
        }

        Holds(Texts(input, kept => kept.IsOrdered).SequenceEqual(Texts(output, kept => kept.IsOrdered)),
            "the classical order changed");
        Holds(Texts(input, _ => true).Order().SequenceEqual(Texts(output, _ => true).Order()),
            "the kept statements changed");
        for (int wire = 0; wire < input.Qubits && !terms.Permute; wire++)
        {
            bool OnWire(KeptStatement kept) => kept.Qubits.Contains(wire);
            Holds(outcome.Permutation[wire] == wire
                && Texts(input, OnWire).SequenceEqual(Texts(output, OnWire)), "a statement moved");
        }
        foreach ((Operation gate, KeptStatement? kept) in outcome.Program.Statements)
        {
            Holds(kept is null
                ? terms.Gates.Contains(gate.Gate) && (!gate.IsTwoQubit || terms.Coupling.Allows(gate.A, gate.B))
                : kept is not { Kind: KeptKind.Gate, Slots: [int a, int b] }
                || terms.Coupling.Links(a, b), "a gate breaks the terms");
        }
        Holds(!outcome.Before.Beats(outcome.After, terms.Metrics), "it got worse");
        Holds(outcome.After.Gates == outcome.Program.Statements.Count(
            instruction => instruction.Kept is null or { Kind: KeptKind.Gate }), "miscounted");
        return outcome;

        void Holds(bool condition, string fault) => Assert.True(condition, $"seed {seed}: {fault}");

        static IEnumerable<string> Texts(SourceProgram program, Func<KeptStatement, bool> chosen) => program.Statements
            .Select(instruction => instruction.Kept).OfType<KeptStatement>().Where(chosen)
            .Select(kept => string.Join('_', kept.Pieces));
    }
}
