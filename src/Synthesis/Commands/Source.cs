using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Stabilizer.Formats.Devices;
using CliffordCnf.Stabilizer.Formats.Programs;

namespace CliffordCnf.Synthesis;

/// <summary>An input, as text or as a file. A file is read once, by the first call that needs it.</summary>
public sealed class Source
{
    private readonly Lazy<InputText> text;

    private Source(string name, string? path, Func<InputText> read) => (Name, Path, text) = (name, path, new(read));

    internal string Name { get; }

    /// <summary>Null if it was given as text.</summary>
    internal string? Path { get; }

    internal InputText Text => text.Value;

    internal SourceProgram Program => field ??= InputReader.ReadProgram(Text);

    internal SourceProgram ProgramToRewrite => field ??= InputReader.ReadProgram(Text, forRewriting: true);

    internal DeviceListing Device => field ??= DeviceFileReader.Read(Text);

    /// <summary>The input itself. Messages call it by <paramref name="name"/>.</summary>
    public static Source FromText(string text, string name = "<text>")
    {
        ArgumentNullException.ThrowIfNull(text);
        return new(name, null, () => new InputText(name, text));
    }

    /// <summary>A file; "-" is standard input.</summary>
    public static Source FromFile(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return new(path == "-" ? "<stdin>" : path, path, () => InputText.Load(path));
    }

    /// <summary>A CSS code, given by its matrix of X checks and its matrix of Z checks.</summary>
    public static Source FromChecks(Source hx, Source hz)
    {
        ArgumentNullException.ThrowIfNull(hx);
        ArgumentNullException.ThrowIfNull(hz);
        return new($"{hx.Name} and {hz.Name}", hx.Path, () => hx.Text.With(hz.Text));
    }

    /// <summary>The input that an option gives: text beside a text, and a path beside a file.</summary>
    internal Source? Beside(string option, string? value) =>
        value is null ? null : Path is null ? FromText(value, $"<{option}>") : FromFile(value);
}
