using System.Text.Json;
using CliffordCnf.Cli.Shell;

namespace CliffordCnf.Cli.Tests;

public sealed class ChoiceTests : IDisposable
{
    private readonly Sandbox box = new();

    public ChoiceTests()
    {
        box.Write("ghz", "XXXXX\nZZIII\nIZZII\nIIZZI\nIIIZZ");
        box.Write("bell", "XX\nZZ");
        box.Write("terms", "0.1 XXZI\n0.2 ZYYX\n0.3 IZXY\n0.4 YIZZ\n0.5 XYIX");
        box.Write("wide", box.Run("generate clifford --qubits 12").Output);
    }

    public void Dispose() => box.Dispose();

    [Fact]
    public void A_seed_repeats_its_circuit_and_another_seed_gives_another()
    {
        string Circuit(int seed) => box.Run($"synth @wide --effort 1 --seed {seed}").Output;
        Assert.Equal(Circuit(5), Circuit(5));
        Assert.NotEqual(Circuit(5), Circuit(6));
    }

    [Fact]
    public void Each_of_several_solutions_is_optimal_and_has_a_file_that_verifies()
    {
        JsonElement json = box.Run("synth @ghz --solutions 4 --json -o @out.qasm").Exits(ExitCode.Success).Json;
        JsonElement[] circuits = [.. json.GetProperty("circuits").EnumerateArray()];
        Assert.Equal([4, 4, 4, 4], circuits.Select(each => each.GetProperty("value").GetInt32()));
        string[] files = ["out.qasm", "out.2.qasm", "out.3.qasm", "out.4.qasm"];
        Assert.Equal(4, files.Select(box.Read).Distinct().Count());
        Assert.All(files, file => box.Run($"verify @ghz @{file}").Exits(ExitCode.Success));
    }

    [Fact]
    public void Fewer_solutions_than_were_asked_for_are_reported() =>
        Assert.Contains("1 of 3", box.Run("synth @bell --solutions 3").Exits(ExitCode.Success).Error);

    [Theory]
    [InlineData("")]
    [InlineData("--permute")]
    [InlineData("--coupling ring --layout auto")]
    public void The_result_is_no_worse_than_a_start(string options)
    {
        int good = Value($"synth @wide {options} --effort 1 -o @good.qasm");
        Assert.True(Value($"synth @wide {options} --effort 0 --heuristic ag") > good);
        Assert.InRange(Value($"synth @wide {options} --effort 0 --heuristic ag --start @good.qasm"), 1, good);

        int Value(string line) => box.Run($"{line} --json").Json.GetProperty("value").GetInt32();
    }

    [Theory]
    [InlineData("@ghz --faults 1", "stim")]
    [InlineData("@ghz --faults 1 --cx-only --coupling grid:3x3 --layout auto", "qasm")]
    [InlineData("@terms --as rotations", "qasm")]
    [InlineData("@terms --as rotations --any-order --up-to-clifford --coupling line", "qasm")]
    [InlineData("@terms --as rotations --permute --coupling grid:2x3 --layout auto", "qasm")]
    public void Faults_and_rotations_have_several_solutions_and_take_one_as_a_start(string task, string format)
    {
        JsonElement found = box.Run($"synth {task} --effort 5 --solutions 2 --json -o @own.{format}").Json;
        int value = found.GetProperty("value").GetInt32();
        Assert.All(found.GetProperty("circuits").EnumerateArray(),
            each => Assert.Equal(value, each.GetProperty("value").GetInt32()));
        JsonElement started = box.Run($"synth {task} --effort 0 --heuristic none --start @own.{format} --json").Json;
        Assert.InRange(started.GetProperty("value").GetInt32(), 1, value);
    }

    [Fact]
    public void A_start_may_prepare_and_measure_its_ancilla_in_X()
    {
        box.Write("cat", "ZZZZ\nXXII\nIXXI\nIIXX");
        box.Write("cat.stim", "RX 1 2 3 4\nCX 1 0 2 1 3 2 4 0 4 3\nMX 4");
        Assert.Equal(5, box.Run("synth @cat --faults 1 --effort 0 --heuristic none --start @cat.stim --json")
            .Json.GetProperty("value").GetInt32());
    }

    [Fact]
    public void A_start_whose_outputs_moved_is_renamed_where_that_is_free()
    {
        box.Write("pair", "XXI\nZZI\nIIZ");
        box.Write("moved.stim", "H 2\nCX 2 1");
        Assert.Equal(1, box.Run("synth @pair --permute --effort 0 --heuristic none --start @moved.stim --json")
            .Json.GetProperty("value").GetInt32());
    }

    [Theory]
    [InlineData("--coupling grid:3x3 --layout 0,2,8 --ancillas 2", "0,2,8,1,5")]
    [InlineData("--coupling line --layout 0,2,5 --ancillas 3", "0,2,5,1,3,4")]
    [InlineData("--coupling grid:3x3 --layout 0,1,4 --ancillas 1", "0,1,4,3")]
    public void Ancillas_that_the_layout_leaves_out_go_to_the_spare_qubits_that_join_it(string options, string layout)
    {
        box.Write("three", "XXX\nZZI\nIZZ");
        Assert.Contains($"layout: {layout} ",
            box.Run($"synth @three {options} --effort 0 -o @out.qasm").Error, StringComparison.Ordinal);
        box.Run($"verify @three @out.qasm {options}").Exits(ExitCode.Success);
    }

    // A cycle of three wires takes two heavy swaps, or three light CX in place of each.
    [Theory]
    [InlineData("two-qubit,weighted", new[] { 2, 4, 6 }, new[] { 200, 103, 6 })]
    [InlineData("weighted,two-qubit", new[] { 6, 4, 2 }, new[] { 6, 103, 200 })]
    public void The_trade_has_each_pair_of_costs_that_no_circuit_beats(string metrics, int[] counts, int[] weights)
    {
        box.Write("cycle.stim", "SWAP 0 1 1 2");
        JsonElement json = box.Run(
            $"synth @cycle.stim --gates h,s,cx,swap --weights cx=1,swap=100 --metric {metrics} --pareto --json").Json;
        Assert.Equal(counts, Costs("two-qubit"));
        Assert.Equal(weights, Costs("weighted"));
        Assert.True(json.GetProperty("paretoProven").GetBoolean());

        IEnumerable<int> Costs(string metric) => json.GetProperty("circuits").EnumerateArray()
            .Select(each => each.GetProperty("cost").GetProperty(metric).GetInt32());
    }

    [Theory]
    [InlineData("@ghz --pareto", "two metrics")]
    [InlineData("@ghz --pareto --metric gates,depth --solutions 2", "not both")]
    [InlineData("@ghz --solutions 0", "solutions")]
    [InlineData("@ghz --faults 1 --start @chain.stim", "chain.stim.*does not solve.*1 fault")]
    [InlineData("@terms --as rotations --start @wrong.stim", "wrong.stim.*does not solve")]
    [InlineData("@bell --coupling grid:2x2 --layout 0,7 --ancillas 1", "qubits")]
    [InlineData("@bell --start @wrong.stim", "wrong.stim.*does not solve")]
    [InlineData("@bell --start @bell", "must be a circuit")]
    public void A_choice_that_cannot_be_given_is_refused(string line, string cause)
    {
        box.Write("wrong.stim", "H 0 1");
        box.Write("chain.stim", "H 0\nCX 0 1 1 2 2 3 3 4");
        Assert.Matches(cause, box.Run($"synth {line}").Exits(ExitCode.BadInput).Error);
    }
}
