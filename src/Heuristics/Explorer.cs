using System.Diagnostics;
using CliffordCnf.Problems;
using CliffordCnf.Rewriting;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Heuristics;

/// <summary>
/// Runs the methods that take one problem. The constructions run once, and the searches race in rounds. A round builds
/// a circuit afresh. It may then several times rebuild a part of the best circuit, and refine the whole.
/// </summary>
/// <remarks>
/// A part is a beginning, or any stretch of a unitary. It is a smaller target, so the same effort buys it a wider beam.
/// </remarks>
internal sealed class Explorer
{
    private const int FewestParts = 8, MostParts = 256;

    // Rounds below the first effort run every search. A search that does not scale gets no more than the second.
    private const long TrialEffort = 20_000_000, MostEffort = 8_000_000_000;

    // A search gets further rounds while it comes within this share of the best search.
    private const double Tolerance = 0.12;

    private readonly Drafter drafter;
    private readonly RoundContext context;
    private readonly Random random;
    private readonly CancellationToken cancellation;
    private readonly List<Trial> constructions, searches, refiners;

    // The draft whose parts are rebuilt. It gives way to one of equal rank, and so wanders among them.
    private Solution? latest;
    private Solution? found;
    private TimeSpan lastRun;
    private int round;

    private Explorer(
        Drafter drafter, HeuristicKind kind, int seed, RoundContext context, CancellationToken cancellation)
    {
        (this.drafter, this.context, this.cancellation, random) = (drafter, context, cancellation, new Random(seed));
        searches = [.. context.Methods.Where(method => method.Kinds.Contains(kind) && method.Takes(Problem))
            .Select(method => new Trial(method) { EffortPerGate = method.Effort?.Invoke(Problem) ?? 0 })];
        constructions = searches.FindAll(trial => trial.Method.Effort is null);
        refiners = searches.FindAll(trial => trial.Method.Refines);
        searches = [.. searches.Except(constructions).Except(refiners)];
        Best = context.Best();
    }

    public Solution? Best { get; private set; }

    public bool Searches => searches.Count > 0;

    /// <summary>About what the quickest search takes at size 1.</summary>
    public long LeastEffort => searches.Min(Least);

    private Problem Problem => drafter.Problem;

    private bool MindsDepth => Problem.Metrics[0].IsDepth();

    /// <summary>Null unless a circuit is known to exist.</summary>
    public static Explorer? Of(
        Problem problem, HeuristicKind kind, int seed, RoundContext context, CancellationToken cancellation) =>
        Drafter.Of(problem) is { } drafter ? new(drafter, kind, seed, context, cancellation) : null;

    /// <summary>Null for a CX-only draft that cannot be made to fit.</summary>
    public static Solution? Finished(Problem problem, Solution draft) =>
        problem.Gates.IsCxOnly ? CxOnlyDrafts.Finish(problem, draft) : Finisher.Finish(problem, draft);

    /// <summary>Runs the constructions, or only until one gives a circuit, and returns the best.</summary>
    public Solution? Construct(bool all)
    {
        foreach (Trial trial in constructions)
            if (Best is null ? !trial.Method.Completes : all && !cancellation.IsCancellationRequested)
                Afresh(trial, 0, 0);
        return Best;
    }

