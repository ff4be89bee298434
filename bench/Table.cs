namespace CliffordCnf.Bench;

/// <summary>Rows under a header. Null is a value that was not measured.</summary>
internal sealed class Table(string[] header, IEnumerable<object?[]> rows)
{
    private readonly object?[][] rows = [.. rows];

    public string Csv => string.Concat(rows.Select(row => row.Select(CsvCell)).Prepend(header.Select(CsvCell))
        .Select(cells => string.Join(',', cells) + "\n"));

    public string Markdown
    {
        get
        {
            IEnumerable<string> rule =
                header.Select((_, column) => rows.All(row => row[column] is string) ? "---" : "---:");
            return string.Join('\n', new[] { header, rule }.Concat(rows.Select(row => row.Select(MarkdownCell)))
                .Select(cells => $"| {string.Join(" | ", cells)} |"));
        }
    }

    private static string CsvCell(object? value) => value switch
    {
        double number => $"{number:0.#####}",
        string text when text.AsSpan().ContainsAny(",\"\n") => $"\"{text.Replace("\"", "\"\"")}\"",
        _ => $"{value}",
    };

    private static string MarkdownCell(object? value) => value switch
    {
        null => "–",
        int or long or >= 100.0 => $"{value:N0}",
        >= 10.0 => $"{value:0.0}",
        >= 0.1 or 0.0 => $"{value:0.00}",
        double => $"{value:0.000}",
        _ => $"{value}",
    };
}
