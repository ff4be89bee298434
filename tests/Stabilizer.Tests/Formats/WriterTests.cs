using CliffordCnf.Reference;
using CliffordCnf.Stabilizer.Formats;
using static CliffordCnf.Stabilizer.Tests.Formats.Texts;

namespace CliffordCnf.Stabilizer.Tests.Formats;

public class WriterTests
{
    public static TheoryData<CircuitFormat> Formats => [.. Enum.GetValues<CircuitFormat>()];

    [Theory]
    [MemberData(nameof(Formats))]
    public void Output_reads_back_to_the_same_tableau_and_width(CircuitFormat format)
    {
        for (int seed = 0; seed < 60; seed++)
        {
            var random = new Random(seed);
            Circuit circuit = random.Circuit(1 + seed % 7, seed);
            Input input = Read(CircuitWriter.Write(circuit, format));
            Assert.True(circuit.ToTableau().Equals(input.Target.Rows), $"seed {seed}");
            if (format is CircuitFormat.Qasm2 or CircuitFormat.Qasm3)
                Assert.Equal(circuit.Operations.Where(gate => !gate.Gate.IsIdentity), input.Circuit!.Operations);
        }
    }

    [Theory]
    [InlineData(CircuitFormat.Qasm2, "id x y z h s sdg cx cy cz")]
    [InlineData(CircuitFormat.Qasm3, "id x y z h s sdg cx cy cz sx swap")]
    public void Exactly_the_gates_that_the_standard_include_lacks_are_defined(CircuitFormat format, string included)
    {
        foreach (Gate gate in GateTable.All)
        {
            var circuit = new Circuit(2, [new Operation(gate, 1, gate.Arity == 2 ? 0 : -1)]);
            string text = CircuitWriter.Write(circuit, format);
            Assert.Equal(!included.Split(' ').Contains(gate.Name), text.Contains($"gate {gate.Name} "));
            Assert.Equal(circuit.ToTableau(), Rows(text));
        }
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_comment_stays_a_comment(CircuitFormat format)
    {
        string text = CircuitWriter.Write(Gates(1, "h 0"), format, comments: ["a\nX 0\rx q[0];\u2028x q[0];\u0085X 0"]);
        Assert.Equal("h 0", Read(text).Circuit!.ToString());
    }

    [Theory]
    [InlineData(CircuitFormat.Qasm2, "qreg r_A[1];\nqreg b[2];\ncreg m[2];\nreset b[0];\nh r_A[0];\n"
        + "measure b[0] -> m[1];\nmeasure r_A[0] -> m[0];\n")]
    [InlineData(CircuitFormat.Qasm3, "qubit A;\nqubit[2] b;\nbit[2] m;\nreset b[0];\nh A;\n"
        + "m[1] = measure b[0];\nm[0] = measure A;\n")]
    [InlineData(CircuitFormat.Stim, "I 2\nR 1\nH 0\nM 0 1\n")]
    public void Measurements_return_on_the_permuted_wires_under_the_users_names(CircuitFormat format, string end)
    {
        Input input = Read(
            Version3 + "qubit A; qubit[2] b; bit[2] m; reset b[0]; m[1] = measure A; x b; measure b[1] -> m[0];",
                Match.State);
        Assert.EndsWith(end, CircuitWriter.Write(Gates(3, "h 0"), format, input.Surroundings, [1, 2, 0]));
    }

    [Theory]
    [InlineData(CircuitFormat.Stim, "QUBIT_COORDS(1, 2) 0\nS 0\nMX !1\nDETECTOR rec[-1]\n")]
    [InlineData(
        CircuitFormat.Qasm2, "creg rec[1];\n// In Stim only: QUBIT_COORDS(1, 2) 0\ns q[0];\nh q[1];\nx q[1];\n"
        + "measure q[1] -> rec[0];\nx q[1];\nh q[1];\n"
        + "// In Stim only: DETECTOR rec[-1]\n")]
    public void Stims_own_measurements_are_kept_or_translated(CircuitFormat format, string end)
    {
        Input input = Read("QUBIT_COORDS(1, 2) 0\nH 0\nTICK\nMX !0\nDETECTOR rec[-1]");
        Assert.EndsWith(end, CircuitWriter.Write(Gates(2, "s 0"), format, input.Surroundings, [1, 0]));
    }

    [Theory]
    [InlineData("M(0.001) 0 1", "M(0.001) 1 0")]
    [InlineData("MPP X1*Z0", "MPP X0*Z1")]
    [InlineData("MZZ 0 1", "MZZ 1 0")]
    [InlineData("MPAD 1", "MPAD 1")]
    public void A_result_that_OpenQASM_cannot_state_is_no_comment(string text, string moved)
    {
        Surroundings around = Read($"H 1\n{text}").Surroundings!;
        Assert.EndsWith($"{moved}\n", CircuitWriter.Write(Gates(2, "s 1"), CircuitFormat.Stim, around, [1, 0]));
        Assert.Contains("on line 2", Assert.Throws<InputException>(
            () => CircuitWriter.Write(Gates(2, "s 1"), CircuitFormat.Qasm3, around)).Message);
    }

    [Fact]
    public void Physical_qubits_stay_physical_and_keep_their_width()
    {
        string text = CircuitWriter.Write(Gates(4, "h 1"), CircuitFormat.Qasm3, Read("x $3;").Surroundings);
        Assert.EndsWith("barrier $3;\nh $1;\n", text);
        Assert.Equal(4, Read(text).Target.Qubits);
    }
}
