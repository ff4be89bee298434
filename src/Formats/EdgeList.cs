using System.Text.RegularExpressions;
using CliffordCnf.Stabilizer.Formats.Documents;
using CliffordCnf.Stabilizer.Formats.Matrices;

namespace CliffordCnf.Stabilizer.Formats;

/// <summary>A graph from a file: a table with an edge in each row, pairs in brackets, or an adjacency matrix.</summary>
internal sealed partial class EdgeList
{
    private readonly ReadOptions options;
    private InputException? weightFault;

    /// <exception cref="InputException">The file is malformed.</exception>
    public EdgeList(InputText source, ReadOptions options)
    {
        (Source, this.options) = (source, options);
        TextLine[] lines = source.Bytes is not null ? [] : [.. source.Content().Select(WithoutAttributes)];
        int first = lines.TakeWhile(line => IsTitle(line.Text)).Count();
        if (MatrixFile.IsOnlyMatrices(source) || first < lines.Length && !Pair().IsMatch(lines[first].Text)
            || lines.Length - first <= 2 && lines[first..].Any(line => line.Text.Trim("0., []".ToCharArray()) == ""))
            Adjacency = ReadMatrix(source);
        if (Adjacency is not null)
            return;
        Titles.AddRange(lines[..first]);
        if (first < lines.Length && int.TryParse(lines[first].Text.Trim(',', ';', '"'), out int count))
            (Size, first) = (count, first + 1);
        if (Size > 2 && Size == lines.Length - first && !Pair().IsMatch(lines[first].Text))
            Adjacency = ReadMatrix(new(source.Name, string.Join('\n', lines[first..].Select(row => row.Text))));
        if (Adjacency is not null || first == lines.Length)
            return;
        if (List().IsMatch(lines[first].Text))
            Add(Bracketed(lines[first..]), []);
        else
            ReadTable(lines[first..], Titles.LastOrDefault());
    }

    public InputText Source { get; }

    /// <summary>The number of qubits, if the file states it.</summary>
    public int? Size { get; private set; }

    /// <summary>That, or else the highest qubit plus one.</summary>
    public long Qubits { get => Size ?? field; private set; }

    /// <summary>The edges, without those that the file gives the error 1.</summary>
    public List<(int, int)> Edges { get; } = [];

    /// <summary>The matrix, if the file is one.</summary>
    public FileMatrix? Adjacency { get; }

    /// <summary>The number after an edge, as it is written, for each edge that has one.</summary>
    public Dictionary<(int, int), TextLine> Weights { get; } = [];

    public List<TextLine> Titles { get; } = [];

    /// <summary>The line of the first edge with a weight other than 1, or else 0.</summary>
    public int WeightedAt { get; private set; }

    /// <summary>A file with no edge and no count is more likely a mistake than a graph.</summary>
    public EdgeList NotEmpty() => Qubits > 0 ? this
        : throw Source.Error(1, "the graph is empty: it has no edge; write one pair of qubits per line, as in '0 1'");

    /// <summary>For a caller that uses the weights. The edges alone are right without this.</summary>
    public void RefuseDoubtfulWeights()
    {
        if (weightFault is not null)
            throw weightFault;
    }

    // A title or a header has words where an edge has its two qubits. "O 1" is a mistyped edge.
    private static bool IsTitle(string line) => !List().IsMatch(line) && (line is ",0,1" or ",0,1,2"
        || BitCells.Of(line) is var cells && cells.Take(2).Count(IsNumber) switch
        {
            0 => !Pair().IsMatch(line),
            1 => cells.Count(cell => cell.Count(char.IsLetter) > 1) > 1 && !Pair().IsMatch(line),
            _ => false,
        });

    private static bool IsNumber(string cell) => char.IsAsciiDigit(cell.TrimStart('-', '+', '.').FirstOrDefault());

    private static bool IsWeight(string name) => name is "weight" or "cost" or "error" or "gate_error";

    // NetworkX writes a dictionary after each pair. Only a weight is kept of it.
    private static TextLine WithoutAttributes(TextLine line) => !line.Text.Contains('{') ? line : line with
    {
        Text = Attributes().Replace(line.Text, found => found.Value.Split([.. " :,\"'{}"],
            StringSplitOptions.RemoveEmptyEntries).SkipWhile(word => !IsWeight(word)).Skip(1).FirstOrDefault("")),
    };

