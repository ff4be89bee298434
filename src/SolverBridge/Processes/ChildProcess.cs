using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace CliffordCnf.SolverBridge.Processes;

/// <summary>Runs a program without a shell, keeps what it prints in files, and ends all that it started.</summary>
internal sealed class ChildProcess(string name, Workspace workspace)
{
    private const long MostOutput = 256L << 20;
    private const int LongestPollMilliseconds = 10;

    private readonly string errors = workspace.Create("stderr");

    /// <summary>The file that holds its standard output.</summary>
    public string Output { get; } = workspace.Create("stdout");

    /// <summary>If set, its standard output goes into this pipe, and not into that file.</summary>
    public Stream? Pipe { get; init; }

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
        try
        {
            using FileStream? output = Pipe is null ? Open(Output, FileAccess.Write) : null;
            using FileStream messages = Open(errors, FileAccess.Write);
            using ProcessTree tree = ProcessTree.Start(arguments, workspace.Folder, Pipe ?? output!, messages)
                ?? throw NotFound(arguments[0], name);
            var clock = Stopwatch.StartNew();
            if (Await(tree, TimeSpan.MaxValue, cancellation) is { } end)
                return end;
            IdleFor = ProcessorUse.IsIdle(tree.Id, clock.Elapsed) ? clock.Elapsed : null;
            if (Grace > TimeSpan.Zero && tree.AskToStop())
                Await(tree, Grace, CancellationToken.None);
            return null;
        }
        catch (Win32Exception error)
        {
            // Some of Windows's messages leave a place for the file's name.
            string cause = Marshal.GetPInvokeErrorMessage(error.NativeErrorCode).Replace("%1", "it");
            throw new SolverException($"{arguments[0]} cannot be started: {cause}", error);
        }
        catch (IOException error)
        {
            throw new SolverException($"what {name} prints cannot be written: {error.Message}", error);
        }
    }

    /// <summary>A failure of this program, with the last thing that it printed.</summary>
    public SolverException Failure(string what) => new((LastLine(errors) ?? LastLine(Output)) is { } line
        ? $"{name} {what}; its last line was: {line}"
        : $"{name} {what}");

    private static FileStream Open(string path, FileAccess access) =>
        new(path, FileMode.Open, access, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);

    private static string? LastLine(string path)
    {
        if (!File.Exists(path))
            return null;
        using var reader = new StreamReader(Open(path, FileAccess.Read));
        reader.BaseStream.Position = Math.Max(0, reader.BaseStream.Length - 4096);
        string? line = reader.ReadToEnd().Split('\n').LastOrDefault(line => !string.IsNullOrWhiteSpace(line))?.Trim();
        return line is null ? null
            : string.Concat(line.Take(160).Select(letter => char.IsControl(letter) ? ' ' : letter));
    }

    private ProcessEnd? Await(ProcessTree tree, TimeSpan most, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        ProcessEnd? end;
        while ((end = tree.Poll()) is null && clock.Elapsed < most && !cancellation.IsCancellationRequested)
        {
            if (SizeOf(Output) + SizeOf(errors) > MostOutput)
                throw Failure($"printed more than {MostOutput >> 20} MB");
            Thread.Sleep((int)Math.Clamp(clock.ElapsedMilliseconds / 20, 1, LongestPollMilliseconds));
        }
        return end;

        static long SizeOf(string path) => new FileInfo(path) is { Exists: true } file ? file.Length : 0;
    }
}
