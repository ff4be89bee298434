using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace CliffordCnf.Stabilizer.Formats;

/// <summary>A device's edges from a file: a pair per line, pairs in brackets, or an adjacency matrix.</summary>
internal sealed partial class EdgeList
{
    private readonly InputText source;
    private readonly int firstQubit;
    private InputException? weightFault;

    /// <param name="source">The file.</param>
    /// <param name="firstQubit">The number that the file's pairs give to qubit 0.</param>
    public EdgeList(InputText source, int firstQubit = 0)
    {
        (this.source, this.firstQubit) = (source, firstQubit);
        List<(int Line, string[] Cells)> entries = Entries();
        List<(int Line, string[] Cells)> rows = [.. entries.SkipWhile(entry => IsTitle(entry.Cells))];
        if (rows.Count == 0 && entries.Any(entry => entry.Cells is not ["EdgeList"]))
            throw source.Error(
                entries[0].Line, "there is no edge here; write one pair of qubits per line, as in '0 1'");
        Titles = [.. entries[..^rows.Count].Select(entry => new TextLine(entry.Line, string.Join(' ', entry.Cells)))];
        if (rows is [(int first, [string count]), ..])
        {
            Size = Number(count, first);
            rows.RemoveAt(0);
        }
        if (rows.Count > 2
            && rows.All(row => row.Cells.Length == rows.Count && row.Cells.All(cell => cell is "0" or "1")))
        {
            Size = rows.Count;
            for (int from = 0; from < rows.Count; from++)
                for (int to = 0; to < rows.Count; to++)
                    if (from != to && rows[from].Cells[to] == "1")
                        Edges.Add((from, to));
            return;
        }
        (int headerLine, string[] header) =
            entries.Count > rows.Count && Size is null ? entries[^(rows.Count + 1)] : (0, []);
        AddRows(headerLine, header, rows);
    }

    /// <summary>The number of qubits, if the file states it.</summary>
    public int? Size { get; }

    public List<(int, int)> Edges { get; } = [];

    /// <summary>The number after an edge, as it is written, for each edge that has one.</summary>
    public Dictionary<(int, int), TextLine> Weights { get; } = [];

    public TextLine[] Titles { get; }

    /// <summary>The line of the first edge with a weight other than 1, or else 0.</summary>
    public int WeightedAt { get; private set; }

    /// <summary>A file with no edge and no count is more likely a mistake than a graph.</summary>
    public void RefuseEmpty()
    {
        if (Edges.Count == 0 && Size is null)
            throw source.Error(1, "the graph is empty: it has no edge; write one pair of qubits per line, as in '0 1'");
    }

    /// <summary>For a caller that uses the weights. The edges alone are right without this.</summary>
    public void RefuseDoubtfulWeights()
    {
        if (weightFault is not null)
            throw weightFault;
    }

    // A title or a header has words, or no number, where an edge has its two qubits. "O 1" is a mistyped edge.
    private static bool IsTitle(string[] cells) =>
        cells.Take(2).Count(cell => char.IsAsciiDigit(cell.TrimStart('-').FirstOrDefault())) switch
        {
            0 => true,
            1 => cells.Count(cell => cell.Count(char.IsLetter) > 1) > 1,
            _ => false,
        };

    /// <summary>Drops a column that only counts the rows, as pandas writes it, and follows a header's names.</summary>
    private void AddRows(int headerLine, string[] header, List<(int Line, string[] Cells)> rows)
    {
        if (header.Length == 0 && rows is [(_, ["0", "1"]), (_, ["0", _, _]), (_, ["1", _, _]), ..])
            (header, rows) = (rows[0].Cells, rows[1..]);
        bool counted = header.Length > 1
            && rows.Index().All(row =>
                row.Item.Cells.Length == header.Length + 1 && row.Item.Cells[0] == $"{row.Index}");
        (int from, int to, int weight) = ColumnsOf(header);
        bool named = from >= 0 && to >= 0;
        if (header is [_, _, string third] && (named ? weight < 0 : weight != 2)
            && rows.Any(row => row.Cells.Length > 2))
            weightFault = source.Error(headerLine, $"the third column is headed {UserText.Quote(third)}; name it "
                + "'weight' or 'error' if it holds those, or put # before a title");
        foreach ((int line, string[] written) in rows)
        {
            string[] cells = counted ? written[1..] : written;
            if (named && cells.Length > 2 && cells.Length != header.Length)
                weightFault ??= source.Error(
                    line, $"the header names {header.Length} columns, but this row fills {cells.Length}");
            Add(line, named && cells.Length == header.Length
                ? [cells[from], cells[to], .. cells.Where((_, place) => place == weight)]
                : cells);
        }
    }

