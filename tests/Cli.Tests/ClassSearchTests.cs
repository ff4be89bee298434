using CliffordCnf.Stabilizer;

namespace CliffordCnf.Cli.Tests;

/// <summary>The cache, checkpoints and the parts of a walk, through the commands.</summary>
public sealed class ClassSearchTests : IDisposable
{
    // A cycle of four wires, which takes 9 CX.
    private const string Cycle = "IXII\nIIXI\nIIIX\nXIII\nIZII\nIIZI\nIIIZ\nZIII";

    private readonly Sandbox box = new();

    public ClassSearchTests() => box.Write("cycle.txt", Cycle);

    public void Dispose() => box.Dispose();

    [Fact]
    public void Tables_are_saved_shown_and_cleared_and_change_no_output()
    {
        // No other test has this graph, so its tables are not in this process's memory yet.
        box.Run("generate clifford --qubits 6 --seed 4 -o @six.txt").Exits(ExitCode.Success);
        box.Write("graph.txt", "0 1\n1 2\n2 3\n3 4\n0 2\n0 3\n1 4\n0 4\n4 5\n5 1\n5 2\n2 4\n3 5");
        const string Synth = "synth @six.txt --coupling @graph.txt --permute --engine classes --threads 1 "
            + "--cache @tables --cache-size 1G";
        string first = box.Run(Synth).Exits(ExitCode.Success).Output;
        box.Write("tables/notes.txt", "mine");
        Assert.Matches(
            @"tables: \d tables?, .* of at most 2 GB\n.*MB  6q-",
            box.Run("cache --cache @tables --cache-size 2g").Output);
        Assert.True(box.Run("cache --cache @tables --json").Json.GetProperty("bytes").GetInt64() > 1 << 20);
        Assert.Equal(first, box.Run(Synth).Output);
        Assert.Contains("deleted", box.Run("cache --cache @tables --clear").Output);
        Assert.Equal([box.PathOf("tables/notes.txt")], Directory.GetFiles(box.PathOf("tables")));
    }

    [Theory]
    [InlineData("512", 512L)]
    [InlineData("1.5k", 1536L)]
    [InlineData("2 MB", 2L << 20)]
    [InlineData("8GiB", 8L << 30)]
    [InlineData("-1G", null)]
    [InlineData("G", null)]
    [InlineData("", null)]
    [InlineData("NaN", null)]
    [InlineData("99999999999T", null)]
    public void Sizes_are_read_as_people_write_them(string text, long? bytes) =>
        Assert.Equal(bytes, ByteSize.Parse(text));

    [Theory]
    [InlineData("--memory lots", "--memory cannot be 'lots'")]
    [InlineData("--memory 8", "at least a megabyte")]
    [InlineData("--checkpoint @cycle.txt", "this is not a cliffordcnf checkpoint")]
    [InlineData("--checkpoint @nowhere/mark", "its folder does not exist")]
    [InlineData("--checkpoint @mark --metric gates", "--checkpoint needs the two-qubit count of a Clifford unitary")]
    [InlineData("--checkpoint @mark --engine sat", "--checkpoint needs the search over classes")]
    [InlineData("@cycle.txt --checkpoint @mark", "of one input")]
    public void A_bad_option_is_refused_and_nothing_is_lost(string options, string message)
    {
        Assert.Contains(message, box.Run($"synth @cycle.txt {options}").Exits(ExitCode.BadInput).Error);
        Assert.Equal(Cycle, box.Read("cycle.txt"));
        Assert.False(File.Exists(box.PathOf("mark")));
    }

    [Fact]
    public void A_checkpoint_carries_the_bound_to_the_next_run_of_the_same_problem_alone()
    {
        const string Synth = "synth @cycle.txt --engine classes --checkpoint @mark --memory 1M --json";
        Assert.True(box.Run(Synth).Json.GetProperty("calls").GetArrayLength() > 1);
        string saved = box.Read("mark");
        Assert.Contains("\nlength 9\n", saved);
        box.Write("mark", saved.ReplaceLineEndings("\r\n"));
        var again = box.Run(Synth).Exits(ExitCode.Success).Json;
        Assert.Equal(("optimal", 9), (again.GetProperty("status").GetString(), again.GetProperty("value").GetInt32()));
        Assert.Equal(8, again.GetProperty("calls")[0].GetProperty("bound").GetInt32());

        Assert.Contains("another target", box.Run($"{Synth} --coupling line").Exits(ExitCode.BadInput).Error);
        box.Write("mark", saved.Replace("length 9", "length 12"));
        Assert.Contains("damaged", box.Run(Synth).Exits(ExitCode.BadInput).Error);
    }

    [Fact]
    public void A_walk_is_refuted_only_once_every_part_has_its_own_whole_result()
    {
        box.Run("split @cycle.txt --bound 8 --engine classes --cubes 4 -o @parts").Exits(ExitCode.Success);
        box.Run("walk @parts 1").Exits(ExitCode.Negative);
        box.Write("parts/results/2.out", box.Read("parts/results/1.out"));
        box.Write("parts/results/3.out", box.Read("parts/results/1.out")[..^9]);
        Assert.Equal(
            "2\n3\n4\n", box.Run("collect @parts --missing").Exits(ExitCode.Failure).Output.ReplaceLineEndings("\n"));

        // A part builds the table itself if it is gone.
        Directory.Delete(box.PathOf("parts/tables"), recursive: true);
        for (int part = 2; part <= 4; part++)
            box.Run($"walk @parts {part}").Exits(ExitCode.Negative);
        Assert.Contains("no circuit with two-qubit <= 8", box.Run("collect @parts").Exits(ExitCode.Negative).Error);
        Assert.Contains("there is no part 5", box.Run("walk @parts 5").Exits(ExitCode.BadInput).Error);

        box.Write("parts/walk.txt", box.Read("parts/walk.txt").Replace("bound 8", "bound 9"));
        Assert.Contains("another part or walk", box.Run("collect @parts").Exits(ExitCode.Failure).Error);
    }

    [Fact]
    public void A_part_with_a_path_gives_a_circuit()
    {
        box.Run("split @cycle.txt --bound 9 --engine classes --cubes 3 --gates sx,s,x,cz -o @parts")
            .Exits(ExitCode.Success);
        Assert.Contains(ExitCode.Success, Enumerable.Range(1, 3).Select(part => box.Run($"walk @parts {part}").Code));
        box.Run("collect @parts -o @found.qasm").Exits(ExitCode.Success);
        box.Run("verify @cycle.txt @found.qasm --gates sx,s,x,cz --max-two-qubit 9").Exits(ExitCode.Success);
    }

    [Theory]
    [InlineData("--engine classes --metric depth", "splits only the two-qubit count")]
    [InlineData("--engine classes --gates h,s,iswap", "splits only the two-qubit count")]
    [InlineData("--engine classes --encoding steps", "writes no formula")]
    [InlineData("--engine both-ends", "it takes sat, classes")]
    public void A_walk_is_split_only_for_what_it_takes(string options, string message)
    {
        Assert.Contains(
            message, box.Run($"split @cycle.txt --bound 8 {options} -o @parts").Exits(ExitCode.BadInput).Error);
        Assert.False(Directory.Exists(box.PathOf("parts")));
    }
}
