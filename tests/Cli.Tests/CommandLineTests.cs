using CliffordCnf.Synthesis;

namespace CliffordCnf.Cli.Tests;

public sealed class CommandLineTests : IDisposable
{
    private readonly Sandbox box = new();

    public void Dispose() => box.Dispose();

    [Fact]
    public void Help_lists_every_option_and_an_example_of_each_command()
    {
        string overview = box.Run("--help").Exits(ExitCode.Success).Output;
        foreach (Command command in Program.Commands)
        {
            string help = box.Run($"{command.Name} --help").Exits(ExitCode.Success).Output;
            Assert.Contains($"cliffordcnf {command.Name}", overview);
            Assert.Contains($"Examples:\n  cliffordcnf {command.Name}", help);
            Assert.All(command.Options, option => Assert.Contains($"{option} ", help));
            Assert.Equal(help, box.Run($"help {command.Name}").Output);
            Assert.Distinct(command.Options.Select(option => option.Name));
        }
    }

    [Fact]
    public void Every_example_in_the_help_parses()
    {
        foreach (Command command in Program.Commands)
        {
            foreach (string example in command.Examples)
            {
                string[] words = [.. example.Split(' ').TakeWhile(word => word is not (">" or "|"))];
                var terminal = new Terminal(Stream.Null, Stream.Null);
                Assert.Same(command, CommandLine.Parse(words, Program.Commands, terminal)?.Command);
            }
        }
    }

    [Fact]
    public void The_manual_has_every_command_and_option()
    {
        string manual = File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "commands.md"));
        foreach (Command command in Program.Commands)
        {
            Assert.Contains($"\n## {command.Name}\n", manual);
            Assert.All(command.Options, option => Assert.Matches($"`{option}[` ]", manual));
        }
    }

    [Fact]
    public void The_version_is_printed() =>
        Assert.Matches(@"^cliffordcnf \d+\.\d+\.\d+\n$", box.Run("--version").Exits(ExitCode.Success).Output);

    [Theory]
    [InlineData("", "a command is missing")]
    [InlineData("snyth", "did you mean 'synth'?")]
    [InlineData("@in.txt", "did you mean 'synth ")]
    [InlineData("synth", "INPUT is missing")]
    [InlineData("draw a b", "'b' is one operand too many")]
    [InlineData("synth @in.txt --metrc gates", "did you mean '--metric'?")]
    [InlineData("synth @in.txt --metric", "missing value")]
    [InlineData("synth @in.txt --metric gates,size", "--metric cannot be 'size'; it takes two-qubit, gates")]
    [InlineData("synth @in.txt --search sideways", "it takes auto, binary")]
    [InlineData("synth @in.txt --engine classes --certificate @proof", "needs the SAT engine, which --engine leaves")]
    [InlineData("synth @in.txt --time-limit -1", "--time-limit cannot be '-1'")]
    [InlineData("synth @in.txt --time-limit NaN", "--time-limit cannot be 'NaN'")]
    [InlineData("synth @in.txt --threads 0", "--threads cannot be '0'")]
    [InlineData("synth @in.txt --max-two-qubit 99999999999", "--max-two-qubit cannot be")]
    [InlineData("synth @in.txt --layout 0,x", "--layout cannot be '0,x'")]
    [InlineData("synth @in.txt --inputs 0", "--inputs applies to a code")]
    [InlineData("synth @in.txt --gates h,cx", "lacks")]
    [InlineData("synth @absent.txt", "absent.txt: no such file")]
    public void Misuse_exits_with_2_and_says_why(string line, string message)
    {
        box.Write("in.txt", "XX\nZZ");
        Sandbox.Result result = box.Run(line).Exits(ExitCode.BadInput);
        Assert.Contains(message, result.Error);
        Assert.Empty(result.Output);
    }

    [Fact]
    public void The_last_of_a_repeated_option_wins_and_two_dashes_end_the_options()
    {
        Invocation call = CommandLine.Parse(["synth", "--coupling", "line", "--coupling=grid:2x3", "-", "--", "--json"],
            Program.Commands, new Terminal(Stream.Null, Stream.Null))!;
        Assert.Equal("grid:2x3", call.Read(new ProblemOptions()).Coupling);
        Assert.Equal(["-", "--json"], call.Operands);
    }

    [Fact]
    public void An_unforeseen_exception_gives_exit_3_and_no_stack_trace()
    {
        Fault fault = Fault.Of(new AggregateException(Record.Exception(() => new Stack<int>().Pop())));
        Assert.Equal(ExitCode.Failure, fault.Report(new Terminal(Stream.Null, Stream.Null)));
        Assert.StartsWith("internal error: Stack empty.", fault.Message);
        Assert.DoesNotContain(" at ", fault.Message);
    }

    [Fact]
    public void A_step_that_blocks_is_abandoned_at_the_limit_or_on_a_signal()
    {
        using var never = new ManualResetEventSlim();
        bool Block() => never.Wait(TimeSpan.FromMinutes(1));
        var overdue = new Deadline(start: 0, TimeSpan.FromSeconds(1), CancellationToken.None);
        var interrupted = new Deadline(start: 0, null, new CancellationToken(canceled: true));
        Assert.Contains(
            "while reading", Assert.Throws<TimeoutException>(() => overdue.Await("reading", Block)).Message);
        Assert.Throws<OperationCanceledException>(() => interrupted.Await("reading", Block));
        never.Set();
    }

    [Fact]
    public void Control_characters_in_a_name_do_not_reach_the_terminal() =>
        Assert.DoesNotContain('\e', box.Run("synth a\e[2Jb").Exits(ExitCode.BadInput).Error);
}
