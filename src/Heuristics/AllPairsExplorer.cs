using System.Diagnostics;
using CliffordCnf.Problems;
using CliffordCnf.Rewriting;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics;

/// <summary>
/// Runs <see cref="AllPairsBeams"/> on one problem, in rounds. A round builds a circuit afresh, and then several times
/// keeps the end of the best circuit and builds another beginning for it.
/// </summary>
/// <remarks>
/// A beginning is a smaller target, so the same effort buys it a wider beam, which may be of another kind.
/// </remarks>
internal sealed class AllPairsExplorer
{
    private const int Beginnings = 8, Sweeps = 12;

    // A kind gets further rounds while it comes within this share of the best kind.
    private const double Tolerance = 0.12;

    // Several runs of this effort do better than one wider one, except on a dense unitary.
    private const long MostEffort = 8_000_000_000;

    private readonly Drafter drafter;
    private readonly RoundContext context;
    private readonly Random random;
    private readonly List<Trial> trials;
    private Solution best;
    private TimeSpan lastSliced;
    private int round;

    public AllPairsExplorer(Drafter drafter, Solution first, int seed, RoundContext context)
    {
        (this.drafter, this.context, best, random) = (drafter, context, first, new Random(seed));
        trials = [.. AllPairsBeams.For(drafter.Problem).Select(kind => new Trial(kind))];
    }

    private Problem Problem => drafter.Problem;

    private bool MindsDepth => Problem.Metrics[0].IsDepth();

    /// <summary>
    /// The best circuit of the round, finished; null if it has none that comes near the best so far.
    /// </summary>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public Solution? Round(long effort, CancellationToken cancellation)
    {
        if (context.Best() is { } known && Rank(known).CompareTo(Rank(best)) < 0)
            best = known;
        if (effort < 5L * Problem.Qubits * best.Cost.TwoQubit)
            return null;
        Solution? found = null;
        void Keep(Solution? draft)
        {
            found = draft is not null && (found is null || Rank(draft).CompareTo(Rank(found)) <= 0) ? draft : found;
            best = found is not null && Rank(found).CompareTo(Rank(best)) <= 0 ? found : best;
        }

        // A kind that is too slow for this round's effort is given up, and tried again in the next.
        foreach (Trial trial in trials.FindAll(each => each.EffortPerGate == 0))
            Keep(Afresh(trial, new EffortMeter(0, cancellation) { Most = Math.Min(effort, MostEffort) }, cancellation));
        List<Trial> ready = [.. trials.Where(each => each.EffortPerGate > 0).OrderBy(each => each.Cost)];
        if (ready.Count > 0)
        {
            List<Trial> good = ready.FindAll(each => each.Cost <= (1 + Tolerance) * ready[0].Cost + 1);
            Trial chosen = ++round % 3 == 0 ? good[round / 3 % good.Count] : good[0];
            bool sliced = good[0].Kind == BeamKind.Sliced && !MindsDepth;
            effort = sliced && chosen == good[0] ? effort : Math.Min(effort, MostEffort) / 2;
            Keep(sliced && chosen == good[0] ? Sliced(chosen, effort, cancellation)
                : Afresh(chosen, new EffortMeter(effort, cancellation), cancellation));
            for (int count = 0; count < Beginnings && !sliced && Problem.From is null && best.Cost.TwoQubit > 2;
                count++)
                Keep(WithOtherBeginning(random.Next(4) == 0 ? null : good[random.Next(good.Count)],
                    new EffortMeter(effort / Beginnings, cancellation), cancellation));
        }

        // Only finishing tells the one-qubit gates, so a draft with a few more two-qubit gates may still win.
        double slack = Problem.Metrics[0].CountsOneQubitGates() ? Tolerance : 0;
        return found is not null && Rank(found).First <= (1 + slack) * Rank(best).First
            && Finisher.TryFinish(Problem, found, out Solution? finished, out _) ? finished : null;
    }

    // The two-qubit gates and layers stand in for the metrics, since a draft's one-qubit gates are not settled.
    private (int Excess, int First, int Second) Rank(Solution draft) => (
        Math.Max(0, draft.Cost.TwoQubit - Problem.MaxTwoQubit ?? 0),
        MindsDepth ? draft.Cost.TwoQubitDepth : draft.Cost.TwoQubit,
        MindsDepth ? draft.Cost.TwoQubit : Problem.Metrics.Any(MetricTable.IsDepth) ? draft.Cost.TwoQubitDepth : 0);

