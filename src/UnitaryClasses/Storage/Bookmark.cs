using System.Globalization;

namespace CliffordCnf.UnitaryClasses.Storage;

/// <summary>How far a search has come. As a file it is a checkpoint.</summary>
/// <param name="Start">The space and the target.</param>
/// <param name="Length">No path is shorter than this.</param>
/// <param name="RootDepth">The depth of the roots of the walk for that length.</param>
/// <param name="Roots">A checksum of those roots in their order.</param>
/// <param name="Done">How many of them lead nowhere.</param>
internal sealed record Bookmark(string Start, int Length, int RootDepth = 0, ulong Roots = 0, int Done = 0)
{
    private const string Kind = "cliffordcnf checkpoint";

    /// <summary>Null if there is no such file, or an empty one.</summary>
    /// <exception cref="Stabilizer.InputException">The file is something else, or damaged.</exception>
    public static Bookmark? Read(string path)
    {
        if (!File.Exists(path) || new FileInfo(path).Length == 0)
            return null;
        SealedText text = SealedText.Read(path, Kind);
        return new Bookmark(
            text["start"], text.Number("length"), text.Number("root-depth"),
            ulong.Parse(text["roots"], CultureInfo.InvariantCulture), text.Number("done"));
    }

    public void Write(string path) => SealedText.Write(
        path, Kind,
        [$"start {Start}", $"length {Length}", $"root-depth {RootDepth}", $"roots {Roots}", $"done {Done}"]);
}
