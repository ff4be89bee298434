using CliffordCnf.Problems.Devices;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Problems;

/// <summary>Which gates may stand on which wires, and what each weighs there.</summary>
internal sealed record Device(GateSet Gates, Coupling Coupling)
{
    /// <summary>The device qubit of each wire, if the user named them or the search has chosen them.</summary>
    public IReadOnlyList<int>? Layout { get; init; }

    /// <summary>The operations in service. Null is each gate of the set in each place that the graph allows.</summary>
    public Calibration? Calibration { get; init; }

    /// <summary>Each gate's weight wherever the calibration has none. A gate that is not here weighs 0.</summary>
    public IReadOnlyDictionary<Gate, int>? Weights { get; init; }

    /// <summary>The device with all of its qubits, of which the wires are some; or null.</summary>
    public Device? Whole { get; init; }

    /// <summary>
    /// Whether the search chooses the layout. Then this device is only a relaxation of <see cref="Whole"/>, good for
    /// lower bounds: it has all pairs, and each gate at its lowest weight.
    /// </summary>
    public bool ChoosesLayout => Whole is not null && Layout is null;

    public bool HasWeights => Weights is not null || Calibration?.HasWeights == true;

    /// <summary>Whether some wire or arc lacks a gate of the set.</summary>
    public bool LacksGates => Calibration is not null
        && Calibration.Count < Coupling.Qubits * Gates.OneQubit.Count + Coupling.Arcs().Count() * Gates.TwoQubit.Count;

    /// <summary>
    /// For CX-only circuits, a Pauli that a qubit in service lacks; or null. H and then CX gates take the standard
    /// start to rows with plus signs, so a target with those alone needs no Pauli, and any other is refused.
    /// </summary>
    public Operation? MissingPauli => ChoosesLayout ? Whole!.MissingPauli
        : Calibration is null || !Gates.IsCxOnly ? null
        : Enumerable.Range(0, Coupling.Qubits).Where(IsInService)
            .SelectMany(_ => Gates.OneQubit, (wire, gate) => new Operation(gate, wire))
            .Where(operation => !Offers(operation)).Cast<Operation?>().FirstOrDefault();

    /// <summary>Whether some edge lacks a class of the set. That counts even if one-qubit gates are free.</summary>
    public bool LacksClasses => Calibration is not null && !Gates.OnlyCzClass
        && Coupling.Pairs().Any(pair => Gates.TwoQubit.Any(gate => !Offers(gate.Class, pair.Low, pair.High)));

    /// <summary>The part of this calibrated device on some of its qubits, which become wires 0, 1 and so on.</summary>
    public Device On(IReadOnlyList<int> layout)
    {
        Calibration among = Calibration!.Among(layout);
        return this with
        {
            Coupling = among.CouplingOn(layout.Count),
            Calibration = among,
            Layout = layout,
            Whole = this,
        };
    }

    /// <summary>A device of so many wires that <see cref="ChoosesLayout"/> on this calibrated one.</summary>
    public Device OnAny(int wires) => new(Gates, Coupling.AllPairs(wires))
    {
        Whole = this,
        Weights = !HasWeights ? null : Gates.OneQubit.Concat(Gates.TwoQubit)
            .ToDictionary(gate => gate, gate => LeastWeight(other => other == gate) ?? GateData.MostWeight),
    };

    /// <summary>The solution with the device under its wires, from which it has its weight and its layout.</summary>
    public Solution Attach(Solution solution) =>
        ChoosesLayout || ReferenceEquals(solution.Device, this) || !HasWeights && (Whole ?? solution.Device) is null
            ? solution
            : solution with { Device = this };

    /// <summary>Whether the operation is in service. Its gate must be in the set, and its edge in the graph.</summary>
    public bool Offers(Operation operation) => Calibration?.Contains(operation) ?? true;

    public bool Offers(GateClass kind, int a, int b) => Between(a, b).Any(operation => operation.Gate.Class == kind);

    /// <summary>A qubit that is out of service has no gate at all. Any other has all that it needs.</summary>
    public bool IsInService(int wire) =>
        Calibration is null || Gates.OneQubit.Count == 0 || Calibration.From(wire).Any();

    public int WeightOf(Operation operation) =>
        Calibration?[operation].Weight ?? Weights?.GetValueOrDefault(operation.Gate) ?? 0;

    /// <exception cref="InputException">The sum does not fit a number.</exception>
    public int WeightOf(IEnumerable<Operation> operations) => Fitted(operations.Sum(each => (long)WeightOf(each)));