    /// <summary>The places of the columns that a header names, and -1 for each that it does not.</summary>
    private static (int From, int To, int Weight) ColumnsOf(string[] header)
    {
        int from = Array.FindIndex(header, name => name.ToLowerInvariant() is "source" or "control" or "from" or "src");
        int to = Array.FindIndex(header, name => name.ToLowerInvariant() is "target" or "to" or "dst");
        int weight = Array.FindIndex(header, name => IsWeightName(name.ToLowerInvariant()));
        // Names such as "u" and "q1" stand for qubits. The words of a title, as in "weight of edges", do not.
        if (header.Length == 3 && weight >= 0 && header.Count(name => name is [_] or [.., >= '0' and <= '9']) == 2)
            (from, to) = (weight == 0 ? 1 : 0, weight == 2 ? 1 : 2);
        return (from, to, weight);
    }

    private void Add(int line, string[] cells)
    {
        if (cells.Length is not (2 or 3))
            throw source.Error(line,
                $"{UserText.Quote(string.Join(' ', cells))} is not an edge: two qubits, and perhaps a weight");
        int a = Number(cells[0], line) - firstQubit, b = Number(cells[1], line) - firstQubit;
        if (Math.Min(a, b) < 0)
            throw source.Error(line, $"this edge names a qubit below {OptionName.Of("first-qubit", $"{firstQubit}")}");
        if (WeightedAt == 0 && cells is [_, _, var weight] && Documents.Numbers.Parse(weight) != 1)
            WeightedAt = line;
        if (a == b)
            throw source.Error(line, $"an edge joins qubit {cells[0]} to itself");
        if (Math.Max(a, b) >= Size)
            throw source.Error(line, $"qubit {Math.Max(a, b)} is out of range; the first line gives {Size} qubits");
        Edges.Add((a, b));
        if (cells is not [_, _, var text])
            return;
        if (!Weights.TryGetValue((a, b), out TextLine? first))
            Weights[(a, b)] = new TextLine(line, text);
        else if (first.Text != text)
            weightFault ??= source.Error(line, $"line {first.Number} gives this edge another number");
    }

    private static bool IsWeightName(string name) => name is "weight" or "cost" or "error" or "gate_error";

    private int Number(string cell, int line)
    {
        const NumberStyles Style = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        return double.TryParse(cell, Style, CultureInfo.InvariantCulture, out double value)
            && double.IsInteger(value) && value <= int.MaxValue
            ? (int)value
            : throw source.Error(line, $"{UserText.Quote(cell)} is not a qubit's number, counted from 0");
    }

    // An entry is a line, or what stands in an innermost pair of brackets, which may run over lines.
    private List<(int Line, string[] Cells)> Entries()
    {
        var entries = new List<(int, string[])>();
        var entry = new StringBuilder();
        int depth = 0, start = 0;
        foreach ((int number, string line) in source.Lines())
        {
            foreach (char letter in WithoutAttributes(line).Replace("->", " ").Replace("--", " "))
            {
                start = entry.Length == 0 ? number : start;
                if (letter is '[' or '(' or ']' or ')')
                {
                    depth += letter is '[' or '(' ? 1 : -1;
                    Flush();
                }
                else
                {
                    bool joins = letter == '-' && entry.Length > 0 && char.IsAsciiDigit(entry[^1]);
                    entry.Append(joins ? ' ' : letter);
                }
            }
            if (depth > 0)
                entry.Append(entry.Length > 0 ? " " : "");
            else
                Flush();
        }
        return depth == 0 ? entries : throw source.Error(start, "the brackets do not match; is the file cut short?");

        void Flush()
        {
            string[] cells = WithDecimalPoints(entry.ToString())
                .Split([' ', '\t', ',', ';', '|', '"', '\'', '{', '}'], StringSplitOptions.RemoveEmptyEntries);
            if (cells.Length > 0)
                entries.Add((start, cells));
            entry.Clear();
        }
    }

    // Between semicolons or tabs, a rate may have a decimal comma. "1,000" could be a thousand, and stays as it is.
    private static string WithDecimalPoints(string entry) =>
        entry.Split([';', '\t'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            is { Length: > 2 } cells
            ? string.Join(';', cells.Select(cell => RateWithComma().IsMatch(cell) ? cell.Replace(',', '.') : cell))
            : entry;

    [GeneratedRegex("^\"?(?:0,[0-9]+|[0-9],[0-9]+[eE]-[0-9]+)\"?$")]
    private static partial Regex RateWithComma();

    // NetworkX writes a dictionary after each pair. Only a weight is kept of it.
    private static string WithoutAttributes(string line)
    {
        string[] parts = line.Split('{');
        return string.Join(' ', parts.Select((part, index) =>
            index > 0 && parts[index - 1].TrimEnd(' ', '\t', ',') is [.., >= '0' and <= '9']
                ? WeightAmong(part.Split('}')[0]) + part[(part.IndexOf('}') + 1)..]
                : part));

        static string? WeightAmong(string attributes) => attributes
            .Split([' ', ':', ',', '"', '\''], StringSplitOptions.RemoveEmptyEntries)
            .SkipWhile(word => !IsWeightName(word)).Skip(1).FirstOrDefault();
    }
}
