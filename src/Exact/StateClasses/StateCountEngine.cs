using System.Collections.Concurrent;
using System.Diagnostics;
using CliffordCnf.Exact.StateClasses.Translations;
using CliffordCnf.Problems;
using CliffordCnf.Rewriting;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Exact.StateClasses;

/// <summary>Settles the two-qubit count of any task but a unitary, by a search over classes from both ends.</summary>
internal sealed class StateCountEngine(Scoreboard board, long mostBytes) : IEngine
{
    // While its bound is below the board's, it claims a little less than the solver. That gives the solver the first
    // turn, in which it settles most small targets before this engine's code could be compiled.
    private const double TrailingShare = 0.9, LeadingShare = 15;

    private readonly Lock gate = new();
    private readonly ConcurrentDictionary<int, ClassVisitor> visitors = new();
    private Translation? translation;
    private StateSearch? search;
    private long began;
    private volatile bool isLeading;

    public double Share => isLeading ? LeadingShare : TrailingShare;

    public static bool Takes(Scoreboard board) =>
        board.Stage is { Metric: Metric.TwoQubit, Bounds.BoundsOnlyTwoQubit: true } && !board.Problem.IsUnitary
        && Translation.For(board.Problem) is not null;

    public long Work(int thread, long effort, CancellationToken cancellation)
    {
        if (Started() is not { } running)
            return 0;
        ClassVisitor visitor = visitors.GetOrAdd(thread, _ => running.NewVisitor());
        long before = visitor.Work, spent = 0;
        int most = (board.Upper - 1 ?? board.Stage.Bounds.TwoQubit) ?? int.MaxValue;
        for (SpinWait wait = default; spent < effort && !cancellation.IsCancellationRequested;)
        {
            if (running.Advance(visitor, most))
                (spent, wait) = (1 + (visitor.Work - before) / 1000, default);
            else if (running.Status.IsOver)
                break;
            else
                wait.SpinOnce();
        }
        Post(running);
        return spent;
    }

    public void Dispose()
    {
    }

    private StateSearch? Started()
    {
        lock (gate)
        {
            if (translation is null)
            {
                (translation, began) = (Translation.For(board.Problem)!, Stopwatch.GetTimestamp());
                search = translation.BuildSpace() is { } space ? new StateSearch(space, mostBytes) : null;
            }
            return search;
        }
    }

    private void Post(StateSearch running)
    {
        lock (gate)
        {
            if (search is null)
                return;
            (int lower, Route? route, bool isOver, int percent) = running.Status;
            TimeSpan time = Stopwatch.GetElapsedTime(began);
            Budget denied = lower == int.MaxValue ? new Budget() : new Budget { TwoQubit = lower - 1 };
            if (lower > 0 && !board.RulesOut(denied))
            {
                board.Decide(EngineKind.Classes, denied, null, time);
                began = Stopwatch.GetTimestamp();
            }
            if (route is not null)
                board.Decide(EngineKind.Classes, new Budget { TwoQubit = lower },
                    Finisher.Finish(board.Problem, translation!.Draft(route)), time);
            isLeading = !isOver && lower >= board.Lower;
            if (isLeading)
                board.Asking($"two-qubit <= {lower}, over classes, {percent}%");
            if (isOver)
            {
                // The other engines may need the memory.
                search = null;
                visitors.Clear();
            }
        }
    }
}