    // The wider this beam the better, so when few more doublings would fit, one run gets all the time that is left.
    private Solution? Sliced(Trial trial, long effort, CancellationToken cancellation)
    {
        long began = Stopwatch.GetTimestamp();
        TimeSpan? left = context.TimeLeft();
        bool isLast = lastSliced.TotalSeconds > 0.2 && left < 16 * lastSliced;
        Solution? draft = Afresh(
            trial, new EffortMeter(effort, cancellation) { Duration = isLast ? 0.95 * left : null }, cancellation);
        lastSliced = Stopwatch.GetElapsedTime(began);
        return draft;
    }

    private Solution? Afresh(Trial trial, EffortMeter meter, CancellationToken cancellation)
    {
        double size = Size(trial, meter, trial.Gates);
        if (Draft(trial, drafter, size, meter, cancellation) is not { } draft)
            return null;
        draft = Reordered(draft);
        (trial.Gates, trial.Cost) = (draft.Cost.TwoQubit + 1, Math.Min(trial.Cost, Rank(draft).First));
        trial.EffortPerGate = 1 + meter.Spent / size / trial.Gates;
        return draft;
    }

    // With no trial, any kind is taken. One that is too slow or too poor for the whole target may do for a beginning.
    private Solution? WithOtherBeginning(Trial? trial, EffortMeter meter, CancellationToken cancellation)
    {
        trial ??= trials[random.Next(trials.Count)];
        if (Reorderer.Of(best.Circuit, sweeps: 0, random) is not { } plain)
            return null;
        int gates = (int)(plain.Cost.TwoQubit * trial.Reach * (0.4 + 0.6 * random.NextDouble()));
        if (trial.EffortPerGate == 0)
            meter = new EffortMeter(0, cancellation) { Most = meter.Left };
        var end = new Circuit(Problem.Qubits, [.. plain.Operations.Where(each => each.IsTwoQubit).Skip(gates)]);
        Drafter smaller = drafter with
        {
            Problem = Problem with { To = Problem.To.Permuted(best.Permutation).After(end.Inverse()) },
        };
        Solution? beginning = Draft(trial, smaller, Size(trial, meter, gates + 1), meter, cancellation);
        bool keptUp = beginning?.Cost.TwoQubit <= 1.02 * gates + 1 || MindsDepth && beginning is not null;
        trial.Reach = Math.Clamp(trial.Reach * (keptUp ? 1.2 : 0.8), 0.02, 0.95);
        return beginning is null ? null : Reordered(Drafter.After(best, beginning with
        {
            Circuit = new Circuit(Problem.Qubits,
                [.. beginning.Circuit.Operations, .. end.Operations.Select(each => each.On(beginning.Permutation))]),
        }));
    }

    private static double Size(Trial trial, EffortMeter meter, int gates) =>
        trial.EffortPerGate == 0 ? 1 : Math.Clamp(meter.Left / trial.EffortPerGate / gates, 1, 1e6);

    // Null if it spent more than the meter allows.
    private Solution? Draft(Trial trial, Drafter source, double size, EffortMeter meter, CancellationToken cancellation)
    {
        try
        {
            return AllPairsBeams.Draft(trial.Kind, source, size, random, context.Jobs, meter);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            return null;
        }
    }

    private Solution Reordered(Solution draft) => Problem.Metrics.Any(MetricTable.IsDepth)
        ? draft with { Circuit = Reorderer.Of(draft.Circuit, Sweeps, random) ?? draft.Circuit }
        : draft;

    /// <summary>What a kind of beam has done on the whole target.</summary>
    private sealed class Trial(BeamKind kind)
    {
        public BeamKind Kind => kind;

        /// <summary>At size 1. It is 0 until a run has come to its end.</summary>
        public double EffortPerGate { get; set; }

        /// <summary>The two-qubit gates of its last draft, and one more.</summary>
        public int Gates { get; set; }

        /// <summary>
        /// The largest share of the best circuit for it to rebuild. It shrinks while the kind does worse.
        /// </summary>
        public double Reach { get; set; } = 0.7;

        /// <summary>The fewest gates or layers of its drafts.</summary>
        public int Cost { get; set; } = int.MaxValue;
    }
}
