using CliffordCnf.Heuristics.Cells;
using CliffordCnf.Heuristics.Checks;
using CliffordCnf.Heuristics.Graphs;
using CliffordCnf.Heuristics.Routes;
using CliffordCnf.Heuristics.Rows;
using CliffordCnf.Heuristics.Sliced;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Heuristics;

/// <summary>
/// Every heuristic method. A free layout, restricted inputs and a diagonalisation are first turned into problems
/// without them, by <see cref="Layouts.LayoutHeuristic"/> and <see cref="Restriction"/>.
/// </summary>
internal static class HeuristicTable
{
    // What a Drafter poses as residuals and puts together again.
    private const Feature Drafted = Feature.OtherStart | Feature.Permutation | Feature.Inputs | Feature.CxOnly
        | Feature.Graph | Feature.Calibration | Feature.UnlikeEdges;

    // Between these widths, the beams over cells and the beams for all pairs each win on some targets.
    private const int LeastQubitsForAllPairs = 10, MostQubitsForBoth = 14;

    // On a narrower graph, one beam does as well on the whole target as several on its parts.
    private const int LeastQubitsToRebuild = 12;

    // Past this width, an elimination that seldom wins is not worth its time.
    private const int MostQubitsForVariants = 100;

    private static readonly Method[] OverCells =
    [
        CellMethod("count", Counts, attempt => [CellBeam.Draft(attempt, Weights.Of(attempt.Problem))]),
        CellMethod("count, a wire at a time", problem => Counts(problem) && Focuses(problem),
            attempt => [CellBeam.Draft(attempt, Weights.Focused(attempt.Problem))]),
        CellMethod("layers", problem => problem.Metrics[0].IsDepth(), attempt => [LayerBeam.Draft(attempt)]),
    ];

    private static readonly Method Switch = new("what two codes share", Drafted, CodeSwitch.Suits, CodeSwitch.Drafts);

    private static readonly Method LightRows =
        OnAllPairs("light rows", _ => true, attempt => RowBeam.Draft(attempt, dense: false));

    private static readonly Method AlongTrees = new("along trees", Drafted,
        problem => IsConnectedGraph(problem) && problem.Qubits >= LeastQubitsToRebuild, TreeBeam.Drafts)
    {
        Effort = TreeBeam.EffortPerGate,
    };

