using CliffordCnf.Proofs;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Synthesis;

/// <summary>
/// A folder of many files that belong together. It is new or empty, so nothing is overwritten or mixed in.
/// </summary>
internal static class OutputFolder
{
    /// <summary>Has the files written aside, and moves them in. If that fails, none of them is left.</summary>
    /// <param name="index">The file by which the folder is known to be whole, so it comes last.</param>
    /// <param name="fill">Writes the files into the folder that it is given.</param>
    /// <exception cref="InputException">No folder is named, it holds files, or it cannot be made.</exception>
    public static T Fill<T>(string path, string index, Func<string, T> fill)
    {
        if (string.IsNullOrEmpty(path))
            throw new InputException("this writes many files; name a folder for them");
        try
        {
            if (Directory.Exists(path) && NamesIn(path) is [var held, ..])
                throw new InputException(path, $"this folder is not empty, since it holds {held}; name a new one");
            Draft.In(path, _ => { });
        }
        catch (Exception error) when (error.IsRefusal())
        {
            throw new InputException(path, $"cannot be made a folder: {error.Message}");
        }

        T result = default!;
        Draft.In(path, draft =>
        {
            result = fill(draft);
            string[] names = NamesIn(draft);
            if (names.Intersect(NamesIn(path)).FirstOrDefault() is { } taken)
                throw new IOException($"{Path.Combine(path, taken)}: this has appeared meanwhile, so it stays");
            foreach (string name in names.OrderBy(name => name == index))
                Directory.Move(Path.Combine(draft, name), Path.Combine(path, name));
        });
        return result;
    }

    private static string[] NamesIn(string folder) =>
        [.. new DirectoryInfo(folder).EnumerateFileSystemInfos().Select(entry => entry.Name)];
}
