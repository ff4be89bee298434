namespace CliffordCnf.Proofs;

/// <summary>
/// A hidden folder inside the one that files are meant for. They are written there and moved out once all is done, so
/// a failure removes only them, whatever else has come into the folder meanwhile.
/// </summary>
internal static class Draft
{
    /// <summary>Makes the folder and a draft in it. Afterwards the draft goes, as do new folders left empty.</summary>
    public static void In(string path, Action<string> work)
    {
        var made = new List<string>();
        for (string? folder = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
            folder is not null && !Path.Exists(folder); folder = Path.GetDirectoryName(folder))
            made.Add(folder);
        DirectoryInfo draft = Directory.CreateDirectory(Path.Combine(path, $".cliffordcnf-{Path.GetRandomFileName()}"));
        try
        {
            work(draft.FullName);
        }
        finally
        {
            draft.Delete(recursive: true);
            foreach (string folder in made.TakeWhile(folder => !Directory.EnumerateFileSystemEntries(folder).Any()))
                Directory.Delete(folder);
        }
    }
}
