using CliffordCnf.Encoder;
using CliffordCnf.Exact;
using CliffordCnf.Exact.Sat;
using CliffordCnf.Problems;
using CliffordCnf.Problems.Bounds;
using CliffordCnf.Problems.Infeasibility;
using CliffordCnf.SolverBridge;
using CliffordCnf.Stabilizer;
using CliffordCnf.UnitaryClasses;

namespace CliffordCnf.Synthesis.Search;

/// <summary>
/// Every search: algebra and heuristics first, then the engines on the gap, one metric after another. It ends when the
/// gap is closed, at a counted effort or at a deadline. Windows, layouts and polishing pose their problems to it too.
/// </summary>
internal sealed class Driver
{
    private readonly Problem problem;
    private readonly SearchSettings settings;
    private readonly Scoreboard board;
    private readonly Budget hardBounds;
    private SatCaller? caller;

    private Driver(Problem problem, SearchSettings settings, IProgress<SynthesisProgress>? progress)
    {
        (this.problem, hardBounds) = (problem, problem.Objective.Bounds);
        board = new Scoreboard(problem, settings.Least ?? AlgebraicBounds.Of(problem), progress);
        this.settings = settings with
        {
            EndsInTime = () => settings.TimeLeft() is not { } left || board.IsExpectedWithin(left),
        };
        if (settings.Stage is { } stage)
            board.Begin(stage);
    }

    // A malformed solver's command fails here, once the first circuit is safe.
    private SatCaller Caller => caller ??= new SatCaller(board, settings);

    private bool IsBounded => (problem.MaxTwoQubit ?? board.LeastCost.Enough) is not null;

    /// <inheritdoc cref="Exact.Layouts.InnerSearch"/>
    public static (Scoreboard Board, IEnumerable<long> Turns) InTurns(
        Problem problem, SearchSettings settings, CancellationToken cancellation)
    {
        var driver = new Driver(problem, settings, null);
        return (driver.board, driver.Turns(null, cancellation));
    }

    public static SearchOutcome Search(Problem problem, SearchSettings settings, CancellationToken cancellation) =>
        Run(problem, settings, null, cancellation);

    /// <summary>At the time limit or on cancellation, the outcome has the best circuit and bounds so far.</summary>
    /// <exception cref="InputException">The problem's parts, or the settings, do not fit together.</exception>
    public static SearchOutcome Run(
        Problem problem,
        SearchSettings settings,
        IProgress<SynthesisProgress>? progress = null,
        CancellationToken cancellation = default)
    {
        using var deadlines = new Deadlines(settings.TimeLimit, settings.Polishes, cancellation);
        if (settings.Threads < 1)
            throw new InputException($"the number of threads cannot be {settings.Threads}");
        settings = settings.Effort is null
            ? settings with { TimeLeft = () => deadlines.SearchEnd - deadlines.Elapsed }
            : settings with { Threads = 1 };
        Problem normalised = problem.Normalised();
        FormulaBuilder.Validate(normalised.Metrics, settings.Encoder.Encoding);
        if (settings.Checkpoint is not null)
            UnitaryCountEngine.ValidateCheckpoint(normalised, settings);

        SearchOutcome Once(SearchSettings how) => new Driver(normalised, how, progress).Solve(deadlines);
        SearchOutcome outcome = settings.CrossCheck ? CrossCheck.Run(normalised, settings, Once) : Once(settings);
        if (outcome.Solution is not null && (problem.From is not null || problem.OnTheWay != normalised.OnTheWay))
            Replay.Checked(problem, outcome.Solution);
        return outcome with { Time = deadlines.Elapsed };
    }

    private SearchOutcome Solve(Deadlines deadlines)
    {
        CancellationToken cancellation = deadlines.Search;
        try
        {
            long spent = 0;
            foreach (long effort in Turns(deadlines, cancellation))
                if ((spent += effort) >= settings.Effort)
                    break;
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // Stopped while a circuit or a formula was being built; the scoreboard holds all there is.
        }
        catch (OutOfMemoryException) when (board.Best is not null)
        {
            board.Reason = "the search ran out of memory";
            return Outcome();
        }
        catch (SolverException exception)
        {
            return Outcome() with { SolverFailure = exception.Message };
        }
        if (settings.Polishes && board.Best is { } best && deadlines.HasTimeToPolish)
            board.Offer(Polisher.Polish(
                problem.PlacedLike(best), best, board.LeastCost, settings, Search, deadlines.Whole));
        return Outcome();
    }

    /// <summary>The whole search. On one thread it pauses after each turn with its effort.</summary>
    private IEnumerable<long> Turns(Deadlines? deadlines, CancellationToken cancellation)
    {
        if ((board.Obstacle = Feasibility.Obstacle(problem)) is not null)
            yield break;
        IFinder finder = EngineTable.FinderFor(board, settings, cancellation);
        finder.PostFirst(deadlines?.Interruption ?? default);
        deadlines?.AllowForReplay(board.ReplayTime);
        if (settings.Effort == 0)
            yield break;
        foreach (long effort in finder.HeadStart())
            yield return effort;
        if (settings.Search == SearchKind.None)
            yield break;
        if (!settings.SeeksCircuit)
            Caller.Solver.RequireInstalled();
        foreach (Stage stage in settings.Stage is { } only ? [only] : Stages())
        {
            board.Begin(stage);
            if (!board.IsSettled && !cancellation.IsCancellationRequested)
                foreach (long effort in Settle(stage, finder, cancellation))
                    yield return effort;
        }
    }

