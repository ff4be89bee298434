using System.IO.Compression;
using CliffordCnf.Synthesis;
using CliffordCnf.UnitaryClasses.Storage;

namespace CliffordCnf.Cli.Tests;

/// <summary>No command loses a file that it was not told to replace.</summary>
public sealed class KeptFileTests : IDisposable
{
    private const string Head = "OPENQASM 2.0;\ninclude \"qelib1.inc\";\n";

    private readonly Sandbox box = new();

    public KeptFileTests()
    {
        box.Write("in.qasm", Head + "qreg q[2];\nh q[0];\nh q[0];\ncx q[0],q[1];\n");
        box.Write("uses.qasm", Head + "include \"own.inc\";\nqreg q[2];\nown q[0];\n");
        box.Write("own.inc", "gate own a { h a; }\n");
        box.Write("rows.txt", "XX\nZZ\n");
        box.Write("checks.txt", "1 1\n");
        box.Write("graph.txt", "0 1\n");
        box.Write("device.txt", "qubits 2\nh *\ns *\ncx 0 1\n");
        box.Write("out/rows.qasm", Head + "qreg q[2];\n");
        File.CreateSymbolicLink(box.PathOf("link.qasm"), "in.qasm");
        Directory.CreateSymbolicLink(box.PathOf("here"), ".");
    }

    public void Dispose() => box.Dispose();

    [Theory]
    [InlineData("@turn --match rotations --up-to-clifford", "turn")]
    [InlineData("@pair --noise 0.01", "pair")]
    [InlineData("@pair --from @start", "gates.inc")]
    public void A_circuit_that_does_something_else_replaces_no_input(string task, string output)
    {
        box.Write("turn", "OPENQASM 2.0; qreg q[1]; h q; t q;");
        box.Write("pair", "H 0\nCX 0 1");
        box.Write("start", "OPENQASM 2.0; include \"gates.inc\"; qreg q[2]; g q;");
        box.Write("gates.inc", "gate g a { h a; }");
        string before = box.Read(output);
        Assert.Contains("would replace", box.Run($"synth {task} -o @{output}").Exits(ExitCode.BadInput).Error);
        Assert.Equal(before, box.Read(output));
    }

    [Theory]
    [InlineData("draw @in.qasm -o @in.qasm")]
    [InlineData("draw @link.qasm -o @here/here/in.qasm")]
    [InlineData("encode @in.qasm --bound 1 -o @link.qasm")]
    [InlineData("synth @rows.txt -o @out/../rows.txt")]
    [InlineData("synth @in.qasm --format stim -o @in.qasm")]
    [InlineData("synth @in.qasm --from @out/rows.qasm -o @in.qasm")]
    [InlineData("synth @in.qasm --from @out/rows.qasm -o @out/rows.qasm")]
    [InlineData("synth @in.qasm --coupling @graph.txt -o @graph.txt")]
    [InlineData("optimize @in.qasm --device @device.txt -o @device.txt")]
    [InlineData("synth --hx @checks.txt --hz @checks.txt -o @checks.txt")]
    [InlineData("synth @in.qasm --checkpoint @place -o @here/place")]
    [InlineData("synth @uses.qasm -o @own.inc")]
    [InlineData("optimize @uses.qasm -o @own.inc")]
    [InlineData("encode @uses.qasm --bound 1 -o @own.inc")]
    [InlineData("draw @uses.qasm -o @own.inc")]
    [InlineData("decode @rows.txt @graph.txt -o @graph.txt")]
    [InlineData("synth @rows.txt @rows.txt --from @out/rows.qasm -o @out")]
    public void The_output_replaces_nothing_that_is_read(string line)
    {
        string[] names = ["in.qasm", "own.inc", "rows.txt", "checks.txt", "graph.txt", "device.txt", "out/rows.qasm"];
        string[] before = Array.ConvertAll(names, box.Read);
        Assert.Contains("the output would replace", box.Run(line).Exits(ExitCode.BadInput).Error);
        Assert.Equal(before, names.Select(box.Read));
    }

