using System.Collections;
using System.ComponentModel;
using System.IO.Pipes;
using System.Runtime.InteropServices;

namespace CliffordCnf.SolverBridge.Processes;

/// <summary>
/// A Unix process in a group of its own. <c>System.Diagnostics.Process</c> cannot make a group, and does not tell a
/// signal from an exit code.
/// </summary>
internal sealed unsafe partial class ProcessGroup : ProcessTree
{
    private const string Libc = "libc";
    private const int OpaqueSize = 1024;
    private const int KillSignal = 9, TerminateSignal = 15, NoSuchFile = 2, NoHang = 1;
    private const short NewGroup = 2, DefaultSignals = 4, SetSignalMask = 8;
    private const int LifelineDescriptor = 9;

    private readonly AnonymousPipeServerStream lifeline;
    private ProcessEnd? end;

    private ProcessGroup(int id, AnonymousPipeServerStream lifeline) => (Id, this.lifeline) = (id, lifeline);

    public override int Id { get; }

    public static ProcessGroup? Spawn(IReadOnlyList<string> arguments, string temporary, Stream output, Stream errors)
    {
        using SafeHandle input = File.OpenHandle("/dev/null");
        var lifeline = new AnonymousPipeServerStream(PipeDirection.Out);
        using SafeHandle childEnd = lifeline.ClientSafePipeHandle;
        string[] variables =
        [
            .. Environment.GetEnvironmentVariables().Cast<DictionaryEntry>()
                .Where(entry => entry.Key is not "TMPDIR").Select(entry => $"{entry.Key}={entry.Value}"),
            $"TMPDIR={temporary}",
        ];
        int error = Spawn(arguments, variables, [input, HandleOf(output), HandleOf(errors)], childEnd, out int id);
        if (error != 0)
        {
            lifeline.Dispose();
            return error == NoSuchFile ? null : throw new Win32Exception(error);
        }
        KillOnHangUp(childEnd, id);
        return new ProcessGroup(id, lifeline);

        static SafeHandle HandleOf(Stream stream) =>
            stream is PipeStream pipe ? pipe.SafePipeHandle : ((FileStream)stream).SafeFileHandle;
    }

    public override ProcessEnd? Poll() => end ??= waitpid(Id, out int status, NoHang) switch
    {
        0 => null,
        < 0 => new ProcessEnd(null, "ended with no status"),
        _ when (status & 0x7f) == 0 => new ProcessEnd((status >> 8) & 0xff),
        _ => new ProcessEnd(null, $"was killed by signal {status & 0x7f}"),
    };

    public override bool AskToStop() => kill(-Id, TerminateSignal) == 0;

    // The tree reaches descendants that left the group, as MPI ranks do. The group reaches those whose parent is gone.
    public override void Dispose()
    {
        if (end is null)
            KillDescendants();
        _ = kill(-Id, KillSignal);
        for (int tries = 0; tries < 200 && Poll() is null; tries++)
            Thread.Sleep(1);
        lifeline.Dispose();
    }

    /// <summary>Returns 0 or an error number.</summary>
    private static int Spawn(
        IReadOnlyList<string> arguments, string[] variables, SafeHandle[] streams, SafeHandle lifeline, out int id)
    {
        byte* actions = stackalloc byte[OpaqueSize], attributes = stackalloc byte[OpaqueSize];
        byte* all = stackalloc byte[OpaqueSize], none = stackalloc byte[OpaqueSize];
        nint[] argv = [.. arguments.Select(Marshal.StringToCoTaskMemUTF8), 0];
        nint[] envp = [.. variables.Select(Marshal.StringToCoTaskMemUTF8), 0];
        _ = posix_spawn_file_actions_init(actions);
        _ = posix_spawnattr_init(attributes);
        try
        {
            _ = sigfillset(all);
            _ = sigemptyset(none);
            int error = 0;
            for (int number = 0; number < streams.Length; number++)
                error |= posix_spawn_file_actions_adddup2(actions, (int)streams[number].DangerousGetHandle(), number);
            error |= posix_spawn_file_actions_adddup2(actions, (int)lifeline.DangerousGetHandle(), LifelineDescriptor)
                | posix_spawnattr_setsigdefault(attributes, all)
                | posix_spawnattr_setsigmask(attributes, none)
                | posix_spawnattr_setflags(attributes, NewGroup | DefaultSignals | SetSignalMask);
            id = 0;
            return error != 0 ? error : posix_spawnp(out id, arguments[0], actions, attributes, argv, envp);
        }
        finally
        {
            _ = posix_spawn_file_actions_destroy(actions);
            _ = posix_spawnattr_destroy(attributes);
            Array.ForEach([.. argv, .. envp], Marshal.FreeCoTaskMem);
        }
    }

    /// <summary>
    /// Has Linux kill the group once the pipe's other end closes, as it does if this process is killed.
    /// </summary>
    private static void KillOnHangUp(SafeHandle readEnd, int group)
    {
        const int SetFlags = 4, SetOwner = 8, SetSignal = 10, Asynchronous = 0x2000;
        if (!OperatingSystem.IsLinux())
            return;
        int descriptor = (int)readEnd.DangerousGetHandle();
        if (fcntl(descriptor, SetOwner, -group) == 0 && fcntl(descriptor, SetSignal, KillSignal) == 0)
            _ = fcntl(descriptor, SetFlags, Asynchronous);
    }

    [LibraryImport(Libc, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int posix_spawnp(
        out int id, string file, byte* actions, byte* attributes, [In] nint[] argv, [In] nint[] envp);

    [LibraryImport(Libc)]
    private static partial int posix_spawn_file_actions_init(byte* actions);

    [LibraryImport(Libc)]
    private static partial int posix_spawn_file_actions_destroy(byte* actions);

    [LibraryImport(Libc)]
    private static partial int posix_spawn_file_actions_adddup2(byte* actions, int descriptor, int copy);

    [LibraryImport(Libc)]
    private static partial int posix_spawnattr_init(byte* attributes);

    [LibraryImport(Libc)]
    private static partial int posix_spawnattr_destroy(byte* attributes);

    [LibraryImport(Libc)]
    private static partial int posix_spawnattr_setflags(byte* attributes, short flags);

    [LibraryImport(Libc)]
    private static partial int posix_spawnattr_setsigdefault(byte* attributes, byte* signals);

    [LibraryImport(Libc)]
    private static partial int posix_spawnattr_setsigmask(byte* attributes, byte* signals);

    [LibraryImport(Libc)]
    private static partial int sigfillset(byte* signals);

    [LibraryImport(Libc)]
    private static partial int sigemptyset(byte* signals);

    [LibraryImport(Libc)]
    private static partial int fcntl(int descriptor, int command, int argument);

    [LibraryImport(Libc)]
    private static partial int kill(int id, int signal);

    [LibraryImport(Libc)]
    private static partial int waitpid(int id, out int status, int options);
}
