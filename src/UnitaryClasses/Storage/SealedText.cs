using System.Globalization;
using System.Text;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.UnitaryClasses.Storage;

/// <summary>
/// A small file that a proof rests on: a line with its kind and version, lines of a name and a value, and a checksum.
/// Line endings and blank lines do not count.
/// </summary>
internal sealed class SealedText(string path, string[] lines)
{
    private const int Version = 1, MostBytes = 1 << 20;

    public string this[string name] => Find(name) ?? throw new InputException($"{path}: the line '{name}' is missing");

    /// <exception cref="InputException">The file is of another kind or version, damaged, or cannot be read.</exception>
    public static SealedText Read(string path, string kind)
    {
        string[] lines;
        try
        {
            lines = new FileInfo(path).Length > MostBytes ? [] : File.ReadAllText(path).Split(
                ['\n', '\r'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        }
        catch (Exception exception) when (exception.IsRefusal())
        {
            throw new InputException($"{path}: cannot be read: {exception.Message}");
        }
        if (lines.Length == 0 || !lines[0].StartsWith(kind + " ", StringComparison.Ordinal))
            throw new InputException($"{path}: this is not a {kind}, and it is left as it is");
        if (lines[0] != $"{kind} {Version}")
            throw new InputException(
                $"{path}:1: '{lines[0]}' is from another release; this one reads version {Version}");
        return lines[^1] == Seal(lines[..^1])
            ? new SealedText(path, lines[1..^1])
            : throw new InputException($"{path}: the {kind} is damaged: its checksum does not match");
    }

    public static void Write(string path, string kind, string[] lines) =>
        AtomicFile.Write(path, durable: true, stream => stream.Write(Encoding.UTF8.GetBytes(Text(kind, lines))));

    public static string Text(string kind, string[] lines)
    {
        string[] all = [$"{kind} {Version}", .. lines];
        return $"{string.Join('\n', all)}\n{Seal(all)}\n";
    }

    public string? Find(string name) =>
        Array.Find(lines, line => line.StartsWith(name + " ", StringComparison.Ordinal))?[(name.Length + 1)..];

    public int Number(string name) => int.Parse(this[name], CultureInfo.InvariantCulture);

    private static string Seal(string[] lines) => $"checksum {Checksum.Of(string.Join('\n', lines)):x16}";
}
