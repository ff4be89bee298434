using CliffordCnf.Encoder;
using CliffordCnf.Exact;
using CliffordCnf.Problems;
using CliffordCnf.Proofs.Clusters;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Threading;
using CliffordCnf.Synthesis.Search;
using CliffordCnf.UnitaryClasses;

namespace CliffordCnf.Synthesis;

public static partial class Synthesizer
{
    /// <summary>
    /// Writes the search over classes for "some circuit is within this bound" as parts, with its table and with scripts
    /// for GNU parallel and Slurm. <see cref="Walk"/> does one part, and <see cref="Collect"/> gives the verdict.
    /// </summary>
    /// <param name="split">Only the bound and the number of cubes, which are the parts, apply.</param>
    /// <param name="folder">It must be new or empty. If the call fails, it is left as it was.</param>
    /// <param name="options">Only the threads, the memory and the cache are read.</param>
    /// <param name="progress">Gets the number of tasks done, during each long step.</param>
    /// <returns>The number of parts.</returns>
    /// <exception cref="InputException">The search does not take the problem, or the folder cannot be used.</exception>
    public static int SplitWalk(
        SynthesisProblem problem, FormulaOptions split, string folder, SynthesisOptions? options = null,
        IProgress<StepProgress>? progress = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentNullException.ThrowIfNull(split);
        Problem normalised = problem.Problem.Normalised();
        string engine = OptionName.Of("engine", "classes");
        if (!UnitaryTask.Takes(normalised) || normalised.Metrics is not [Metric.TwoQubit]
            || !EngineTable.Taking(normalised).Contains(EngineKind.Classes))
            throw new InputException($"{engine} splits only {UnitaryTask.Scope}");
        if (split is not { Encoding: EncodingKind.Auto, NoPruning: false, Format: null })
            throw new InputException($"{engine} writes no formula, so it takes no encoding, pruning or format");
        if (split.Proofs)
            throw new InputException($"{OptionName.Of("proofs")} needs a formula; a search over classes leaves none");
        int parts = OptionName.Within("cubes", split.Cubes, 1, CubeFolder.MostCubes);
        int bound = OptionName.Within("bound", BudgetOf(problem, split).TwoQubit!.Value, 0, WalkPlan.MostBound);
        SearchSettings settings = (options ?? new()).ToSettings();
        return OutputFolder.Fill(folder, WalkFolder.PlanName, draft =>
        {
            WalkStart start = UnitaryTask.StartOf(normalised);
            (WalkPlan plan, var table) = WalkPlan.Make(
                start, ClassOptions.Of(settings), Math.Min(bound, normalised.MaxTwoQubit ?? bound), parts,
                RunnerOf(settings, progress, cancellation));
            var made = new WalkFolder(draft, normalised, problem.Layout, plan);
            made.Tables.Write(start.Space, table, cancellation);
            JobScripts.CopyTo(draft, ofWalk: true);
            made.WritePlan();
            return plan.Parts;
        });
    }

    /// <summary>Searches one part of a folder of <see cref="SplitWalk"/>, and saves its result there.</summary>
    /// <param name="part">From 1.</param>
    /// <param name="options">Only the threads and the memory are read.</param>
    /// <param name="progress">Gets the number of tasks done, during each long step.</param>
    /// <returns>Whether the part has a circuit within the bound.</returns>
    /// <exception cref="InputException">The folder is not one of a walk, or has no such part.</exception>
    public static bool Walk(
        string folder, int part, SynthesisOptions? options = null,
        IProgress<StepProgress>? progress = null, CancellationToken cancellation = default)
    {
        var opened = WalkFolder.Open(folder);
        if (part < 1 || part > opened.Plan.Parts)
            throw new InputException(folder, $"there is no part {part}; the parts are 1 to {opened.Plan.Parts}");
        SearchSettings settings = (options ?? new()).ToSettings();
        int[]? path = opened.Plan.Search(
            UnitaryTask.StartOf(opened.Problem), new ClassOptions(() => settings.MostBytes, opened.Tables),
            part - 1, RunnerOf(settings, progress, cancellation));
        opened.WriteResult(part, path);
        return path is not null;
    }

    private static CollectResult CollectWalk(
        WalkFolder folder, IProgress<StepProgress>? progress, CancellationToken cancellation)
    {
        int parts = folder.Plan.Parts;
        var tally = Tally.Of(parts, folder.Problem, folder.Judge, new StepCounter(parts, progress, cancellation));
        return new CollectResult(new SynthesisProblem(folder.Problem, folder.Layout), tally, parts,
            tally.Solution is not null ? $"A part of the walk gives a circuit with {folder.Budget}."
            : tally.Refuted < parts ? $"No verdict yet: {tally.Refuted} of {parts} parts of the walk have ended."
            : $"All parts of the walk have ended ({parts} of {parts}): there is no circuit with {folder.Budget}.");
    }

    private static Action<IEnumerable<Batch>> RunnerOf(
        SearchSettings settings, IProgress<StepProgress>? progress, CancellationToken cancellation)
    {
        var estimate = new TimeEstimate();
        return batches => new BatchRunner(batches)
        {
            Advanced = (batch, done) =>
            {
                if (estimate.Describe(batch, done) is { } step)
                    lock (estimate)
                        progress?.Report(new StepProgress(done, batch.Count, step));
            },
        }.Finish(settings.Threads, cancellation);
    }
}
