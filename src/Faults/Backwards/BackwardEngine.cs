using System.Diagnostics;
using CliffordCnf.Exact;
using CliffordCnf.Problems;
using CliffordCnf.Problems.Bounds;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Faults.Backwards;

/// <summary>Raises the bound on a tolerant preparation's two-qubit gates by <see cref="BackwardSearch"/>.</summary>
internal sealed class BackwardEngine(Scoreboard board, SearchSettings settings) : IEngine
{
    // The tables of distances, and the endings, grow too fast past these.
    private const int MostWires = 10, MostWiresUnderCx = 12, MostAncillas = 4;

    private readonly Lock gate = new();
    private readonly Dictionary<(int Wires, int? Plus), PlainDistances> tables = [];
    private IEnumerator<long>? steps;

    public double Share => 4;

    public static bool Takes(Scoreboard board) => board is
    {
        Problem: { OnTheWay: FaultTolerance, Gates.OnlyCzClass: true },
        Stage: { Metric: Metric.TwoQubit, Bounds.BoundsOnlyTwoQubit: true },
    } && Narrowed(board.Problem, board.Lower) is not null;

    public long Work(int thread, long effort, CancellationToken cancellation)
    {
        if (!gate.TryEnter())
            return 0;
        long spent = 0;
        try
        {
            steps ??= Steps(cancellation).GetEnumerator();
            while (spent < 1000 * effort && !cancellation.IsCancellationRequested && steps.MoveNext())
                spent += steps.Current;
        }
        catch (OutOfMemoryException)
        {
            board.Reason = "the backward search ran out of memory";
        }
        finally
        {
            gate.Exit();
        }
        return (spent + 999) / 1000;
    }

    public void Dispose() => steps?.Dispose();

    // The problem with the ancillas that so many gates can use; null if it is too wide.
    private static Problem? Narrowed(Problem problem, int gates) =>
        UsefulAncillas.Narrowed(problem, new Budget { TwoQubit = gates }) is { Measured: <= MostAncillas } narrow
            && narrow.Qubits <= (problem.Gates.IsCxOnly ? MostWiresUnderCx : MostWires) ? narrow : null;

    private IEnumerable<long> Steps(CancellationToken cancellation)
    {
        Problem problem = board.Problem;
        DataColumns data = DataColumns.Of(problem, cancellation)!;
        for (int stride = 0; !board.IsSettled;)
        {
            // With no circuit in sight there may be none, which only a search that no bound cuts short can show.
            int bound = Math.Min(board.Lower + (board.Best is null ? stride : 0), problem.MaxTwoQubit ?? int.MaxValue);
            if (Narrowed(problem, bound) is not { } narrow)
                yield break;
            var search = new BackwardSearch(narrow, data, plus => tables[(narrow.Qubits, plus)]);
            foreach (int? plus in search.Endings.Select(search.PlusOf))
                if (new PlainDistances(narrow.Qubits, plus) is var table && tables.TryAdd((narrow.Qubits, plus), table))
                    foreach (int forms in table.Fill())
                        yield return 2000L * forms;

            var budget = new Budget { TwoQubit = bound };
            long began = Stopwatch.GetTimestamp();
            board.Asking($"{budget}, backwards");
            foreach (long nanoseconds in search.Run(bound).TakeWhile(_ => !board.RulesOut(budget)))
                yield return search.Bytes < settings.MostBytes ? nanoseconds : throw new InsufficientMemoryException();
            if (board.RulesOut(budget))
                continue;

            Solution? solution = null;
            if (search.Found is var (starts, backwards, inX))
            {
                solution =
                    Drafts.Finish(problem, starts, backwards, inX, new Solution(new Circuit(problem.Qubits, [])));
                if (backwards.Length > 0)
                    board.RuleOut(EngineKind.Backwards, new Budget { TwoQubit = backwards.Length - 1 });
            }
            board.Decide(EngineKind.Backwards, budget, solution, Stopwatch.GetElapsedTime(began));
            bool hasAll = narrow.Qubits == problem.Qubits && problem.OnTheWay is FaultTolerance { AnyAncillas: false };
            if (solution is null && !search.WasCut && hasAll)
                board.RuleOut(EngineKind.Backwards, new Budget());
            stride = hasAll && bound > 2 * problem.Qubits ? bound : 0;
            yield return 1000;
        }
    }
}
