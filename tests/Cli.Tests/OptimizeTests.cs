using System.Text.Json;
using CliffordCnf.Cli.Shell;

namespace CliffordCnf.Cli.Tests;

public sealed class OptimizeTests : IDisposable
{
    private const string Program = """
        OPENQASM 2.0;
        include "qelib1.inc";
        qreg data[2];
        qreg spare[1];
        creg flag[1];
        cx data[0],spare[0];
        t data[0];
        cx data[0],spare[0];
        swap data[0],data[1];
        measure data[0] -> flag[0];
        if(flag==1) x spare[0];
        """;

    private readonly Sandbox sandbox = new();

    public OptimizeTests() => sandbox.Write("in.qasm", Program);

    public void Dispose() => sandbox.Dispose();

    [Fact]
    public void The_circuit_keeps_its_names_and_the_summary_claims_no_optimum()
    {
        Sandbox.Result result = sandbox.Run("optimize @in.qasm --threads 1").Exits(ExitCode.Success);
        Assert.Contains("qreg data[2];\nqreg spare[1];\ncreg flag[1];\n", result.Output);
        Assert.EndsWith("measure data[0] -> flag[0];\nif(flag==1) x spare[0];\n", result.Output);
        Assert.Contains("Improved: two-qubit from 5 to 3.", result.Error);
        Assert.DoesNotContain("optimal", result.Error, StringComparison.OrdinalIgnoreCase);
    }

    [Fact]
    public void Json_has_both_costs_the_permutation_and_the_file()
    {
        JsonElement json = sandbox.Run("optimize @in.qasm --permute --json -o @out.qasm").Exits(ExitCode.Success).Json;
        Assert.Equal("feasible", json.GetProperty("status").GetString());
        Assert.Equal(5, json.GetProperty("before").GetProperty("two-qubit").GetInt32());
        Assert.Equal(0, json.GetProperty("cost").GetProperty("two-qubit").GetInt32());
        Assert.Equal("[1,0,2]", json.GetProperty("permutation").GetRawText());
        Assert.Equal(sandbox.Read("out.qasm"), json.GetProperty("circuit").GetString());
        Assert.Contains("// permutation: 1,0,2", sandbox.Read("out.qasm"));
    }

    [Theory]
    [InlineData("--coupling line", "in.qasm:6: 'cx' joins data[0] and spare[0], which share no edge")]
    [InlineData("-o @out.stim", "optimize keeps the input's format, qasm2")]
    [InlineData("--gates h,s", "lacks an entangling gate")]
    public void Options_that_do_not_fit_are_refused_with_the_cause(string options, string cause)
    {
        Assert.Contains(cause, sandbox.Run($"optimize @in.qasm {options}").Exits(ExitCode.BadInput).Error);
        Assert.Single(Directory.GetFiles(sandbox.Folder));
    }

    [Theory]
    [InlineData("OPENQASM 2.0;\n")]
    [InlineData("OPENQASM 3.0;\nqubit a;\n")]
    [InlineData("M 0\nDETECTOR rec[-1]\n")]
    public void A_program_with_nothing_to_improve_comes_back(string text)
    {
        sandbox.Write("plain.txt", text);
        Sandbox.Result result = sandbox.Run("optimize @plain.txt --metric depth").Exits(ExitCode.Success);
        Assert.Contains(text.Trim().Split('\n')[^1], result.Output);
        Assert.Contains("No gain", result.Error);
    }
}
