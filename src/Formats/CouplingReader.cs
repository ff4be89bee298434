using System.Globalization;

namespace CliffordCnf.Stabilizer.Formats;

/// <summary>Turns the coupling, direction and layout options into a graph on the target's qubits.</summary>
internal static class CouplingReader
{
    /// <param name="graph">Null or <c>all</c>, <c>line</c>, <c>ring</c>, <c>grid:RxC</c> or <c>heavy-hex:D</c>.</param>
    /// <param name="qubits">The target's width.</param>
    /// <param name="directed">Control first in a file; from the low device qubit to the high one otherwise.</param>
    /// <param name="layout">The device qubit of each target qubit; 0 to n − 1 if null.</param>
    /// <exception cref="InputException">The graph cannot be read, or the layout does not fit it.</exception>
    public static Coupling Read(string? graph, int qubits, bool directed = false, IReadOnlyList<int>? layout = null)
    {
        string shape = graph?.ToLowerInvariant() ?? "all";
        Dictionary<int, int> placed = Place(qubits, layout);
        if (shape == "all" && !directed)
            return Coupling.AllPairs(qubits);

        int last = placed.Keys.DefaultIfEmpty().Max();
        IEnumerable<(int, int)> edges = shape switch
        {
            "all" => placed.Keys.SelectMany(low => placed.Keys.Where(high => high > low), (low, high) => (low, high)),
            "line" => placed.Keys.Select(low => (low, low + 1)),
            "ring" => placed.Keys.Select(low => (low, low + 1)).Concat(last > 1 ? [(0, last)] : []),
            _ when DistanceOf(shape) is { } distance => last < SizeOf(shape) ? HeavyHex.Edges(distance)
                : throw new InputException($"{shape} has {SizeOf(shape)} qubits, but qubit {last} is needed"),
            _ => Grid(shape, placed.Keys, last),
        };
        return Among(placed, edges, directed);
    }

    /// <summary>The same for a file of edges.</summary>
    public static Coupling Read(EdgeList list, int qubits, bool directed = false, IReadOnlyList<int>? layout = null)
    {
        Dictionary<int, int> placed = Place(qubits, layout);
        int last = placed.Keys.DefaultIfEmpty().Max();
        return last >= list.Size
            ? throw new InputException(
                list.Source.Name, $"the device has {list.Size} qubits, but qubit {last} is needed")
            : Among(placed, list.Edges, directed);
    }

    /// <summary>The file of edges that the option names; null if it names a shape.</summary>
    /// <exception cref="InputException">It is neither.</exception>
    public static InputText? FileOf(string? graph)
    {
        string shape = graph?.ToLowerInvariant() ?? "all";
        if (shape is "all" or "line" or "ring" || shape.StartsWith("grid:", StringComparison.Ordinal)
            || shape.StartsWith("heavy-hex:", StringComparison.Ordinal)
            || (shape is "grid" or "heavy-hex" && !File.Exists(graph)))
            return null;
        return graph == "-" || Path.Exists(graph) ? InputText.Load(graph!) : throw new InputException(
            graph!, $"no such file; {OptionName.Of("coupling")} takes line, ring, grid:RxC, heavy-hex:D or a file");
    }

    /// <summary>The qubits of a grid or a lattice. Null for a shape that is as large as its circuit.</summary>
    public static long? SizeOf(string? shape) => DistanceOf(shape) is { } distance ? HeavyHex.Qubits(distance)
        : shape?.ToLowerInvariant() is ['g', ..] grid && Sides(grid) is var (rows, columns) ? (long)rows * columns
        : null;

    /// <summary>Where the wires go if nobody says. Null is from qubit 0 on, which a lattice does not link.</summary>
    public static int[]? DefaultLayout(string? shape, int wires) =>
        DistanceOf(shape) is { } distance && wires < HeavyHex.Qubits(distance)
            ? HeavyHex.Middle(distance, wires)
            : null;

    /// <summary>The wire on each device qubit of a layout, in the order of the wires.</summary>
    /// <exception cref="InputException">The layout does not give each wire a qubit of its own.</exception>
    public static Dictionary<int, int> Place(int qubits, IReadOnlyList<int>? layout)
    {
        string option = OptionName.Of("layout");
        if (layout is not null && layout.Count != qubits)
            throw new InputException($"{option} names {layout.Count} device qubits, but the target has {qubits}");
        var placed = new Dictionary<int, int>();
        for (int qubit = 0; qubit < qubits; qubit++)
        {
            int device = layout?[qubit] ?? qubit;
            if (device < 0)
                throw new InputException($"{option} names device qubit {device}, but they count from 0");
            if (!placed.TryAdd(device, qubit))
                throw new InputException($"{option} names device qubit {device} twice");
        }
        return placed;
    }

    private static int? DistanceOf(string? shape) =>
        shape?.StartsWith("heavy-hex", StringComparison.OrdinalIgnoreCase) != true ? null
        : int.TryParse(shape.AsSpan(9).TrimStart(':'), NumberStyles.None, CultureInfo.InvariantCulture, out int d)
            && d % 2 == 1 && d <= HeavyHex.MostDistance ? d
        : throw new InputException($"{UserText.Quote(shape)} is no heavy-hex lattice; "
            + $"give an odd distance up to {HeavyHex.MostDistance}, as in heavy-hex:7");

    private static (int Rows, int Columns) Sides(string shape)
    {
        int[] sides = [.. shape[4..].TrimStart(':').Split('x', '×').Select(side =>
            int.TryParse(side, NumberStyles.None, CultureInfo.InvariantCulture, out int length) ? length : 0)];
        return sides is [> 0 and int rows, > 0 and int columns] ? (rows, columns) : throw new InputException(
            $"{UserText.Quote(shape)} is no grid; give its rows and columns, as in grid:2x3");
    }

    private static IEnumerable<(int, int)> Grid(string shape, IEnumerable<int> devices, int last)
    {
        (int rows, int columns) = Sides(shape);
        if (last >= (long)rows * columns)
            throw new InputException($"{shape} has {rows * columns} qubits, but qubit {last} is needed");
        return devices.Where(device => (device + 1) % columns != 0).Select(device => (device, device + 1))
            .Concat(devices.Select(device => (device, device + columns)));
    }

    private static Coupling Among(Dictionary<int, int> placed, IEnumerable<(int A, int B)> edges, bool directed) => new(
        placed.Count,
        edges.Where(edge => placed.ContainsKey(edge.A) && placed.ContainsKey(edge.B))
            .Select(edge => (placed[edge.A], placed[edge.B])),
        directed);
}
