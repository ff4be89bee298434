using System.ComponentModel;
using System.Diagnostics;

namespace CliffordCnf.SolverBridge.Processes;

/// <summary>
/// A running program with all that it starts. Ctrl-C does not reach it. Disposing ends it all, and so does the death
/// of this process on Linux and Windows.
/// </summary>
internal abstract class ProcessTree : IDisposable
{
    public abstract int Id { get; }

    /// <summary>Starts a program with no input. Null means that there is no such program.</summary>
    /// <param name="temporary">The folder for its temporary files.</param>
    /// <param name="output">A file or a pipe, which must stay open until the tree is disposed.</param>
    /// <param name="errors">The same.</param>
    /// <exception cref="Win32Exception">It cannot be started.</exception>
    public static ProcessTree? Start(IReadOnlyList<string> arguments, string temporary, Stream output, Stream errors) =>
        OperatingSystem.IsWindows()
            ? WindowsJob.Spawn(arguments, temporary, output, errors)
            : ProcessGroup.Spawn(arguments, temporary, output, errors);

    /// <summary>How the program ended, once all that it printed is written. Null means that it still runs.</summary>
    /// <exception cref="IOException">What it printed could not be written.</exception>
    public abstract ProcessEnd? Poll();

    /// <summary>Asks it to print what it has and end. False if the system has no way to ask.</summary>
    public abstract bool AskToStop();

    public abstract void Dispose();

    /// <summary>Kills the program and the descendants whose parents still live.</summary>
    protected void KillDescendants()
    {
        try
        {
            using Process process = Process.GetProcessById(Id);
            process.Kill(entireProcessTree: true);
        }
        catch (Exception error)
            when (error is ArgumentException or InvalidOperationException or Win32Exception or AggregateException)
        {
            // It has ended meanwhile.
        }
    }
}
