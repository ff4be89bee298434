using CliffordCnf.Encoder;
using CliffordCnf.Exact;
using CliffordCnf.Problems;
using CliffordCnf.Problems.Bounds;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis;
using CliffordCnf.UnitaryClasses.Storage;

namespace CliffordCnf.UnitaryClasses;

/// <summary>Finds and proves a unitary's fewest two-qubit gates by a <see cref="UnitarySearch"/>.</summary>
internal sealed class UnitaryCountEngine(Scoreboard board, SearchSettings settings) : BatchEngine(board, settings)
{
    // An hour. Beyond it, a better circuit is worth as much as a higher bound.
    private const double EffortInReach = 3.6e12;

    private readonly bool isOnLine = LineOrder.Wires(board.Problem) is not null;
    private UnitarySearch? search;
    private Checkpoint? checkpoint;

    public override double Share
    {
        get
        {
            // On a line the other search is nearly always far ahead, but it keeps no checkpoint.
            if (isOnLine && checkpoint is null && (search?.Length ?? 0) < Board.Lower)
                return 3;
            if (search is not { Forecast: > 2e8 } running)
                return 30;
            double EffortOf(int length) => running.Forecast * Math.Pow(running.Steepness, length - running.Length);
            return EffortOf((Board.Upper - 1 ?? Board.Problem.MaxTwoQubit) ?? 0) < EffortInReach ? 30
                : EffortOf(Board.Lower) < EffortInReach ? 1 : 0.05;
        }
    }

    protected override Budget Question => new() { TwoQubit = search!.Length };

    public static bool Takes(Scoreboard board) =>
        board.Stage is { Metric: Metric.TwoQubit, Bounds.BoundsOnlyTwoQubit: true } && UnitaryTask.Takes(board.Problem);

    /// <exception cref="InputException">A checkpoint is asked for, but this engine will not run.</exception>
    public static void ValidateCheckpoint(Problem problem, SearchSettings settings)
    {
        if (!UnitaryTask.Takes(problem) || problem.Metrics[0] != Metric.TwoQubit)
            throw new InputException($"{OptionName.Of("checkpoint")} needs {UnitaryTask.Scope}");
        if (settings.Search != SearchKind.Auto
            || !(settings.Engines?.Contains(EngineKind.Classes) ?? settings.Encoder == new EncoderOptions()))
            throw new InputException($"{OptionName.Of("checkpoint")} needs the search over classes, which the other "
                + $"options leave out; see {OptionName.Of("engine")}");
        _ = new Checkpoint(settings.Checkpoint!, UnitaryTask.StartOf(problem).Name);
    }

    public override void Dispose()
    {
        checkpoint?.Flush();
        base.Dispose();
    }

    protected override IEnumerable<Batch> Batches()
    {
        WalkStart start = UnitaryTask.StartOf(Board.Problem);
        checkpoint = Settings.Checkpoint is null ? null
            : new Checkpoint(Settings.Checkpoint, start.Name) { Saved = Board.NoteCheckpoint };
        search = new UnitarySearch(start, ClassOptions.Of(Settings))
        {
            Advanced = checkpoint is null ? null : checkpoint.Note,
        };
        // A counted effort leaves tables out of its count, since a cache may spare them. So it begins no length that
        // it cannot end. All pairs of one width have one table, which later searches find ready.
        double most = 1000.0 * Settings.Effort * (start.Space.Rules.IsComplete ? 2.5 : 0.5) ?? double.MaxValue;
        foreach (Batch batch in search.Run(GoesOn, checkpoint?.Resumed).TakeWhile(_ => search.Forecast <= most))
            yield return batch;
        if (search.Path is { } path)
            Decide(Question, UnitaryTask.Finish(Board.Problem, path));
        else if (search.IsHopeless)
            Decide(new Budget(), null);
    }

    private bool GoesOn(int length)
    {
        checkpoint?.Reach(length);
        return Raise(length);
    }
}
