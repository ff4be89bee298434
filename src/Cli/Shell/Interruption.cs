using System.Runtime.InteropServices;

namespace CliffordCnf.Cli.Shell;

/// <summary>Turns Ctrl-C, SIGTERM and SIGHUP into a cancelled token.</summary>
/// <remarks>
/// Until the token is first asked for, there is nothing to save, and a signal ends the process at once.
/// </remarks>
internal sealed partial class Interruption(bool listens) : IDisposable
{
    // timeout(1) and some shells deliver one request twice, so only a later signal means "stop now".
    private const int RepeatMilliseconds = 1000;

    private readonly CancellationTokenSource source = new();
    private PosixSignalRegistration[]? registrations;
    private long firstSignal;

    public CancellationToken Token
    {
        get
        {
            if (listens)
            {
                registrations ??=
                [
                    PosixSignalRegistration.Create(PosixSignal.SIGINT, Handle),
                    PosixSignalRegistration.Create(PosixSignal.SIGTERM, Handle),
                    PosixSignalRegistration.Create(PosixSignal.SIGHUP, Handle),
                ];
            }
            return source.Token;
        }
    }

    /// <summary>The signal that asked to stop, if one did.</summary>
    public PosixSignal? Signal { get; private set; }

    /// <summary>Makes a write past <c>ulimit -f</c> fail like any other, where it would end the process.</summary>
    public static void IgnoreFileSizeSignal()
    {
        const int FileSizeExceeded = 25, Ignore = 1;
        if (!OperatingSystem.IsWindows())
            _ = signal(FileSizeExceeded, Ignore);
    }

    public void Request() => source.Cancel();

    public void Dispose()
    {
        foreach (PosixSignalRegistration registration in registrations ?? [])
            registration.Dispose();
        source.Dispose();
    }

    private void Handle(PosixSignalContext context)
    {
        long now = Environment.TickCount64;
        Interlocked.CompareExchange(ref firstSignal, now, 0);
        context.Cancel = now - firstSignal < RepeatMilliseconds;
        Signal ??= context.Signal;
        Request();
    }

    [LibraryImport("libc")]
    private static partial nint signal(int number, nint handler);
}
