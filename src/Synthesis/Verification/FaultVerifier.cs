using CliffordCnf.Problems;
using CliffordCnf.Problems.Tolerance;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;

namespace CliffordCnf.Synthesis.Verification;

/// <summary>
/// Decides whether a circuit that may measure and reset meets a problem on its first wires, and tolerates faults.
/// </summary>
internal sealed class FaultVerifier
{
    private const int MostSteps = 100_000;

    private readonly InputText source;
    private readonly ProblemOptions options;
    private readonly List<RunStep> steps = [];
    private readonly int n, wires;

    private FaultVerifier(InputText source, ProblemOptions options, int dataQubits)
    {
        (this.source, this.options, n) = (source, options, dataQubits);
        if (!InputReader.IsCircuit(source))
            throw new InputException(source.Name, $"{OptionName.Of("faults")} needs a circuit, and this is a list");
        (wires, bool shortened) = InputReader.ReadRun(source, Take);
        if (shortened)
            throw new InputException(source.Name, Limits.Passed(MostSteps, "steps in a check of faults"));
        // A layout of the data alone leaves the ancillas' qubits to the file.
        if ((options.OnDevice || WireNotes.SaysOnDevice(source))
            && (options.Layout?.Count > n ? options.Layout : NotedLayout ?? options.Layout) is { } layout)
            wires = MoveToWires(layout);
        wires = Math.Max(wires, n);
        SettleMeasurements();
    }

    private int[]? NotedLayout => WireNotes.Read(source, WireNotes.Layout, null, Limits.Qubits);

    /// <summary>The options that state the data's task, without those on the ancillas and the device.</summary>
    public static ProblemOptions OfData(ProblemOptions options) => options with
    {
        Faults = 0,
        GivenAncillas = null,
        Metrics = [Metric.TwoQubit],
        Coupling = null,
        Edges = null,
        Directed = false,
        Device = null,
        Layout = null,
        ChooseLayout = false,
        OnDevice = false,
        Weights = null,
    };

    /// <param name="problem">The data's task, on all pairs.</param>
    /// <param name="options">They give the faults, and any constraints on the gates.</param>
    public static Comparison Run(
        Problem problem, InputText source, ProblemOptions options, CancellationToken cancellation)
    {
        if (problem.IsDiagonalisation || problem.Rotations is not null
            || problem is { FixesRows: true, IsUnitary: false })
            throw new InputException(
                $"{OptionName.Of("faults")} needs a state, a code or a unitary, but the match is {problem.Label}");
        return new FaultVerifier(source, options, problem.Qubits).Compare(problem, cancellation);
    }

    private Comparison Compare(Problem problem, CancellationToken cancellation)
    {
        int[] permutation =
            [.. (options.Permute ? WireNotes.Read(source, WireNotes.Permutation, null, wires) : null)?.Take(n)
            ?? Enumerable.Range(0, n)];
        if (!Replay.AreWires(permutation, n, n))
            return new($"the permutation must keep the data on wires 0 to {n - 1}", permutation, []);
        Boundary end = problem.To.Permuted(permutation);
        var run = new PulledBackRun(wires, steps);
        string? difference = run.Difference(problem with { To = end },
            problem.Inputs ?? WireNotes.Read(source, WireNotes.Inputs, problem.Freedom.InputCount, n),
            out IReadOnlyList<int> inputs);
        var gates = new Solution(new Circuit(
            wires, [.. steps.Where(step => step.Kind == RunStepKind.Gate).Select(step => step.Operation)]));
        if ((difference ?? Breach(problem, ref gates)) is { } wrong)
            return new(wrong, permutation, inputs) { Circuit = gates };

        Pauli[] known = problem.StartOn(inputs).WithAncillas(wires - n).Group.Rows();
        var effects = new FaultEffects(
            wires, steps, end.Group, known.Length == wires ? known : Commutation.Commuting(wires, known));
        Hazard? hazard = new HazardSearch(effects).Find(options.Faults, cancellation);
        return new(hazard?.ToString(), permutation, inputs)
        {
            Circuit = gates,
            Hazard = hazard,
            Effects = effects,
            Steps = steps,
        };
    }

