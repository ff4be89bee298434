using CliffordCnf.Stabilizer;

namespace CliffordCnf.Problems;

/// <summary>Take one boundary to another, cheaply, on a device. All encodings, bounds and engines read this.</summary>
/// <param name="From">
/// Rows of the same counts as <paramref name="To"/>. Null is the standard start, which <see cref="StartOn"/> gives.
/// </param>
internal sealed record Problem(Boundary? From, Boundary To, Freedom Freedom, Device Device, Objective Objective)
{
    /// <summary>The fewest two-qubit gates for a target, with the default gates on all pairs.</summary>
    public Problem(Target target, Target? start = null)
        : this(start is null ? null : Boundary.Of(start), Boundary.Of(target),
            new Freedom { InputCount = start is null ? target.LogicalQubits : 0 },
            new Device(GateSet.Default, Coupling.AllPairs(target.Qubits)),
            new Objective([Metric.TwoQubit], new Budget())) => Match = target.Match;

    /// <summary>The task's name in reports and stored files. No search reads it.</summary>
    public Match Match { get; init; }

    public string Label => Match.Keyword();

    public int Qubits => To.Qubits;

    public bool Permute { get => Freedom.Permute; init => Freedom = Freedom with { Permute = value }; }

    public IReadOnlyList<int>? Inputs { get => Freedom.Inputs; init => Freedom = Freedom with { Inputs = value }; }

    public GateSet Gates { get => Device.Gates; init => Device = Device with { Gates = value }; }

    public Coupling Coupling { get => Device.Coupling; init => Device = Device with { Coupling = value }; }

    public IReadOnlyList<Metric> Metrics
    {
        get => Objective.Metrics;
        init => Objective = Objective with { Metrics = value };
    }

    public int? MaxTwoQubit
    {
        get => Objective.Bounds.TwoQubit;
        init => Objective = Objective with { Bounds = Objective.Bounds with { TwoQubit = value } };
    }

    /// <summary>Whether some wires are inputs, and the others start in |0⟩.</summary>
    public bool IsEncoder => Freedom.InputCount > 0;

    /// <summary>Whether there is no group and no input wire, so that no two rows may be multiplied together.</summary>
    public bool FixesRows => To.Group.Count == 0 && !IsEncoder;

    public bool IsUnitary => FixesRows && To.Tracked.Count == 2 * Qubits;

    public bool IsState => To.Group.Count == Qubits;

    /// <summary>Whether the tracked rows may end as any strings of Z. Then <see cref="To"/> bounds nothing.</summary>
    public bool IsDiagonalisation => Freedom.Diagonalised is not null;

    /// <summary>Whether the search chooses the input wires, and must keep them off the ancillas.</summary>
    public bool RestrictsInputs => IsEncoder && Inputs is null && Freedom.Ancillas > 0;

    public Symmetries Symmetries => new(this);

    /// <summary>What a circuit must meet between the two ends; or null.</summary>
    public WayCondition? OnTheWay { get; init; }

    public RotationList? Rotations => OnTheWay as RotationList;

    /// <summary>The number of ancillas that are measured at the end, and need not return to |0⟩.</summary>
    public int Measured => OnTheWay is FaultTolerance ? Freedom.Ancillas : 0;

    public Feature Features => (OnTheWay?.Feature ?? Feature.None) | If(Freedom.OpenEnd, Feature.OpenEnd)
        | If(From is not null, Feature.OtherStart) | If(Permute, Feature.Permutation) | If(IsEncoder, Feature.Inputs)
        | If(RestrictsInputs, Feature.RestrictedInputs) | If(IsDiagonalisation, Feature.Diagonalisation)
        | If(Gates.IsCxOnly, Feature.CxOnly) | If(!Coupling.IsUnrestricted, Feature.Graph)
        | If(Device.HasWeights || Device.Calibration is not null, Feature.Calibration)
        | If(Device.LacksClasses, Feature.UnlikeEdges) | If(Device.ChoosesLayout, Feature.FreeLayout);

    /// <summary>Whether a method that is sound for these features may be used on it.</summary>
    public bool HasOnly(Feature soundFor) => (Features & ~soundFor) == 0;

    /// <summary>
    /// The rows that a circuit with these input wires starts from. The standard start of fixed rows is all Z, after all
    /// X for a unitary. Otherwise it is Z on each other wire as the group, and X and Z of the inputs as tracked rows.
    /// </summary>
    public Boundary StartOn(IReadOnlyList<int> inputs)
    {
        Pauli[] On(IEnumerable<int> wires, Letter letter) =>
            [.. wires.Select(wire => Pauli.OnQubit(Qubits, wire, letter))];
        int[] logical = [.. inputs.Take(To.Tracked.Count / 2)];
        return From ?? (FixesRows
            ? To with { Tracked = IsUnitary ? Tableau.Identity(Qubits) : Tableau.AllZ(Qubits) }
            : Boundary.Of(Qubits, On(Enumerable.Range(0, Qubits).Except(inputs), Letter.Z),
                [.. On(logical, Letter.X), .. On(logical, Letter.Z)]));
    }

