using CliffordCnf.UnitaryClasses;
using CliffordCnf.UnitaryClasses.Storage;

namespace CliffordCnf.Synthesis;

public static partial class Synthesizer
{
    /// <summary>Lists the tables that searches over classes have saved, or deletes them.</summary>
    /// <param name="options">Only the cache's folder and size are read.</param>
    /// <param name="clear">Whether to delete the tables. No other file is touched, and running searches go on.</param>
    /// <returns>The tables that were there.</returns>
    /// <exception cref="IOException">The folder cannot be read, or a table cannot be deleted.</exception>
    public static CacheContents Cache(SynthesisOptions? options = null, bool clear = false)
    {
        TableFolder folder = ClassOptions.Of((options ?? new()).ToSettings()).Folder!;
        FileInfo[] files = folder.Files();
        var contents = new CacheContents(
            folder.Path, folder.MostBytes, Array.ConvertAll(files, file => (file.Name, file.Length)));
        foreach (FileInfo file in clear ? files : [])
            file.Delete();
        return contents;
    }
}