    /// <summary>Constructions run in this order, and the first that takes a problem is never cancelled.</summary>
    public static IReadOnlyList<Method> All { get; } =
    [
        new("CX gates from another start", Drafted | Feature.Diagonalisation, problem => !CanDraft(problem),
            attempt => CxOnlyDrafts.Between(attempt.Drafter))
        {
            Kinds = [HeuristicKind.Auto, HeuristicKind.Beam, HeuristicKind.Greedy, HeuristicKind.Ag],
        },
        Eliminating("row by row", Elimination.RowByRow, _ => true) with { Kinds = [HeuristicKind.Ag] },
        Eliminating("merging columns", Elimination.Prefixes,
            problem => HasAllPairs(problem) && problem.Qubits > Eliminator.FewestWiresForPrefixes),
        Eliminating("greedy", Elimination.Greedy, _ => true) with
        {
            Kinds = [HeuristicKind.Auto, HeuristicKind.Beam, HeuristicKind.Greedy],
        },
        Eliminating("greedy, on the given generators", Elimination.Sparse, problem => !problem.FixesRows),
        Eliminating("greedy, busiest wires first", Elimination.Shallow, problem => !problem.FixesRows
            && problem.Coupling.LinksAllPairs
            && (problem.Qubits <= MostQubitsForVariants || problem.Metrics[0].IsDepth())),
        new("greedy, on the inverse", Drafted, problem => problem.IsUnitary && problem.Qubits <= MostQubitsForVariants,
            attempt => [attempt.Drafter.Draft(Elimination.Greedy, inverse: true)]),
        new("spanning tree", Drafted & ~Feature.OtherStart,
            problem => !problem.FixesRows && !problem.Coupling.LinksAllPairs,
            attempt => [attempt.Drafter.Draft(
                Elimination.Greedy, lead: residual => SpanningTree.Undo(residual, attempt.Drafter.CouplingGraph))]),
        new("sorting along a path", Drafted, problem => CanDraft(problem) && IsConnectedGraph(problem),
            PathSorter.Drafts),
        Switch,
        OnLogicalGate(Eliminating("elimination", Elimination.Prefixes, _ => true)),
        Completing(Eliminating("elimination", Elimination.Prefixes, _ => true), problem => problem.From is not null),

        .. OverCells.Select(method => method with { Suits = problem => CanDraft(problem) && method.Suits(problem) }),
        .. OverCells.Select(method =>
            Completing(method, problem => problem.From is not null || LacksRowPairs(problem))),
        OnLogicalGate(OverCells[0]),
        Switch with { Name = $"{Switch.Name}, in many tries", Effort = CodeSwitch.EffortPerGate },
        Switch with
        {
            Name = $"{Switch.Name}, completed anew in each try",
            Suits = problem => Switch.Suits(problem) && LightRows.Suits(problem),
            Effort = problem => 100_000 + CodeSwitch.EffortPerGate(problem),
            Drafts = attempt => Restarts.Drafts(attempt, Switch, LightRows),
        },
        new("routing", Drafted & ~Feature.OtherStart,
            problem => IsConnectedGraph(problem) && problem.Qubits >= LeastQubitsToRebuild, RouteBeam.Drafts)
        {
            Effort = problem => 500 + 5 * problem.Qubits,
        },
        AlongTrees with
        {
            Suits = problem => CanDraft(problem) && AlongTrees.Suits(problem) && !LacksRowPairs(problem),
        },
        Completing(AlongTrees, problem => problem.From is not null || LacksRowPairs(problem)),
        Priced("prices", Weights.Of, problem => problem.Metrics[0].IsWeight() ? problem.Qubits <= 16
            : problem.Qubits <= 12 && problem.Metrics.Take(2).Any(metric => metric is Metric.Gates or Metric.Depth)),
        Priced("prices, a wire at a time", Weights.Focused,
            problem => problem.Metrics[0].IsWeight() && Focuses(problem) && !LacksRowPairs(problem)),

        OnAllPairs("bit-sliced", problem => problem.IsUnitary, SlicedBeam.Draft) with
        {
            Effort = problem => SlicedBeam.EffortPerPosition(problem.Qubits),
            Scales = true,
        },
        LightRows,
        LightRows with
        {
            Name = "light rows, in CX gates alone",
            SoundFor = Drafted & ~(Feature.OtherStart | Feature.CxOnly),
            Suits = problem => LightRows.Suits(problem) && CssMatrix.MixedRow(problem.To) is null,
            Drafts = attempt => CxOnlyDrafts.OfCss(attempt, LightRows.Drafts),
        },
        Completing(LightRows, problem => problem.From is not null),
        OnLogicalGate(LightRows),
        new("peeling checks", Drafted & ~Feature.OtherStart,
            problem => LightRows.Suits(problem) && PeelingBeam.Suits(problem), PeelingBeam.Drafts)
        {
            Effort = problem => 10_000 + 200 * problem.Qubits,
        },
        OnAllPairs("dense rows", problem => problem is { FixesRows: true, IsUnitary: false },
            attempt => RowBeam.Draft(attempt, dense: true)),
        OnAllPairs("graph state", IsMostlyStabilizers, GraphCountBeam.Draft),
        OnAllPairs("graph state by layers", problem => IsMostlyStabilizers(problem) && problem.Metrics[0].IsDepth(),
            GraphLayerBeam.Draft),

        new("relations between CX gates", Drafted,
            problem => problem.Qubits >= LeastQubitsForAllPairs && !problem.Metrics[0].IsDepth(), CxAnnealer.Drafts)
        {
            Effort = CxAnnealer.EffortPerStep,
            Refines = true,
        },
    ];

    // A CX-only circuit cannot pass through |0…0⟩, since its H gates must stand first.
    private static bool CanDraft(Problem problem) => problem.From is null || !problem.Gates.IsCxOnly;

