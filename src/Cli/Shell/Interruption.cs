using System.Runtime.InteropServices;

namespace CliffordCnf.Cli.Shell;

/// <summary>Turns Ctrl-C, SIGTERM and SIGHUP into a cancelled token.</summary>
/// <remarks>
/// Until the token is first asked for, there is nothing to save, and a signal ends the process at once.
/// On Windows, SIGTERM stands for a shutdown and SIGHUP for a window that is closed.
/// </remarks>
internal sealed class Interruption(bool listens) : IDisposable
{
    // timeout(1) and some shells deliver one request twice, so only a later signal means "stop now".
    private const int RepeatMilliseconds = 1000;
    private const PosixSignal FileSizeExceeded = (PosixSignal)25;

    // It is never disposed, since its handler may run only as the process exits.
    private static PosixSignalRegistration? fileSize;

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
    public static void IgnoreFileSizeSignal() => fileSize ??= OperatingSystem.IsWindows() ? null
        : PosixSignalRegistration.Create(FileSizeExceeded, context => context.Cancel = true);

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

        // Windows ends the process as soon as this returns. Until then, the result can be saved.
        if (OperatingSystem.IsWindows() && context.Signal != PosixSignal.SIGINT)
            Thread.Sleep(Timeout.Infinite);
    }
}
