namespace CliffordCnf.UnitaryClasses.Storage;

/// <summary>Writes a file under another name and then renames it, so that a reader sees all of it or none.</summary>
internal static class AtomicFile
{
    public const string Suffix = ".partial";

    /// <param name="durable">Whether the contents must reach the disk before the old ones are replaced.</param>
    public static void Write(string path, bool durable, Action<Stream> write)
    {
        string partial = $"{path}.{Guid.NewGuid():N}{Suffix}";
        try
        {
            using (var stream = new FileStream(partial, FileMode.CreateNew, FileAccess.Write))
            {
                write(stream);
                stream.Flush(durable);
            }
            File.Move(partial, path, overwrite: true);
        }
        finally
        {
            if (File.Exists(partial))
                File.Delete(partial);
        }
    }
}
