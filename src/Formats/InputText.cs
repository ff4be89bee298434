using System.Text;
using System.Text.RegularExpressions;
using CliffordCnf.Stabilizer.Formats.Matrices;

namespace CliffordCnf.Stabilizer.Formats;

/// <summary>An input's text with plain line ends, blanks, quotes and minus signs, and its name for messages.</summary>
internal sealed partial class InputText(string name, string text)
{
    public const string NoText = "this is not a text file; unpack it, or save it as text or CSV in UTF-8";

    public const string LeftOut = "part of this was left out at '...' when it was printed; save it to a file, or for "
        + "NumPy first call numpy.set_printoptions(threshold=sys.maxsize)";

    private readonly string plain = WithoutStimCall(Plain(text));

    public string Name => name;

    /// <exception cref="InputException">The file is binary.</exception>
    public string Text => Bytes is null ? plain : throw Error(1, NoText);

    /// <summary>The content of one of NumPy's binary files. Null for text.</summary>
    public byte[]? Bytes { get; private init; }

    /// <summary>A CSS code's Z checks, if they come in a file of their own. This one then holds the X checks.</summary>
    public InputText? ZChecks { get; private set; }

    /// <summary>Where included files are looked for. Null if the text came from no file.</summary>
    public string? Folder { get; init; }

    /// <summary>The paths of the files that it includes, once it has been parsed.</summary>
    public HashSet<string> Included { get; } = [];

    /// <summary>Reads a file of text, or one of NumPy's. The path "-" is standard input.</summary>
    public static InputText Load(string path) =>
        Open(path, (name, stream) => Of(name, stream, path == "-" ? null : Path.GetDirectoryName(path)));

    public static InputText Of(string name, Stream stream, string? folder = null)
    {
        long size = stream.CanSeek ? stream.Length : 0;
        var bytes = new MemoryStream(size > Limits.Bytes ? 0 : (int)size);
        byte[] chunk = new byte[1 << 16];
        for (int read; size <= Limits.Bytes && (read = stream.Read(chunk)) > 0; size = Math.Max(size, bytes.Length))
            bytes.Write(chunk, 0, read);
        if (size > Limits.Bytes)
            throw new InputException(name, Limits.Passed(Limits.Bytes, "bytes"));
        if (NumPyArray.Starts(bytes.GetBuffer()) || NumPyArchive.Starts(bytes.GetBuffer()))
            return new InputText(name, "") { Bytes = bytes.ToArray() };
        bytes.Position = 0;
        string text = new StreamReader(bytes).ReadToEnd();
        return text.Contains('\0')
            ? throw new InputException(name, 1, NoText)
            : new InputText(name, text) { Folder = folder };
    }

    /// <summary>Hands a file's name and bytes to a reader, and turns what goes wrong into a message.</summary>
    public static T Open<T>(string path, Func<string, Stream, T> read)
    {
        string name = path == "-" ? "<stdin>" : path;
        try
        {
            if (Directory.Exists(path) && path != "-")
                throw new InputException(name, "this is a folder, not a file");
            // Windows would otherwise refuse a file that is open in a spreadsheet program.
            using Stream stream = path == "-" ? Console.OpenStandardInput()
                : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            return read(name, stream);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException(name, "no such file");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(name, $"cannot be read: {error.Message}");
        }
    }

    public InputText With(InputText zChecks)
    {
        var both = (InputText)MemberwiseClone();
        both.ZChecks = zChecks;
        return both;
    }

    public InputException Error(int line, string problem) => new(name, line, problem
        + (problem.Contains('\uFFFD') ? "; the file is not in UTF-8, so save it as that" : ""));

    /// <summary>The lines that hold anything, trimmed and without comments after <c>#</c> or <c>//</c>.</summary>
    public IEnumerable<TextLine> Lines()
    {
        for (int start = 0, number = 1; start < Text.Length; number++)
        {
            int end = Text.IndexOf('\n', start) is >= 0 and int found ? found : Text.Length;
            ReadOnlySpan<char> line = Text.AsSpan(start, end - start);
            start = end + 1;
            int comment = CommentStart(line);
            line = IsSpreadsheetError(line[comment..]) ? throw SpreadsheetError(number) : line[..comment];
            if (!line.IsWhiteSpace() && !line.StartsWith("```"))
                yield return new TextLine(number, line.Trim().ToString()) { Tabs = line.IndexOfAnyExcept('\t') };
        }
    }