    private static bool HasAllPairs(Problem problem) => problem.Coupling.LinksAllPairs
        && problem.Gates.Has(GateClass.Cz) && !(problem.Gates.IsCxOnly && problem.Coupling.IsDirected);

    private static bool IsConnectedGraph(Problem problem) =>
        !problem.Coupling.LinksAllPairs && new CouplingGraph(problem.Coupling).Components.Count == 1;

    private static bool IsMostlyStabilizers(Problem problem) => 4 * problem.To.Group.Count >= problem.Qubits;

    // On a graph, a wire without a full row pair of its own is hard to close.
    private static bool LacksRowPairs(Problem problem) => !problem.Coupling.LinksAllPairs
        && problem is { FixesRows: true, IsUnitary: false } or { Inputs: not null, To.Tracked.Count: 0 };

    // On a graph the gates for one wire after another overlap in time, so few gates are shallow too.
    private static bool Counts(Problem problem) =>
        problem.Metrics[0] != Metric.TwoQubitDepth || problem.MaxTwoQubit is not null || !HasAllPairs(problem);

    // The beams for all pairs are better at freeing one wire after another, but know only CZ-like gates.
    private static bool Focuses(Problem problem) => !problem.Coupling.LinksAllPairs ? problem.Qubits > 4
        : problem.Qubits >= LeastQubitsForAllPairs && !(HasAllPairs(problem) && problem.Gates.OnlyCzClass);

    private static Method Eliminating(string name, Elimination manner, Func<Problem, bool> suits) =>
        new(name, Drafted, problem => CanDraft(problem) && suits(problem), attempt => [attempt.Drafter.Draft(manner)]);

    private static Method Completing(Method method, Func<Problem, bool> suits) => method with
    {
        Name = $"{method.Name}, on the best circuit's unitary",
        SoundFor = method.SoundFor | Feature.Diagonalisation,
        Suits = problem => suits(problem) && (method.Effort is null || method.Suits(problem)),
        Completes = true,
        Rebuilds = _ => false,
    };

    private static Method OnLogicalGate(Method method) => method with
    {
        Name = $"{method.Name}, on light logical operators",
        Suits = problem => LogicalGate.Is(problem) && (method.Effort is null || method.Suits(problem)),
        Drafts = attempt => LogicalGate.Drafts(attempt, method.Drafts),
        Rebuilds = _ => false,
    };

    // Only these beams know the layers of a unitary, the other classes of gate, and the way from another start.
    private static Method CellMethod(
        string name, Func<Problem, bool> suits, Func<Attempt, IEnumerable<Solution>> drafts) =>
        new(name, Drafted, problem => problem.Qubits <= CellShape.MostQubits && suits(problem)
            && (!HasAllPairs(problem) || problem.Qubits <= MostQubitsForBoth || problem.Metrics[0].IsDepth()
                || !problem.Gates.OnlyCzClass || problem.From is not null), drafts)
        {
            Effort = CellBeam.EffortPerPosition,
            Rebuilds = problem => !problem.Coupling.LinksAllPairs && problem.Qubits >= LeastQubitsToRebuild,
        };

    private static Method Priced(string name, Func<Problem, Weights> weights, Func<Problem, bool> suits) =>
        new(name, Drafted & ~(Feature.OtherStart | Feature.CxOnly),
            problem => problem.Qubits <= CellShape.MostQubits && suits(problem),
            attempt => PricedBeam.Drafts(attempt, weights(attempt.Problem)))
        {
            Effort = problem => 3 * CellBeam.EffortPerPosition(problem),
        };

    private static Method OnAllPairs(string name, Func<Problem, bool> suits, Func<Attempt, Solution> draft) =>
        new(name, Drafted, problem => CanDraft(problem) && HasAllPairs(problem)
            && problem.Qubits >= LeastQubitsForAllPairs && suits(problem), attempt => [draft(attempt)])
        {
            Effort = problem => 2000 + 60 * problem.Qubits,
            Rebuilds = _ => true,
        };
}
