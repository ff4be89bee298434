using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace CliffordCnf.Cli.Shell;

/// <summary>Opens the process's streams so that nothing but the result gets into its output.</summary>
internal static partial class StandardStreams
{
    private const int Input = 0, Output = 1, Error = 2;
    private const int GetFlags = 1, CloseOnExec = 1, ReadWrite = 2;

    /// <summary>
    /// A solver that is loaded as a library may print. So output to a file or pipe gets a descriptor of its own, and
    /// number 1 then leads where the messages go. Writing to an output that the caller closed fails.
    /// </summary>
    public static (Stream Output, Stream Error) Open()
    {
        if (OperatingSystem.IsWindows())
            return OpenOnWindows();
        (bool hasOutput, bool hasError) = (IsInherited(Output), IsInherited(Error));

        // A free number would go to the next file that is opened, and messages with it.
        int nowhere;
        do
            nowhere = open("/dev/null", ReadWrite);
        while (nowhere is >= Input and <= Error);

        Stream output = hasOutput ? Console.OpenStandardOutput() : new ClosedStream();
        Stream error = hasError ? Console.OpenStandardError() : Stream.Null;
        if (hasOutput && Console.IsOutputRedirected)
            _ = dup2(hasError ? Error : nowhere, Output);
        return (output, error);
    }

    /// <summary>Standard input for this reader alone. Any other finds it empty.</summary>
    public static Stream TakeInput()
    {
        Stream input = Console.OpenStandardInput();
        if (!OperatingSystem.IsWindows())
        {
            using SafeFileHandle nothing = File.OpenHandle("/dev/null");
            _ = dup2((int)nothing.DangerousGetHandle(), Input);
        }
        return input;
    }

    // All that is written is UTF-8. The console's code page is shared with the shell, which gets its own back.
    private static (Stream Output, Stream Error) OpenOnWindows()
    {
        if (!(Console.IsOutputRedirected && Console.IsErrorRedirected))
        {
            Encoding before = Console.OutputEncoding;
            Console.OutputEncoding = new UTF8Encoding();
            AppDomain.CurrentDomain.ProcessExit += (_, _) => Console.OutputEncoding = before;
        }
        return (Console.OpenStandardOutput(), Console.OpenStandardError());
    }

    // If the caller closed it, the runtime may have taken the number, and it marks all its own as closing on exec.
    private static bool IsInherited(int descriptor) => (fcntl(descriptor, GetFlags) & CloseOnExec) == 0;

    [LibraryImport("libc")]
    private static partial int fcntl(int descriptor, int command);

    [LibraryImport("libc")]
    private static partial int dup2(int descriptor, int copy);

    [LibraryImport("libc", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int open(string path, int flags);

    private sealed class ClosedStream : MemoryStream
    {
        public override void Write(byte[] buffer, int offset, int count) => throw new IOException("it is closed");
    }
}