    // Rows of three could also be edges with weights, but a square of bits is not. A small one that opens with 1
    // is a count, as in "10" above "0 1".
    private FileMatrix? ReadMatrix(InputText text)
    {
        bool mustBeOne = Source.Bytes is not null || MatrixMarket.Starts(Source);
        try
        {
            var file = new MatrixFile(text, options);
            FileMatrix matrix = file.OfOneKind().Only();
            if (matrix.Rows != matrix.Columns || matrix.Rows == 0 || !mustBeOne && matrix.Rows < 3 && matrix[0, 0])
                throw matrix.Error(1, $"an adjacency matrix is square, but this is {matrix.Rows} × {matrix.Columns}");
            Size = matrix.Rows;
            Titles.AddRange(file.Remarks);
            for (int row = 0; row < Size; row++)
                Edges.AddRange(Enumerable.Range(0, matrix.Rows).Where(column => column != row && matrix[row, column])
                    .Select(column => (row, column)));
            return matrix;
        }
        catch (InputException) when (!mustBeOne)
        {
            return null;
        }
    }

    // Each innermost pair of brackets is an edge, and may run over lines.
    private List<CsvRow> Bracketed(TextLine[] lines)
    {
        string text = string.Join('\n', lines.Select(line => line.Text)), rest = Innermost().Replace(text, "");
        if (rest.Any(char.IsAsciiDigit) && !rest.Contains("\":")
            || rest.Count("[(".Contains) != rest.Count("])".Contains))
            throw Source.Error(lines[^1].Number, "the brackets do not match, or a number stands outside them");
        (int line, int counted) = (0, 0);
        return [.. Innermost().Matches(text).Select(found =>
        {
            (line, counted) = (line + text.AsSpan(counted..found.Index).Count('\n'), found.Index);
            return new CsvRow(lines[line].Number, BitCells.Of(found.Value.Replace('\n', ' ')));
        }).Where(row => row.Cells.Length > 0)];
    }

    private void ReadTable(TextLine[] lines, TextLine? above)
    {
        char separator = above is null ? ' ' : Csv.SeparatorOf(above);
        bool headed = separator != ' ' && lines[0].Text.Contains(separator);
        if (!headed)
            separator = Blanks().IsMatch(lines[0].Text) ? ' ' : Csv.SeparatorOf(lines[0]);
        List<CsvRow> rows = Csv.Read(Source, [.. lines.Select(line => line with
        {
            Text = (headed ? line.Text : Link().Replace(line.Text, $"{separator}")).TrimEnd(',', ';'),
        })], separator);
        string[] names =
            above is null ? [] : [.. Csv.Glance(above, separator).Cells.Select(name => name.ToLowerInvariant())];
        // Between blanks, the words of a title such as "weight of edges" name no columns.
        if (names.Length < 2 || !headed && !names[..^1].All(name => ColumnName().IsMatch(name) || IsWeight(name)))
            names = [];
        else if (names.All(ColumnName().IsMatch)
            && rows.Index().All(row => row.Item[0] == $"{row.Index}" && IsNumber(row.Item[names.Length])))
            throw Source.Error(above!.Number, "the header lacks the name of the first column, which could count the "
                + "rows, or of the last; name each, as in index,source,target or source,target,weight");
        Add(names.Contains("target") ? rows : WithoutCounts(rows), names, above?.Number ?? 0);
    }

    // A column that the header does not name is the first that is left: a qubit, the other, then any weight.
    private void Add(List<CsvRow> rows, string[] names, int headerLine = 0)
    {
        int from = Array.FindIndex(names, name => name is "source" or "control" or "from" or "src");
        int to = Array.FindIndex(names, name => name is "target" or "to" or "dst");
        int weight = Array.FindIndex(names, IsWeight);
        var free = new Queue<int>(Enumerable.Range(0, names.Length + 3).Except([from, to, weight]).Where(column =>
            column >= names.Length || !Csv.IsRemark(names[column]) && names[column] is not ("" or "index" or "id")));
        (from, to) = (from < 0 ? free.Dequeue() : from, to < 0 ? free.Dequeue() : to);
        if (weight < 0 && free.Peek() is int next && (next < names.Length || !names.Any(Csv.IsRemark))
            && rows.Exists(row => IsNumber(row[next])))
        {
            weight = next;
            if (next < names.Length && names[next] != "2")
                weightFault = Source.Error(headerLine, $"the third column is headed {UserText.Quote(names[next])}; "
                    + "name it 'weight' or 'error' if it holds those, or else 'note'; or put # before a title");
        }
        foreach (CsvRow row in rows)
        {
            if (row[from] == "" || row[to] == "" || row.Cells.Length > Math.Max(3, names.Length)
                && row.Cells.All(IsNumber))
                throw Source.Error(row.Line, $"{UserText.Quote(string.Join(' ', row.Cells))} is not an edge, which is "
                    + "two qubits and perhaps a weight or a remark; nor is the file a square matrix of bits");
            Add(row, from, to, row[weight], names.ElementAtOrDefault(weight) is "error" or "gate_error");
        }
    }

