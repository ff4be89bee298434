namespace CliffordCnf.SolverBridge.Processes;

/// <summary>
/// A private temporary folder for one run of a program. It goes when disposed, or when this process exits.
/// </summary>
internal sealed class Workspace : IDisposable
{
    public Workspace()
    {
        Folder = Guard(() => Directory.CreateTempSubdirectory("cliffordcnf-").FullName);
        AppDomain.CurrentDomain.ProcessExit += Delete;
    }

    public string Folder { get; }

    public string PathOf(string name) => Path.Combine(Folder, name);

    /// <summary>Makes a file here and returns its path.</summary>
    public string Create(string name, Action<Stream>? write = null) => Guard(() =>
    {
        using FileStream stream = File.Create(PathOf(name));
        write?.Invoke(stream);
        return stream.Name;
    });

    public void Dispose()
    {
        AppDomain.CurrentDomain.ProcessExit -= Delete;
        Delete(null, EventArgs.Empty);
    }

    private static string Guard(Func<string> make)
    {
        try
        {
            return make();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new SolverException($"cannot write a solver's files in {Path.GetTempPath()}: {error.Message}", error);
        }
    }

    private void Delete(object? sender, EventArgs arguments)
    {
        try
        {
            Directory.Delete(Folder, recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A folder that is gone already, or will not go, must not cost the caller its answer.
        }
    }
}
