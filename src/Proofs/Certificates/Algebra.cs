using CliffordCnf.Exact;
using CliffordCnf.Problems;
using CliffordCnf.Problems.Bounds;
using CliffordCnf.Problems.Infeasibility;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Proofs.Certificates;

/// <summary>What is known of a normalised problem without a solver. A check works it out again.</summary>
internal sealed class Algebra(Problem problem)
{
    private readonly LeastCost least = AlgebraicBounds.Of(problem);
    private readonly string? obstacle = Feasibility.Obstacle(problem);

    /// <summary>The facts in words, for the reader of a certificate.</summary>
    public IReadOnlyList<string> Witnesses => [.. (obstacle is null ? least.Witnesses : [obstacle])
        .Select(fact => string.Join(' ', fact.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)))];

    /// <summary>Whether the refutations leave a gap in the claim that only algebra closes.</summary>
    public static bool IsNeeded(Problem problem, Claim claim, IEnumerable<Refutation> refutations) =>
        claim.Denied(problem).Any(budget => !LedgerOf(new LeastCost(0, 0, 0, 0, []), refutations).RulesOut(budget));

    /// <summary>All that algebra and some refutations establish, beside a circuit of some cost.</summary>
    public Claim Strongest(Cost? cost, IEnumerable<Refutation> refutations)
    {
        Ledger ledger = LedgerOf(least, refutations);
        var bounds = new Budget { TwoQubit = problem.MaxTwoQubit };
        if (cost is null && (obstacle is not null || ledger.RulesOut(bounds)))
            return new Claim(SynthesisStatus.Infeasible, null, []);
        List<int> lower = [];
        foreach (Metric metric in problem.Metrics)
        {
            lower.Add(ledger.LowerBound(bounds, metric, cost?[metric] ?? int.MaxValue));
            if (lower[^1] != cost?[metric])
                return new Claim(cost is null ? SynthesisStatus.Unknown : SynthesisStatus.Feasible, cost, lower);
            bounds = bounds.AtMost(metric, lower[^1]);
        }
        return new Claim(SynthesisStatus.Optimal, cost, lower);
    }

    /// <summary>
    /// A budget that the claim denies, but that neither algebra nor the refutations rule out; or null.
    /// </summary>
    public Budget? FindGap(Claim claim, IEnumerable<Refutation> refutations)
    {
        Ledger ledger = LedgerOf(least, refutations);
        return obstacle is null ? claim.Denied(problem).FirstOrDefault(budget => !ledger.RulesOut(budget)) : null;
    }

    private static Ledger LedgerOf(LeastCost known, IEnumerable<Refutation> refutations)
    {
        var ledger = new Ledger(known);
        foreach (Refutation refutation in refutations)
            ledger.Add(refutation.Budget);
        return ledger;
    }
}
