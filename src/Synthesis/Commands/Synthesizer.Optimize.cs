using CliffordCnf.Exact;
using CliffordCnf.Faults.Guard;
using CliffordCnf.Peephole;
using CliffordCnf.Problems;
using CliffordCnf.Rotations.Programs;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;
using CliffordCnf.Stabilizer.Formats.Programs;
using CliffordCnf.Synthesis.Search;

namespace CliffordCnf.Synthesis;

public static partial class Synthesizer
{
    /// <summary>Improves any circuit: merges its rotations, and chooses the Clifford gates around them anew.</summary>
    /// <param name="circuit">With a coupling graph, its two-qubit gates must be on edges already.</param>
    /// <param name="problem">The metrics, gates, weights, graph or device, layout and permutation.</param>
    /// <param name="options">Only the time limit, the effort, the threads and <c>MayRaise</c> are read.</param>
    /// <param name="progress">Gets the cost after each pass. No lower bound is proven, so that is 0.</param>
    /// <param name="cancellation">Ends the search like the time limit: with the best circuit so far.</param>
    /// <exception cref="InputException">The text is no circuit, or the options do not fit it.</exception>
    public static OptimizeResult Optimize(
        Source circuit, ProblemOptions? problem = null, SynthesisOptions? options = null,
        IProgress<SynthesisProgress>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(circuit);
        problem ??= new();
        var applicable = new ProblemOptions
        {
            Metrics = problem.Metrics,
            Gates = problem.Gates,
            Coupling = problem.Coupling,
            Edges = problem.Edges,
            FirstLine = problem.FirstLine,
            Directed = problem.Directed,
            Layout = problem.Layout,
            Permute = problem.Permute,
            Device = problem.Device,
            Weights = problem.Weights,
            IgnoreChecks = problem.IgnoreChecks,
            KeepRotations = problem.KeepRotations,
            GivenAncillas = problem.Ancillas == 0 ? problem.GivenAncillas : null,
        };
        if (problem.ChooseLayout)
            throw new InputException($"optimizing does not route, so it takes no {OptionName.Of("layout", "auto")}");
        if (applicable != problem || problem.Metrics.Count == 0)
            throw new InputException("optimizing needs a metric, and takes no options on how to read a target");

        SearchSettings settings = (options ?? new()).ToSettings();
        SourceProgram program = circuit.ProgramToRewrite;
        Device device = new DeviceSetup(problem, problem.GateSet, program.Qubits).Read();
        if (problem.Metrics.Any(MetricTable.IsWeight) && !device.HasWeights)
            throw new InputException($"{OptionName.Of("metric", "weighted")} needs {OptionName.Of("weights")}");
        if (device.LacksClasses)
            throw new InputException("optimizing needs the same kinds of two-qubit gate on every edge; "
                + $"name one kind with {OptionName.Of("gates")}");
        var terms = new Terms(device, problem.Metrics, problem.Permute, raisesNone: options?.MayRaise != true);
        if (!problem.IgnoreChecks && CheckFinder.Find(circuit.Text, program) is { } check)
        {
            bool respells = problem is not { Gates: null, Device: null, Weights: null, Directed: false };
            return new OptimizeResult(
                program, FixedSkeleton.Run(program, circuit.Name, terms, respells), problem, device.Gates, null)
            {
                Check = check,
            };
        }
        Metric first = terms.Metrics[0];
        var windows = new BriefSearch(usesSolver: true);
        ProgramOutcome outcome = new RotationOptimiser(terms, windows.Solve)
        {
            Threads = settings.Threads,
            TimeLimit = settings.TimeLimit,
            Effort = options?.Effort,
            Tidies = settings.Polishes || terms.Metrics.Any(MetricTable.CountsOneQubitGates),
            KeepsRotations = problem.KeepRotations,
            Respells = problem is not { Gates: null, Device: null },
            Progress = cost => progress?.Report(new SynthesisProgress(first, 0, cost, null)),
        }.Run(program, circuit.Name, cancellation);
        return new OptimizeResult(program, outcome, problem, device.Gates, windows.SolverFailure);
    }
}
