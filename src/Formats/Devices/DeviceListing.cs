using CliffordCnf.Problems;
using CliffordCnf.Problems.Devices;

namespace CliffordCnf.Stabilizer.Formats.Devices;

/// <summary>The operations that a file lists for a device, in service or not. Its reader fills it in.</summary>
internal sealed class DeviceListing(string file, int qubits)
{
    private readonly Dictionary<Operation, GateData> table = [];
    // By qubit. It makes the gates that s, z and sdg make, at a price of its own.
    private readonly Dictionary<int, GateData> rz = [];
    private readonly List<string> names = [], unused = [];

    public int Qubits => qubits;

    /// <summary>The machine's name, or else the file's. It is safe to print.</summary>
    public string Name { get => UserText.Printable(field ?? file); set; }

    /// <summary>Whether a gate with no error stated has an unknown one. In our own format it may have none.</summary>
    public bool StatesEveryError { get; init; }

    /// <summary>The names of listed gates that no circuit will use, since they are not in the gate table.</summary>
    public IReadOnlyList<string> Unused => unused;

    public bool HasErrors => table.Values.Concat(rz.Values).Any(data => data.Error is not null);

    public bool HasWeights => table.Values.Concat(rz.Values).Any(data => data.Weight is not null);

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

    /// <summary>A gate's error in a place. A pair that does not list it gives the lowest of the gates there.</summary>
    public double? ErrorOf(string name, IReadOnlyList<int> wires)
    {
        (int a, int b) = (wires[0], wires.Count > 1 ? wires[1] : -1);
        double? Listed(Gate? gate, int first, int second) =>
            gate is null ? null : table.GetValueOrDefault(new Operation(gate, first, second)).Error;
        return name == "rz" ? rz.GetValueOrDefault(a).Error
            : Listed(GateTable.Find(name), a, b) ?? (b < 0 ? null
                : names.Select(GateTable.Find).Min(gate => Listed(gate, a, b) ?? Listed(gate, b, a)));
    }

    /// <summary>Lists a gate in one place, in place of any earlier entry. An error of 1 is out of service.</summary>
    /// <param name="name">One for which <see cref="GateSet.GatesNamed"/> has gates.</param>
    public void Add(string name, int a, int b, GateData data)
    {
        if (!names.Contains(name))
            names.Add(name);
        if (name == "rz")
            rz[a] = data;
        else if (GateSet.GatesNamed(name) is [{ IsIdentity: false } gate])
            table[new Operation(gate, a, b)] = data;
    }

