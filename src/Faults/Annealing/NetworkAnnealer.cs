using CliffordCnf.Heuristics;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Faults.Annealing;

/// <summary>
/// Finds fault-tolerant preparations by annealing whole circuits, checks included. Every network on the way prepares
/// the state; its hazards are only penalised. Each cycle cools for longer than the one before.
/// </summary>
internal sealed class NetworkAnnealer
{
    private const Feature SoundFor = Feature.Faults | Feature.CxOnly | Feature.Graph | Feature.Calibration
        | Feature.UnlikeEdges | Feature.FreeLayout | Feature.Permutation;

    private const int StepsPerAdjustment = 1024;

    // Temperatures are in gates. The first cycle has so many steps for each (qubits × faults)².
    private const double Hot = 0.48, Cold = 0.34, FirstSteps = 100, Growth = 1.5;

    private readonly Problem problem;
    private readonly DataColumns data;
    private readonly int faults;
    private readonly Dice dice;
    private readonly double perGate, perWeight, perLayer;
    private readonly Metric[] ranking;
    private readonly CancellationToken cancellation;
    private Floorplan floorplan = null!, bestFloorplan = null!;
    private Penalties penalties = null!;
    private Rewirer rewirer = null!;
    private Network current = null!, trial = null!;
    private Network? best;
    private double cost, runRank, bestRank = double.PositiveInfinity;
    private bool isNew, endsDiffer;

    private NetworkAnnealer(Problem problem, DataColumns data, int seed, CancellationToken cancellation)
    {
        (this.problem, this.data, this.cancellation) = (problem, data, cancellation);
        faults = ((FaultTolerance)problem.OnTheWay!).Faults;
        dice = new Dice(SplitMix.For((ulong)seed));
        ranking = [.. problem.Metrics.Append(Metric.TwoQubit).Append(Metric.TwoQubitDepth).Distinct()];
        (perGate, perWeight, perLayer) = problem.Metrics[0].IsDepth() ? (0.6, 0, 3)
            : problem.Metrics[0].IsWeight() ? (0.2, 0.8, 0.0) : (1, 0, 0);
        perLayer += problem.Metrics.Skip(1).Any(MetricTable.IsDepth) ? 0.3 : 0;
    }

    public static bool Takes(Problem problem) => problem.OnTheWay is FaultTolerance && problem.HasOnly(SoundFor);

    /// <summary>
    /// Rounds of doubling effort, like those of <see cref="Heuristic.Rounds"/>. Each gives the latest of the best
    /// circuits that it has seen, or null. There are none for a state that is too large.
    /// </summary>
    public static IEnumerable<Solution?> Rounds(
        Problem problem, HeuristicKind kind, int seed, CancellationToken cancellation)
    {
        if (kind == HeuristicKind.None || !Takes(problem) || DataColumns.Of(problem, cancellation) is not { } data)
            yield break;
        var annealer = new NetworkAnnealer(problem, data, seed, cancellation);
        (long spent, int round) = (0, 0);
        foreach (long nanoseconds in annealer.Cycles())
        {
            if ((spent += nanoseconds) < 1_000_000L << Math.Min(round, Heuristic.Doublings))
                continue;
            yield return annealer.Collect();
            (spent, round) = (0, round + 1);
        }
        yield return annealer.Collect();
    }

    private Solution? Collect()
    {
        Solution? found = isNew && best!.Sweep() ? bestFloorplan.Finish(best) : null;
        isNew = false;
        return found;
    }

    // A cycle starts from a circuit without checks, unless the last one gained, or has yet to get rid of its flaws.
    private IEnumerable<long> Cycles()
    {
        double size = Math.Pow((problem.Qubits - problem.Measured) * faults, 2);
        bool goesOn = false;
        for (double steps = FirstSteps * size; !cancellation.IsCancellationRequested; steps *= Growth)
        {
            if (!goesOn && !Restart())
                yield break;
            double before = runRank;
            if (current.Gates == 0)
                yield break;
            for (long step = 0; step < steps && !cancellation.IsCancellationRequested; step += StepsPerAdjustment)
            {
                yield return Anneal(Hot * Math.Pow(Cold / Hot, step / steps));
                penalties.Adjust();
            }
            goesOn = runRank < before || double.IsInfinity(runRank) && (floorplan.IsEven || dice.Below(4) > 0);
        }
    }

    private bool Restart()
    {
        floorplan = new Floorplan(problem, dice);
        if (floorplan.Start(data, faults, cancellation) is not { } start)
            return false;
        (trial, current, runRank) = (start, start.Copy(), double.PositiveInfinity);
        (rewirer, penalties) = (new Rewirer(start, floorplan, dice), new Penalties(data, faults, start));
        return Try(double.MaxValue);
    }

    /// <summary>Makes some steps at one temperature, and gives their effort in nanoseconds.</summary>
    private long Anneal(double temperature)
    {
        (long swept, long before) = (0, penalties.Work);
        for (int step = 0; step < StepsPerAdjustment && !cancellation.IsCancellationRequested; step++)
        {
            bool isProposed = rewirer.Propose(trial, endsDiffer);
            endsDiffer = rewirer.ChangedEnds;
            swept += isProposed ? trial.Gates : 0;
            if (isProposed && trial.Sweep())
                Try(cost + penalties.Total + temperature * dice.Exponential());
        }
        return 150 * StepsPerAdjustment + (data.IsCss ? 35 : 60) * swept + 6 * (penalties.Work - before);
    }

    /// <summary>Goes on from the trial network if its energy is within a limit.</summary>
    private bool Try(double limit)
    {
        (double weight, int detour) = floorplan.Measure(trial);
        (int gates, int depth) = (trial.Gates, trial.Depth);
        double tried = perGate * gates + perWeight * weight + perLayer * (perLayer > 0 ? trial.SoftDepth() : 0);
        int outOfPlace = detour + Math.Max(0, gates - problem.MaxTwoQubit ?? 0);
        if (!penalties.TryAccept(trial, outOfPlace, limit - tried))
            return false;
        (current, trial, cost) = (trial, current, tried);
        rewirer.Use(current);
        if (penalties.Total > 0)
            return true;

        double rank = 0;
        foreach (Metric metric in ranking)
            rank = 10_000 * rank + (metric.IsDepth() ? depth : metric.IsWeight() ? Math.Round(100 * weight) : gates);
        runRank = Math.Min(runRank, rank);
        // Equal ones differ in their one-qubit gates.
        if (rank < bestRank || rank == bestRank && !isNew)
            (best, bestFloorplan, bestRank, isNew) = (current.Copy(), floorplan, rank, true);
        return true;
    }
}
