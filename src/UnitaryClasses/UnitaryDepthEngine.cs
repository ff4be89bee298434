using CliffordCnf.Exact;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;
using CliffordCnf.UnitaryClasses.Layers;

namespace CliffordCnf.UnitaryClasses;

/// <summary>Finds and proves a unitary's least two-qubit depth by a <see cref="LayerSearch"/>.</summary>
internal sealed class UnitaryDepthEngine(Scoreboard board, SearchSettings settings) : BatchEngine(board, settings)
{
    private LayerSearch? search;

    /// <summary>The solver is quick on some wide and shallow targets, so long work leaves it a good part.</summary>
    public override double Share => search is { Forecast: > 3e8 } ? 3 : 10;

    protected override Budget Question => new() { TwoQubitDepth = search!.Length };

    public static bool Takes(Scoreboard board) =>
        board.Stage is { Metric: Metric.TwoQubitDepth, Bounds.Bounded: [] } && UnitaryTask.Takes(board.Problem);

    protected override IEnumerable<Batch> Batches()
    {
        search = new LayerSearch(UnitaryTask.StartOf(Board.Problem), new ClassOptions(() => Settings.MostBytes));
        // Under a counted effort it begins no step that it cannot end.
        double most = 500.0 * Settings.Effort ?? double.MaxValue;
        foreach (Batch batch in search.Run(Raise).TakeWhile(_ => search.Forecast <= most))
            yield return batch;
        if (search.Path is { } path)
            Decide(Question, UnitaryTask.Finish(Board.Problem, path));
        else if (search.IsHopeless)
            Decide(new Budget(), null);
    }
}