    /// <summary>The best circuit of a round, or the best so far if the round has none that comes near.</summary>
    /// <param name="allowance">A search is left out if its narrowest run takes more.</param>
    public Solution Round(long effort, long allowance)
    {
        (Best, found) = (Problem.Cheaper(Best, context.Best()), null);
        latest = latest is null || Rank(Best!).CompareTo(Rank(latest)) < 0 ? Best : latest;
        List<Trial> ready = [.. searches.Where(trial => Least(trial) <= allowance)
            .OrderBy(trial => trial.Best, Comparer<Solution?>.Create(Problem.Compare))];
        if (ready.Count == 0)
            return Best!;

        // Two rounds in three go to the search that has done best.
        Metric metric = Problem.Metrics[0];
        List<Trial> good = ready[0].Best is not { } leading ? ready
            : ready.FindAll(trial => trial.Best?.Cost[metric] <= (1 + Tolerance) * leading.Cost[metric] + 1);
        Trial chosen = ++round % 3 == 0 ? good[round / 3 % good.Count] : good[0];
        bool scales = good[0].Method.Scales && !MindsDepth && Problem.IsDense(Best);
        bool rebuilds = chosen.Method.Rebuilds(Problem) && !scales && Problem.From is null && round > 1;
        effort = (scales && chosen == good[0] ? effort : Math.Min(effort, MostEffort)) / (rebuilds ? 2 : 1);
        ready.RemoveAll(trial => trial != chosen && trial.HasEnded && effort >= TrialEffort);
        foreach (Trial trial in ready.TakeWhile(_ => !cancellation.IsCancellationRequested))
            Afresh(trial, effort / ready.Count, allowance);

        Solution before = latest!;
        int parts = !rebuilds ? 0
            : (int)Math.Clamp(Problem.IsUnitary ? effort / (8 * Least(chosen) + 1) : 0, FewestParts, MostParts);
        for (int count = 0; count < parts && !cancellation.IsCancellationRequested; count++)
        {
            // A search that is too slow or too poor for the whole target may do for a part.
            List<Trial> able = (random.Next(4) == 0 ? searches : good).FindAll(trial => trial.Method.Rebuilds(Problem));
            Rebuild(able[random.Next(able.Count)], effort / parts);
        }
        if (!ReferenceEquals(latest, before))
            Finish(latest!);
        foreach (Trial trial in refiners.TakeWhile(_ => round > 1 && !scales && !cancellation.IsCancellationRequested))
            Refine(trial, (long)(2 * effort * trial.Reach));
        return found ?? Best!;
    }

    // The two-qubit gates and layers stand in for the metrics, since a draft's one-qubit gates are not settled.
    private (int Excess, int First, int Second) Rank(Solution draft) => (
        Problem.Excess(draft),
        MindsDepth ? draft.Cost.TwoQubitDepth : draft.Cost.TwoQubit,
        MindsDepth ? draft.Cost.TwoQubit : Problem.Metrics.Any(MetricTable.IsDepth) ? draft.Cost.TwoQubitDepth : 0);

    private int Gates(Trial trial) => trial.HasEnded ? trial.Gates : (Best?.Cost.TwoQubit ?? 0) + 2;

    private long Least(Trial trial) => (long)(trial.EffortPerGate * Gates(trial));

    private void Afresh(Trial trial, long effort, long allowance)
    {
        // When few more doublings would fit, a search that scales gets all the time that is left.
        long began = Stopwatch.GetTimestamp();
        TimeSpan? left = trial.Method.Scales && lastRun.TotalSeconds > 0.2 ? context.TimeLeft() : null;
        var meter = new EffortMeter(effort, Best is null ? default : cancellation)
        {
            Most = trial.HasEnded || allowance == 0 ? long.MaxValue : 2 * allowance,
            Duration = left < 16 * lastRun ? 0.95 * left : null,
        };
        Solution? completing = trial.Method.Completes ? Best : null;
        Attempt attempt = Prepared(trial, drafter, meter, Gates(trial));
        if (completing is not null)
            attempt = attempt with { Drafter = attempt.Drafter.Completed(completing), Best = new(completing.Circuit) };
        List<Solution>? drafts = Drafts(trial, attempt);
        trial.Gates = drafts is [{ } first, ..] ? first.Cost.TwoQubit + 2 : Gates(trial);
        trial.HasEnded = drafts is not null;

        // A beam that has run out of positions spends little, and would gain nothing from more width.
        trial.EffortPerGate = Math.Max(0.7 * (trial.Method.Effort?.Invoke(Problem) ?? 0),
            (trial.HasEnded ? 1.0 : 2.0) * meter.Spent / attempt.Size / trial.Gates);
        foreach (Solution draft in drafts ?? [])
        {
            Solution? finished = Finish(completing is null ? draft : Drafter.After(completing, draft));
            trial.Best = Problem.Cheaper(trial.Best, finished);
        }
        lastRun = trial.Method.Scales ? Stopwatch.GetElapsedTime(began) : lastRun;
    }

