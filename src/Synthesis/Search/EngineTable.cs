using CliffordCnf.Encoder;
using CliffordCnf.Exact;
using CliffordCnf.Exact.FewestGates;
using CliffordCnf.Exact.Layouts;
using CliffordCnf.Exact.LeastWeight;
using CliffordCnf.Exact.Sat;
using CliffordCnf.Exact.StateClasses;
using CliffordCnf.Faults.Backwards;
using CliffordCnf.Problems;
using CliffordCnf.Problems.Bounds;
using CliffordCnf.Rotations;
using CliffordCnf.Rotations.Proving;
using CliffordCnf.UnitaryClasses;

namespace CliffordCnf.Synthesis.Search;

/// <summary>The exact engines: which stages each takes, and how it is started.</summary>
internal static class EngineTable
{
    // The searches over positions take one goal, up to the freedoms that they know, and one layout.
    private const Feature OneGoal = Feature.OtherStart | Feature.Permutation | Feature.Inputs | Feature.Graph
        | Feature.Calibration;

    private static readonly Row[] Rows =
    [
        new(EngineKind.BothEnds, Feature.Calibration, FewestGatesEngine.Takes,
            (board, how, _) => new FewestGatesEngine(board, how.MostBytes)),
        new(EngineKind.Classes, OneGoal | Feature.CxOnly, StateCountEngine.Takes,
            (board, how, _) => new StateCountEngine(board, how)),
        new(EngineKind.Classes, LineOrder.SoundFor, LineEngine.Takes, (board, how, _) => new LineEngine(board, how)),
        new(EngineKind.Classes, OneGoal | Feature.CxOnly, UnitaryCountEngine.Takes,
            (board, how, _) => new UnitaryCountEngine(board, how)),
        // It alone asks each edge for its own gates.
        new(EngineKind.Paths, OneGoal | Feature.UnlikeEdges, LeastWeightEngine.Takes,
            (board, how, _) => new LeastWeightEngine(board, how)),
        new(EngineKind.Classes, OneGoal | Feature.CxOnly, UnitaryDepthEngine.Takes,
            (board, how, _) => new UnitaryDepthEngine(board, how)),
        // It hands each layout's problem on whole, but its bounds and renamings know only the two ends.
        new(EngineKind.Layouts, Feature.TwoEnds, LayoutEngine.Takes,
            (board, how, _) => new LayoutEngine(board, how, Driver.InTurns)),
        new(EngineKind.Classes, StationEngine.SoundFor, StationEngine.Takes,
            (board, how, _) => new StationEngine(board, how)),
        new(EngineKind.Backwards, Feature.Faults | Feature.CxOnly | Feature.Graph | Feature.Calibration,
            BackwardEngine.Takes, (board, how, _) => new BackwardEngine(board, how)),
        new(EngineKind.Sat, FormulaBuilder.SoundFor, _ => true, (board, _, caller) => new SatEngine(board, caller)),
    ];

    // Each takes the problems that have its feature and none that it is not sound for. The heuristics have a table of
    // their own, and take all others.
    private static readonly (Feature For, Feature SoundFor,
        Func<Scoreboard, SearchSettings, CancellationToken, IFinder> Start)[] Finders =
    [
        (Feature.Rotations, TourEngine.SoundFor, (board, how, stop) => new TourEngine(board, how, stop)),
    ];

    /// <summary>What finds circuits for the scoreboard's problem.</summary>
    public static IFinder FinderFor(Scoreboard board, SearchSettings settings, CancellationToken cancellation)
    {
        foreach ((Feature feature, Feature soundFor, var start) in Finders)
            if (board.Problem.Features.HasFlag(feature) && board.Problem.HasOnly(soundFor))
                return start(board, settings, cancellation);
        return new HeuristicFinder(board, settings, cancellation);
    }

    /// <summary>Whether the user has asked for some engine, by its name or by an option of its own.</summary>
    public static bool AreNamed(SearchSettings settings, SatCaller caller) =>
        settings.Engines is not null || WantsSatAlone(settings, caller);

    /// <summary>The engines that take a normalised problem's first metric.</summary>
    public static IEnumerable<EngineKind> Taking(Problem problem)
    {
        var board = new Scoreboard(problem, AlgebraicBounds.Of(problem), null);
        return Rows.Where(row => row.Takes(board)).Select(row => row.Kind).Distinct();
    }

    /// <summary>The engines that take the scoreboard's stage, of those that the settings allow.</summary>
    public static List<IEngine> Start(Scoreboard board, SearchSettings settings, SatCaller caller)
    {
        bool satAlone = WantsSatAlone(settings, caller);
        List<IEngine> engines = [];
        foreach (Row row in Rows)
            if ((settings.Engines?.Contains(row.Kind) ?? (row.Kind == EngineKind.Sat || !satAlone)) && row.Takes(board))
                engines.Add(row.Start(board, settings, caller));
        return engines;
    }

    // Only formulas leave proofs to recheck, and a user who names a solver or an encoding wants those to run.
    private static bool WantsSatAlone(SearchSettings settings, SatCaller caller) =>
        settings.Certifiable || settings.Encoder != new EncoderOptions() || !caller.Solver.IsCadical;

    /// <param name="SoundFor">An engine that overlooked a feature would prove false bounds.</param>
    /// <param name="Suits">Whether the engine takes the stage of a problem that has no other features.</param>
    private sealed record Row(EngineKind Kind, Feature SoundFor, Func<Scoreboard, bool> Suits,
        Func<Scoreboard, SearchSettings, SatCaller, IEngine> Start)
    {
        public bool Takes(Scoreboard board) => board.Problem.HasOnly(SoundFor) && Suits(board);
    }
}
