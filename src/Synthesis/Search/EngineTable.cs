using CliffordCnf.Encoder;
using CliffordCnf.Exact;
using CliffordCnf.Exact.FewestGates;
using CliffordCnf.Exact.LeastWeight;
using CliffordCnf.Exact.Sat;
using CliffordCnf.Exact.StateClasses;
using CliffordCnf.Exact.UnitaryClasses;
using CliffordCnf.Problems;
using CliffordCnf.Problems.Bounds;
using CliffordCnf.Synthesis.Layouts;

namespace CliffordCnf.Synthesis.Search;

/// <summary>The exact engines: which stages each takes, and how it is started.</summary>
internal static class EngineTable
{
    private static readonly Row[] Rows =
    [
        new(EngineKind.BothEnds, FewestGatesEngine.Takes,
            (board, how, _) => new FewestGatesEngine(board, how.MostBytes)),
        new(EngineKind.Classes, StateCountEngine.Takes, (board, how, _) => new StateCountEngine(board, how.MostBytes)),
        new(EngineKind.Classes, StateCountEngine.Takes, (board, how, _) => new StateCountEngine(board, how.MostBytes))
        {
            CxOnly = true,
        },
        new(EngineKind.Classes, UnitaryCountEngine.Takes, (board, how, _) => new UnitaryCountEngine(board, how)),
        new(EngineKind.Classes, UnitaryCountEngine.Takes, (board, how, _) => new UnitaryCountEngine(board, how))
        {
            CxOnly = true,
        },
        new(EngineKind.Paths, LeastWeightEngine.Takes, (board, how, _) => new LeastWeightEngine(board, how)),
        new(EngineKind.Classes, UnitaryDepthEngine.Takes, (board, how, _) => new UnitaryDepthEngine(board, how)),
        new(EngineKind.Classes, UnitaryDepthEngine.Takes, (board, how, _) => new UnitaryDepthEngine(board, how))
        {
            CxOnly = true,
        },
        new(EngineKind.Layouts, LayoutEngine.Takes, (board, how, _) => new LayoutEngine(board, how, StartWithin)),
        new(EngineKind.Sat, _ => true, (board, settings, caller) => new SatEngine(board, caller, settings.Threads)),
    ];

    /// <summary>The engines that take a normalised problem's first metric.</summary>
    public static IEnumerable<EngineKind> Taking(Problem problem)
    {
        var board = new Scoreboard(problem, AlgebraicBounds.Of(problem), null);
        return Rows.Where(row => row.Takes(board)).Select(row => row.Kind).Distinct();
    }

    /// <summary>The engines that take the scoreboard's stage, of those that the settings allow.</summary>
    public static List<IEngine> Start(Scoreboard board, SearchSettings settings, SatCaller caller)
    {
        // Only formulas leave proofs to recheck, and a user who names a solver or an encoding wants those to run.
        bool satAlone = settings.Certifiable || settings.Encoder != new EncoderOptions() || !caller.Solver.IsCadical;
        List<IEngine> engines = [];
        foreach (Row row in Rows)
            if ((settings.Engines?.Contains(row.Kind) ?? (row.Kind == EngineKind.Sat || !satAlone)) && row.Takes(board))
                engines.Add(row.Start(board, settings, caller));
        return engines;
    }

    private static List<IEngine> StartWithin(Scoreboard board, SearchSettings settings) =>
        Start(board, settings, new SatCaller(board, settings));

    /// <param name="Suits">Whether the engine takes the stage, if it is free of all that is asked for below.</param>
    private sealed record Row(
        EngineKind Kind, Func<Scoreboard, bool> Suits, Func<Scoreboard, SearchSettings, SatCaller, IEngine> Start)
    {
        /// <summary>Whether it searches CX-only circuits, and no others.</summary>
        public bool CxOnly { get; init; }

        // An engine that overlooked a freedom would prove false bounds, so SAT alone gets those that none here knows.
        // The search over layouts hands each layout's problem on whole.
        // Only the search for shortest paths asks each edge for its own gates.
        public bool Takes(Scoreboard board) => (Kind is EngineKind.Sat or EngineKind.Layouts
            || board.Problem is { IsDiagonalisation: false, RestrictsInputs: false }
            && board.Problem.Gates.IsCxOnly == CxOnly
            && (Kind == EngineKind.Paths || board.Problem.Symmetries.EdgesAreAlike))
            && Suits(board);
    }
}