    private string? Breach(Problem problem, ref Solution gates)
    {
        if (wires - n > options.GivenAncillas)
            return $"there are {wires - n} ancillas, above the most allowed, {options.GivenAncillas}";
        int[]? noted = options.ChooseLayout || options is { Device: not null, Layout: null } ? NotedLayout : null;
        if (options.ChooseLayout && noted is null)
            throw new InputException(source.Name, $"{OptionName.Of("layout", "auto")} needs a comment with the "
                + $"device's qubits, as in '{WireNotes.Layout}4,5,9'; or give the list itself");
        ProblemOptions placed = noted is null ? options
            : options with { Layout = noted, ChooseLayout = false, GivenAncillas = null };
        // A ring is as long as all the ancillas that a search had, though a file leaves out the last idle ones.
        (int ancillas, bool any) = FaultSetup.AncillasOf(placed, n);
        int width = Math.Max(wires, any && placed.Coupling is null ? 0 : n + ancillas);
        Problem wide = new FaultTolerance(options.Faults, anyAncillas: false).For(problem, width - n) with
        {
            Device = new DeviceSetup(placed, placed.GatesOfTask, width).Read(),
            MaxTwoQubit = options.MaxTwoQubit,
        };
        var circuit = new Circuit(width, gates.Circuit.Operations);
        if (wide.Device.Refusal(circuit, measured: wide.Measured) is null)
            gates = wide.Device.Attach(gates);
        return Replay.GateFault(
            wide, circuit, anyGate: options is { Gates: null, CxOnly: false, Device: null, Weights: null });
    }

    private void Take(RunStep step)
    {
        if (step.Kind is RunStepKind.Condition or RunStepKind.HiddenMeasurement or RunStepKind.Unknown)
            throw source.Error(step.Line, "faults are followed through Clifford gates, measurements, resets and "
                + "Stim's Pauli feedback, and this is none of those");
        if (steps.Count == MostSteps)
            throw source.Error(step.Line, Limits.Passed(MostSteps, "steps in a check of faults"));
        if (step.Kind == RunStepKind.Feedback && (step.LooksBack < 1
            || step.LooksBack > steps.Count(earlier => earlier.Kind == RunStepKind.Measurement)))
            throw source.Error(step.Line, "this refers to a measurement that has not been made");
        if (step.Kind != RunStepKind.Pause)
            steps.Add(step);
    }

    private int MoveToWires(IReadOnlyList<int> layout)
    {
        int[] names = [.. Enumerable.Range(0, wires).Select(qubit => Array.IndexOf([.. layout], qubit))];
        for (int index = 0; index < steps.Count; index++)
        {
            RunStep step = steps[index];
            if (step.Wires.Any(qubit => names[qubit] < 0) && step.Operation.Gate?.IsIdentity != true)
                throw source.Error(
                    step.Line, $"this is on a qubit that is not in the layout {string.Join(',', layout)}");
            steps[index] = step with
            {
                Operation = step.Operation.Gate is null ? default : step.Operation.On(names),
                Factors = Array.ConvertAll(step.Factors, factor => (names[factor.Wire], factor.Letter)),
            };
        }
        steps.RemoveAll(step => step.Wires.Contains(-1));
        return layout.Count;
    }

    // A final readout of the data is no part of the preparation, and an ancilla that is left alone is measured in Z.
    private void SettleMeasurements()
    {
        bool[] isBusy = new bool[wires];
        List<RunStep> implied = [];
        for (int index = steps.Count - 1; index >= 0; index--)
        {
            RunStep step = steps[index];
            if (step is { Kind: RunStepKind.Measurement, Factors: [(int read, _)] } && read < n && !isBusy[read])
            {
                steps[index] = step with { Factors = [] };
                continue;
            }
            foreach (int wire in step.Wires)
            {
                if (wire >= n && !isBusy[wire] && step.Kind is RunStepKind.Gate or RunStepKind.Feedback)
                    implied.Add(RunStep.On(RunStepKind.Measurement, wire));
                isBusy[wire] = true;
            }
        }
        steps.AddRange(implied);
    }
}
