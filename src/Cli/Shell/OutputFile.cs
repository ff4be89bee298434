using System.Text;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Cli.Shell;

/// <summary>
/// Where a result goes. Opening finds out whether it can be written, and changes nothing. A file is replaced by
/// renaming a finished copy over it; a pipe or a device is written in place.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    private readonly Terminal terminal;
    private Stream? direct;
    private FileStream? existing;
    private string? replaced;

    private OutputFile(string name, Terminal terminal)
    {
        Name = name;
        this.terminal = terminal;
    }

    public string Name { get; }

    public bool IsStandardOutput => direct == terminal.Output;

    /// <summary>Opens a path; null and "-" stand for standard output.</summary>
    /// <exception cref="InputException">Nothing can be written there.</exception>
    public static OutputFile Open(string? path, Terminal terminal)
    {
        if (path is null or "-")
            return new OutputFile("standard output", terminal) { direct = terminal.Output };
        if (path.Length == 0)
            throw new InputException("the output file's name is empty");
        var output = new OutputFile(path, terminal);
        try
        {
            output.Probe();
            return output;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            output.Dispose();
            throw new InputException(path, "cannot be written: " + exception switch
            {
                _ when Directory.Exists(path) => "it is a folder",
                UnauthorizedAccessException => "permission is denied",
                _ => exception.Cause(),
            });
        }
    }

    /// <summary>Makes sure that writing replaces none of some files, however their paths are spelled.</summary>
    /// <param name="role">What those files are to the command.</param>
    /// <exception cref="InputException">It would.</exception>
    public void Spare(string role, params IEnumerable<string> paths)
    {
        if (direct is null && paths.Where(path => path != "")
            .Any(path => Links.AreSame(path == "-" ? "/dev/stdin" : path, Name)))
            throw new InputException(Name, $"the output would replace {role}; name another file");
    }

    /// <summary>The same for the files that an input includes. Call it once that is read.</summary>
    public void SpareIncludes(Source input) => Spare("a file that an input includes", input.Text.Included);

    public void Write(string text) => Write(stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    /// <summary>Writes the whole content, once. If <paramref name="write"/> throws, a file stays as it was.</summary>
    public void Write(Action<Stream> write)
    {
        try
        {
            if (direct is null)
                Replace(write);
            else
                write(direct);
            direct?.Flush();
        }
        catch (Exception exception) when (exception.IsRefusal())
        {
            throw new IOException($"{Name}: cannot be written: {exception.Cause()}", exception);
        }
    }

    public void Dispose() => existing?.Dispose();

    private static FileStream OpenUnbuffered(string path, FileMode mode) =>
        new(path, mode, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);

    private static string Beside(string path) =>
        Path.Combine(Path.GetDirectoryName(path)!, $".cliffordcnf-{Path.GetRandomFileName()}");

    private void Probe()
    {
        // This is how Windows spells NUL, CON and its named pipes in full.
        if (Path.GetFullPath(Name).StartsWith(@"\\.\", StringComparison.Ordinal))
        {
            direct = existing = OpenUnbuffered(Name, FileMode.Open);
            return;
        }

        // Links are followed one at a time, because /dev/stdout and its like lead on to whatever the shell opened.
        string path = Links.From(Name).FirstOrDefault(IsDescriptor) ?? Links.From(Name).Last();
        if (IsDescriptor(path))
        {
            direct = Path.GetFileName(path) switch
            {
                "1" or "stdout" => terminal.Output,
                "2" or "stderr" => terminal.Error,
                _ => existing = OpenUnbuffered(path, FileMode.Append),
            };
            return;
        }
        if (Path.Exists(path))
            existing = OpenUnbuffered(path, FileMode.Open);
        if (existing is not null && (!existing.CanSeek || IsDevice(existing)))
        {
            direct = existing;
            return;
        }
        replaced = path;
        try
        {
            File.Create(Beside(path), 1, FileOptions.DeleteOnClose).Dispose();
        }
        catch (UnauthorizedAccessException) when (existing is not null)
        {
            // A writable file in a closed folder can only be overwritten.
            replaced = null;
        }
    }

    private static bool IsDescriptor(string path) => path is "/dev/stdout" or "/dev/stderr"
        || Path.GetDirectoryName(path) is "/dev/fd" or "/proc/self/fd";

    /// <summary>
    /// A device such as /dev/null can seek and has no length, but unlike an empty file cannot be cut.
    /// </summary>
    private static bool IsDevice(FileStream stream)
    {
        if (stream.Length > 0)
            return false;
        try
        {
            stream.SetLength(0);
            return false;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return true;
        }
    }

    private void Replace(Action<Stream> write)
    {
        // From here on a signal must not end the process, or the copy would be left behind.
        _ = terminal.Interruption.Token;
        string copy = replaced is null ? Path.GetTempFileName() : Beside(replaced);
        try
        {
            using (FileStream stream = File.Create(copy, 1 << 16))
            {
                if (existing is not null && !OperatingSystem.IsWindows())
                    File.SetUnixFileMode(copy, File.GetUnixFileMode(existing.SafeFileHandle));
                write(stream);
            }
            if (replaced is not null)
            {
                // Windows replaces no file that is open.
                existing?.Dispose();
                File.Move(copy, replaced, overwrite: true);
                return;
            }
            using FileStream finished = File.OpenRead(copy);
            finished.CopyTo(existing!);
            existing!.SetLength(finished.Length);
        }
        finally
        {
            File.Delete(copy);
        }
    }
}
