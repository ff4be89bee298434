using System.Xml.Linq;

namespace CliffordCnf.Cli.Tests;

/// <summary>Each gate of a device has its own price, and none is made up.</summary>
public sealed class DevicePriceTests : IDisposable
{
    private const string Paulis =
        "qubits 4\nh * weight 1\ns *\nx *\nz *\ncx 0 1 weight 1\ncx 2 3 weight 50\ny 2\ny 3\n";
    private const string Rest = "qubits 2\nsx * weight 3\ncz 0 1 weight 9\n";
    private const string Header = "Qubit,T1 (us),ID error ,√x (sx) error ,Pauli-X error ,CZ error ,Operational\n";
    private readonly Sandbox box = new();

    public DevicePriceTests()
    {
        box.Write("bell", "XX\nZZ");
        box.Write("s", "Y\nZ");
    }

    public void Dispose() => box.Dispose();

    [Fact]
    public void Cx_only_drops_a_broken_qubit_but_none_that_works()
    {
        const string Line = "@bell --cx-only --metric weighted --layout";
        Assert.Equal(2, Value(Paulis, $"{Line} auto"));
        Assert.Equal(2, Value(Paulis, $"{Line} auto --engine sat"));
        Assert.Equal(2, Value("qubits 2\nh * weight 1\ncx 0 1 weight 1", $"{Line} 0,1 --engine sat"));
        box.Write("singlet", "-XX\n-ZZ");
        Assert.Contains("qubit 0 works, but has no y",
            Synth(Paulis, "@singlet --cx-only --layout auto").Exits(ExitCode.BadInput).Error);
        Assert.Equal(51, Value(Paulis, $"{Line} 2,3"));
        Assert.Equal(2, Value(Paulis + "y 0\ny 1", $"{Line} auto"));
        Assert.Equal(51, Value(Paulis + "h 0 error 1\ny 1", $"{Line} auto"));
        box.Write("cx", "CX 0 1");
        Assert.Equal(50, Value(Paulis + "h 0 error 1", "@cx --gates cx --metric weighted --layout auto"));
    }

    [Fact]
    public void Nor_does_a_narrower_set() => Assert.Contains("qubit 0 works, but has no h", Synth(
        Rest + "s *\nh 1", "@bell --gates h,s,cz --layout auto").Exits(ExitCode.BadInput).Error);

    [Theory]
    [InlineData("s * weight 1\nrz * weight 5", "", 1, "s q[0]")]
    [InlineData("rz * weight 5\ns * weight 1", "", 1, "s q[0]")]
    [InlineData("rz * weight 1\ns * weight 5", "", 1, "rz(pi/2) q[0]")]
    [InlineData("s 0 weight 5\nrz * weight 2", "", 2, "rz(pi/2) q[0]")]
    [InlineData("s * weight 1\nrz * weight 5", "--gates rz,sx,cz", 5, "rz(pi/2) q[0]")]
    [InlineData("s * weight 5\nrz * weight 1", "--gates s,sx,cz", 5, "s q[0]")]
    [InlineData("s *\nrz *", "--weights rz=5", 0, "s q[0]")]
    public void S_and_rz_keep_their_own_prices(string lines, string options, int weight, string gate)
    {
        Assert.Equal(weight, Value(Rest + lines, $"@s --metric weighted {options}"));
        Assert.Contains(gate, Synth(Rest + lines, $"@s --metric weighted {options}").Output);
    }

    [Theory]
    [InlineData("s 0 weight 1\ns 1 weight 9\nrz * weight 5", "", "keep one of the two with --gates")]
    [InlineData("s *\nrz *", "--weights s=5", "dearer than rz")]
    [InlineData("s *\ncx 0 1 weight 1\ncnot 0 1 weight 7", "", "already given")]
    public void Two_prices_that_one_name_cannot_have_are_refused(string lines, string options, string cause) =>
        Assert.Contains(cause, Synth(Rest + lines, $"@s --metric weighted {options}").Exits(ExitCode.BadInput).Error);