    private void Rebuild(Trial trial, long effort)
    {
        if (latest is not { Cost.TwoQubit: > 2 } whole
            || Reorderer.Of(whole.Circuit, sweeps: 0, random) is not { } plain)
            return;
        int gates = (int)(plain.Cost.TwoQubit * trial.Reach * (0.4 + 0.6 * random.NextDouble()));
        int skipped = Problem.IsUnitary ? random.Next(plain.Cost.TwoQubit - gates + 1) : 0;
        Operation[] moves = [.. plain.Operations.Where(each => each.IsTwoQubit)];
        Operation[] opening = Problem.IsUnitary ? [.. plain.Operations.SkipLast(moves.Length - skipped)] : [];
        var end = new Circuit(Problem.Qubits, moves[(skipped + gates)..]);
        Boundary part = Problem.IsUnitary
            ? Boundary.Of(Target.Of(new Circuit(Problem.Qubits, moves[skipped..(skipped + gates)]).ToTableau()))
            : Problem.To.Permuted(whole.Permutation).After(end.Inverse());

        // On a graph, the gates of the end cannot follow their qubits to other wires.
        Drafter smaller = drafter with
        {
            Problem = Problem with { To = part, Permute = Problem.Permute && drafter.CouplingGraph.IsComplete },
            Permutation = [.. Enumerable.Range(0, Problem.Qubits)],
        };
        var meter = new EffortMeter(effort, cancellation) { Most = trial.HasEnded ? long.MaxValue : 2 * effort };
        Attempt attempt = Prepared(trial, smaller, meter, gates + 1);
        Solution? rebuilt = Drafts(trial, attempt)?.FirstOrDefault();
        bool keptUp = rebuilt?.Cost.TwoQubit <= 1.02 * gates + 1 || MindsDepth && rebuilt is not null;
        trial.Reach = Math.Clamp(trial.Reach * (keptUp ? 1.2 : 0.8), 0.02, 0.95);
        if (rebuilt is null)
            return;
        Solution draft = attempt.Reordered(Drafter.After(whole, rebuilt with
        {
            Circuit = new Circuit(Problem.Qubits,
                [.. opening, .. rebuilt.Circuit.Operations,
                .. end.Operations.Select(each => each.On(rebuilt.Permutation))]),
        }));
        latest = Rank(draft).CompareTo(Rank(whole)) <= 0 ? draft : whole;
    }

    private void Refine(Trial trial, long effort)
    {
        Solution before = latest!;
        Attempt attempt = Prepared(trial, drafter, new EffortMeter(effort, cancellation), before.Cost.TwoQubit + 1);
        Drafts(trial, attempt with { Best = before })?.ForEach(draft => Finish(draft));
        trial.Reach = latest!.Cost.TwoQubit < before.Cost.TwoQubit ? 1 : Math.Max(0.2, 0.8 * trial.Reach);
    }

    private Attempt Prepared(Trial trial, Drafter source, EffortMeter meter, int gates) => new(
        source with { Cancellation = Best is null ? default : cancellation }, Best,
        (int)Math.Clamp(meter.Left / Math.Max(1, trial.EffortPerGate) / gates, 1, 1e6), random, meter, context.Jobs);

    // Null if the run was cancelled or given up.
    private static List<Solution>? Drafts(Trial trial, Attempt attempt)
    {
        try
        {
            return [.. trial.Method.Drafts(attempt)];
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    // A draft that is far behind is not worth the time, and gives null.
    private Solution? Finish(Solution draft)
    {
        if (Best is not null && (cancellation.IsCancellationRequested && Rank(draft).CompareTo(Rank(Best)) >= 0
            || Rank(draft).First > 1.25 * Rank(Best).First + 2 && Problem.Excess(Best) == 0))
            return null;
        Solution? finished = Finished(Problem, draft);
        (found, Best) = (Problem.Cheaper(found, finished), Problem.Cheaper(Best, finished));
        if (finished is not null && (latest is null || Rank(finished).CompareTo(Rank(latest)) <= 0))
            latest = finished;
        return finished;
    }

    /// <summary>What a method has done on the whole target.</summary>
    private sealed class Trial(Method method)
    {
        public Method Method => method;

        /// <summary>At size 1: the table's estimate, and then what the last run took.</summary>
        public double EffortPerGate { get; set; }

        /// <summary>Whether its last run came to its end. Until one does, long runs are given up.</summary>
        public bool HasEnded { get; set; }

        /// <summary>The two-qubit gates of its last draft, and two more.</summary>
        public int Gates { get; set; }

        /// <summary>
        /// The largest share of the best circuit to rebuild, or of a round to refine. It shrinks after a miss.
        /// </summary>
        public double Reach { get; set; } = 0.7;

        public Solution? Best { get; set; }
    }
}
