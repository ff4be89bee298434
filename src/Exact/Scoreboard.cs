using System.Diagnostics;
using CliffordCnf.Cnf;
using CliffordCnf.Problems;
using CliffordCnf.Problems.Bounds;
using CliffordCnf.SolverBridge;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Exact;

/// <summary>The best circuit and the proven bounds of one search. All threads share it.</summary>
internal sealed class Scoreboard(Problem problem, LeastCost least, IProgress<SynthesisProgress>? progress)
{
    private readonly Lock gate = new(), reporting = new();
    private readonly Ledger ledger = new(least);
    private readonly List<SolverCall> calls = [];
    private readonly List<Refutation> refutations = [];
    private readonly List<(EngineKind Engine, Budget Budget)> evidence = [];
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private Pace pace = new();
    private string? running, estimate;

    /// <summary>Raised, on any thread, after a better circuit or a refutation has come in.</summary>
    public event Action? Changed;

    public Problem Problem => problem;

    public LeastCost LeastCost => least;

    public Stage Stage { get; private set; } = new(problem.Metrics[0], problem.Objective.Bounds);

    public Solution? Best { get; private set; }

    /// <summary>The fewest two-qubit gates of any right circuit seen, best or not.</summary>
    public int FewestTwoQubit { get; private set; } = int.MaxValue;

    /// <summary>How long the last replay of a circuit took.</summary>
    public TimeSpan ReplayTime { get; private set; }

    /// <summary>Why the solver was not asked, if it was not.</summary>
    public string? Reason { get; set; }

    /// <summary>Why no circuit exists, if algebra has shown that.</summary>
    public string? Obstacle { get; set; }

    /// <summary>Why the last attempt to save a checkpoint failed, if it did.</summary>
    public string? CheckpointFailure { get; private set; }

    public IReadOnlyList<SolverCall> Calls => calls;

    public IReadOnlyList<Refutation> Refutations => refutations;

    /// <summary>What is proven of the stage's metric.</summary>
    public int Lower => LowerBound(Stage);

    /// <summary>The best circuit's cost in the stage's metric.</summary>
    public int? Upper => Best?.Cost[Stage.Metric];

    /// <summary>Whether the stage has nothing left to ask.</summary>
    public bool IsSettled =>
        Upper is { } upper ? Stage.AnyCircuit || RulesOut(Stage.AtMost(upper - 1)) : RulesOut(Stage.Bounds);

    public void Begin(Stage stage)
    {
        (Stage, pace) = (stage, new Pace());
        clock.Restart();
        Report();
    }

    /// <summary>Whether the stage will be settled in that time, if its lower bound rises as it has.</summary>
    public bool IsExpectedWithin(TimeSpan time)
    {
        lock (gate)
            return (Upper - 1 ?? Stage.Bounds[Stage.Metric]) is { } last
                && pace.SecondsTo(last, clock.Elapsed.TotalSeconds) <= time.TotalSeconds;
    }

    public bool RulesOut(Budget budget)
    {
        lock (gate)
            return Obstacle is not null || ledger.RulesOut(budget);
    }

    public int LowerBound(Stage stage)
    {
        lock (gate)
        {
            // With no circuit at all, every value is ruled out, so the bound is put just above the hard bound.
            int most = Best?.Cost[stage.Metric] ?? (!ledger.RulesOut(stage.Bounds) ? int.MaxValue
                : Math.Max(least[stage.Metric], int.Min(stage.Bounds[stage.Metric] ?? -1, int.MaxValue - 1) + 1));
            return ledger.LowerBound(stage.Bounds, stage.Metric, most);
        }
    }

    /// <summary>Replays a circuit, and keeps it if it meets the constraints and beats the best.</summary>
    public void Offer(Solution? solution)
    {
        if (solution is null || solution.Cost.TwoQubit > problem.MaxTwoQubit)
            return;
        solution = problem.Device.Attach(solution);
        Cost cost = solution.Cost;
        bool Improves() =>
            problem.Objective.Bounds.Admits(cost) && (Best is null || cost.Beats(Best.Cost, problem.Metrics));
        if (!Improves() && cost.TwoQubit >= FewestTwoQubit)
            return;
        long began = Stopwatch.GetTimestamp();
        Replay.Checked(problem, solution);
        lock (gate)
        {
            ReplayTime = Stopwatch.GetElapsedTime(began);
            FewestTwoQubit = Math.Min(FewestTwoQubit, cost.TwoQubit);
            Best = Improves() ? solution : Best;
            RejectContradiction(cost);
        }
        Announce();
    }

