using CliffordCnf.SolverBridge;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Cli.Shell;

/// <summary>An exception's kind and message, as they are reported. The message may hold marked option names.</summary>
internal sealed record Fault(FaultKind Kind, string Message)
{
    public static Fault Of(Exception exception) => exception switch
    {
        AggregateException or TypeInitializationException or TaskSchedulerException
            when exception.InnerException is { } cause => Of(cause),
        InputException bad => new(FaultKind.Input, bad.Marked),
        TimeoutException => new(FaultKind.Timeout, $"{exception.Message}; raise {OptionName.Of("time-limit")}"),
        SolverException => new(FaultKind.Solver, exception.Message),
        IOException or UnauthorizedAccessException => new(FaultKind.File, exception.Message),
        _ when exception.IsRefusal() => new(FaultKind.File, exception.Cause()),
        OperationCanceledException => new(FaultKind.Interrupted, "stopped before there was a result"),
        OutOfMemoryException => new(FaultKind.Memory, "out of memory"),
        _ => new(FaultKind.Internal, Environment.GetEnvironmentVariable("CLIFFORDCNF_TRACE") is { Length: > 0 }
            ? $"internal error: {exception}"
            : $"internal error: {exception.Message} (set CLIFFORDCNF_TRACE=1 to see where, and please report it)"),
    };

    public ExitCode Report(Terminal terminal)
    {
        terminal.Fault = this;
        terminal.Note($"cliffordcnf: {Message}");
        return Kind == FaultKind.Input ? ExitCode.BadInput : ExitCode.Failure;
    }
}
