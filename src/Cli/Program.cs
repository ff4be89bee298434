using CliffordCnf.Cli.Commands;
using CliffordCnf.Stabilizer.Threading;

namespace CliffordCnf.Cli;

internal static class Program
{
    /// <summary>Every command, in the order of the help text.</summary>
    public static IReadOnlyList<Command> Commands { get; } =
    [
        SynthCommand.Command,
        OptimizeCommand.Command,
        VerifyCommand.Command,
        CostCommand.Command,
        EncodeCommand.Command,
        DecodeCommand.Command,
        CheckCommand.Command,
        DrawCommand.Command,
        GenerateCommand.Command,
        SplitCommand.Command,
        WalkCommand.Command,
        CollectCommand.Command,
        CacheCommand.Command,
        ServeCommand.Command,
    ];

    /// <summary>Runs one command line. Nothing is thrown: each fault becomes a message and an exit code.</summary>
    public static ExitCode Run(string[] arguments, Terminal terminal)
    {
        try
        {
            return CommandLine.Parse(arguments, Commands, terminal) is { } call
                ? call.Command.Run(call)
                : ExitCode.Success;
        }
        catch (Exception exception)
        {
            return Fault.Of(exception).Report(terminal);
        }
    }

    private static int Main(string[] arguments)
    {
        AddressSpace.Conserve();
        Interruption.IgnoreFileSizeSignal();
        return (int)Run(arguments, Terminal.OfProcess());
    }
}
