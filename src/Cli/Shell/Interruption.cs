using System.Runtime.InteropServices;

namespace CliffordCnf.Cli.Shell;

/// <summary>Turns Ctrl-C, SIGTERM and SIGHUP into a cancelled token.</summary>
/// <remarks>
/// Until the token is first asked for, there is nothing to save, and a signal ends the process at once.
/// </remarks>
internal sealed class Interruption(bool listens) : IDisposable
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
        Request();
    }
}
