using System.Collections;
using System.ComponentModel;
using System.Diagnostics;
using System.IO.Pipes;
using System.Runtime.InteropServices;

namespace CliffordCnf.SolverBridge.Processes;

/// <summary>Runs a program without a shell, and ends all that it started.</summary>
/// <remarks>It prints to files and not to pipes, which a forgotten grandchild could hold open for ever.</remarks>
internal sealed class ChildProcess(string name, Workspace workspace)
{
    private const long MostOutput = 256L << 20;
    private const int NoSuchFile = 2;
    private const int LongestPollMilliseconds = 10;

    private readonly string errors = workspace.Create("stderr");

    /// <summary>The file that holds its standard output.</summary>
    public string Output { get; } = workspace.Create("stdout");

    /// <summary>How long it may take after SIGTERM to print what it has.</summary>
    public TimeSpan Grace { get; init; }

    /// <summary>After a cancelled run: how long it had been there, if it had all but never run in that time.</summary>
    public TimeSpan? IdleFor { get; private set; }

    public static SolverException NotFound(string program, string name) => new(
        $"{program} was not found; install it, or give its full path"
        + (program == name && KnownSolvers.Find(name, false) is null ? $". {KnownSolvers.Hint}" : ""));

    /// <summary>Runs it to its end. Null means that it was cancelled.</summary>
    /// <exception cref="SolverException">It cannot be started, or prints without end.</exception>
    public ProcessEnd? Run(IReadOnlyList<string> arguments, CancellationToken cancellation)
    {
        if (OperatingSystem.IsWindows())
            throw new SolverException($"running {name} as a process needs Linux or macOS");
        using var lifeline = new AnonymousPipeServerStream(PipeDirection.Out);
        using SafeHandle childEnd = lifeline.ClientSafePipeHandle;
        int error = Posix.Spawn(arguments, Variables(), Output, errors, childEnd, out int id);
        if (error != 0)
            throw error == NoSuchFile
                ? NotFound(arguments[0], name)
                : new SolverException($"{arguments[0]} cannot be started: {Marshal.GetPInvokeErrorMessage(error)}");
        Posix.KillGroupOnHangUp(childEnd, id);

        var clock = Stopwatch.StartNew();
        ProcessEnd? end = null;
        try
        {
            end = Await(id, TimeSpan.MaxValue, cancellation);
            if (end is not null)
                return end;
            IdleFor = ProcessorUse.IsIdle(id, clock.Elapsed) ? clock.Elapsed : null;
            if (Grace > TimeSpan.Zero)
            {
                Posix.SignalGroup(id, Posix.TerminateSignal);
                end = Await(id, Grace, CancellationToken.None);
            }
            return null;
        }
        finally
        {
            if (end is null)
                KillTree(id);
            Posix.SignalGroup(id, Posix.KillSignal);
            for (int tries = 0; tries < 200 && (end ??= Posix.Collect(id)) is null; tries++)
                Thread.Sleep(1);
        }
    }

    /// <summary>A failure of this program, with the last thing that it printed.</summary>
    public SolverException Failure(string what) => new((LastLine(errors) ?? LastLine(Output)) is { } line
        ? $"{name} {what}; its last line was: {line}"
        : $"{name} {what}");

    // The tree reaches descendants that left the group, as MPI ranks do. The group reaches those whose parent is gone.
    private static void KillTree(int id)
    {
        try
        {
            using Process process = Process.GetProcessById(id);
            process.Kill(entireProcessTree: true);
        }
        catch (Exception error)
            when (error is ArgumentException or InvalidOperationException or Win32Exception or AggregateException)
        {
            // It has ended meanwhile.
        }
    }

    private static string? LastLine(string path)
    {
        if (!File.Exists(path))
            return null;
        using var reader = new StreamReader(path);
        reader.BaseStream.Position = Math.Max(0, reader.BaseStream.Length - 4096);
        string? line = reader.ReadToEnd().Split('\n').LastOrDefault(line => !string.IsNullOrWhiteSpace(line))?.Trim();
        return line is null ? null
            : string.Concat(line.Take(160).Select(letter => char.IsControl(letter) ? ' ' : letter));
    }

    private ProcessEnd? Await(int id, TimeSpan most, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        ProcessEnd? end;
        while ((end = Posix.Collect(id)) is null && clock.Elapsed < most && !cancellation.IsCancellationRequested)
        {
            if (SizeOf(Output) + SizeOf(errors) > MostOutput)
                throw Failure($"printed more than {MostOutput >> 20} MB");
            Thread.Sleep((int)Math.Clamp(clock.ElapsedMilliseconds / 20, 1, LongestPollMilliseconds));
        }
        return end;

        static long SizeOf(string path) => new FileInfo(path) is { Exists: true } file ? file.Length : 0;
    }

    // With TMPDIR in the workspace, the program's own temporary files go with ours.
    private string[] Variables() =>
    [
        .. Environment.GetEnvironmentVariables().Cast<DictionaryEntry>()
            .Where(entry => entry.Key is not "TMPDIR").Select(entry => $"{entry.Key}={entry.Value}"),
        $"TMPDIR={workspace.Folder}",
    ];
}
