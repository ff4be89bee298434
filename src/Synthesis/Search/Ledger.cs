using CliffordCnf.Encoder;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis.Bounds;

namespace CliffordCnf.Synthesis.Search;

/// <summary>What is proven impossible. Every lower bound, and so every "optimal", is read from here.</summary>
internal sealed class Ledger(Floor floor)
{
    private static readonly Metric[] Others = [Metric.Gates, Metric.Depth, Metric.TwoQubitDepth];
    private readonly List<Budget> refuted = [];

    public Floor Floor => floor;

    public void Add(Budget budget) => refuted.Add(budget);

    /// <summary>Whether the algebraic bounds and the refutations cover every circuit within the budget.</summary>
    /// <remarks>
    /// If a circuit is within the budget, one with the fewest two-qubit gates is, and nothing shortens that one.
    /// So it is enough that each number of two-qubit gates is covered by some refutation.
    /// </remarks>
    public bool RulesOut(Budget budget)
    {
        if (budget.TwoQubit < floor.TwoQubit || Others.Any(metric => budget[metric] < floor[metric]))
            return true;
        long most = Math.Min(budget.TwoQubit ?? long.MaxValue, budget.Gates - floor.OneQubit ?? long.MaxValue);
        List<Budget> wider = refuted.FindAll(known => Others.All(metric => known[metric] is null || known[metric] >= budget[metric]));
        for (int count = Math.Max(budget.MinTwoQubit, floor.TwoQubit); count <= most;)
        {
            if (wider.Find(known => known.MinTwoQubit <= count && !(known.TwoQubit < count)) is not { } cover)
                return false;
            if (cover.TwoQubit is not { } covered)
                return true;
            count = covered + 1;
        }
        return true;
    }

    /// <summary>The least value of the metric, up to <paramref name="most"/>, that is not ruled out under the bounds.</summary>
    public int LowerBound(Budget bounds, Metric metric, int most)
    {
        int value = Math.Min(floor[metric], most);
        while (value < most && RulesOut(bounds.AtMost(metric, value)))
            value++;
        return value;
    }
}
