using CliffordCnf.Exact;
using CliffordCnf.Heuristics;
using CliffordCnf.Problems;
using CliffordCnf.Problems.Bounds;
using CliffordCnf.Problems.Infeasibility;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis.Search;

namespace CliffordCnf.Synthesis.Layouts;

/// <summary>The exact engines on one problem with a fixed layout, a turn at a time, on the caller's thread.</summary>
internal sealed class InnerSearch : IDisposable
{
    private readonly Scoreboard board;
    private readonly bool isBlocked;
    private readonly List<IEngine> engines = [];
    private readonly Scheduler? scheduler;

    /// <summary>Looks for the circuit within the budget that is cheapest in the metric.</summary>
    public InnerSearch(Problem problem, Metric metric, Budget within, SearchSettings settings, EngineStarter start)
    {
        problem = problem with { Objective = problem.Objective with { Bounds = within } };
        board = new Scoreboard(problem, AlgebraicBounds.Of(problem), null);
        board.Begin(new Stage(metric, within));
        isBlocked = Feasibility.Obstacle(problem) is not null;
        if (!IsSettled && within[metric] is null)
            board.Offer(Heuristic.First(problem, HeuristicKind.Auto));
        if (IsSettled)
            return;

        // A cross-check holds this search against SAT, so it must not use SAT itself.
        EngineKind[] all =
            [.. Enum.GetValues<EngineKind>().Where(kind => kind != EngineKind.Sat || !settings.CrossCheck)];
        settings = settings with
        {
            Threads = 1,
            Engines = settings.Engines is [EngineKind.Layouts] ? all : settings.Engines,
            // Tables for so many small graphs are not worth keeping.
            Cache = new CacheSettings(GivenBytes: 0),
            Checkpoint = null,
        };
        engines = start(board, settings);
        scheduler = new Scheduler(board, engines, threads: 1);
    }

    /// <summary>Whether <see cref="Best"/> is proven cheapest, or it is proven that there is none.</summary>
    public bool IsSettled => isBlocked || board.IsSettled;

    public Solution? Best => board.Best;

    /// <summary>Works for one slice, and gives the effort; 0 if it is settled, or if no engine can go on.</summary>
    public long Work(CancellationToken cancellation) => IsSettled ? 0 : scheduler!.TakeTurn(0, cancellation);

    public void Dispose() => engines.ForEach(engine => engine.Dispose());
}