    /// <summary>The same without a spreadsheet's empty rows, and without the rules under titles and headers.</summary>
    public TextLine[] Content() => [.. Lines().Where(line => line.Text.AsSpan().Trim(",;\t\" ").Length > 0
        && (line.Text.Length < 3 || line.Text.AsSpan().Trim("-=|+: ").Length > 0))];

    /// <summary>The lines that hold only a comment after <c>#</c>, without that sign.</summary>
    public IEnumerable<TextLine> Comments() => !Text.Contains('#') ? [] : Text.Split('\n').Index()
        .Where(line => line.Item.TrimStart().StartsWith('#') && line.Item.AsSpan().ContainsAnyExcept("# \t"))
        .Select(line => new TextLine(line.Index + 1, line.Item.Trim(' ', '\t', '#')));

    // No comment starts inside double quotes, or inside the tag of a Stim instruction, as in "H[gate #1] 0".
    private static int CommentStart(ReadOnlySpan<char> line)
    {
        if (!line.ContainsAny('#', '/'))
            return line.Length;
        int at = line.IndexOf('[') is > 0 and < 80 and int open && line.IndexOf(']') is int close && close > open
            && Stim.StimGates.IsName(line[..open].TrimStart().ToString().ToUpperInvariant()) ? close : 0;
        for (bool quoted = false; at < line.Length; quoted ^= line[at++] == '"')
            if (quoted ? IsSpreadsheetError(line[at..]) : line[at..] is ['#', ..] or ['/', '/', ..])
                break;
        return at;
    }

    // A spreadsheet takes "-XZ" for a formula. Read as a comment, its error would drop the row in silence.
    private static bool IsSpreadsheetError(ReadOnlySpan<char> text) =>
        (text.IndexOfAny(",;\t\" ") is > 0 and int end ? text[..end] : text)
            is "#NAME?" or "#DIV/0!" or "#N/A" or "#REF!" or "#VALUE!" or "#NUM!" or "#NULL!";

    private InputException SpreadsheetError(int line) =>
        Error(line, "a cell holds a spreadsheet's error, not its value; format the cells as text and type it again");

    // Stim's repr puts a circuit in a call. The lines keep their numbers.
    private static string WithoutStimCall(string text)
    {
        const string Call = "stim.Circuit(";
        int start = text.Length - text.AsSpan().TrimStart().Length;
        return text.AsSpan(start).StartsWith(Call)
            && text.AsSpan(start + Call.Length).TrimEnd() is [_, _, _, .. var circuit, _, _, _, ')'] quoted
            && quoted[..3] is "'''" or "\"\"\"" && quoted[^4..^1].SequenceEqual(quoted[..3])
            ? string.Concat(text.AsSpan(0, start), circuit)
            : text;
    }

    [GeneratedRegex(@"\e\[[0-9;]*m|[\uFEFF\u2060\u001A\u200B-\u200F]")]
    private static partial Regex Invisible();

    // Unicode's further line ends part lines. Within a comment they are blanks, as they are to other programs.
    private static string Plain(string text)
    {
        if (text.Contains('\r'))
            text = text.Replace("\r\n", "\n").Replace('\r', '\n');
        if (Ascii.IsValid(text) && !text.AsSpan().ContainsAny('\e', '\u001A'))
            return text;
        char[] plain = Invisible().Replace(text, "").ToCharArray();
        bool inComment = false;
        for (int at = 0; at < plain.Length; at++)
        {
            inComment = plain[at] != '\n' && (inComment || plain.AsSpan(at) is ['#', ..] or ['/', '/', ..]);
            plain[at] = plain[at] switch
            {
                '\u2212' or (>= '\u2010' and <= '\u2015') => '-',
                '\u2018' or '\u2019' => '\'',
                '\u201C' or '\u201D' or '\u201E' => '"',
                '\u0085' or '\u2028' or '\u2029' when !inComment => '\n',
                > '\u007F' and var letter when char.IsWhiteSpace(letter) => ' ',
                var letter => letter,
            };
        }
        return new string(plain);
    }
}
