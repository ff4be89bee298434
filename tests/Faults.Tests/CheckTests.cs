using CliffordCnf.Problems;
using CliffordCnf.Problems.Tolerance;
using CliffordCnf.Reference;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Faults.Tests;

/// <summary>The fault check that replays and <c>verify</c> share.</summary>
public class CheckTests
{
    private const string Cat4 = "XXXX\nZZII\nIZZI\nIIZZ", Chain = "H 0\nCX 0 1\nCX 1 2\nCX 2 3\n";
    private const string Code = "XXXX\nZZZZ\nlogical x:\nXXII\nXIXI\nlogical z:\nZIZI\nZZII";

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void It_agrees_with_the_definition_on_random_checks(bool css)
    {
        HashSet<int> seen = [];
        for (int seed = 0; seed < TestEffort.Times(40); seed++)
        {
            (Tableau state, Circuit circuit) = Checked(css, SplitMix.For(7, seed));
            Problem problem = new FaultTolerance(3, false).For(new(new Target(Match.State, state)), circuit.Qubits - 6);
            Hazard? hazard = new HazardSearch(FaultTolerance.EffectsOf(problem, new(circuit))).Find(3, default);
            int tolerated = new ByDefinition(state).Tolerated(circuit, 3);
            Assert.Equal((seed, tolerated), (seed, hazard?.Faults.Length - 1 ?? 3));
            seen.Add(tolerated);
        }
        Assert.True(seen.Count > 1);
    }

    [Theory]
    [InlineData(Chain + "CX 0 4 3 4\nM 4")]
    [InlineData(Chain + "CX 0 4 3 4")]
    [InlineData(Chain + "CX 0 4 3 4\nMR 4\nM 0 1 2 3")]
    [InlineData(Chain + "RX 4\nCZ 0 4 3 4\nMX !4")]
    [InlineData(Chain + "H 4\nM 4\nCX 0 4 3 4\nM 4")]
    [InlineData("H 4\nCX 4 5\nMR 4 5\n" + Chain + "REPEAT 2 {\nCX 0 4 3 4\nMR 4\n}")]
    [InlineData("H 0 2\nCX 0 1 2 3\nREPEAT 2 {\nCX 1 4 2 4\nMR 4\n}\nCX rec[-1] 2 rec[-1] 3")]
    public void Checks_are_found_however_they_are_measured(string circuit) =>
        Assert.Null(Verify(Cat4, circuit).Difference);

    [Theory]
    [InlineData(Chain, ", of weight 2 up to stabilizers: on line 3, X2 after 'cx 1 2'")]
    [InlineData(Chain + "CX 0 4 1 4\nM 4", "1 fault flips no detector")]
    [InlineData("H 0 2\nCX 0 1 2 3 1 4 2 4\nM 4\nCX rec[-1] 2 rec[-1] 3", "1 fault flips no detector")]
    [InlineData("H 0 2\nCX 0 1 2 3 1 4 2 4\nM 4", "row 2, +IZZI, is not a stabilizer")]
    [InlineData(Chain + "CX 0 4\nM 4", "row 0, +XXXX, is ")]
    [InlineData(Chain + "MPP Z0*Z3", "X0 X3 after the measurement")]
    [InlineData(Chain + "Z 0", "it has the opposite sign")]
    public void What_defeats_a_circuit_is_named(string circuit, string difference) =>
        Assert.Contains(difference, Verify(Cat4, circuit).Difference);

    [Fact]
    public void A_logical_gate_is_weighed_up_to_the_codes_stabilizers()
    {
        var options = new ProblemOptions { Faults = 1, LogicalGate = "SWAP 0 1\nH 0 1" };
        Assert.Null(Verify(Code, "H 0 1 2 3", options).Difference);
        Assert.Contains("1 fault flips", Verify(Code, "H 0 1 2 3\nCX 0 1 0 1", options).Difference);
        Assert.Contains("comes from", Verify(Code, "I 3", options).Difference);
        Assert.Contains(
            "made random by the measurement on line 1", Verify(Code, "MPP Z0*Z1\nH 0 1 2 3", options).Difference);
    }

    [Fact]
    public void An_encoders_inputs_are_found_and_a_fault_on_one_is_a_logical_error()
    {
        VerifyResult result = Verify("ZZI\nIZZ\nlogical x:\nXXX\nlogical z:\nZII", "CX 1 0 1 2");
        Assert.Equal([1], result.Comparison.Inputs);
        Assert.Contains("1 fault flips", result.Difference);
    }

    [Theory]
    [InlineData("OPENQASM 2.0;\nqreg q[4];\nt q[0];", ":3: faults are followed through Clifford gates")]
    [InlineData("CX rec[-1] 3", ":1: this refers to a measurement that has not been made")]
    [InlineData("REPEAT 100000000 {\nH 0\nM 4\n}", "above the limit")]
    [InlineData(Cat4, "needs a circuit")]
    public void What_cannot_be_followed_is_refused(string circuit, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Verify(Cat4, circuit)).Message);

    private static VerifyResult Verify(string target, string circuit, ProblemOptions? options = null) =>
        Synthesizer.Verify(Source.FromText(target), Source.FromText(circuit), options ?? new() { Faults = 1 });

    // A cat state on six qubits, with checks on pairs. Some ancillas share a random bit, so only their parity is fixed.
    private static (Tableau State, Circuit Circuit) Checked(bool css, SplitMix random)
    {
        int wires = 8 + random.Below(3);
        List<Operation> gates = [new(GateTable.H, 0),
            .. Enumerable.Range(1, 5).Select(wire => new Operation(GateTable.Cx, random.Below(wire), wire))];
        if (random.Flip())
            gates.AddRange([new(GateTable.H, 6), new(GateTable.Cx, 6, 7)]);
        for (int check = 0; check < 2 * (wires - 6); check++)
            gates.Add(new(GateTable.Cx, random.Below(6), 6 + check / 2));
        Operation[] turns =
            css ? [] : [.. Enumerable.Range(0, 6).Select(wire => new Operation(random.Pick(GateTable.OneQubit), wire))];
        Tableau state = States.Cat(6);
        state.Apply(new Circuit(6, turns));
        return (state, new Circuit(wires, [.. gates, .. turns]));
    }
}