    [Theory]
    [InlineData("synth")]
    [InlineData("optimize")]
    public void A_circuit_may_be_replaced_by_its_improvement(string command)
    {
        box.Run($"{command} @in.qasm -o @link.qasm").Exits(ExitCode.Success);
        Assert.EndsWith("qreg q[2];\ncx q[0],q[1];\n", box.Read("in.qasm"));
    }

    [Fact]
    public void Collecting_replaces_no_file_of_the_jobs()
    {
        box.Run("split @in.qasm --bound 1 -o @cubes").Exits(ExitCode.Success);
        Assert.Contains("would replace", box.Run("collect @cubes -o @cubes/formula.cnf").Error);
        box.Write("cubes/best.qasm", "");
        Assert.Contains("No verdict yet", box.Run("collect @cubes -o @cubes/best.qasm").Error);
    }

    [Theory]
    [InlineData("notes.txt", true)]
    [InlineData("results/notes.txt", true)]
    [InlineData("index", false)]
    public void A_failed_folder_keeps_what_others_put_there(string theirs, bool isInterrupted)
    {
        Assert.ThrowsAny<SystemException>(() => OutputFolder.Fill(box.PathOf("new/jobs"), "index", draft =>
        {
            File.WriteAllText(Path.Combine(draft, "index"), "ours");
            Directory.CreateDirectory(Path.Combine(draft, "results"));
            box.Write($"new/jobs/{theirs}", "theirs");
            return isInterrupted ? throw new OperationCanceledException() : 0;
        }));
        Assert.Equal(
            [box.PathOf($"new/jobs/{theirs.Split('/')[0]}")], Directory.GetFileSystemEntries(box.PathOf("new/jobs")));
        Assert.Equal("theirs", box.Read($"new/jobs/{theirs}"));
    }

    [Fact]
    public void A_checkpoint_tells_when_saving_fails_and_when_it_works_again()
    {
        List<string?> told = [];
        var checkpoint = new Checkpoint(box.Write("gone/place", ""), "start") { Saved = told.Add };
        Directory.Delete(box.PathOf("gone"), recursive: true);
        checkpoint.Reach(1);
        Directory.CreateDirectory(box.PathOf("gone"));
        checkpoint.Flush();
        Assert.Equal(
            [$"{box.PathOf("gone/place")}: the checkpoint cannot be written: its folder does not exist", null], told);
    }

    [Fact]
    public void A_search_whose_checkpoint_is_lost_gives_its_circuit_and_says_so()
    {
        var options = new SynthesisOptions { Checkpoint = box.Write("gone/place", ""), Threads = 1 };
        SynthesisResult result = Synthesizer.Run(
            SynthesisProblem.Parse("SWAP 0 1 1 2"), options with { Engine = [EngineKind.Classes] },
            new Remover(box.PathOf("gone")));
        Assert.Equal(6, result.Circuit!.Cost.TwoQubit);
        Assert.Contains("the checkpoint cannot be written", result.CheckpointFailure);
    }

    [Fact]
    public void A_proof_with_no_steps_is_still_gzip()
    {
        var formula = new Cnf.Formula();
        formula.Add();
        SolverBridge.LratProofs.FindFault(formula, [], box.Write("empty", ""), box.PathOf("copy.gz"), default);
        byte[] bytes = File.ReadAllBytes(box.PathOf("copy.gz"));
        Assert.Equal([0x1F, 0x8B], bytes[..2]);
        Assert.Equal(-1, new GZipStream(new MemoryStream(bytes), CompressionMode.Decompress).ReadByte());
    }

    /// <summary>Takes a folder away once the search has begun to decide a bound.</summary>
    private sealed class Remover(string folder) : IProgress<SynthesisProgress>
    {
        private int? first;

        public void Report(SynthesisProgress value)
        {
            if (value.LowerBound > (first ??= value.LowerBound) && Directory.Exists(folder))
                Directory.Delete(folder, recursive: true);
        }
    }
}
