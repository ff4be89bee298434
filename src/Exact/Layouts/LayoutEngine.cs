using System.Diagnostics;
using CliffordCnf.Exact.LeastWeight.SignFree;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Exact.Layouts;

/// <summary>Settles a stage over all layouts by a <see cref="LayoutSearch"/>, on one thread at a time.</summary>
internal sealed class LayoutEngine(Scoreboard board, SearchSettings settings, InnerSearch start) : IEngine
{
    // Past these widths a proof over all layouts is unlikely, and the time is better spent on circuits.
    private const int WidestUnitary = 3, WidestState = 6;

    private readonly Lock gate = new();
    private readonly long began = Stopwatch.GetTimestamp();
    private LayoutSearch? search;
    private IEnumerator<long>? steps;
    private bool isOver;

    public double Share => board.Problem.Qubits <= (board.Problem.FixesRows ? WidestUnitary : WidestState)
        || board.Stage.Metric.IsWeight() && SignFreeSearch.Suits(board.Problem) ? 4 : 0.2;

    public static bool Takes(Scoreboard board) => board.Problem.Device.ChoosesLayout;

    public long Work(int thread, long effort, CancellationToken cancellation)
    {
        if (!gate.TryEnter())
            return 0;
        try
        {
            return isOver ? 0 : Advance(effort, cancellation);
        }
        finally
        {
            gate.Exit();
        }
    }

    public void Dispose() => steps?.Dispose();

    private long Advance(long effort, CancellationToken cancellation)
    {
        search ??= new LayoutSearch(board, settings, start, cancellation);
        steps ??= search.Steps().GetEnumerator();
        long done = 1;
        while (done < effort && !cancellation.IsCancellationRequested && !(isOver = !steps.MoveNext()))
            done += steps.Current;

        Budget denied = search.Denied;
        if (board.RulesOut(denied))
            return done;
        if (isOver)
            board.Decide(EngineKind.Layouts, denied, null, Stopwatch.GetElapsedTime(began));
        else
            board.RuleOut(EngineKind.Layouts, denied);
        return done;
    }
}
