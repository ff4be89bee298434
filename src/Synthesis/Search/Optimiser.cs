using CliffordCnf.Encoder;
using CliffordCnf.Exact;
using CliffordCnf.Exact.Sat;
using CliffordCnf.Exact.UnitaryClasses;
using CliffordCnf.Heuristics;
using CliffordCnf.Problems;
using CliffordCnf.Problems.Bounds;
using CliffordCnf.Problems.Infeasibility;
using CliffordCnf.SolverBridge;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Synthesis.Search;

/// <summary>
/// A whole search: algebra and heuristics first, then the engines on the gap, one metric after another.
/// </summary>
internal sealed class Optimiser
{
    private const int MostQubitsToAwait = 200;

    private readonly Problem problem;
    private readonly SearchSettings settings;
    private readonly Scoreboard board;
    private readonly Budget hardBounds;
    private SolverChoice? solver;

    private Optimiser(Problem problem, SearchSettings settings, IProgress<SynthesisProgress>? progress)
    {
        this.problem = problem;
        this.settings = settings;
        board = new Scoreboard(problem, AlgebraicBounds.Of(problem), progress);
        hardBounds = board.Stage.Bounds;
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
        settings = settings with { TimeLeft = () => deadlines.SearchEnd - deadlines.Elapsed };
        if (settings.Threads < 1)
            throw new InputException($"the number of threads cannot be {settings.Threads}");
        Problem normalised = problem.Normalised();
        FormulaBuilder.Validate(normalised.Metrics, settings.Encoder.Encoding);
        if (settings.Checkpoint is not null)
            UnitaryCountEngine.ValidateCheckpoint(normalised, settings);

        SearchOutcome Once(SearchSettings how) => new Optimiser(normalised, how, progress).Solve(deadlines);
        SearchOutcome outcome = settings.CrossCheck ? CrossCheck.Run(normalised, settings, Once) : Once(settings);
        if (outcome.Solution is not null && problem.From is not null)
            Replay.Checked(problem, outcome.Solution);
        return outcome with { Time = deadlines.Elapsed };
    }

    private SearchOutcome Solve(Deadlines deadlines)
    {
        CancellationToken cancellation = deadlines.Search;
        if (Feasibility.Obstacle(problem) is { } obstacle)
            return Outcome() with { Status = SynthesisStatus.Infeasible, Reason = obstacle };
        try
        {
            if (settings.Given is not null)
                board.Offer(Heuristic.Adopt(problem, settings.Given));
            board.Offer(FirstCircuit(cancellation));
            deadlines.AllowForReplay(board.ReplayTime);
            RunStages(cancellation);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // Stopped while a circuit or a formula was being built; the scoreboard holds all there is.
        }
        catch (SolverException exception)
        {
            return Outcome() with { SolverFailure = exception.Message };
        }
        if (settings.Polishes && board.Best is { } best && deadlines.HasTimeToPolish)
            board.Offer(Polisher.Polish(problem.PlacedLike(best), best, settings, deadlines.Whole));
        return Outcome();
    }

    /// <summary>Elimination cannot be interrupted. With a circuit in hand, a long one is left behind.</summary>
    private Solution? FirstCircuit(CancellationToken cancellation)
    {
        Solution? First() => Heuristic.First(problem, settings.Heuristic, cancellation);
        return board.Best is null || problem.Qubits <= MostQubitsToAwait
            ? First()
            : Task.Run(First, cancellation).WaitAsync(cancellation).GetAwaiter().GetResult();
    }

    private void RunStages(CancellationToken cancellation)
    {
        var caller = new SatCaller(board, settings);
        solver = caller.Solver;
        var sequential = new SequentialSearch(board, caller, settings);
        bool scheduled = settings.Search == SearchKind.Auto;
        if (!scheduled)
        {
            // These searches start from what a fixed effort gives.
            using var rounds = new HeuristicRounds(board, settings, 0, new() { Best = () => board.Best }, cancellation);
            rounds.RunUpTo(settings.Search == SearchKind.None
                ? HeuristicRounds.CountAlone(problem)
                : Math.Min(problem.Qubits + 2, 9));
        }
        if (settings.Search == SearchKind.None)
            return;
        caller.Solver.RequireInstalled();

        if (board.Best is null)
        {
            // A formula with a bounded length cannot show that the hard bound is out of reach, but blocks can.
            bool bounded = (problem.MaxTwoQubit ?? board.LeastCost.Enough) is not null;
            board.Begin(new Stage(bounded ? Metric.TwoQubit : problem.Metrics[0], hardBounds, AnyCircuit: true));
            if (scheduled && bounded && settings.Heuristic != HeuristicKind.None)
                Schedule(caller, cancellation);
            else
                sequential.Grow(bounded ? caller.BlocksOptions : caller.Options, cancellation);
        }

        for (int index = 0; index < problem.Metrics.Count && board.Best is not null && CanGoOn(index); index++)
        {
            board.Begin(StageOf(index));
            if (board.IsSettled || cancellation.IsCancellationRequested)
                continue;
            if (scheduled)
                Schedule(caller, cancellation);
            else if (settings.Search == SearchKind.Maxsat)
                sequential.Minimise(cancellation);
            else
                sequential.Narrow(cancellation);
        }

        bool CanGoOn(int index) => index == 0 || board.IsSettled;
    }

    private void Schedule(SatCaller caller, CancellationToken cancellation)
    {
        List<IEngine> engines = EngineTable.Start(board, settings, caller);
        if (engines.Count == 0)
        {
            board.Reason = $"none of the chosen engines takes this problem's {board.Stage.Metric.Keyword()} metric";
            return;
        }
        engines.Add(new HeuristicEngine(board, settings, [.. engines]));
        try
        {
            new Scheduler(board, engines, settings.Threads).Run(cancellation);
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
            Provers = Array.ConvertAll(stages, board.Provers),
            SolverFailure = status is SynthesisStatus.Feasible or SynthesisStatus.Unknown ? solver?.Stall : null,
            Reason = status switch
            {
                SynthesisStatus.Infeasible when board.RulesOut(new Budget()) =>
                    "the coupling graph is not connected, and no gates within its parts take the start to the target",
                SynthesisStatus.Infeasible => $"every circuit has more than {problem.MaxTwoQubit} two-qubit gates",
                SynthesisStatus.Optimal => null,
                _ => board.Reason,
            },
        };
    }
}
