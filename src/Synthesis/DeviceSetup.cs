using System.Globalization;
using CliffordCnf.Problems;
using CliffordCnf.Problems.Devices;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Stabilizer.Formats.Devices;

namespace CliffordCnf.Synthesis;

/// <summary>Turns the options for gates, graph, device file, weights and layout into one device.</summary>
/// <param name="gates">The set that the options give, if no device file gives one.</param>
internal sealed class DeviceSetup(ProblemOptions options, GateSet gates, int wires)
{
    private readonly List<string> notes = [];

    /// <summary>How a file was understood, and what of it is not used.</summary>
    public IReadOnlyList<string> Notes => notes;

    private bool WantsErrors => options.Metrics.Contains(Metric.Error);

    private bool WantsWeights => options.Metrics.Contains(Metric.Weighted);

    /// <exception cref="InputException">A file is malformed, or the options do not fit together.</exception>
    public Device Read()
    {
        if (options is { ChooseLayout: true, Layout: not null })
            throw new InputException("set either Layout or ChooseLayout, not both");
        if (options is { Coupling: not null, Edges: not null })
            throw new InputException("set either Coupling or Edges, not both");
        if (WantsErrors && options.Weights is not null)
            throw new InputException($"{OptionName.Of("metric", "error")} takes its weights from the device; "
                + $"{OptionName.Of("weights")} goes with {OptionName.Of("metric", "weighted")}");
        if (options is { Layout: { } named, Ancillas: > 0 } && named.Count + options.Ancillas == wires)
            options = options with { Layout = WithSpareQubits(named) };
        return options.Device is { } file ? FromFile(file) : FromGraph();
    }

    private int[] WithSpareQubits(IReadOnlyList<int> named)
    {
        // A line or a ring reaches as far as the layout does.
        int last = CouplingReader.Place(named.Count, named).Keys.DefaultIfEmpty().Max();
        Device whole = new DeviceSetup(options with { Layout = null, ChooseLayout = true }, gates,
            options.Device is null ? Math.Max(wires, last + 1) : wires).Read().Whole!;
        int[] layout = SpareQubits.Added(
            whole, Within(whole, [.. named], options.Device?.Name ?? "the device"), options.Ancillas);
        notes.Add($"ancillas on qubits {string.Join(',', layout[named.Count..])}");
        return layout;
    }

    private Device FromFile(Source file)
    {
        if (options.Coupling is not null || options.Edges is not null || options.Directed)
            throw new InputException($"{OptionName.Of("device")} gives the edges and their directions, so leave out "
                + OptionName.Of(options.Directed ? "directed" : options.Edges is null ? "coupling" : "edges"));
        DeviceListing listing = file.Device;
        if (WantsErrors && !listing.HasErrors)
            throw new InputException(file.Name, $"{OptionName.Of("metric", "error")} needs the gates' errors, and this "
                + "file has none; IBM keeps them in a backend's properties, not in its configuration");

        // Under a metric that is no weight, the errors break ties.
        bool weighsErrors = WantsErrors
            || !WantsWeights && options.Weights is null && listing is { HasErrors: true, HasWeights: false };
        GateSet set = listing.WithCheaperNames(
            options is { Gates: null, CxOnly: false } ? listing.Gates() : gates, weighsErrors);
        IEnumerable<int>? inReach = options.ChooseLayout ? null : options.Layout ?? Enumerable.Range(0, wires);
        Device whole = listing.ToDevice(set, weighsErrors, inReach?.ToHashSet(), needsErrors: WantsErrors);
        notes.Add($"device {listing.Name}: {listing.Qubits} qubits, {whole.Coupling.Pairs().Count()} "
            + $"edges in service, gates {whole.Gates}"
            + (listing.Unused is [] ? "" : $"; not used: {string.Join(',', listing.Unused)}")
            + (WantsErrors && listing.HasWeights ? "; its weights give way to its errors" : ""));
        return Placed(Weighted(whole), file.Name);
    }