    // Many tools write the numbers of vertices and of edges above the edges, which may count from 0 or from 1.
    private List<CsvRow> WithoutCounts(List<CsvRow> rows)
    {
        if (options.FirstLine == FirstLine.Edge || Size is not null || rows is not [{ Cells: [_, _] } first, ..])
            return rows;
        (int vertices, int count) = (Number(first, 0), Number(first, 1));
        bool fits = count == rows.Count - 1
            || count == rows.Skip(1).DistinctBy(row => string.Join(' ', row.Cells.Take(2).Order())).Count();
        if (options.FirstLine == FirstLine.Counts)
        {
            Size = fits ? vertices
                : throw Source.Error(first.Line, $"this counts {count} edges, but {rows.Count - 1} follow");
            return rows[1..];
        }
        int[] named = fits ? [.. rows.Skip(1).SelectMany(row => new[] { Number(row, 0), Number(row, 1) })] : [];
        return named.Length > 0 && named.Max() - Math.Sign(named.Min()) < vertices
            ? throw Source.Error(first.Line, "the first pair could be an edge, or count the qubits and the edges; pass "
                + $"{OptionName.Of("first-line", "edge")} or counts")
            : rows;
    }

    private void Add(CsvRow row, int from, int to, string weight, bool isError)
    {
        int a = Number(row, from) - options.FirstQubit, b = Number(row, to) - options.FirstQubit;
        if (Math.Min(a, b) < 0)
            throw Source.Error(row.Line, $"this edge names a qubit below {OptionName.Of("first-qubit", "1")}");
        if (a == b)
            throw Source.Error(row.Line, $"an edge joins qubit {row[from]} to itself");
        if (Math.Max(a, b) >= Size)
            throw Source.Error(row.Line, $"qubit {Math.Max(a, b)} is out of range; the first line gives {Size} qubits");
        Qubits = Math.Max(Qubits, Math.Max(a, b) + 1L);
        // A rate may have a decimal comma. "1,000" could be a thousand, and stays as it is.
        weight = RateWithComma().IsMatch(weight) ? weight.Replace(',', '.') : weight;
        if (!isError || Numbers.Parse(weight) != 1)
            Edges.Add((a, b));
        if (weight == "")
            return;
        WeightedAt = WeightedAt == 0 && Numbers.Parse(weight) != 1 ? row.Line : WeightedAt;
        if (!Weights.TryAdd((a, b), new TextLine(row.Line, weight)) && Weights[(a, b)].Text != weight)
            weightFault ??= Source.Error(row.Line, $"line {Weights[(a, b)].Number} gives this edge another number");
    }

    private int Number(CsvRow row, int column) =>
        Numbers.Parse(row[column]) is { Imaginary: 0, Real: >= 0 and <= int.MaxValue and var value }
        && double.IsInteger(value) && IsNumber(row[column])
            ? (int)value
            : throw Source.Error(row.Line, $"{UserText.Quote(row[column])} is not a qubit's number, counted from 0");

    [GeneratedRegex(@"^(?:[\[({]\s*(?:[\[(]|[0-9]|$)|.*?[\[(]\s*[\[(]\s*[0-9]|.*\[\s*\]?$)")]
    private static partial Regex List();

    // Two numbers with no third after them.
    [GeneratedRegex(@"^(?:\W*|[^0-9]*[\[(]\s*)[0-9]+(?:\.0*)?[^\w.]+[0-9]+(?:\.0*)?(?![\w.])(?![\s,;|&""]+[0-9])")]
    private static partial Regex Pair();

    [GeneratedRegex(@"^\S*[^\s,;|&](?:[ \t]+|-+>?)[^\s,;|&]")]
    private static partial Regex Blanks();

    [GeneratedRegex(@"(?<=^[0-9]+)(?: *-+> *| *-- *|-|\s*,|\s+(?=[0-9]))")]
    private static partial Regex Link();

    [GeneratedRegex("^(?:[a-z]|[a-z_]+[0-9]|qubit.*|node.*|source|control|from|src|target|to|dst)$")]
    private static partial Regex ColumnName();

    [GeneratedRegex(@"[\[(][^\[\]()]*[\])]")]
    private static partial Regex Innermost();

    [GeneratedRegex(@"(?<=[0-9][\s,""]*)\{[^{}]*\}")]
    private static partial Regex Attributes();

    [GeneratedRegex("^(?:0,[0-9]+|[0-9],[0-9]+[eE]-[0-9]+)$")]
    private static partial Regex RateWithComma();
}