    /// <exception cref="InputException">A circuit's weight does not fit a number.</exception>
    public static int Fitted(long weight) => weight < int.MaxValue ? (int)weight
        : throw new InputException($"a circuit weighs {int.MaxValue:N0} or more; use smaller weights");

    /// <summary>The lowest weight that any of some gates has anywhere; null if none is in service.</summary>
    public int? LeastWeight(Func<Gate, bool> among) =>
        (Calibration?.Operations ?? Gates.OneQubit.Concat(Gates.TwoQubit).Select(gate => new Operation(gate, 0)))
            .Where(operation => among(operation.Gate)).Min(operation => (int?)WeightOf(operation));

    /// <summary>Each linked pair with the weight of its lightest gate.</summary>
    public (int Low, int High, int Weight)[] LightestOnEdges() =>
        [.. Coupling.Pairs().Select(pair => (pair.Low, pair.High, Between(pair.Low, pair.High).Min(WeightOf)))];

    /// <summary>The product of 1 − error over the gates; null if the device states no errors.</summary>
    public double? FidelityOf(IEnumerable<Operation> operations) => Calibration?.HasErrors != true ? null
        : operations.Aggregate(1.0, (product, operation) => product * (1 - (Calibration[operation].Error ?? 0)));

    /// <summary>Why the device cannot run the operation as it stands; null if it can.</summary>
    /// <param name="anyGate">Whether only the edge and its direction count.</param>
    public string? Refusal(Operation operation, bool anyGate = false) =>
        !anyGate && !Gates.Contains(operation.Gate) ? $"'{operation}' is not in the gate set"
        : operation.IsTwoQubit && !Coupling.Allows(operation.A, operation.B)
            ? $"'{operation}' is not on an edge of the coupling graph"
        : !anyGate && !Offers(operation) ? $"the device has no '{operation}' in service"
        : null;

    /// <summary>The refusal of the first operation that has one.</summary>
    /// <param name="measured">So many last wires are measured, and may end with an H in a circuit of CX gates.</param>
    public string? Refusal(Circuit circuit, bool anyGate = false, int measured = 0)
    {
        foreach (Operation operation in circuit.Operations)
            if (Refusal(operation, anyGate) is { } refusal)
                return refusal;
        return Gates.Form == CircuitForm.Css && !anyGate ? OutOfOrder(circuit, circuit.Qubits - measured) : null;
    }

    /// <summary>Every gate of the set in every place that it may stand.</summary>
    public Operation[] Operations() =>
    [
        .. Enumerable.Range(0, Coupling.Qubits)
            .SelectMany(_ => Gates.OneQubit, (wire, gate) => new Operation(gate, wire)).Where(Offers),
        .. from arc in Coupling.Arcs()
            from gate in Gates.TwoQubit
            let operation = new Operation(gate, arc.First, arc.Second)
            where Offers(operation) && !IsBetterTurned(operation)
            select operation,
    ];

    /// <summary>The two-qubit gates of <see cref="Operations"/> on one pair.</summary>
    public IEnumerable<Operation> Between(int a, int b) => Gates.TwoQubit
        .SelectMany(gate => new Operation[] { new(gate, a, b), new(gate, b, a) })
        .Where(each => Coupling.Allows(each.A, each.B) && Offers(each) && !IsBetterTurned(each));

    // Of a symmetric gate's two directions, only the lighter is needed, or else the one from the lower wire.
    // Before the layout is known, neither is known to be in service.
    private bool IsBetterTurned(Operation operation) =>
        operation with { A = operation.B, B = operation.A } is var turned && !ChoosesLayout
        && Coupling.Allows(turned.A, turned.B) && Offers(turned) && operation.Gate.IsSymmetric
        && WeightOf(turned) - WeightOf(operation) is var more && (more < 0 || more == 0 && turned.A < operation.A);

    private static string? OutOfOrder(Circuit circuit, int firstMeasured)
    {
        // Per wire: 0 before any gate, 1 after H or CX, and 2 after a Pauli.
        int[] stages = new int[circuit.Qubits];
        HashSet<int> turned = [];
        foreach (Operation operation in circuit.Operations)
        {
            (Gate gate, int a, int b) = operation.IsTwoQubit ? operation : operation with { B = operation.A };
            if (gate == GateTable.H && a >= firstMeasured && stages[a] > 0 && turned.Add(a))
                continue;
            if (Math.Max(stages[a], stages[b]) > (gate == GateTable.H ? 0 : 1)
                || a != b && (turned.Contains(a) || turned.Contains(b)))
                return $"'{operation}' breaks a wire's order of one H at most, then CX gates, then one Pauli at most";
            stages[a] = stages[b] = gate.IsPauli ? 2 : 1;
        }
        return null;
    }
}
