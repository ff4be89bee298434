using CliffordCnf.Stabilizer;
using CliffordCnf.UnitaryClasses.Positions;
using CliffordCnf.UnitaryClasses.Tables;

namespace CliffordCnf.UnitaryClasses.Storage;

/// <summary>
/// Tables on disk, which runs at once may share. Whatever goes wrong in loading or saving only costs time.
/// </summary>
/// <param name="MostBytes">The size cap. With 0 nothing is loaded or saved.</param>
internal sealed record TableFolder(string Path, long MostBytes)
{
    private const string Extension = ".table";

    /// <summary>Null if there is no good copy that fits in so many bytes.</summary>
    public Table? Load(Space space, int depth, long bytes, CancellationToken cancellation)
    {
        try
        {
            var file = new FileInfo(PathOf(space, depth));
            if (MostBytes == 0 || !file.Exists || file.Length > bytes)
                return null;
            using var stream =
                new FileStream(file.FullName, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            Table? table = TableFile.Read(stream, space, depth, cancellation);
            if (table is not null)
                Try(() => file.LastWriteTimeUtc = DateTime.UtcNow);
            return table;
        }
        catch (Exception exception) when (exception.IsRefusal())
        {
            return null;
        }
    }

    /// <summary>Makes room by deleting the tables that were used longest ago.</summary>
    public void Save(Space space, Table table, CancellationToken cancellation) => Try(() =>
    {
        long bytes = table.Bytes + 4096;
        if (bytes > MostBytes)
            return;
        Trim(MostBytes - bytes);
        Write(space, table, cancellation);
        // Another run may have saved a table meanwhile.
        Trim(MostBytes);
    });

    /// <exception cref="IOException">It cannot be written.</exception>
    public void Write(Space space, Table table, CancellationToken cancellation)
    {
        Directory.CreateDirectory(Path);
        AtomicFile.Write(
            PathOf(space, table.Depth), durable: false, stream => TableFile.Write(stream, space, table, cancellation));
    }

    /// <summary>The tables of every version, and what killed runs left of theirs, the last used first.</summary>
    public FileInfo[] Files() => !Directory.Exists(Path) ? [] :
    [
        .. new DirectoryInfo(Path).EnumerateFiles("?q-*.v*")
            .Where(file => file.Exists && (file.Extension == Extension || IsPartial(file)))
            .OrderByDescending(file => file.LastWriteTimeUtc),
    ];

    private static bool IsPartial(FileInfo file) =>
        file.Extension == AtomicFile.Suffix && file.Name.Contains(Extension + ".", StringComparison.Ordinal);

    private static void Try(Action action)
    {
        try
        {
            action();
        }
        catch (Exception exception) when (exception.IsRefusal())
        {
            // The table is built again next time.
        }
    }

    private string PathOf(Space space, int depth) =>
        System.IO.Path.Combine(Path, $"{space.Rules.Name}-depth{depth}.v{TableFile.Version}{Extension}");

    private void Trim(long bytes)
    {
        foreach (FileInfo file in Files())
        {
            // A partial file that still grows belongs to a live run, which trims once it is done.
            if (IsPartial(file) ? file.LastWriteTimeUtc < DateTime.UtcNow.AddMinutes(-10) : file.Length > bytes)
                file.Delete();
            else if (!IsPartial(file))
                bytes -= file.Length;
        }
    }
}
