using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using CliffordCnf.Stabilizer.Formats.Matrices;

namespace CliffordCnf.Stabilizer.Formats;

/// <summary>An input's text with plain line ends, blanks, quotes and minus signs, and its name for messages.</summary>
internal sealed partial class InputText(string name, string text)
{
    public const string NoText = "this is not a text file; unpack it, or save it as text or CSV";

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
    public string? Folder { get; private init; }

    /// <summary>Reads a file in any common encoding. The path "-" is standard input.</summary>
    public static InputText Load(string path) => Open(path, (name, stream) =>
        Of(name, ReadAll(name, stream), path == "-" ? null : Path.GetDirectoryName(path)));

    public static InputText Of(string name, ReadOnlySpan<byte> bytes, string? folder = null) =>
        NumPyArray.Starts(bytes) || NumPyArchive.Starts(bytes)
            ? new InputText(name, "") { Bytes = bytes.ToArray() }
            : new InputText(name, Decode(name, bytes)) { Folder = folder };

    /// <summary>Hands a file's name and bytes to a reader, and turns what goes wrong into a message.</summary>
    public static T Open<T>(string path, Func<string, Stream, T> read)
    {
        string name = path == "-" ? "<stdin>" : path;
        try
        {
            if (Directory.Exists(path) && path != "-")
                throw new InputException(name, "this is a folder, not a file");
            using Stream stream = path == "-" ? Console.OpenStandardInput() : File.OpenRead(path);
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

    /// <summary>Follows a byte-order mark; else tries UTF-16, then UTF-8, then the Windows code page.</summary>
    public static string Decode(string name, ReadOnlySpan<byte> bytes)
    {
        ReadOnlySpan<byte> head = bytes[..Math.Min(bytes.Length, 200)];
        int zero = head.IndexOf((byte)0);
        Encoding encoding = head switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            _ when 4 * head.Count((byte)0) > head.Length =>
                zero % 2 == 1 ? Encoding.Unicode : Encoding.BigEndianUnicode,
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
            _ => Utf8.IsValid(bytes) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
        };
        string decoded = encoding.GetString(bytes).TrimEnd('\0');
        return decoded.Contains('\0') ? throw new InputException(name, 1, NoText) : decoded;
    }

    public InputText With(InputText zChecks)
    {
        var both = (InputText)MemberwiseClone();
        both.ZChecks = zChecks;
        return both;
    }

    public InputException Error(int line, string problem) => new(name, line, problem);

    /// <summary>The lines that hold anything, trimmed and without comments after <c>#</c> or <c>//</c>.</summary>
    public IEnumerable<TextLine> Lines()
    {
        for (int start = 0, number = 1; start < Text.Length; number++)
        {
            int end = Text.IndexOf('\n', start) is >= 0 and int found ? found : Text.Length;
            ReadOnlySpan<char> line = Text.AsSpan(start, end - start);
            start = end + 1;
            int tag = TagEnd(line);
            if (line[tag..].IndexOf('#') + tag is int hash && hash >= tag)
                line = IsSpreadsheetError(line[hash..]) ? throw SpreadsheetError(number) : line[..hash];
            if (line[tag..].IndexOf("//") is >= 0 and int slashes)
                line = line[..(tag + slashes)];
            if (!line.IsWhiteSpace() && !line.StartsWith("```"))
                yield return new TextLine(number, line.Trim().ToString());
        }
    }

    /// <summary>The lines that hold only a comment after <c>#</c>, without that sign.</summary>
    public IEnumerable<TextLine> Comments() => !Text.Contains('#') ? [] : Text.Split('\n').Index()
        .Where(line => line.Item.TrimStart().StartsWith('#') && line.Item.AsSpan().ContainsAnyExcept("# \t"))
        .Select(line => new TextLine(line.Index + 1, line.Item.Trim(' ', '\t', '#')));

    // No comment starts inside the tag of a Stim instruction, as in "H[gate #1] 0".
    private static int TagEnd(ReadOnlySpan<char> line) =>
        line.IndexOf('[') is > 0 and < 80 and int open && line.IndexOf(']') is int close && close > open
        && Stim.StimGates.IsName(line[..open].TrimStart().ToString().ToUpperInvariant()) ? close : 0;

    // A spreadsheet takes "-XZ" for a formula. Read as a comment, its error would drop the row in silence.
    private static bool IsSpreadsheetError(ReadOnlySpan<char> text) =>
        (text.IndexOfAny(",;\t\" ") is > 0 and int end ? text[..end] : text)
            is "#NAME?" or "#DIV/0!" or "#N/A" or "#REF!" or "#VALUE!" or "#NUM!" or "#NULL!";

    private InputException SpreadsheetError(int line) =>
        Error(line, "a cell holds a spreadsheet's error, not its value; format the cells as text and type it again");

    private static ReadOnlySpan<byte> ReadAll(string name, Stream stream)
    {
        long expected = stream.CanSeek ? stream.Length : 0;
        byte[] buffer = new byte[expected > Limits.Bytes ? 0 : Math.Max(expected + 1, 4096)];
        int length = 0;
        while (expected <= Limits.Bytes && length <= Limits.Bytes)
        {
            if (length == buffer.Length)
                Array.Resize(ref buffer, Math.Min(2 * length, Limits.Bytes + 1));
            int read = stream.Read(buffer, length, buffer.Length - length);
            if (read == 0)
                return buffer.AsSpan(0, length);
            length += read;
        }
        throw new InputException(name, Limits.Passed(Limits.Bytes, "bytes"));
    }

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

    [GeneratedRegex(@"\e\[[0-9;]*m")]
    private static partial Regex TerminalColour();

    private static string Plain(string text)
    {
        if (text.Contains('\e'))
            text = TerminalColour().Replace(text, "");
        if (text.Contains('\r'))
            text = text.Replace("\r\n", "\n").Replace('\r', '\n');
        if (Ascii.IsValid(text) && !text.Contains('\u001A'))
            return text;
        var plain = new StringBuilder(text.Length);
        foreach (char letter in text)
        {
            if (letter is '\uFEFF' or '\u2060' or '\u001A' or (>= '\u200B' and <= '\u200F'))
                continue;
            plain.Append(letter switch
            {
                '\u2212' or (>= '\u2010' and <= '\u2015') => '-',
                '\u2018' or '\u2019' => '\'',
                '\u201C' or '\u201D' or '\u201E' => '"',
                '\u0085' or '\u2028' or '\u2029' => '\n',
                >= '\uFF01' and <= '\uFF5E' => (char)(letter - '\uFF01' + '!'),
                > '\u007F' when char.IsWhiteSpace(letter) => ' ',
                _ => letter,
            });
        }
        return plain.ToString();
    }
}