    public void Refute(Refutation refutation)
    {
        lock (gate)
            refutations.Add(refutation);
        RuleOut(EngineKind.Sat, refutation.Budget);
    }

    /// <summary>Enters what an engine without formulas found in a budget: a circuit, or that there is none.</summary>
    public void Decide(EngineKind engine, Budget budget, Solution? solution, TimeSpan time)
    {
        Verdict verdict = solution is null ? Verdict.Unsatisfiable : Verdict.Satisfiable;
        string how = engine switch
        {
            EngineKind.BothEnds => "from both ends",
            EngineKind.Paths => "by shortest paths",
            EngineKind.Backwards => "backwards",
            EngineKind.Layouts => "over layouts",
            _ => "over classes",
        };
        Log($"{budget}, {how}", budget, verdict, time);
        if (solution is null)
            RuleOut(engine, budget);
        Offer(solution);
    }

    /// <summary>Shows the question that an engine has begun, in words.</summary>
    public void Asking(string question)
    {
        running = question;
        Report();
    }

    /// <summary>Shows how a long step is going, in words, or takes that away.</summary>
    public void Estimate(string? words)
    {
        estimate = words;
        Report();
    }

    public void NoteCheckpoint(string? failure)
    {
        CheckpointFailure = failure;
        Report();
    }

    public void Log(string question, Budget budget, Verdict verdict, TimeSpan time, Formula? formula = null)
    {
        lock (gate)
        {
            calls.Add(new SolverCall(question, budget[Stage.Metric] ?? budget.TwoQubit ?? 0, verdict,
                formula?.Variables ?? 0, formula?.Clauses ?? 0, time));
            running = running == question ? null : running;
        }
    }

    /// <summary>The engines that a stage's lower bound rests on: none if algebra gives it, and one if it can.</summary>
    public EngineKind[] Provers(Stage stage)
    {
        Budget denied = stage.AtMost(LowerBound(stage) - 1);
        if (evidence.Count == 0 || Suffice([]))
            return [];
        EngineKind[] all = [.. evidence.Select(entry => entry.Engine).Distinct()];
        return all.Select(engine => new[] { engine }).FirstOrDefault(Suffice) ?? all;

        bool Suffice(EngineKind[] engines)
        {
            var own = new Ledger(least);
            foreach ((EngineKind engine, Budget budget) in evidence)
                if (Array.IndexOf(engines, engine) >= 0)
                    own.Add(budget);
            return own.RulesOut(denied);
        }
    }

    /// <summary>Enters a budget that an engine has ruled out on its way, without a line in the calls.</summary>
    public void RuleOut(EngineKind engine, Budget budget)
    {
        lock (gate)
        {
            ledger.Add(budget);
            evidence.Add((engine, budget));
            if (budget[Stage.Metric] is { } value && ledger.RulesOut(Stage.AtMost(value)))
                pace.Refuted(value, clock.Elapsed.TotalSeconds);
            if (Best is not null)
                RejectContradiction(Best.Cost);
        }
        Announce();
    }

    /// <summary>
    /// A circuit inside a refuted budget means that a solver or a rule is wrong. No bound can be trusted then.
    /// </summary>
    private void RejectContradiction(Cost cost)
    {
        if (ledger.RulesOut(Budget.Of(cost)))
            throw new InvalidOperationException($"A circuit with {Budget.Of(cost)} exists, though that was refuted.");
    }

    private void Announce()
    {
        Changed?.Invoke();
        Report();
    }

    private void Report()
    {
        if (progress is null)
            return;

        // Not under the main lock: the listener may cancel the search, which waits for threads that need it.
        lock (reporting)
        {
            progress.Report(new SynthesisProgress(Stage.Metric, Lower, Upper, running)
            {
                Estimate = estimate,
                CheckpointFailure = CheckpointFailure,
            });
        }
    }
}