    private Device FromGraph()
    {
        EdgeList? list = ListOfEdges();
        InputText? file = list?.Source;
        bool usesList = list?.Weights.Count > 0 && (WantsErrors || WantsWeights);
        if (WantsErrors || WantsWeights)
            list?.RefuseDoubtfulWeights();
        if (WantsErrors && !usesList)
            throw new InputException($"{OptionName.Of("metric", "error")} needs the gates' errors, which "
                + $"{OptionName.Of("device")} reads from a file, or {OptionName.Of("coupling")} after each edge");
        if (list?.WeightedAt > 0 && !usesList)
            notes.Add($"{file!.Name}:{list.WeightedAt}: the edges' weights are not used; "
                + $"{OptionName.Of("metric", "weighted")} takes whole numbers, and error takes rates");
        if (!usesList && !options.ChooseLayout)
        {
            int[]? layout = options.Layout?.ToArray()
                ?? (list is null ? CouplingReader.DefaultLayout(options.Coupling, wires) : null);
            return Weighted(new Device(gates, Graph(wires, layout)) { Layout = layout });
        }

        string name = file?.Name ?? options.Coupling ?? "the device";
        long size = list is null ? CouplingReader.SizeOf(options.Coupling) ?? wires
            : list.Size ?? Math.Max(wires, list.Qubits);
        if (size > Limits.Qubits)
            throw new InputException(name, Limits.Passed(Limits.Qubits, "qubits"));
        var listing = new DeviceListing(name, (int)size);
        foreach (Gate gate in gates.OneQubit)
            for (int qubit = 0; qubit < size; qubit++)
                listing.Add(gate.Name, qubit, -1, default);
        foreach ((int a, int b) in Graph((int)size, null).Arcs())
            foreach (Gate gate in gates.TwoQubit)
                listing.Add(gate.Name, a, b, usesList ? DataOf(file!, list!, a, b) : default);
        if (usesList)
            notes.Add($"{name}: each edge's number is the {(WantsErrors ? "error" : "weight")} of its two-qubit gates");
        return Placed(Weighted(listing.ToDevice(gates, WantsErrors)), name);

        Coupling Graph(int qubits, IReadOnlyList<int>? layout) => list is null
            ? CouplingReader.Read(options.Coupling, qubits, options.Directed, layout)
            : CouplingReader.Read(list, qubits, options.Directed, layout);
    }

    private EdgeList? ListOfEdges()
    {
        if (options.Edges is not { } edges)
            return CouplingReader.FileOf(options.Coupling) is { } file
                ? new EdgeList(file, options.Spelling with { FirstQubit = 0 }).NotEmpty()
                : null;
        string text = string.Join(",\n", edges.Select(edge => $"[{edge.First}, {edge.Second}]"));
        return new EdgeList(new InputText("<edges>", $"[{text}]"), new ReadOptions());
    }

    private GateData DataOf(InputText file, EdgeList list, int a, int b)
    {
        if (!list.Weights.TryGetValue((a, b), out TextLine? cell)
            && (options.Directed || !list.Weights.TryGetValue((b, a), out cell)))
            return options.Weights is not null ? default : throw new InputException(file.Name, $"the edge {a} {b} has "
                + $"no {(WantsErrors ? "error" : "weight")}, but others have; write 0 if it has none");
        bool isNumber = double.TryParse(cell.Text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        return isNumber && WantsErrors && value is >= 0 and <= 1 ? new GateData(Error: value)
            : isNumber && !WantsErrors && double.IsInteger(value) && value is >= 0 and <= GateData.MostWeight
                ? new GateData(Weight: (int)value)
            : throw file.Error(cell.Number, $"{UserText.Quote(cell.Text)} is not " + (WantsErrors
                ? "an error, which is a number from 0 to 1"
                : $"a weight, which is a whole number from 0 to {GateData.MostWeight}; "
                    + $"{OptionName.Of("metric", "error")} takes rates"));
    }

    private Device Weighted(Device device) =>
        options.Weights is null ? device : device with { Weights = WeightList.Parse(options.Weights, device.Gates) };

    private Device Placed(Device whole, string name)
    {
        int size = whole.Coupling.Qubits;
        if (wires > size)
            throw new InputException(name, $"the device has {size} qubits, but the circuit needs {wires}");
        if (options.ChooseLayout)
        {
            int inService = Enumerable.Range(0, size).Count(whole.IsInService);
            return wires <= inService ? whole.OnAny(wires) : throw new InputException(
                name, $"the device has {inService} qubits in service, but the circuit needs {wires}");
        }
        return whole.On(Within(whole, [.. CouplingReader.Place(wires, options.Layout).Keys], name));
    }

    private static int[] Within(Device whole, int[] layout, string name) =>
        layout.DefaultIfEmpty().Max() is var last && last < whole.Coupling.Qubits ? layout : throw new InputException(
            name, $"there is no qubit {last}; the device has qubits 0 to {whole.Coupling.Qubits - 1}");
}
