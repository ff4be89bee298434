using System.Diagnostics;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.UnitaryClasses.Storage;

/// <summary>
/// Keeps a search's latest <see cref="Bookmark"/> in a file, which is never more than seconds behind.
/// </summary>
internal sealed class Checkpoint
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(2);

    private readonly string path;
    private Bookmark latest, written;
    private long writtenAt = Stopwatch.GetTimestamp();

    /// <exception cref="InputException">
    /// The file is something else, is of another search, or cannot be written.
    /// </exception>
    public Checkpoint(string path, string start)
    {
        this.path = path;
        Resumed = Bookmark.Read(path);
        if (Resumed is not null && Resumed.Start != start)
            throw new InputException($"{path}: this checkpoint is of another target, coupling graph or choice of "
                + $"{OptionName.Of("permute")}; name another file");
        latest = written = Resumed ?? new Bookmark(start, 0);
        try
        {
            latest.Write(path);
        }
        catch (Exception exception) when (exception.IsRefusal())
        {
            throw new InputException(Refusal(exception));
        }
    }

    /// <summary>What the file held at the start.</summary>
    public Bookmark? Resumed { get; }

    /// <summary>Told after each attempt to save why it failed, or null.</summary>
    public Action<string?>? Saved { get; init; }

    /// <summary>Notes that no path is shorter than this.</summary>
    public void Reach(int length)
    {
        if (length <= latest.Length)
            return;
        latest = new Bookmark(latest.Start, length);
        Flush();
    }

    public void Note(Bookmark mark)
    {
        latest = mark;
        if (Stopwatch.GetElapsedTime(writtenAt) > Interval)
            Flush();
    }

    public void Flush()
    {
        try
        {
            if (latest != written)
                latest.Write(path);
            written = latest;
            Saved?.Invoke(null);
        }
        catch (Exception exception) when (exception.IsRefusal())
        {
            // The last copy stands. Stopping the search would lose more than a full disk does.
            Saved?.Invoke(Refusal(exception));
        }
        writtenAt = Stopwatch.GetTimestamp();
    }

    private string Refusal(Exception exception) => $"{path}: the checkpoint cannot be written: {exception.Cause()}";
}