    /// <summary>A stage for any circuit if there is none, then one for each metric while all are settled.</summary>
    private IEnumerable<Stage> Stages()
    {
        if (board.Best is null)
            yield return new Stage(IsBounded ? Metric.TwoQubit : problem.Metrics[0], hardBounds, AnyCircuit: true);
        for (int index = 0;
            index < problem.Metrics.Count && board.Best is not null && (index == 0 || board.IsSettled); index++)
            yield return StageOf(index);
    }

    private IEnumerable<long> Settle(Stage stage, IFinder finder, CancellationToken cancellation)
    {
        var sequential = new SequentialSearch(board, Caller, settings);
        // With no bound, or no heuristic to race, formulas grow until one has a circuit. A formula with a bounded
        // length cannot show that the hard bound is out of reach, but blocks can.
        bool grows = stage.AnyCircuit && settings.Stage is null && problem.HasOnly(Feature.TwoEnds)
            && (!IsBounded || settings.Heuristic == HeuristicKind.None);
        if (settings.Search == SearchKind.Auto && !grows)
            return Schedule(finder, cancellation);
        if (stage.AnyCircuit)
            sequential.Grow(IsBounded ? Caller.BlocksOptions : Caller.Options, cancellation);
        else if (settings.Search == SearchKind.Maxsat)
            sequential.Minimise(cancellation);
        else
            sequential.Narrow(cancellation);
        return [];
    }

    private IEnumerable<long> Schedule(IFinder finder, CancellationToken cancellation)
    {
        bool skips = finder.ExpectsNoProof && !EngineTable.AreNamed(settings, Caller);
        List<IEngine> engines = skips ? [] : EngineTable.Start(board, settings, Caller);
        if (engines.Count == 0 && !skips)
            board.Reason = $"none of the chosen engines takes this problem's {board.Stage.Metric.Keyword()} metric";
        if (finder.Beside(engines) is { } beside)
            engines.Add(beside);
        try
        {
            var scheduler = new Scheduler(board, engines, settings.Threads, settings.Effort);
            foreach (long effort in scheduler.Turns(cancellation))
                yield return effort;
        }
        finally
        {
            engines.ForEach(engine => engine.Dispose());
        }
    }

    /// <summary>A metric's stage, under the best circuit's costs in the metrics before it.</summary>
    private Stage StageOf(int index) => new(
        problem.Metrics[index],
        problem.Metrics.Take(index)
            .Aggregate(hardBounds, (bounds, metric) => bounds.AtMost(metric, board.Best?.Cost[metric])));

    /// <summary>Why an engine found no circuit of any length.</summary>
    private string WhyNone() => problem is { IsDiagonalisation: true, Gates.IsCxOnly: true }
        ? "CX gates keep a row's X letters, and no first layer of H gates turns all the Paulis into strings of Z; "
            + $"leave out {OptionName.Of("cx-only")}"
        : problem.OnTheWay is { } condition ? $"no circuit meets the condition: {condition.Description}"
        : problem.Device.ChoosesLayout ? "on no qubits of the device do its gates take the start to the target"
        : new CouplingGraph(problem.Coupling).Components.Count > 1
            ? "the coupling graph is not connected, and no gates within its parts take the start to the target"
        : "no circuit of these gates takes the start to the target";

    private SearchOutcome Outcome()
    {
        Stage[] stages = [.. Enumerable.Range(0, problem.Metrics.Count).Select(StageOf)];
        SynthesisStatus status = board.Best switch
        {
            null => board.RulesOut(hardBounds) ? SynthesisStatus.Infeasible : SynthesisStatus.Unknown,
            { Cost: var cost } when stages.All(stage => board.RulesOut(stage.AtMost(cost[stage.Metric] - 1))) =>
                SynthesisStatus.Optimal,
            _ => SynthesisStatus.Feasible,
        };
        return new SearchOutcome(
            status, board.Best, [.. stages.Select(board.LowerBound)], board.Calls, board.Refutations, default)
        {
            CheckpointFailure = board.CheckpointFailure,
            Provers = Array.ConvertAll(stages, board.Provers),
            SolverFailure = status is SynthesisStatus.Feasible or SynthesisStatus.Unknown ? caller?.Solver.Stall : null,
            Reason = status switch
            {
                SynthesisStatus.Infeasible when board.RulesOut(new Budget()) => board.Obstacle ?? WhyNone(),
                SynthesisStatus.Infeasible => $"every circuit has more than {problem.MaxTwoQubit} two-qubit gates",
                SynthesisStatus.Optimal => null,
                _ => board.Reason,
            },
        };
    }
}
