namespace CliffordCnf.Stabilizer;

/// <summary>The gates that a circuit may use, with a shortest word for each one-qubit Clifford.</summary>
internal sealed class GateSet
{
    // What a backend lists beside its gates.
    private static readonly string[] NoGates =
        ["measure", "reset", "delay", "barrier", "if_else", "for_loop", "while_loop", "switch_case", "dict_keys"];

    // Gates that are no Cliffords. Beside the rotations on one wire, these are gates that a list keeps from being
    // opened.
    private static readonly string[] Rotating = ["rx", "rz", "ry"], Others =
        ["t", "tdg", "rzz", "rxx", "ryy", "rzx", "cp", "crx", "cry", "crz", "ch", "ccx", "ccz", "cswap"];

    private readonly Gate[]?[] words = new Gate[]?[24];

    // The gates that only rx, ry or rz brought into the set, with their angles.
    private Dictionary<Gate, string> rotations = [];

    /// <exception cref="InputException">The gates cannot make every Clifford.</exception>
    public GateSet(IEnumerable<Gate> gates)
    {
        Gate[] distinct = [.. gates.Where(gate => !gate.IsIdentity).Distinct()];
        OneQubit = [.. distinct.Where(gate => gate.Arity == 1)];
        TwoQubit = [.. distinct.Where(gate => gate.Arity == 2)];
        words[0] = [];
        var reached = new List<Gate> { GateTable.Id };
        for (int next = 0; next < reached.Count; next++)
        {
            foreach (Gate gate in OneQubit)
            {
                Gate product = reached[next].Then(gate);
                if (words[product.Index] is not null)
                    continue;
                words[product.Index] = [.. Word(reached[next]), gate];
                reached.Add(product);
            }
        }
        if (reached.Count < 24)
        {
            Gate[] missing = [.. new[] { GateTable.H, GateTable.S }.Except(reached)];
            throw new InputException($"the gate set '{this}' makes only {reached.Count} of the 24 one-qubit "
                + $"Cliffords; it lacks a way to make {string.Join(" and ", missing.AsEnumerable())}");
        }
        if (!Has(GateClass.Cz) && !Has(GateClass.CzSwap))
            throw new InputException($"the gate set '{this}' lacks an entangling gate, such as cx, cz, ecr or iswap");
        LongestWord = Word(reached[^1]).Count;
    }

    private GateSet(CircuitForm form, params Gate[] oneQubit) =>
        (Form, OneQubit, TwoQubit) = (form, oneQubit, [GateTable.Cx]);

    public static GateSet Default { get; } = Parse("h,s,sdg,x,y,z,cx");

    public static GateSet Css { get; } = new(CircuitForm.Css, GateTable.H, GateTable.X, GateTable.Y, GateTable.Z);

    public static GateSet Linear { get; } = new(CircuitForm.Linear);

    public CircuitForm Form { get; }

    /// <summary>Whether this is <see cref="Css"/> or <see cref="Linear"/>. Those have no words.</summary>
    public bool IsCxOnly => Form != CircuitForm.Any;

    public IReadOnlyList<Gate> OneQubit { get; }

    public IReadOnlyList<Gate> TwoQubit { get; }

    /// <summary>
    /// The names in the list that stand for gates beyond the Cliffords, such as <c>rz</c> and <c>t</c>.
    /// </summary>
    public IReadOnlyList<string> Beyond { get; private init; } = [];

    /// <summary>Whether the list has T gates, and no rotation by any angle.</summary>
    public bool HasOnlyT => (Beyond.Contains("t") || Beyond.Contains("tdg")) && !Rotating.Any(Beyond.Contains);

    /// <summary>The most gates that a one-qubit Clifford needs.</summary>
    public int LongestWord { get; }

    /// <summary>The classes of which the set has a two-qubit gate.</summary>
    public GateClass[] Classes => Array.FindAll([GateClass.Cz, GateClass.CzSwap, GateClass.Swap], Has);

    /// <summary>Whether every two-qubit gate is a CZ up to one-qubit gates, so that none moves a wire.</summary>
    public bool OnlyCzClass => !Has(GateClass.CzSwap) && !Has(GateClass.Swap);

