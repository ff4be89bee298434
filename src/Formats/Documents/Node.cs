using System.Numerics;

namespace CliffordCnf.Stabilizer.Formats.Documents;

/// <summary>A value in JSON, in YAML or in what Python prints, with its place.</summary>
/// <param name="Text">A string's content, a number as written, or the name of what is called.</param>
internal sealed record Node(InputText Source, int Line, NodeKind Kind, string Text = "")
{
    public Complex Number { get; init; }

    /// <summary>A list's items, or a call's arguments that have no keyword.</summary>
    public IReadOnlyList<Node> Items { get; init; } = [];

    /// <summary>A map's entries in their order, or a call's keyword arguments. No key stands twice.</summary>
    public IReadOnlyList<(string Key, Node Value)> Fields { get; init; } = [];

    public bool IsScalar => Kind is NodeKind.Number or NodeKind.Text or NodeKind.Name;

    public Node this[string key] => Find(key) ?? throw Error($"{UserText.Quote(key)} is missing here");

    public Node? Find(string key) => Fields.FirstOrDefault(field => field.Key == key).Value;

    public IReadOnlyList<Node> AsList() => Kind == NodeKind.List ? Items : throw Unexpected("a list");

    public IReadOnlyList<Node> AsList(int count) => AsList().Count == count
        ? Items
        : throw Error($"this list has {Items.Count} entries, but needs {count}");

    public string AsText() => Kind == NodeKind.Text ? Text : throw Unexpected("a string in quotes");

    public Complex AsNumber() => Kind == NodeKind.Number ? Number : throw Unexpected("a number");

    public int AsInteger(int least, int most) =>
        AsNumber() is { Imaginary: 0, Real: var real } && double.IsInteger(real) && real >= least && real <= most
            ? (int)real
            : throw Unexpected(most == 1 && least == 0 ? "a bit, 0 or 1," : $"a whole number from {least} to {most}");

    /// <summary>Refuses any other key, since it could change what the known ones mean.</summary>
    public void AllowOnly(params string[] keys)
    {
        foreach ((string key, Node value) in Fields)
            if (!keys.Contains(key))
                throw value.Error($"{UserText.Quote(key)} is not known here; the keys are {string.Join(", ", keys)}");
    }

    public InputException Error(string problem) => Source.Error(Line, problem);

    public InputException Unexpected(string wanted) => Error($"expected {wanted} but found " + Kind switch
    {
        NodeKind.List => "a list",
        NodeKind.Map => "keys and values",
        _ => UserText.Quote(Text),
    });

    /// <summary>The same node with these fields.</summary>
    public Node With(List<(string Key, Node Value)> fields)
    {
        var seen = new HashSet<string>();
        foreach ((string key, Node value) in fields)
            if (!seen.Add(key))
                throw value.Error($"the key {UserText.Quote(key)} stands twice");
        return this with { Fields = fields };
    }
}
