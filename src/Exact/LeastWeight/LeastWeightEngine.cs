using System.Diagnostics;
using CliffordCnf.Encoder;
using CliffordCnf.Exact.LeastWeight.SignFree;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Exact.LeastWeight;

/// <summary>
/// Settles a weight by a <see cref="LeastWeightSearch"/>, on one thread at a time. That search minimises all listed
/// metrics at once, so it also settles the stage of a count that is listed beside the weight. For a state, a
/// <see cref="SignFreeSearch"/> goes first, and mostly leaves nothing to do.
/// </summary>
internal sealed class LeastWeightEngine(Scoreboard board, SearchSettings settings) : IEngine
{
    private const int BytesPerNode = 160, BlocksPerEffort = 6, MostNodes = 8_000_000;

    private readonly Lock gate = new();
    private readonly long began = Stopwatch.GetTimestamp();
    private LeastWeightSearch? search;
    private IEnumerator<long>? signFree;
    private bool isOver;

    public double Share => 4;

    public static bool Takes(Scoreboard board) => board.Problem is var problem && LeastWeightSearch.Suits(problem)
        && !board.Stage.AnyCircuit && !problem.Metrics.Any(MetricTable.IsDepth)
        && problem.Metrics.Take(problem.Metrics.TakeWhile(metric => metric != board.Stage.Metric).Count() + 1)
            .Any(MetricTable.IsWeight);

    public long Work(int thread, long effort, CancellationToken cancellation)
    {
        if (!gate.TryEnter())
            return 0;
        try
        {
            long done = 0;
            for (signFree ??= WithoutSigns().GetEnumerator(); signFree.MoveNext();)
                if ((done += signFree.Current) >= effort || cancellation.IsCancellationRequested)
                    break;
            return done > 0 || isOver ? done : Advance(effort * BlocksPerEffort, cancellation) / BlocksPerEffort + 1;
        }
        finally
        {
            gate.Exit();
        }
    }

    public void Dispose() => signFree?.Dispose();

    /// <summary>How many positions a search may keep.</summary>
    public static long MostPositions(SearchSettings settings) => Math.Min(settings.MostBytes / BytesPerNode, MostNodes);

    private IEnumerable<long> WithoutSigns()
    {
        (Problem problem, Metric metric) = (board.Problem, board.Stage.Metric);
        if (!metric.IsWeight() || metric != problem.Metrics[0] || !SignFreeSearch.Suits(problem)
            || settings.Encoder.Pruning == Pruning.None)
            yield break;
        var relaxed = new SignFreeSearch(problem, StateOrder.All(problem.To, problem.Permute));
        foreach (long effort in relaxed.Steps(
            () => board.Stage.Bounds.AtMost(metric, board.Upper - 1)[metric], () => MostPositions(settings)))
        {
            board.Offer(relaxed.Best);
            if (relaxed.Floor > board.Lower)
                board.RuleOut(EngineKind.Paths, new Budget().AtMost(metric, relaxed.Floor - 1));
            yield return effort;
        }
    }

    private long Advance(long blocks, CancellationToken cancellation)
    {
        search ??= new LeastWeightSearch(board.Problem, settings.Encoder.Pruning != Pruning.None);
        search.Ceiling = Math.Min(search.Ceiling, Ceiling(search));
        long done = 0, mostNodes = MostPositions(settings);
        while (done < blocks && search.Floor < search.Ceiling && search.Nodes < mostNodes
            && !cancellation.IsCancellationRequested)
            done += search.Step();

        isOver = search.Floor == search.Ceiling || search.Nodes >= mostNodes;
        board.Offer(search.Best);
        if (Denied(search) is { } denied && !board.RulesOut(denied))
        {
            if (isOver)
                board.Decide(EngineKind.Paths, denied, null, Stopwatch.GetElapsedTime(began));
            else
                board.RuleOut(EngineKind.Paths, denied);
        }
        search = isOver ? null : search;
        return done;
    }

    /// <summary>The price just above the best circuit's, or else above the hard bound on the first metric.</summary>
    private long Ceiling(LeastWeightSearch running)
    {
        Metric first = board.Problem.Metrics[0];
        return board.Best is { } best ? best.Circuit.Operations.Sum(running.Prices.Of)
            : (board.Stage.Bounds[first] + 1L) * running.Prices.UnitOf(first) ?? long.MaxValue;
    }

    /// <summary>The widest budget of the stage in which every circuit would have a price below the floor.</summary>
    private Budget? Denied(LeastWeightSearch running)
    {
        long floor = running.Floor;
        if (floor == long.MaxValue)
            return new Budget();
        var earlier = new Budget();
        foreach (Metric metric in board.Problem.Metrics.TakeWhile(metric => metric != board.Stage.Metric))
        {
            earlier = earlier.AtMost(metric, board.Stage.Bounds[metric]);
            floor -= board.Stage.Bounds[metric]!.Value * running.Prices.UnitOf(metric);
        }
        long least = floor / running.Prices.UnitOf(board.Stage.Metric);
        return least <= 0 ? null : earlier.AtMost(board.Stage.Metric, (int)Math.Min(least, int.MaxValue) - 1);
    }
}