    /// <summary>If the search chooses the layout: the problem on the qubits that a solution has chosen.</summary>
    public Problem PlacedLike(Solution solution) =>
        Device.ChoosesLayout && solution.Device is { } chosen ? this with { Device = chosen } : this;

    /// <summary>
    /// Checks the parts against each other, and gives the problem in the form that encodings and engines expect. It has
    /// the same optima, and each of its solutions solves this problem too. A unitary keeps no start, and no other task
    /// keeps one that equals the standard. Both change what stands between the ends, so they are for
    /// <see cref="Feature.TwoEnds"/>.
    /// </summary>
    /// <exception cref="InputException">The parts do not fit together.</exception>
    public Problem Normalised()
    {
        Validate();
        Problem problem = this with { Metrics = [.. Metrics.Distinct()] };
        if (Rotations is { Rotations.Count: 0 } && !Freedom.OpenEnd)
            return (problem with { OnTheWay = null }).Normalised();
        if (OnTheWay is FaultTolerance)
        {
            // Where all wires are alike, renaming them undoes a permutation, and changes no fault.
            CssMatrix.Require(FaultTolerance.DataOf(problem));
            return problem with { Permute = Permute && (Device.Calibration is not null || !Coupling.IsUnrestricted) };
        }
        if (!HasOnly(Feature.TwoEnds))
            return problem;
        if (From is not null && IsUnitary)
            problem = problem with { To = To with { Tracked = From.Tracked.Inverse().Then(To.Tracked) }, From = null };
        else if (From is not null && !IsDiagonalisation && (IsState || FixesRows && To.Count == Qubits)
            && Replay.Difference(this with { To = (this with { From = null }).StartOn([]) }, From,
                [.. Enumerable.Range(0, Qubits)]) is null)
            problem = problem with { From = null };
        CssMatrix.Require(problem);
        return Permute && problem.Symmetries.RenamingIsFree ? problem with { Permute = false } : problem;
    }

    /// <exception cref="InputException">The parts do not fit together.</exception>
    public void Validate()
    {
        if (Metrics.Count == 0)
            throw new InputException("no metric is given");
        if (Metrics.Contains(Metric.Weighted) && Metrics.Contains(Metric.Error))
            throw new InputException("a problem has one set of weights, so list weighted or error, not both");
        if (Metrics.Any(MetricTable.IsWeight) && !Device.HasWeights)
            throw new InputException($"{OptionName.Of("metric", "weighted")} needs the gates' weights, "
                + $"as in {OptionName.Of("weights", "h=3,cx=10")}");
        for (int wire = 0; Device.Calibration is not null && wire < Coupling.Qubits; wire++)
            if (!Device.IsInService(wire))
                throw new InputException($"qubit {Device.Layout?[wire] ?? wire} of the device is out of service; "
                    + $"{OptionName.Of("layout")} takes other qubits, or auto");
        if (Device.MissingPauli is var (pauli, qubit, _) && (From is not null || OnTheWay is not null
            || Array.Exists(To.Reduced().AllRows().Rows(), row => row.Negative)))
            throw new InputException($"qubit {Device.Layout?[qubit] ?? qubit} works, but has no {pauli} in service, "
                + $"which this task's signs may need; list it, or avoid the qubit with {OptionName.Of("layout")}");
        if (MaxTwoQubit < 0)
            throw new InputException($"the most two-qubit gates cannot be {MaxTwoQubit}");
        if (Coupling.Qubits != Qubits)
            throw new InputException($"the coupling graph has {Coupling.Qubits} qubits, but the target has {Qubits}");
        if (From is not null && (From.Qubits, From.Group.Count, From.Count) != (Qubits, To.Group.Count, To.Count))
            throw new InputException(
                $"the start has {From.Count} rows on {From.Qubits} qubits, but the target has {To.Count} on {Qubits}");
        if (From is not null && (IsEncoder || Inputs is not null))
            throw new InputException($"{OptionName.Of("inputs")} applies to an encoder, which has no other start");
        if (Inputs is not null && !IsEncoder)
            throw new InputException(
                $"{OptionName.Of("inputs")} applies to a code, but the match is {Match.Keyword()}");
        if (Inputs is not null && !Replay.AreWires(Inputs, Freedom.InputCount, Qubits - Freedom.Ancillas))
            throw new InputException($"{OptionName.Of("inputs")} is {string.Join(',', Inputs)}, "
                + $"but the code needs {Freedom.InputCount} different wires from 0 to {Qubits - Freedom.Ancillas - 1}");
    }

    private static Feature If(bool has, Feature feature) => has ? feature : Feature.None;
}
