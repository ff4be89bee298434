using CliffordCnf.Stabilizer;

namespace CliffordCnf.Encoder.Storage;

/// <summary>
/// The layout of all stored text: a line with the format's name and version, one <see cref="Field"/> to a line, and
/// the line <c>end</c>. Lines before and after belong to others.
/// </summary>
internal sealed class Record
{
    private const string End = "end";

    private readonly ILookup<string, Field> fields;
    private readonly HashSet<string> asked = [];

    private Record(Field head, IEnumerable<Field> body) => (Head, fields) = (head, body.ToLookup(field => field.Key));

    /// <summary>The line with the name and the version.</summary>
    public Field Head { get; }

    public static IEnumerable<string> Write(string format, int version, IEnumerable<string> fields) =>
        [$"{format} {version}", .. fields.Select(field => field.TrimEnd()), End];

    public static IEnumerable<string> If(bool present, string field) => present ? [field] : [];

    /// <summary>A field of numbers, or none for null.</summary>
    public static IEnumerable<string> List(string key, IEnumerable<int>? numbers) =>
        numbers is null ? [] : [$"{key} {string.Join(' ', numbers)}"];

    /// <summary>Finds the record among a file's lines, from its first on. Null means that it is not there.</summary>
    /// <exception cref="InputException">It is cut short, or its version is too new.</exception>
    public static Record? Find(string format, int newestVersion, string file, IEnumerable<string> lines)
    {
        Field[] found = [.. lines
            .Select((line, index) => (Words: line.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries), index))
            .Where(line => line.Words.Length > 0)
            .Select(line => new Field(file, line.index + 1, line.Words[0], line.Words[1..]))
            .SkipWhile(field => field.Key != format)];
        if (found is not [Field head, ..])
            return null;
        if (head.Number(least: 1) > newestVersion)
            throw head.Fault($"has version {head.Number()}, but this program reads up to {newestVersion}; upgrade it");
        int end = Array.FindIndex(found, field => field.Key == End);
        return end < 0 ? throw head.Fault($"lacks its '{End}' line") : new Record(head, found[1..end]);
    }

    public IEnumerable<Field> All(string key)
    {
        asked.Add(key);
        return fields[key];
    }

    public Field? Optional(string key) =>
        All(key).ElementAtOrDefault(1) is { } second ? throw second.Fault("is given twice") : All(key).FirstOrDefault();

    public Field Required(string key) => Optional(key) ?? throw Head.Fault($"lacks a line '{key}'");

    /// <summary>Refuses a field that nobody asked for: it could be a constraint that would go unheeded.</summary>
    public void RefuseTheRest()
    {
        if (fields.FirstOrDefault(group => !asked.Contains(group.Key)) is { } unknown)
            throw unknown.First().Fault($"is not a line of {Head.Key} {Head.Text}");
    }
}
