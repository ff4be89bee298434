using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace CliffordCnf.SolverBridge.Processes;

/// <summary>A process in a job object. Windows kills the job's processes when its handle is closed.</summary>
internal sealed partial class WindowsJob : ProcessTree
{
    private const int ExtendedLimits = 9, KillOnClose = 0x2000, NoDialogAfterCrash = 0x400;

    private static readonly TimeSpan TimeToDie = TimeSpan.FromSeconds(2);

    private readonly Process process;
    private readonly SafeWaitHandle job;
    private readonly Task[] copies;

    private WindowsJob(Process process, SafeWaitHandle job, Stream output, Stream errors)
    {
        (this.process, this.job) = (process, job);
        // This fails for a program that has ended already.
        _ = AssignProcessToJobObject(job, process.SafeHandle);
        process.StandardInput.Close();
        copies = [Copy(process.StandardOutput, output), Copy(process.StandardError, errors)];
    }

    public override int Id => process.Id;

    public static WindowsJob? Spawn(IReadOnlyList<string> arguments, string temporary, Stream output, Stream errors)
    {
        if (SolverCommand.Locate(arguments[0]) is not { } program)
            return null;
        SafeWaitHandle job = CreateJobObjectW(0, 0);
        var limits = new Limits { Flags = KillOnClose | NoDialogAfterCrash };
        if (job.IsInvalid || !SetInformationJobObject(job, ExtendedLimits, limits, Marshal.SizeOf<Limits>()))
            throw new Win32Exception();
        var start = new ProcessStartInfo(Path.GetFullPath(program), arguments.Skip(1))
        {
            // It gets a hidden console of its own, where no Ctrl-C arrives.
            CreateNoWindow = true,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { ["TMP"] = temporary, ["TEMP"] = temporary, ["TMPDIR"] = temporary },
        };
        return new WindowsJob(Process.Start(start)!, job, output, errors);
    }

    public override ProcessEnd? Poll()
    {
        Array.Find(copies, copy => copy.IsFaulted)?.GetAwaiter().GetResult();
        if (!process.HasExited)
            return null;

        // A child that it left behind would hold the pipes open.
        job.Dispose();
        if (!Array.TrueForAll(copies, copy => copy.IsCompletedSuccessfully))
            return null;

        // Windows gives a program that crashed an exit code from 0xC0000000 on.
        int code = process.ExitCode;
        return code >>> 28 == 0xC ? new ProcessEnd(null, $"crashed with status 0x{code:X8}") : new ProcessEnd(code);
    }

    public override bool AskToStop() => false;

    public override void Dispose()
    {
        // The job lacks a child that was started before the program joined it.
        if (!process.HasExited)
            KillDescendants();
        job.Dispose();

        // Its files can be deleted only once it is gone.
        process.WaitForExit(TimeToDie);
        Task.WaitAny([Task.WhenAll(copies)], TimeToDie);
        process.Dispose();
    }

    private static Task Copy(StreamReader pipe, Stream target) => Task.Factory.StartNew(() =>
    {
        using (pipe)
            pipe.BaseStream.CopyTo(target);
    }, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    [LibraryImport("kernel32", SetLastError = true)]
    private static partial SafeWaitHandle CreateJobObjectW(nint security, nint name);

    [LibraryImport("kernel32", SetLastError = true)]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static partial bool SetInformationJobObject(SafeWaitHandle job, int kind, in Limits limits, int bytes);

    [LibraryImport("kernel32")]
    private static partial int AssignProcessToJobObject(SafeWaitHandle job, SafeProcessHandle process);

    /// <summary>JOBOBJECT_EXTENDED_LIMIT_INFORMATION of a 64-bit process.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 144)]
    private struct Limits
    {
        [FieldOffset(16)]
        public int Flags;
    }
}