    /// <summary>
    /// Reads a list of the table's names or Stim's, in any case, as typed or as Python prints a backend's operations.
    /// <c>rx</c>, <c>ry</c> and <c>rz</c> each bring their three quarter turns.
    /// </summary>
    public static GateSet Parse(string list)
    {
        string[] names =
            [.. list.ToLowerInvariant()
            .Split([.. ", \t\r\n[](){}'\"‘’“”"], StringSplitOptions.RemoveEmptyEntries)
            .Where(name => !IsNoGate(name))];
        string[] beyond = [.. names.Where(name => Rotating.Contains(name) || Others.Contains(name)).Distinct()];
        Dictionary<Gate, string> turns = [];
        foreach (string name in Rotating.Where(names.Contains))
            foreach ((int count, string angle) in new[] { (1, "pi/2"), (2, "pi"), (3, "-pi/2") })
                turns[GateTable.QuarterTurns(AxisOf(name), count)] = $"{name}({angle})";
        foreach (string name in names.Except(beyond))
            turns.Remove(Named(name));
        return new GateSet(names.SelectMany(name => !beyond.Contains(name) ? [Named(name)]
            : turns.Keys.Where(gate => turns[gate].StartsWith($"{name}(", StringComparison.Ordinal))))
        {
            rotations = turns,
            Beyond = beyond,
        };

        static Gate Named(string name) => GatesNamed(name).FirstOrDefault()
            ?? throw new InputException(
                $"'{name}' is not a Clifford gate of the table; the gates are {string.Join(", ", GateTable.All)}, "
                + $"and for rotations {string.Join(", ", [.. Rotating, .. Others])}");
    }

    /// <summary>What a name in lower case stands for in a list: one gate, three for <c>rz</c>, or none.</summary>
    public static Gate[] GatesNamed(string name) => name == "rz" ? [GateTable.S, GateTable.Z, GateTable.Sdg]
        : (GateTable.Find(name) ?? GateTable.All.FirstOrDefault(
            gate => gate.StimNames.Contains(name.ToUpperInvariant()))) is { } named ? [named] : [];

    /// <summary>Whether a backend lists this name beside its gates, as it does <c>measure</c>.</summary>
    public static bool IsNoGate(string name) => NoGates.Contains(name.TrimEnd('_', '2'));

    /// <summary>A gate's name in OpenQASM output, such as <c>rz(pi/2)</c> for S in a set that has only rz.</summary>
    public string NameOf(Gate gate) => rotations.GetValueOrDefault(gate, gate.Name);

    /// <summary>A rotation's name and angle in OpenQASM output. It is a T gate if the set has that, or no rz.</summary>
    public string NameOf(Letter axis, Angle angle) =>
        axis == Letter.Z && NameOfT(angle) is { } name && (Beyond.Contains(name) || !Beyond.Contains("rz")) ? name
        : $"r{"ixzy"[(int)axis]}({angle.Reduced()})";

    /// <summary>
    /// Whether a rotation may stand. Any may, unless the list names rotations or T gates. One that is no T gate is
    /// written as rz all the same.
    /// </summary>
    public bool Has(Letter axis, Angle angle) => HasOnlyT
        ? axis == Letter.Z && (NameOfT(angle) is not { } name || Beyond.Contains(name))
        : Beyond.Contains(Rotating[(int)axis - 1]) || !Rotating.Any(Beyond.Contains);

    /// <summary>The one-qubit Clifford with the shortest word after which a rotation may stand.</summary>
    public Gate TurnFor(Letter axis, Angle angle) => Has(axis, angle) ? GateTable.Id : GateTable.OneQubit
        .Where(gate => Has((Letter)gate.Image((int)axis), gate.Negates((int)axis) ? -angle : angle))
        .MinBy(gate => Word(gate).Count + Word(gate.Inverse).Count)!;

    public bool Contains(Gate gate) => (gate.Arity == 1 ? OneQubit : TwoQubit).Contains(gate);

    public bool Has(GateClass kind) => TwoQubit.Any(gate => gate.Class == kind);

    /// <summary>A shortest word, in running order, for a one-qubit Clifford. The identity's is empty.</summary>
    public IReadOnlyList<Gate> Word(Gate clifford) => words[clifford.Index]!;

    public override string ToString() => string.Join(',',
        OneQubit.Concat(TwoQubit).Select(gate => NameOf(gate).Split('(')[0]).Concat(Beyond).Distinct());

    private static string? NameOfT(Angle angle) =>
        angle.Reduced().Multiple(Math.PI / 4, 0) switch { 1 => "t", -1 => "tdg", _ => null };

    private static Letter AxisOf(string rotation) => (Letter)"ixzy".IndexOf(rotation[1]);
}
