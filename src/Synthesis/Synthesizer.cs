using CliffordCnf.Exact;
using CliffordCnf.Problems;
using CliffordCnf.Rotations;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis.Search;

namespace CliffordCnf.Synthesis;

/// <summary>One call for each command of the tool. Several may run at once.</summary>
public static partial class Synthesizer
{
    // What each unit of SynthesisOptions.Effort buys for each qubit: about two milliseconds.
    private const long EffortPerQubit = 2000;

    /// <summary>Finds the cheapest circuit, and proves what it can in the time given.</summary>
    /// <param name="problem">The target and the constraints.</param>
    /// <param name="options">How to search.</param>
    /// <param name="progress">Gets a report when a bound moves or a solver call begins, from worker threads.</param>
    /// <param name="cancellation">Ends the search like the time limit: with the best result so far.</param>
    /// <exception cref="InputException">The options do not fit the problem.</exception>
    public static SynthesisResult Run(
        SynthesisProblem problem,
        SynthesisOptions? options = null,
        IProgress<SynthesisProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        SearchSettings settings = (options ?? new()).ToSettings() with
        {
            Given = problem.Given,
            Start = problem.Start,
            Effort = options?.Effort * (problem.Problem.Rotations is null ? EffortPerQubit * problem.Qubits
                : TourEngine.EffortOf(problem.Problem, problem.Given)),
        };
        if (settings is { Strict: true, Certifiable: false })
            throw new InputException($"{OptionName.Of("strict")} is for a certificate, and none is asked for");
        if (options is null or { Solutions: 1, Pareto: false })
            return new(problem, settings, Driver.Run(problem.Problem, settings, progress, cancellation));

        var alternatives = new Alternatives(problem.Problem, settings, progress, cancellation);
        if (!options.Pareto)
        {
            (SearchOutcome best, List<Solution> equal) = alternatives.OfEqualCost(options.Solutions);
            return new(problem, settings, best, equal);
        }
        if (options.Solutions > 1)
            throw new InputException($"pass {OptionName.Of("pareto")} or {OptionName.Of("solutions")}, not both");
        if (problem.Problem.Metrics.Count != 2)
            throw new InputException($"{OptionName.Of("pareto")} needs two metrics, "
                + $"as in {OptionName.Of("metric", "two-qubit,two-qubit-depth")}");
        (SearchOutcome outcome, List<Solution> front, bool isProven) = alternatives.OfTrade();
        return new(problem, settings, outcome, front) { ParetoProven = isProven };
    }

    /// <summary>Does as <see cref="Run"/> on a thread of its own. A cancelled search still has its result.</summary>
    public static Task<SynthesisResult> RunAsync(
        SynthesisProblem problem,
        SynthesisOptions? options = null,
        IProgress<SynthesisProgress>? progress = null,
        CancellationToken cancellation = default) => Task.Factory.StartNew(
            () => Run(problem, options, progress, cancellation),
            CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
