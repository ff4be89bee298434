using CliffordCnf.Faults.Guard;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Stabilizer.Formats.Programs;

namespace CliffordCnf.Synthesis;

/// <summary>A target with every constraint on its circuit. It never changes, so threads may share it.</summary>
public sealed class SynthesisProblem
{
    internal SynthesisProblem(Source target, ProblemOptions options)
    {
        var reader = new TaskReader(target, options);
        Problem task = reader.Read();
        var setup = new DeviceSetup(options, options.GatesOfTask, task.Qubits);
        Problem = task with
        {
            Device = setup.Read(),
            Permute = options.Permute && !options.UpToClifford,
            Metrics = [.. options.Metrics.Distinct()],
            MaxTwoQubit = options.MaxTwoQubit,
        };
        Problem.Validate();
        (Metrics, Resets, OnDevice) = ([.. options.Metrics], options.Resets, options.OnDevice);
        if (OnDevice)
            DeviceCircuit.Validate(Problem.Device, reader.Input?.Surroundings?.Format);
        MarkedDescription = string.Join("; ", [reader.Description, .. setup.Notes]);
        if (Resets && task.To.Group.Count == 0)
            throw new InputException(
                $"{OptionName.Of("resets")} is for wires that start in |0>, but this task has none");
        if (options.Noise is not (null or >= 0 and <= 0.75))
            throw OptionName.Refusal("noise", options.Noise, "a probability from 0 to 0.75");
        Staging = options is { Ticks: false, Noise: null } ? null : new Staging(options.Ticks, options.Noise);
        Measures = reader.Input?.Surroundings is { Closing.Count: > 0 };
        if (options.Faults > 0 && Measures)
            MarkedDescription += "; its measurements are left out";
        if (reader.Input is not { } input || options.Faults > 0)
            return;

        if (input.Surroundings is not null)
            StatedPermutation = WireNotes.PermutationOf(target.Text, input.Target.Qubits);
        // From another start the input's resets would destroy that start, and its gates seldom reach the target.
        Surroundings = input.Surroundings?.Widened(task.Qubits);
        if (task.From is not null && Surroundings is not null)
            Surroundings = Surroundings with { Resets = [] };
        Solution? given = input.Circuit is null ? null
            : new Solution(new Circuit(task.Qubits, input.Circuit.Operations) { Rotations = input.Circuit.Rotations })
            {
                Inputs = task.Inputs ?? [],
            };
        bool isItsOwnTarget = task.From is null && options is { Prepare: null };
        Given = given is null || isItsOwnTarget || Replay.RowFault(Problem, given) is null ? given : null;
    }

    /// <summary>The problem that a formula's comments state.</summary>
    internal SynthesisProblem(Problem problem, IReadOnlyList<int>? layout)
    {
        Problem = problem with { Device = problem.Device with { Layout = layout } };
        (Metrics, MarkedDescription) =
            (problem.Metrics, $"a formula, match {problem.Label} on {problem.Qubits} qubits");
    }

    /// <summary>The number of qubits, without the measured ancillas of a fault-tolerant preparation.</summary>
    internal int Qubits => Problem.Qubits - Problem.Measured;

    /// <summary>How the text was understood, in one line: format, qubit order and match.</summary>
    public string Description => OptionName.AsProperties(MarkedDescription);

    /// <summary>The same with each <see cref="OptionName"/> still marked.</summary>
    internal string MarkedDescription { get; }

    /// <summary>The problem as it was stated: valid, but not normalised.</summary>
    internal Problem Problem { get; }

    /// <summary>The metrics as they were listed, in which one may stand twice.</summary>
    internal IReadOnlyList<Metric> Metrics { get; }

    /// <summary>The input's own circuit, if it is one and reaches the target.</summary>
    internal Solution? Given { get; }

    /// <summary>The circuit of <see cref="ProblemOptions.Start"/>.</summary>
    internal Solution? Start { get; private set; }

    internal Surroundings? Surroundings { get; }

    /// <summary>The permutation that a comment of the input circuit states, as an earlier run's output does.</summary>
    internal int[]? StatedPermutation { get; }

    /// <summary>The layers and the noise of a written file; or null.</summary>
    internal Staging? Staging { get; }

    /// <summary>Whether a written file opens with resets.</summary>
    internal bool Resets { get; }

    /// <summary>Whether a written file is on the device's qubits.</summary>
    internal bool OnDevice { get; }

    internal IReadOnlyList<int>? Layout => Problem.Device.Layout;

    /// <summary>Whether the input is a circuit that ends with measurements.</summary>
    private bool Measures { get; }

    /// <summary>Reads a Clifford circuit, a tableau or a list of stabilizers. The content decides the format.</summary>
    /// <exception cref="InputException">The text is none of these, or the options do not fit it.</exception>
    public static SynthesisProblem Parse(string text, ProblemOptions? options = null) =>
        Read(Source.FromText(text, "<target>"), options);

    /// <summary>Does as <see cref="Parse"/> with a file; "-" is standard input.</summary>
    /// <exception cref="InputException">
    /// The file cannot be read or understood, or the options do not fit it.
    /// </exception>
    public static SynthesisProblem Load(string path, ProblemOptions? options = null) =>
        Read(Source.FromFile(path), options);

    /// <summary>Does as <see cref="Parse"/> with any source, such as a code's two check matrices.</summary>
    /// <exception cref="InputException">It cannot be read or understood, or the options do not fit it.</exception>
    public static SynthesisProblem Read(Source target, ProblemOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(target);
        var problem = new SynthesisProblem(target, options ?? new());
        if (options?.Start is { } start)
            problem.Start = StartReader.Read(problem, start, options);
        return options?.IgnoreChecks != true && problem.Measures
            && CheckFinder.Find(target.Text, problem.Qubits) is { } check
            ? throw new InputException($"{check}; a new circuit would not catch the faults that this one does, "
                + $"so pass {OptionName.Of("ignore-checks")} if that is wanted")
            : problem;
    }
}
