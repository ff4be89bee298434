using System.Text;

namespace CliffordCnf.Stabilizer.Formats.Documents;

/// <summary>
/// Reads one value as Python prints it, of which JSON is a part: numbers, strings, lists, maps and calls. Nothing is
/// evaluated. NumPy's wrappers around arrays and numbers are taken off.
/// </summary>
internal sealed class NodeReader
{
    private readonly InputText source;
    private readonly string text;
    private int at, line = 1, depth, count;

    private NodeReader(InputText source) => (this.source, text) = (source, source.Text);

    private char Next => at < text.Length ? text[at] : '\0';

    /// <summary>Reads the value that fills the text from a line on. It may be assigned to a name.</summary>
    public static Node Read(InputText source, int firstLine)
    {
        var reader = new NodeReader(source);
        for (; reader.line < firstLine; reader.line++)
            reader.at = reader.text.IndexOf('\n', reader.at) + 1;
        reader.SkipBlanks();
        Node value = reader.Value();
        if (value.Kind == NodeKind.Name && reader.Take('='))
            value = reader.Value();
        reader.Take(';');
        return reader.at == reader.text.Length ? value : throw reader.Unexpected("the end of the input");
    }

    private static Node Unwrapped(Node call)
    {
        string name = call.Text[(call.Text.LastIndexOf('.') + 1)..].TrimEnd([.. "0123456789_"]);
        if (call.Items is not [Node content] || name is not ("array" or "complex" or "float" or "int" or "str"))
            return call;
        call.AllowOnly("dtype", "shape");
        return content;
    }

    private Node Value()
    {
        if (++count > Limits.Values)
            throw source.Error(line, Limits.Passed(Limits.Values, "values"));
        if (text.AsSpan(at).StartsWith("..."))
            throw source.Error(line, InputText.LeftOut);
        if (Next is '"' or '\'')
            return Quoted();
        var node = new Node(source, line, NodeKind.List);
        if (Take('['))
            return Group(node, ']');
        if (Take('{'))
            return Group(node with { Kind = NodeKind.Map }, '}');
        if (Take('('))
            return Group(node, ')') is var tuple && tuple.Items is [{ Kind: NodeKind.Number } only] ? only : tuple;
        if (Numbers.At(text, at, out int length) is { } number)
            return node with { Kind = NodeKind.Number, Text = Cut(length), Number = number };

        for (length = 0; at + length < text.Length && IsNamePart(text[at + length]);)
            length++;
        string name = length > 0 ? Cut(length) : throw Unexpected("a value");
        return Take('(') ? Unwrapped(Group(node with { Kind = NodeKind.Call, Text = name }, ')'))
            : Numbers.Parse(name) is { } truth ? node with { Kind = NodeKind.Number, Text = name, Number = truth }
            : node with { Kind = NodeKind.Name, Text = name };

        static bool IsNamePart(char letter) => char.IsLetterOrDigit(letter) || letter is '_' or '.';
    }

    private Node Group(Node node, char close)
    {
        if (++depth > Limits.ValueNesting)
            throw source.Error(line, Limits.Passed(Limits.ValueNesting, "levels of nesting"));
        List<Node> items = [];
        List<(string, Node)> fields = [];
        while (!Take(close))
        {
            Node value = Value();
            if (node.Kind == NodeKind.Map)
                fields.Add(
                    (value.IsScalar ? value.Text : value.AsText(), Take(':') ? Value() : throw Unexpected("':'")));
            else if (node.Kind == NodeKind.Call && value.Kind == NodeKind.Name && Take('='))
                fields.Add((value.Text, Value()));
            else
                items.Add(value);
            if (!Take(',') && Next != close)
                throw Unexpected($"',' or '{close}'");
        }
        depth--;
        return fields.Count == 0 ? node with { Items = items } : node.With(fields) with { Items = items };
    }

    private Node Quoted()
    {
        var content = new StringBuilder();
        int start = line;
        for (char quote = text[at++]; Next != quote; at++)
        {
            if (Next is '\0' or '\n')
                throw source.Error(line, "a string has no closing quote; is the file cut short?");
            if (Next == '\\' && at + 1 < text.Length && (text[at + 1] == quote || text[at + 1] == '\\'))
                at++;
            content.Append(Next);
        }
        Cut(1);
        return new Node(source, start, NodeKind.Text, content.ToString());
    }

    private bool Take(char sign)
    {
        if (Next != sign)
            return false;
        at++;
        SkipBlanks();
        return true;
    }

    private string Cut(int length)
    {
        string piece = text.Substring(at, length);
        at += length;
        SkipBlanks();
        return piece;
    }

    // Comments and Markdown's fences count as blanks.
    private void SkipBlanks()
    {
        while (char.IsWhiteSpace(Next) || text.AsSpan(at) is ['#' or '`', ..] or ['/', '/', ..])
        {
            line += Next == '\n' ? 1 : 0;
            at = char.IsWhiteSpace(Next) ? at + 1 : text.IndexOf('\n', at) is >= 0 and int end ? end : text.Length;
        }
    }

    private InputException Unexpected(string wanted) => source.Error(line, at == text.Length
        ? $"expected {wanted} but the input ends; is the file cut short?"
        : $"expected {wanted} but found {UserText.Quote(text.AsSpan(at))}");
}
