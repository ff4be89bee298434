using CliffordCnf.Stabilizer;

namespace CliffordCnf.Problems.Devices;

/// <summary>Every operation that a device has in service, with its <see cref="GateData"/>. It never changes.</summary>
internal sealed class Calibration(IReadOnlyDictionary<Operation, GateData> table)
{
    private readonly ILookup<int, Operation> byFirstWire = table.Keys
        .OrderBy(operation => ((long)operation.A << 40) + ((long)operation.B << 8) + operation.Gate.Index)
        .ToLookup(operation => operation.A);

    /// <summary>By first wire, then by second wire, then in the order of the gate table.</summary>
    public IEnumerable<Operation> Operations => byFirstWire.SelectMany(operations => operations);

    public int Count => table.Count;

    public bool HasErrors { get; init; } = table.Values.Any(data => data.Error is not null);

    public bool HasWeights { get; init; } = table.Values.Any(data => data.Weight is not null);

    /// <summary>An operation that the device lacks has neither an error nor a weight.</summary>
    public GateData this[Operation operation] => table.GetValueOrDefault(operation);

    public bool Contains(Operation operation) => table.ContainsKey(operation);

    /// <summary>The operations whose first or only operand is the wire.</summary>
    public IEnumerable<Operation> From(int wire) => byFirstWire[wire];

    /// <summary>The edges on which some two-qubit gate is in service, in that gate's direction.</summary>
    public Coupling CouplingOn(int qubits) => new(
        qubits, table.Keys.Where(operation => operation.IsTwoQubit).Select(each => (each.A, each.B)), directed: true);

    /// <summary>The operations among some qubits, with qubit <c>layout[w]</c> renamed to w.</summary>
    public Calibration Among(IReadOnlyList<int> layout)
    {
        Dictionary<int, int> wires = new() { [-1] = -1 };
        for (int wire = 0; wire < layout.Count; wire++)
            wires.Add(layout[wire], wire);
        return new(layout.SelectMany(From).Where(operation => wires.ContainsKey(operation.B))
            .ToDictionary(each => new Operation(each.Gate, wires[each.A], wires[each.B]), each => table[each]))
        {
            HasErrors = HasErrors,
            HasWeights = HasWeights,
        };
    }
}
