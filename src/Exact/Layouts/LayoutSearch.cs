using CliffordCnf.Encoder;
using CliffordCnf.Exact.LeastWeight;
using CliffordCnf.Exact.LeastWeight.SignFree;
using CliffordCnf.Problems;
using CliffordCnf.Problems.Bounds;
using CliffordCnf.Problems.Devices;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Exact.Layouts;

/// <summary>
/// Branch and bound over the regions of a device, the lowest bound first. A region's bound starts from its edges'
/// weights, and rises once the fewest two-qubit gates on its shape are known. For a state, it rises again to the least
/// weight without signs. A region that is still open then goes to the exact engines, which look only for circuits that
/// beat the best.
/// </summary>
internal sealed class LayoutSearch(
    Scoreboard board, SearchSettings settings, InnerSearch start, CancellationToken cancellation)
{
    // About what it takes to bound a region, and to set up a search on one.
    private const int EffortOfBound = 40, EffortOfSetup = 1000;
    private const long Closed = long.MaxValue;

    private readonly Problem problem = board.Problem;
    private readonly Stage stage = board.Stage;
    private readonly DeviceGraph graph = new(board.Problem.Device.Whole!);
    private readonly int turns = OneQubitDemand.Of(board.Problem).Turning;
    private readonly bool prunes = settings.Encoder.Pruning != Pruning.None;

    // By shape: a lower bound in ShapeMetric that holds for every circuit within what was wanted at the time.
    private readonly Dictionary<string, int> shapes = [];

    // By signature: a lower bound on the weight.
    private readonly Dictionary<string, int> weights = [];
    private readonly HashSet<string> searched = [];

    // Of a state that the search without signs takes.
    private readonly StateOrder[]? orders = settings.Encoder.Pruning != Pruning.None
        && board.Problem.Symmetries.StartIsSymmetric && SignFreeSearch.Suits(board.Problem)
            ? StateOrder.All(board.Problem.To, permute: true)
            : null;

    // The lowest bounds of the regions that are still to come, and of those that no engine could settle.
    private long lowestOpen, lowestUnsettled = Closed;

    /// <summary>The widest budget that holds no circuit on any layout, as far as the search has come.</summary>
    public Budget Denied => Math.Min(lowestOpen, lowestUnsettled) is < Closed and long lowest
        ? Wanted.AtMost(stage.Metric, (int)lowest - 1)
        : Wanted;

    // It only ever tightens, so a region that holds no wanted circuit never will.
    private Budget Wanted => stage.Bounds.AtMost(stage.Metric, board.Upper - 1);

    private Metric ShapeMetric => stage.Metric.IsDepth() ? Metric.TwoQubitDepth : Metric.TwoQubit;

    /// <summary>Runs the search, and pauses with the effort of each step.</summary>
    public IEnumerable<long> Steps()
    {
        if (RegionList.Of(graph, board.LeastCost.Parts, Wanted.Weight ?? long.MaxValue, cancellation) is not { } all)
        {
            board.Reason = "the device has too many layouts for a proof over all of them";
            yield break;
        }
        var open = new PriorityQueue<int[], long>();
        foreach (int[] qubits in all)
        {
            open.Enqueue(qubits, BoundOf(qubits, 0, 0));
            yield return EffortOfBound / 4;
        }
        while (open.TryDequeue(out int[]? listed, out lowestOpen) && lowestOpen != Closed
            && !(lowestOpen > Wanted[stage.Metric]))
        {
            (int[] qubits, string shape) = graph.InShapeOrder(listed);
            var region = new Region(problem, qubits);
            foreach (long effort in shapes.ContainsKey(shape) || !prunes ? [] : SolveShape(region, shape))
                yield return effort;
            long bound = BoundOf(qubits, shapes.GetValueOrDefault(shape), 0);
            string signature = bound > lowestOpen ? "" : Signature(qubits);
            if (bound <= lowestOpen && orders is not null && (stage.Metric.IsWeight() || Wanted.Weight is not null))
            {
                foreach (long effort in weights.ContainsKey(signature) ? [] : Weigh(region, signature))
                    yield return effort;
                bound = BoundOf(qubits, shapes[shape], weights[signature]);
            }
            if (bound > lowestOpen)
                open.Enqueue(qubits, bound);
            else if (searched.Add(signature) || !prunes)
                foreach (long effort in Solve(region))
                    yield return effort;
            yield return EffortOfBound;
        }
        lowestOpen = Closed;
    }

    /// <summary>A lower bound on the stage's metric there, or <see cref="Closed"/> if no circuit is wanted.</summary>
    private long BoundOf(int[] qubits, int byShape, int weight)
    {
        LeastCost least = board.LeastCost;
        if (byShape == int.MaxValue)
            return Closed;
        if (!prunes)
            return least[stage.Metric];
        (int count, int layers) = ShapeMetric == Metric.TwoQubit ? (byShape, 0) : (0, byShape);
        least = least with
        {
            TwoQubit = Math.Max(least.TwoQubit, count),
            TwoQubitDepth = Math.Max(least.TwoQubitDepth, layers),
            Depth = Math.Max(least.Depth, layers),
        };
        if (least.Weight is not null)
        {
            least = least with
            {
                Weight = WeightBound.OnEdges(qubits.Length, graph.EdgesAmong(qubits), qubits.Length - least.Parts.Count,
                    (long)turns * qubits.Min(qubit => graph.TurnWeights[qubit])),
            };
        }
        Cost cost = least.Cost;
        cost = weight > cost.Weight ? cost with { Weight = weight } : cost;
        return Wanted.Admits(cost) ? cost[stage.Metric] : Closed;
    }

    /// <summary>Relaxes the region to its graph, with all gates everywhere, and minimises over all orders.</summary>
    private IEnumerable<long> SolveShape(Region region, string shape)
    {
        if (orders is not null && ShapeMetric == Metric.TwoQubit)
        {
            int[] counts = LocalClasses.On(problem.Qubits).Distances(
                Array.ConvertAll(graph.EdgesAmong(region.Qubits), edge => edge with { Weight = 1 }), int.MaxValue);
            shapes[shape] = orders.Min(order => counts[order.Class]);
            yield break;
        }
        Budget wanted = Wanted;
        Budget within = new Budget().AtMost(ShapeMetric, wanted[ShapeMetric]).AtMost(ShapeMetric, wanted[Metric.Gates])
            .AtMost(ShapeMetric, board.LeastCost.Weight?.MostTwoQubit(wanted.Weight));
        HashSet<string> graphs = [];
        shapes[shape] = 0;
        foreach (int[] order in region.Orders().TakeWhile(_ => !(within[ShapeMetric] < board.LeastCost[ShapeMetric])))
        {
            Problem posed = region.Posed(order);
            var links = new Coupling(posed.Qubits, posed.Coupling.Pairs());
            yield return EffortOfSetup;
            if (!graphs.Add(string.Concat(links.Pairs())))
                continue;
            Problem relaxed = posed with { Device = new Device(posed.Gates, links), Metrics = [ShapeMetric] };
            (Scoreboard search, IEnumerable<long> turns) = Start(relaxed.Normalised(), ShapeMetric, within);
            foreach (long effort in turns)
                yield return effort;
            if (!search.IsSettled)
                yield break;
            within = within.AtMost(ShapeMetric, search.Best?.Cost[ShapeMetric] - 1);
        }
        shapes[shape] = within[ShapeMetric] + 1 ?? int.MaxValue;
    }

    /// <summary>Finds the least weight of a state on the region, over all orders, if any signs will do.</summary>
    private IEnumerable<long> Weigh(Region region, string signature)
    {
        var search = new SignFreeSearch(region.Posed(region.Orders().Single()), orders!);
        foreach (long effort in search.Steps(() => Wanted.Weight, () => LeastWeightEngine.MostPositions(settings)))
        {
            board.Offer(search.Best is { } found ? region.Lifted(found) : null);
            yield return effort;
        }
        weights[signature] = search.Floor;
    }

    private IEnumerable<long> Solve(Region region)
    {
        board.Asking($"{Wanted} on the qubits {string.Join(',', region.Qubits.Order())}");
        foreach (int[] order in region.Orders().TakeWhile(_ => !(lowestOpen > Wanted[stage.Metric])))
        {
            // Where any circuit will do, the stage's metric need not be a listed one.
            Problem posed =
                stage.AnyCircuit ? region.Posed(order) with { Metrics = [stage.Metric] } : region.Posed(order);
            (Scoreboard search, IEnumerable<long> turns) = Start(posed, stage.Metric, Wanted);
            foreach (long effort in turns.Append(EffortOfSetup))
            {
                board.Offer(search.Best is { } found ? region.Lifted(found) : null);
                yield return effort;
            }
            if (search.IsSettled)
                continue;
            lowestUnsettled = Math.Min(lowestUnsettled, lowestOpen);
            if (!cancellation.IsCancellationRequested)
                board.Reason = $"no exact engine can settle the qubits {string.Join(',', region.Qubits.Order())}";
        }
    }

    /// <summary>Looks for the circuit within the budget that is cheapest in the metric.</summary>
    private (Scoreboard, IEnumerable<long>) Start(Problem posed, Metric metric, Budget within)
    {
        // A cross-check holds this search against SAT, so it must not use SAT itself.
        EngineKind[] all =
            [.. Enum.GetValues<EngineKind>().Where(kind => kind != EngineKind.Sat || !settings.CrossCheck)];
        return start(posed with { Objective = posed.Objective with { Bounds = within } }, settings.Inner with
        {
            Stage = new Stage(metric, within),
            Heuristic = within[metric] is null ? HeuristicKind.Greedy : HeuristicKind.None,
            Engines = settings.Engines is [EngineKind.Layouts] ? all : settings.Engines,
        }, cancellation);
    }

    /// <summary>Two regions with one signature pose the same problems.</summary>
    private string Signature(int[] qubits) => graph.Device.On(qubits) is var part
        ? string.Join(';', part.Calibration!.Operations.Select(each => $"{each} {part.WeightOf(each)}"))
        : "";
}