    [Theory]
    [InlineData("""
        {"qubits": [[], [], []], "gates": [GATES,
         {"gate": "cz", "qubits": [0, 1], "parameters": [{"name": "gate_error", "value": 0.003}]},
         {"gate": "cz", "qubits": [1, 2], "parameters": [{"name": "gate_length", "value": 68}]}]}
        """)]
    [InlineData("qubits 3\nrz *\nsx * error 0\ncz 0 1 error 0.003\ncz 1 2")]
    [InlineData(Header + "0,,,0,0,0_1:0.003,Yes\n1,,,0,0,1_2:0.1,Yes\n2,,,,0,,Yes")]
    public void A_missing_error_is_not_taken_for_none(string device)
    {
        device = device.Replace("GATES", string.Join(',', Enumerable.Range(0, 3).Select(qubit => $$"""
            {"gate": "rz", "qubits": [{{qubit}}], "parameters": []},
            {"gate": "sx", "qubits": [{{qubit}}], "parameters": [{"name": "gate_error", "value": 0}]}
            """)));
        Assert.Contains(
            "has no error", Synth(device, "@bell --metric error --layout auto").Exits(ExitCode.BadInput).Error);
        Assert.Equal(300, Value(device, "@bell --metric error --layout 0,1"));
        Assert.Equal("", Synth(device, "@bell --layout 1,2").Json.GetProperty("fidelity").ToString());
    }

    // The best edge in service weighs 300, and a Bell pair takes three sx of weight 10, or two beside ECR.
    [Theory]
    [InlineData(Header + "0,9,1e-4,1e-4,1e-4,0_1:0.01;0_2:0.001,Yes\n1,9,1e-4,1e-4,1e-4,1_0:0.003,Yes\n2,,,,,,No")]
    [InlineData("\"Qubit\",\"Z-axis rotation (rz) error\",\"√x (sx) error\",\"ECR error\",\"RZZ error\"\n"
        + "\"1\",\"0\",\"0.0001\",\"0:0.003;2:1\",\"0:0\"\n\"0\",\"0\",\"0.0001\",\"\",\"\"\n\"2\",0,0.0001,,", 320)]
    [InlineData("Calibration\nQubit;√x (sx) error;CZ error\n"
        + "Q0;0,0001;\"cz0_1: 3e-3 , cz0_2: 9e-3\"\nQ1;1E-04;\nQ2;1e-4;")]
    [InlineData("Qubit,Readout error,Single-qubit U2 error rate,CNOT error rate\n"
        + "Q0,0.02,1e-4,cx0_1: 3e-3\nQ1,0.02,1e-4,NaN", 310)]
    [InlineData("CZ error,√x (sx) error,Qubit\n0_1:0.003,0.0001,0.0\n,0.0001,1.0")]
    public void IBMs_table_gives_the_gates_and_their_errors(string table, int weight = 330) =>
        Assert.Equal(weight, Value(table, "@bell --metric error --layout auto"));

    [Theory]
    [InlineData("0,9,0,0,0,0_1:0.003,Yes", ":2: '0_1:0.003' is not an edge")]
    [InlineData("0,9,0,0,0,01:00.0,Yes\n1,9,0,0,0,,Yes", "a time")]
    [InlineData("0,9,0,0,0,1:0.003,Yes\n1,9,0,0", ":3: '' under 'Operational'")]
    [InlineData("0,9,0,2,0,1:0.003,Yes\n1,9,0,0,0,,Yes", ":2: '2' is not an error")]
    public void A_damaged_table_is_refused(string rows, string cause) =>
        Assert.Contains(cause, Synth(Header + rows, "@bell").Exits(ExitCode.BadInput).Error);

    [Fact]
    public void A_name_neither_steers_a_terminal_nor_breaks_a_picture()
    {
        box.Write("device", $"name a\e]0;b\a\u009B2J\u202E\uFFFF<&>\n{Rest}s *");
        box.Write("in.stim", "CZ 0 1");
        const string Shown = "a ]0;b  2J  <&>";
        Assert.StartsWith($"{Shown}: 2 of 2", box.Run("draw @in.stim --device @device").Output);
        Assert.Contains($"device {Shown}:", box.Run("synth @in.stim --device @device").Error);
        Assert.Contains(Shown, XElement.Parse(box.Run("draw @in.stim --device @device --format svg").Output).Value);
    }

    private Sandbox.Result Synth(string device, string line) =>
        box.Run($"synth {line} --device {box.Write("device", device)} --json");

    private int Value(string device, string line)
    {
        Sandbox.Result result = Synth(device, line).Exits(ExitCode.Success);
        Assert.Equal("optimal", result.Json.GetProperty("status").GetString());
        return result.Json.GetProperty("value").GetInt32();
    }
}
