using System.Text;
using CliffordCnf.Stabilizer.Formats.Documents;

namespace CliffordCnf.Stabilizer.Formats.Pytket;

/// <summary>
/// Turns pytket's serialised circuit into OpenQASM 2. Each command stays on its line, so later messages name the
/// right place.
/// </summary>
internal sealed class PytketReader
{
    private readonly StringBuilder head = new("OPENQASM 2.0; include \"qelib1.inc\"; "), body = new();
    private readonly HashSet<string> defined = [], registers = [];
    private readonly Dictionary<string, string> bits;
    private Dictionary<string, string> qubits;
    private int line = 1;

    private PytketReader(Node circuit)
    {
        qubits = Declare("qreg", circuit["qubits"]);
        bits = Declare("creg", circuit["bits"]);
    }

    public static bool IsCircuit(InputText source) =>
        source.Text.Contains("implicit_permutation", StringComparison.Ordinal);

    public static InputText ToQasm(InputText source, int firstLine)
    {
        Node circuit = NodeReader.Read(source, firstLine);
        circuit.AllowOnly(
            "name", "phase", "qubits", "bits", "commands", "implicit_permutation", "created_qubits",
                "discarded_qubits");
        var reader = new PytketReader(circuit);
        foreach (Node created in circuit.Find("created_qubits")?.AsList() ?? [])
            reader.body.Append($"reset {Find(reader.qubits, created)}; ");
        reader.Permute(circuit["implicit_permutation"]);
        foreach (Node command in circuit["commands"].AsList())
            reader.Add(command);
        return new InputText(source.Name, reader.head.Append(reader.body).ToString());
    }

    private static (string Register, int[] Index) Unit(Node unit) => (unit.AsList(2)[0].AsText(),
        [.. unit.Items[1].AsList().Select(index => index.AsInteger(0, int.MaxValue))]);

    private static string Key(Node unit) => $"{Unit(unit).Register}[{string.Join(',', Unit(unit).Index)}]";

    private static string Find(Dictionary<string, string> units, Node unit) =>
        units.GetValueOrDefault(Key(unit)) ?? throw unit.Error($"{UserText.Quote(Key(unit))} is not declared");

    // A run of units numbered from 0 is a register. Any other unit, such as node[7], gets a register of its own.
    private Dictionary<string, string> Declare(string keyword, Node list)
    {
        var names = new Dictionary<string, string>();
        IReadOnlyList<Node> units = list.AsList();
        for (int start = 0, size; start < units.Count; start += size)
        {
            (string register, int[] index) = Unit(units[start]);
            for (size =
                1; index is [0] && start + size < units.Count && Key(units[start + size]) == $"{register}[{size}]";)
                size++;
            string name = Qasm.QasmNames.Legal(
                index is [0] && register != "" ? register : $"{register}_{string.Join('_', index)}",
                    CircuitFormat.Qasm2);
            while (!registers.Add(name))
                name += "_";
            head.Append($"{keyword} {name}[{size}]; ");
            for (int offset = 0; offset < size; offset++)
                if (!names.TryAdd(Key(units[start + offset]), $"{name}[{offset}]"))
                    throw units[start + offset].Error(
                        $"{UserText.Quote(Key(units[start + offset]))} is declared twice");
        }
        return names;
    }

    // The qubit that starts as a ends as b. It is moved there first, so that final measurements stay final.
    private void Permute(Node pairs)
    {
        var moved = new Dictionary<string, string>(qubits);
        foreach (Node pair in pairs.AsList())
            moved[Find(qubits, pair.AsList(2)[0]) is not null ? Key(pair.Items[0]) : ""] = Find(qubits, pair.Items[1]);
        if (moved.Values.Distinct().Count() != qubits.Count)
            throw pairs.Error("the implicit permutation sends two qubits to one");
        Dictionary<string, string> holder = qubits.ToDictionary(entry => entry.Value, entry => entry.Key);
        foreach ((string unit, string end) in moved)
        {
            (string now, string other) = (qubits[unit], holder[end]);
            if (now == end)
                continue;
            body.Append($"{NameOf("SWAP", pairs)} {now},{end}; ");
            (qubits[other], holder[now], holder[end]) = (now, other, unit);
        }
        qubits = moved;
    }

    private void Add(Node command)
    {
        command.AllowOnly("op", "args", "opgroup");
        Node operation = command["op"];
        string type = operation["type"].AsText();
        if (type == "Phase")
            return;
        string name = type is "Measure" or "Reset" or "Barrier" ? type.ToLowerInvariant() : NameOf(type, operation);
        operation.AllowOnly("type", "params", "signature", "n_qb", "data");
        IReadOnlyList<Node> arguments = command["args"].AsList(), angles = operation.Find("params")?.AsList() ?? [];
        body.Append('\n', Math.Max(operation["type"].Line - line, 0)).Append(name);
        line = Math.Max(line, operation["type"].Line);
        if (angles.Count > 0)
            body.Append('(').AppendJoin(',', angles.Select(Radians)).Append(')');
        body.Append(' ').Append(type == "Measure"
            ? $"{Find(qubits, command["args"].AsList(2)[0])} -> {Find(bits, arguments[1])}"
            : string.Join(',', arguments.Where(unit => type != "Barrier" || !bits.ContainsKey(Key(unit)))
                .Select(unit => Find(qubits, unit)))).Append("; ");

        static string Radians(Node halfTurns) => halfTurns is { IsScalar: true, Text: [_, ..] and var text }
            && text.All("0123456789.eE+-*/ ".Contains) && !text.Contains("//") && !text.Contains("/*")
            ? $"({text})*pi"
            : throw halfTurns.Unexpected("an angle with a fixed value");
    }

    private string NameOf(string type, Node place)
    {
        (string name, string? definition) = PytketGates.Find(type) ?? throw place.Error($"pytket's "
            + $"{UserText.Quote(type)} is not read; decompose boxes and rebase to plain gates, or export OpenQASM");
        if (definition is not null && defined.Add(name))
            head.Append($"gate {name} {definition} ");
        return name;
    }
}
