using CliffordCnf.Exact;
using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Proofs.Certificates;

/// <summary>What a certificate says about its problem.</summary>
/// <param name="Status">What is established.</param>
/// <param name="Cost">The circuit's cost, if there is a circuit.</param>
/// <param name="LowerBounds">
/// For the first few metrics. Each holds where the metrics before it are at their optima.
/// </param>
internal sealed record Claim(SynthesisStatus Status, Cost? Cost, IReadOnlyList<int> LowerBounds)
{
    /// <summary>The outcome's claim, up to the first metric whose optimum is open.</summary>
    public static Claim Of(Problem problem, SearchOutcome outcome)
    {
        Cost? cost = outcome.Solution?.Cost;
        int settled =
            outcome.LowerBounds.Zip(problem.Metrics).TakeWhile(pair => pair.First == cost?[pair.Second]).Count();
        return new Claim(outcome.Status, cost,
            outcome.Status == SynthesisStatus.Infeasible ? [] : [.. outcome.LowerBounds.Take(settled + 1)]);
    }

    /// <summary>How the parts of the claim contradict each other, or null.</summary>
    public string? Contradiction(Problem problem)
    {
        if ((Cost is not null) != (Status is SynthesisStatus.Optimal or SynthesisStatus.Feasible))
            return $"the status is {Status.Keyword()}, but there is {(Cost is null ? "no" : "a")} circuit";
        if (LowerBounds.Count > problem.Metrics.Count
            || (Status == SynthesisStatus.Infeasible && LowerBounds.Count > 0))
            return "there are more lower bounds than metrics to bound";
        for (int place = 0; place < problem.Metrics.Count; place++)
        {
            Metric metric = problem.Metrics[place];
            int? bound = place < LowerBounds.Count ? LowerBounds[place] : null;
            bool mustMeet = Status == SynthesisStatus.Optimal || place + 1 < LowerBounds.Count;
            if (bound > Cost?[metric] || (mustMeet && (bound is null || bound != Cost?[metric])))
                return $"the lower bound on {metric.Keyword()} does not fit the status and the circuit's cost";
        }
        return null;
    }

    /// <summary>The budgets within which the claim says that no circuit exists.</summary>
    public IEnumerable<Budget> Denied(Problem problem)
    {
        var bounds = new Budget { TwoQubit = problem.MaxTwoQubit };
        if (Status == SynthesisStatus.Infeasible)
            yield return bounds;
        foreach ((Metric metric, int least) in problem.Metrics.Zip(LowerBounds))
        {
            if (least > 0)
                yield return bounds.AtMost(metric, least - 1);
            bounds = bounds.AtMost(metric, least);
        }
    }

    public string InWords(Problem problem)
    {
        IEnumerable<string> bounds = problem.Metrics.Zip(LowerBounds, (metric, least) => Cost?[metric] switch
        {
            null => $"{metric.Keyword()} is at least {least}",
            int most when most == least => $"{metric.Keyword()} = {least} is optimal",
            int most => $"the optimum of {metric.Keyword()} is from {least} to {most}",
        });
        string said = Status == SynthesisStatus.Infeasible ? "no circuit meets the constraints"
            : LowerBounds.Count > 0 ? string.Join(", and then ", bounds)
            : Cost is null ? "nothing is claimed" : "the circuit is right";
        return $"{said} {Conditions.Of(problem)}";
    }
}
