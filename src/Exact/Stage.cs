using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Exact;

/// <summary>One metric to minimise.</summary>
/// <param name="Metric">The metric.</param>
/// <param name="Bounds">The user's hard bound and the optima of the metrics before it.</param>
/// <param name="AnyCircuit">Whether the first circuit within the bounds ends the stage.</param>
internal sealed record Stage(Metric Metric, Budget Bounds, bool AnyCircuit = false)
{
    public Budget AtMost(int value) => Bounds.AtMost(Metric, value);
}
