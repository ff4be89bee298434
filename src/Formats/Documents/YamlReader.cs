using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace CliffordCnf.Stabilizer.Formats.Documents;

/// <summary>Reads one YAML document from the parser's events, so that no object is ever built from a tag.</summary>
internal sealed class YamlReader(InputText source)
{
    private readonly Parser parser = new(new StringReader(("\n" + source.Text).Replace("\n```", "\n#")[1..]));
    private readonly Dictionary<AnchorName, Node> anchors = [];
    private int count;

    private int Line => (int)(parser.Current?.Start.Line ?? 1);

    public Node Read()
    {
        try
        {
            parser.Consume<StreamStart>();
            parser.Consume<DocumentStart>();
            Node document = Value(0);
            parser.Consume<DocumentEnd>();
            return parser.Accept<StreamEnd>(out _) ? document
                : throw source.Error(Line, "a second document starts here");
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException or ArgumentException)
        {
            int line = Math.Min((int)((error as YamlException)?.Start.Line ?? Line), source.Lines().Last().Number);
            throw source.Error(Math.Max(line, 1), $"this is not valid YAML: {error.Message}");
        }
    }

    private Node Value(int depth)
    {
        var node = new Node(source, Line, NodeKind.List);
        if (depth > Limits.ValueNesting)
            throw node.Error(Limits.Passed(Limits.ValueNesting, "levels of nesting"));
        if (++count > Limits.Values)
            throw node.Error(Limits.Passed(Limits.Values, "values"));
        if (parser.TryConsume<AnchorAlias>(out var alias))
            return anchors.GetValueOrDefault(alias.Value) ?? throw node.Error($"'{alias.Value}' names no anchor");
        NodeEvent start = parser.Consume<NodeEvent>();
        if (!start.Tag.IsEmpty && start.Tag.Value.Contains("python/object"))
            throw node.Error("this is a Python object, which is never built; save the matrix after tolist()");
        List<Node> items = [];
        while (start is not Scalar && !parser.TryConsume<SequenceEnd>(out _) && !parser.TryConsume<MappingEnd>(out _))
            items.Add(Value(depth + 1));
        node = start switch
        {
            Scalar { Style: ScalarStyle.Plain, Value: var text } when Numbers.Parse(text) is { } number =>
                node with { Kind = NodeKind.Number, Text = text, Number = number },
            Scalar scalar => node with { Kind = NodeKind.Text, Text = scalar.Value },
            MappingStart when items.Count % 2 == 1 => throw node.Error("this is not valid YAML: a key has no value"),
            MappingStart =>
                (node with { Kind = NodeKind.Map }).With([.. items.Chunk(2).Select(pair => (pair[0].Text, pair[1]))]),
            _ => node with { Items = items },
        };
        if (!start.Anchor.IsEmpty)
            anchors[start.Anchor] = node;
        return node;
    }
}
