using CliffordCnf.Problems;
using CliffordCnf.Problems.Devices;

namespace CliffordCnf.Stabilizer.Formats.Devices;

/// <summary>The operations that a file lists for a device, in service or not. Its reader fills it in.</summary>
internal sealed class DeviceListing(string file, int qubits)
{
    private readonly Dictionary<Operation, GateData> table = [];
    private readonly List<string> names = [], unused = [];

    public int Qubits => qubits;

    /// <summary>The machine's name, if the file has one.</summary>
    public string? Name { get; set; }

    /// <summary>The names of listed gates that no circuit will use, since they are not in the gate table.</summary>
    public IReadOnlyList<string> Unused => unused;

    public bool HasErrors => table.Values.Any(data => data.Error is not null);

    public bool HasWeights => table.Values.Any(data => data.Weight is not null);

    /// <summary>Each pair with a two-qubit gate, with the lowest error there. An unstated error is 0.</summary>
    public (int Low, int High, double Error)[] Edges() =>
    [
        .. from entry in table
           where entry.Key.IsTwoQubit
           group entry.Value.Error ?? 0 by (Math.Min(entry.Key.A, entry.Key.B), Math.Max(entry.Key.A, entry.Key.B))
           into errors
           orderby errors.Key
           select (errors.Key.Item1, errors.Key.Item2, errors.Min()),
    ];

    /// <summary>Lists a gate in one place, in place of any earlier entry. An error of 1 is out of service.</summary>
    /// <param name="name">One for which <see cref="GateSet.GatesNamed"/> has gates.</param>
    public void Add(string name, int a, int b, GateData data)
    {
        if (!names.Contains(name))
            names.Add(name);
        foreach (Gate gate in GateSet.GatesNamed(name).Where(gate => !gate.IsIdentity))
            table[new Operation(gate, a, b)] = data;
    }

    public void PassOver(string name)
    {
        if (!unused.Contains(name) && !GateSet.IsNoGate(name))
            unused.Add(name);
    }

    /// <summary>All gates that are listed anywhere.</summary>
    /// <exception cref="InputException">They cannot make every Clifford.</exception>
    public GateSet Gates()
    {
        try
        {
            return GateSet.Parse(string.Join(',', names));
        }
        catch (InputException error)
        {
            throw new InputException(
                file, error.Marked + (unused is [] ? "" : $"; there is no use for {string.Join(", ", unused)}"));
        }
    }

    /// <summary>
    /// The device with those of its operations that are in the set and in service. A qubit whose gates cannot make
    /// every one-qubit Clifford is out of service.
    /// </summary>
    /// <param name="weighsErrors">Whether each error is the gate's weight, in place of any that is listed.</param>
    /// <exception cref="InputException">A gate of the set is listed nowhere, or an edge has only swaps.</exception>
    public Device ToDevice(GateSet gates, bool weighsErrors)
    {
        HashSet<Gate> listed = [.. table.Keys.Select(operation => operation.Gate)];
        if (gates.OneQubit.Concat(gates.TwoQubit).FirstOrDefault(gate => !listed.Contains(gate)) is { } missing)
            throw new InputException(
                file, $"the device has no gate {missing}; its gates are {string.Join(',', names)}");

        Dictionary<Operation, GateData> alive = [];
        foreach ((Operation operation, GateData data) in table)
            if (gates.Contains(operation.Gate) && data.Error is not >= 1)
                alive[operation] = weighsErrors ? data with { Weight = data.WeightOfError ?? 0 } : data;
        Device all = Calibrated();
        bool[] usable = [.. Enumerable.Range(0, qubits).Select(qubit => OneQubitWord.MakeEveryClifford(all, qubit))];
        foreach (Operation operation in all.Calibration!.Operations)
        {
            if (!usable[operation.A] || operation.IsTwoQubit && !usable[operation.B])
                alive.Remove(operation);
            // No search takes such an edge, and a verdict that left it out would be false of the device.
            else if (operation.IsTwoQubit
                && all.Between(operation.A, operation.B).All(other => other.Gate.Class == GateClass.Swap))
                throw new InputException(file, $"qubits {operation.A} and {operation.B} have a swap in service but no "
                    + "entangling gate; list one, or give the swap the error 1");
        }
        return Calibrated();

        Device Calibrated()
        {
            var calibration = new Calibration(new Dictionary<Operation, GateData>(alive));
            return new Device(gates, calibration.CouplingOn(qubits)) { Calibration = calibration };
        }
    }
}
