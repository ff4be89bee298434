using System.Diagnostics;
using System.Numerics;
using CliffordCnf.Peephole;
using CliffordCnf.Peephole.Subcircuits;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats.Programs;

namespace CliffordCnf.Rotations.Programs;

/// <summary>
/// Improves any program: first the stretches that have rotations, then all its Clifford gates by windows.
/// </summary>
internal sealed class RotationOptimiser(Terms terms, WindowSolver solve)
{
    // Of the time, tours get at most this much, and less where windows know more of the cost than tours do.
    private const double TourShare = 0.97, SharedTourShare = 0.5;

    // Spelling and checking a result take about so many times as long as opening the input.
    private const int Closing = 4;

    // After tours have had nearly all two-qubit gates, windows stop at this level, and get so many levels less effort.
    private const int LevelAfterTours = 5, LevelsLess = 5;

    public int Threads { get; init; } = 1;

    /// <summary>Null is no limit.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>The user's effort; null counts nothing.</summary>
    public int? Effort { get; init; }

    /// <inheritdoc cref="ProgramOptimiser.Tidies"/>
    public bool Tidies { get; init; } = true;

    /// <summary>Whether only Clifford gates may change.</summary>
    public bool KeepsRotations { get; init; }

    /// <inheritdoc cref="StretchOptimiser.Respells"/>
    public bool Respells { get; init; }

    /// <summary>Told the best cost so far in the first metric.</summary>
    public Action<int> Progress { get; init; } = _ => { };

    /// <summary>At the time limit or on cancellation, the outcome has the best program so far.</summary>
    /// <exception cref="InputException">The program is not on the coupling graph.</exception>
    public ProgramOutcome Run(SourceProgram program, string file, CancellationToken cancellation)
    {
        long began = Stopwatch.GetTimestamp();
        if (KeepsRotations || program.Statements.All(statement => statement.Kept?.Opens is null))
            return Windows(program, file, TimeLimit, isToured: false, cancellation);
        Lowering.Lower(program, file, terms, keepsGates: true);
        var stretches =
            new StretchOptimiser(program, terms) { Threads = Threads, Effort = Effort, Respells = Respells };
        Cost before = stretches.Cost;
        TimeSpan closing = Closing * Stopwatch.GetElapsedTime(began);
        closing = TimeLimit / 2 is { } half && half < closing ? half : closing;
        double share = (terms.Metrics[0].CountsOneQubitGates() || !terms.Gates.OnlyCzClass
            ? SharedTourShare : TourShare)
            * (stretches.Moves + 1.0) / (before.TwoQubit + 1);

        using var touring = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        TimeSpan? time = (Left() - closing) * (Effort is null ? share : 1);
        if (time is { } limit)
            touring.CancelAfter(limit < TimeSpan.Zero ? TimeSpan.Zero : limit);
        SourceProgram toured = stretches.Run(time, Progress, touring.Token);
        int[] permutation = stretches.Permutation;
        if (toured != program)
            ProgramReplay.Check(program, toured, permutation, opens: true);
        Cost middle = CostOf(toured);
        if (!StretchOptimiser.Admits(terms, middle, before))
            (toured, middle, permutation) = (program, before, [.. permutation.Order()]);

        ProgramOutcome outcome =
            Windows(toured, file, Left() - closing / 2, isToured: share > 0.9 * TourShare, cancellation);
        Cost after = CostOf(outcome.Program);

        // Windows take a closed gate for one gate, and so may misjudge a depth.
        if (!StretchOptimiser.Admits(terms, after, middle))
            (outcome, after) = (Windows(toured, file, TimeSpan.Zero, isToured: true, new(canceled: true)), middle);
        ProgramReplay.Check(toured, outcome.Program, outcome.Permutation, opens: false);
        return outcome with
        {
            Permutation = Array.ConvertAll(permutation, wire => outcome.Permutation[wire]),
            Before = before,
            After = after,
            Settled = outcome.Settled && stretches.Settled,
        };

        TimeSpan? Left() => TimeLimit - Stopwatch.GetElapsedTime(began);

        Cost CostOf(SourceProgram some) => new StretchOptimiser(some, terms).Cost;
    }

    // Each level of the windows takes about twice as long as the one before it. At −1 they only tidy.
    private int LastLevel(bool isToured)
    {
        int level = Effort is { } effort ? BitOperations.Log2((uint)effort) - 1 : int.MaxValue;
        return isToured ? Math.Clamp(level - LevelsLess, -1, LevelAfterTours)
            : Effort == 0 ? -1 : Math.Clamp(level, 0, WindowSearch.FullEffort);
    }

    private ProgramOutcome Windows(
        SourceProgram program, string file, TimeSpan? time, bool isToured, CancellationToken cancellation) =>
        new ProgramOptimiser(terms, solve)
        {
            Threads = Effort is null ? Threads : 1,
            Tidies = Tidies,
            TimeLimit = time < TimeSpan.Zero ? TimeSpan.Zero : time,
            MostEffort = LastLevel(isToured),
            Progress = cost => Progress(cost[terms.Metrics[0]]),
        }.Run(program, file, cancellation);
}