    public void PassOver(string name)
    {
        if (!unused.Contains(name) && !GateSet.IsNoGate(name))
            unused.Add(UserText.Printable(name));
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
    /// The set without any of s, z and sdg that rz makes more cheaply. A circuit writes each gate by one name.
    /// </summary>
    /// <exception cref="InputException">Each of two names is the cheaper one somewhere.</exception>
    public GateSet WithCheaperNames(GateSet gates, bool weighsErrors)
    {
        List<string> kept = [.. gates.ToString().Split(',')];
        foreach (Gate gate in GateSet.GatesNamed("rz")
            .Where(gate => gates.Beyond.Contains("rz") && kept.Contains(gate.Name)))
        {
            int[] savings = [.. Enumerable.Range(0, qubits).Select(qubit =>
                Price(table, new Operation(gate, qubit)).CompareTo(Price(rz, qubit)))];
            if (savings.Contains(1) && savings.Contains(-1))
                throw new InputException(file, $"rz makes {gate} more cheaply on qubit {savings.IndexOf(1)}, but not "
                    + $"on qubit {savings.IndexOf(-1)}; keep one of the two with {OptionName.Of("gates")}");
            if (savings.Contains(1))
                kept.Remove(gate.Name);
        }
        return kept.SequenceEqual(gates.ToString().Split(',')) ? gates : GateSet.Parse($"{string.Join(',', kept)},rz");

        double Price<TPlace>(Dictionary<TPlace, GateData> places, TPlace place)
            where TPlace : notnull => !places.TryGetValue(place, out GateData data) || data.Error >= 1 ? double.MaxValue
            : weighsErrors ? data.Error ?? 0 : data.Weight ?? 0;
    }

    /// <summary>
    /// The device with those of its operations that are in the set and in service. A qubit whose gates cannot make
    /// every one-qubit Clifford is out of service.
    /// </summary>
    /// <param name="weighsErrors">Whether each error is the gate's weight, in place of any that is listed.</param>
    /// <param name="inReach">The qubits that a circuit may use. Null is all.</param>
    /// <param name="needsErrors">Whether an unknown error is refused. Otherwise the device then has none.</param>
    /// <exception cref="InputException">A gate that is needed is not listed, or an edge has only swaps.</exception>
    public Device ToDevice(GateSet gates, bool weighsErrors, HashSet<int>? inReach = null, bool needsErrors = false)
    {
        Dictionary<Operation, GateData> listed = ByNamesOf(gates);
        HashSet<Gate> anywhere = [.. listed.Keys.Select(operation => operation.Gate)];
        if (gates.OneQubit.Concat(gates.TwoQubit)
            .FirstOrDefault(gate => !anywhere.Contains(gate) && !(gates.IsCxOnly && gate.IsPauli)) is { } lack)
            throw new InputException(file, $"the device has no gate {lack}; its gates are {string.Join(',', names)}");
        Dictionary<Operation, GateData> alive =
            listed.Where(entry => gates.Contains(entry.Key.Gate) && entry.Value.Error is not >= 1).ToDictionary();
        Device all = Calibrated();
        ILookup<int, Operation> own = listed.Keys.Where(each => !each.IsTwoQubit).ToLookup(each => each.A);
        bool[] usable = [.. Enumerable.Range(0, qubits).Select(IsUsable)];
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
        // In our own format a gate may have no error. An edge with none among edges that have one is an oversight.
        bool edgesHaveErrors = alive.Any(entry => entry.Key.IsTwoQubit && entry.Value.Error is not null);
        if (HasErrors && alive.Keys.Where(each => alive[each].Error is null && Reaches(each.A)
            && (each.IsTwoQubit ? Reaches(each.B) && (edgesHaveErrors || StatesEveryError) : StatesEveryError))
            .ToArray() is [Operation unknown, ..])
        {
            if (needsErrors)
                throw new InputException(file, $"'{unknown}' has no error, but other gates have; give it one, or the "
                    + $"error 1 if it is out of service, or avoid it with {OptionName.Of("layout")}");
            return Calibrated(data => data with { Error = null });
        }
        return Calibrated(data => weighsErrors ? data with { Weight = data.WeightOfError ?? 0 } : data);

        bool Reaches(int qubit) => inReach?.Contains(qubit) != false;

        Device Calibrated(Func<GateData, GateData>? change = null)
        {
            var calibration = new Calibration(alive.ToDictionary(
                entry => entry.Key, entry => change?.Invoke(entry.Value) ?? entry.Value));
            return new Device(gates, calibration.CouplingOn(qubits)) { Calibration = calibration };
        }

        // To drop a qubit that works, only because the set is narrower than its gates, would give a false optimum.
        bool IsUsable(int qubit)
        {
            bool serves = OneQubitWord.MakeEveryClifford(all, qubit);
            Gate[] working = [.. own[qubit].Where(each => listed[each].Error is not >= 1).Select(each => each.Gate)];
            bool works = gates.IsCxOnly ? working.Any(gate => gate.TurnsZ) : serves || MakeEveryClifford(working);
            if (works && !serves && Reaches(qubit))
                throw new InputException(file, $"qubit {qubit} works, but has no "
                    + $"{gates.OneQubit.First(gate => !alive.ContainsKey(new Operation(gate, qubit)))} in service, "
                    + $"which the gates {gates} need; list it, or avoid the qubit with {OptionName.Of("layout")}");
            return serves && (works || working.Length == own[qubit].Count());
        }
    }

    private static bool MakeEveryClifford(Gate[] gates)
    {
        List<Gate> reached = [GateTable.Id];
        for (int next = 0; next < reached.Count; next++)
            reached.AddRange([.. gates.Select(reached[next].Then).Except(reached)]);
        return reached.Count == GateTable.OneQubit.Count;
    }

    // The gates that rz makes have its data if the set writes them as rz, or if the device has no other name for them.
    private Dictionary<Operation, GateData> ByNamesOf(GateSet gates)
    {
        Gate[] turns = Array.FindAll(GateSet.GatesNamed("rz"), gate => rz.Count > 0
            && (gates.NameOf(gate) != gate.Name || !table.Keys.Any(operation => operation.Gate == gate)));
        Dictionary<Operation, GateData> listed = table.Where(entry => !turns.Contains(entry.Key.Gate)).ToDictionary();
        foreach ((int qubit, GateData data) in rz)
            foreach (Gate gate in turns)
                listed[new Operation(gate, qubit)] = StatesEveryError ? data with { Error = data.Error ?? 0 } : data;
        return listed;
    }
}
