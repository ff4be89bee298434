using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;

namespace CliffordCnf.Cli;

/// <summary>
/// The files of a call with many inputs or a folder, and the names of their circuits in the folder of -o.
/// </summary>
internal sealed class ManyInputs
{
    private readonly string? folder;
    private readonly HashSet<string> taken = new(StringComparer.OrdinalIgnoreCase);

    public ManyInputs(Invocation call)
    {
        call.FormatFor(null);
        Inputs = [.. call.Operands.SelectMany(operand => IsFolder(operand) ? FilesIn(operand) : [operand])];
        folder = call.OutputPath;
        if (folder is null)
            return;
        if (folder is "" or "-" || File.Exists(folder))
            throw new InputException($"with many inputs -o names a folder, but '{folder}' is none");
        try
        {
            Directory.CreateDirectory(folder);
            // A file made there shows through every link and spelling of the folder.
            string marker = $".cliffordcnf-{Path.GetRandomFileName()}";
            using FileStream probe = File.Create(Path.Combine(folder, marker), 1, FileOptions.DeleteOnClose);
            bool IsThere(string input) => input != "-" && File.Exists(Path.Combine(FolderOf(input), marker));
            if (Inputs.FirstOrDefault(IsThere) is { } input)
                throw new InputException(folder, $"this folder holds the input {input}, which could be overwritten");
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            throw new InputException(folder, $"cannot be written: {exception.Message}");
        }
    }

    public IReadOnlyList<string> Inputs { get; }

    public bool WritesFiles => folder is not null;

    public static bool IsAskedFor(Invocation call) =>
        call.Operands.Count > 1 || IsFolder(call.Operands[0]) && !Options.OfChecks.Any(call.Has);

    public string OutputFor(string input, CircuitFormat format) =>
        Path.Combine(folder!,
            NameFor(input, format is CircuitFormat.Stim or CircuitFormat.Qc ? $".{format.Keyword()}" : ".qasm"));

    /// <summary>The input's name with this extension, and a number if another input took that.</summary>
    public string NameFor(string input, string extension)
    {
        string stem = input == "-" ? "stdin" : Path.GetFileNameWithoutExtension(input), name = stem + extension;
        for (int copy = 2; name is "" or "." or ".." || !taken.Add(name); copy++)
            name = $"{stem}-{copy}{extension}";
        return name;
    }

    private static bool IsFolder(string operand) => operand != "-" && Directory.Exists(operand);

    private static string FolderOf(string input) => Path.GetDirectoryName(
        File.Exists(input) ? File.ResolveLinkTarget(Path.GetFullPath(input), true)?.FullName ?? input : input) ?? "";

    private static string[] FilesIn(string folder)
    {
        string[] files = [.. Directory.EnumerateFiles(folder)
            .Where(file => !Path.GetFileName(file).StartsWith('.') && Path.GetExtension(file) != ".md")
            .Order(StringComparer.Ordinal)];
        return files.Length > 0 ? files : throw new InputException(folder, "this folder holds no input files");
    }
}
