using System.Globalization;
using System.Text;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer.Formats.Devices;
using CliffordCnf.Stabilizer.Formats.Programs;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Stabilizer.Formats.Drawing;

/// <summary>A device's graph, with the qubits and edges that a circuit uses.</summary>
/// <param name="Wires">The wire on each qubit that has one.</param>
/// <param name="Edges">The device's edges, then the pairs that the circuit uses though they are none.</param>
internal sealed record DeviceMap(string Name, int Qubits, IReadOnlyDictionary<int, int> Wires, DeviceMap.Edge[] Edges)
{
    /// <param name="Error">Null if the device has no such edge.</param>
    /// <param name="Gates">The circuit's two-qubit gates on it.</param>
    public sealed record Edge(int Low, int High, double? Error, int Gates)
    {
        public bool IsInService => Error < 1;
    }

    /// <summary>The map of a circuit's file, which may be on wires or on the device's qubits.</summary>
    public static DeviceMap Of(
        DeviceListing device, string file, IReadOnlyList<int>? layout, SourceProgram program, InputText text)
    {
        int[][] gates = [.. program.Statements.Where(each => each.Kept is null or { Kind: KeptKind.Gate })
            .Select(each => each.Kept?.Qubits.ToArray()
                ?? (each.Operation.IsTwoQubit ? [each.Operation.A, each.Operation.B] : [each.Operation.A]))];
        layout ??= WireNotes.Read(text, WireNotes.Layout, null, int.MaxValue);
        // A file as wide as the device, with no layout, is a transpiler's output.
        if (!WireNotes.SaysOnDevice(text) && (layout is not null || program.Qubits != device.Qubits))
            return Of(device, file, layout, gates, program.Qubits);
        int[] used = [.. (layout ?? []).Union(gates.SelectMany(qubits => qubits).Order())];
        return Of(device, file, used,
            gates.Select(qubits => Array.ConvertAll(qubits, x => Array.IndexOf(used, x))), 0);
    }

    /// <param name="gates">The wires of each gate.</param>
    /// <exception cref="InputException">The layout does not fit the circuit or the device.</exception>
    public static DeviceMap Of(
        DeviceListing listing, string file, IReadOnlyList<int>? layout, IEnumerable<int[]> gates, int wires)
    {
        layout ??= [.. Enumerable.Range(0, wires)];
        if (layout.Count < wires || !Replay.AreWires(layout, layout.Count, listing.Qubits))
            throw new InputException(file, $"the layout must name {Math.Max(wires, layout.Count)} different "
                + $"qubits from 0 to {listing.Qubits - 1}");
        Dictionary<(int Low, int High), int> counts = gates.Where(each => each.Length == 2)
            .CountBy(each => (Math.Min(layout[each[0]], layout[each[1]]), Math.Max(layout[each[0]], layout[each[1]])))
            .ToDictionary();
        List<Edge> edges = [];
        foreach ((int low, int high, double error) in listing.Edges())
            edges.Add(new Edge(low, high, error, counts.Remove((low, high), out int count) ? count : 0));
        edges.AddRange(counts.Select(pair => new Edge(pair.Key.Low, pair.Key.High, null, pair.Value)));
        return new(listing.Name, listing.Qubits,
            layout.Index().ToDictionary(wire => wire.Item, wire => wire.Index), [.. edges]);
    }

    public string Render(PictureFormat format) => format switch
    {
        PictureFormat.Svg => DevicePicture.Svg(this),
        PictureFormat.Quantikz => DevicePicture.Tikz(this),
        _ => Listing(),
    };

    private string Listing()
    {
        var text = new StringBuilder($"{Name}: {Wires.Count} of {Qubits} qubits\n");
        foreach ((int qubit, int wire) in Wires.OrderBy(pair => pair.Value))
            text.Append(CultureInfo.InvariantCulture, $"wire {wire} on qubit {qubit}\n");
        foreach (Edge edge in Edges.Where(
            edge => edge.Gates > 0 || Wires.ContainsKey(edge.Low) && Wires.ContainsKey(edge.High)))
        {
            string state = edge.Error switch
            {
                null => ", but the device has no such edge",
                >= 1 => ", out of service",
                > 0 => string.Create(CultureInfo.InvariantCulture, $", error {edge.Error:G3}"),
                _ => "",
            };
            text.Append(CultureInfo.InvariantCulture,
                $"{edge.Low} ── {edge.High}: {edge.Gates} gate{(edge.Gates == 1 ? "" : "s")}{state}\n");
        }
        return text.ToString();
    }
}
