using System.Runtime.Versioning;

[assembly: UnsupportedOSPlatform("windows")]

namespace CliffordCnf.SolverBridge.Tests;

/// <summary>A shell script that poses as a solver. It can leave notes in the folder <c>$notes</c>.</summary>
internal sealed class MockSolver : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("mock solver ");

    public MockSolver(string script) => File.WriteAllText(PathOf("solver"), $"notes='{folder.FullName}'\n{script}\n");

    // A fresh script cannot be started while another thread's child still holds it open, but it can be read.
    public string Command => $"sh '{PathOf("solver")}'";

    public string PathOf(string name) => Path.Combine(folder.FullName, name);

    public string Note(string name) => File.ReadAllText(PathOf(name)).Trim();

    /// <summary>
    /// Calls an action with a token that is cancelled once the script has made the note <c>ready</c>.
    /// </summary>
    public T CancelWhenReady<T>(Func<CancellationToken, T> action)
    {
        using var source = new CancellationTokenSource();
        var watcher = new Thread(() =>
        {
            SpinWait.SpinUntil(() => File.Exists(PathOf("ready")), TimeSpan.FromSeconds(20));
            source.Cancel();
        });
        watcher.Start();
        T result = action(source.Token);
        watcher.Join();
        return result;
    }

    public void Dispose() => folder.Delete(recursive: true);
}
