using System.Text.Json;
using CliffordCnf.Stabilizer;
using CliffordCnf.UnitaryClasses.Positions;
using CliffordCnf.UnitaryClasses.Storage;

namespace CliffordCnf.Cli.Tests;

/// <summary>On files that release 4a89c5a wrote or read. They must open, whole, in every later release.</summary>
public sealed class ReleasedFileTests : IDisposable
{
    private readonly Sandbox box = new();

    public ReleasedFileTests()
    {
        string stored = FormulaCommandTests.Fixtures("Released");
        foreach (string file in Directory.GetFiles(stored, "*", SearchOption.AllDirectories))
            File.Copy(file, box.Write(Path.GetRelativePath(stored, file), ""), overwrite: true);
    }

    public void Dispose() => box.Dispose();

    [Fact]
    public void A_device_file_gives_the_same_optimum()
    {
        JsonElement result = box.Run("synth @swap.stim --device @device.txt --metric error --layout auto --json")
            .Exits(ExitCode.Success).Json;
        Assert.Equal((880, 880), (result.GetProperty("value").GetInt32(), result.GetProperty("lowerBound").GetInt32()));
    }

    // A table that did not load would be built again in silence, so no command can show this.
    [Fact]
    public void A_table_loads()
    {
        Space space = Space.Of(Rules.Of(Coupling.AllPairs(4), permute: false, cxOnly: false));
        var folder = new TableFolder(box.PathOf("walk/tables"), long.MaxValue);
        Assert.Equal(4, folder.Load(space, 4, long.MaxValue, default)?.Depth);
    }

    [Fact]
    public void A_checkpoint_resumes_at_its_bound()
    {
        JsonElement result = box.Run("synth @cycle.txt --engine classes --checkpoint @cycle.checkpoint --json")
            .Exits(ExitCode.Success).Json;
        Assert.Equal(8, result.GetProperty("calls")[0].GetProperty("bound").GetInt32());
        Assert.Equal(9, result.GetProperty("value").GetInt32());
    }

    [Fact]
    public void A_walk_keeps_its_results_and_its_last_part_can_be_done()
    {
        Assert.Equal("3", box.Run("collect @walk --missing").Exits(ExitCode.Failure).Output.Trim());
        box.Run("walk @walk 3").Exits(ExitCode.Negative);
        Assert.Contains("no circuit with two-qubit <= 8", box.Run("collect @walk").Exits(ExitCode.Negative).Error);
    }

    [Fact]
    public void A_path_of_a_walk_becomes_a_circuit()
    {
        box.Run("collect @walk-found -o @found.qasm").Exits(ExitCode.Success);
        box.Run("verify @cycle.txt @found.qasm --max-two-qubit 9").Exits(ExitCode.Success);
    }

    [Fact]
    public void The_proofs_of_cubes_become_a_certificate()
    {
        box.Run("collect @cubes --certificate @proof --circuit @cubes-best.qasm");
        Assert.Contains("two-qubit = 4 is optimal", box.Run("check @proof").Exits(ExitCode.Success).ToString());
    }
}
