using CliffordCnf.Problems.Devices;
using CliffordCnf.Stabilizer.Formats.Documents;

namespace CliffordCnf.Stabilizer.Formats.Devices;

/// <summary>Reads an IBM backend's properties or its configuration, as JSON or as Python prints them.</summary>
internal static class IbmDeviceReader
{
    /// <exception cref="InputException">The text is neither, or is malformed.</exception>
    public static DeviceListing Read(InputText source, int firstLine)
    {
        Node root = NodeReader.Read(source, firstLine);
        DeviceListing listing = root.Find("basis_gates") is not null ? ReadConfiguration(root)
            : root.Find("qubits") is not null && root.Find("gates") is not null ? ReadProperties(root)
            : throw root.Error("this is neither a backend's properties, which have 'qubits' and 'gates', "
                + "nor its configuration, which has 'basis_gates'");
        if (root.Find("backend_name") is { Kind: NodeKind.Text } name)
            listing.Name = name.Text;
        return listing;
    }

    private static DeviceListing ReadProperties(Node root)
    {
        IReadOnlyList<Node> qubits = root["qubits"].AsList();
        var listing = new DeviceListing(root.Source.Name, qubits.Count) { StatesEveryError = true };
        foreach (Node entry in root["gates"].AsList())
        {
            string name = entry["gate"].AsText();
            if (ArityOf(name, listing) is not { } arity)
                continue;
            (int a, int b) = Operands(entry["qubits"], arity, listing);
            Node? stated = Parameter(entry["parameters"], "gate_error");
            double? error = stated is null or { Kind: NodeKind.Name, Text: "null" or "None" or "NaN" or "nan" }
                ? null
                : stated.AsNumber().Real;
            if (error is < 0 or > 1)
                throw stated!.Unexpected("an error from 0 to 1");
            bool works = IsOperational(entry["parameters"]) && IsOperational(qubits[a])
                && (b < 0 || IsOperational(qubits[b]));
            listing.Add(name, a, b, new GateData(works ? error : 1));
        }
        return listing;
    }

    private static DeviceListing ReadConfiguration(Node root)
    {
        Node size = root.Find("n_qubits") ?? root.Find("num_qubits") ?? root["n_qubits"];
        var listing = new DeviceListing(root.Source.Name, size.AsInteger(1, Limits.Qubits));
        foreach (string name in root["basis_gates"].AsList().Select(gate => gate.AsText()))
        {
            if (ArityOf(name, listing) is not { } arity)
                continue;
            // A gate that lists no places of its own stands on every qubit, or on every edge.
            Node? own = root.Find("gates")?.Items.FirstOrDefault(gate => gate.Find("name")?.Text == name);
            Node? places = own?.Find("coupling_map") is { Items.Count: > 0 } listed ? listed
                : arity == 2 && root.Find("coupling_map") is { Kind: NodeKind.List } edges ? edges
                : null;
            foreach ((int a, int b) in places?.Items.Select(place => Operands(place, arity, listing))
                ?? DeviceFileReader.Everywhere(arity, listing.Qubits, size.Error))
                listing.Add(name, a, b, default);
        }
        return listing;
    }

    /// <summary>Null for a gate that is not in the table, which the listing records as unused.</summary>
    private static int? ArityOf(string name, DeviceListing listing)
    {
        if (GateSet.GatesNamed(name) is [Gate gate, ..])
            return gate.Arity;
        listing.PassOver(name);
        return null;
    }

    private static (int A, int B) Operands(Node list, int arity, DeviceListing listing)
    {
        int[] qubits = [.. list.AsList(arity).Select(qubit => qubit.AsInteger(0, int.MaxValue))];
        return qubits.Max() >= listing.Qubits
            ? throw list.Error($"a gate stands on qubit {qubits.Max()}, but the file has {listing.Qubits} qubits")
            : arity == 1 ? (qubits[0], -1)
            : qubits[0] != qubits[1] ? (qubits[0], qubits[1])
            : throw list.Error($"a gate joins qubit {qubits[0]} to itself");
    }

    private static Node? Parameter(Node list, string name) =>
        list.AsList().FirstOrDefault(parameter => parameter["name"].Text == name)?["value"];

    private static bool IsOperational(Node parameters) => Parameter(parameters, "operational")?.AsNumber().Real != 0;
}
