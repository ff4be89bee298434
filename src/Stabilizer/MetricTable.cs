namespace CliffordCnf.Stabilizer;

/// <summary>
/// What each <see cref="Metric"/> measures. Budgets, bounds and engines call these, and list no metrics.
/// </summary>
internal static class MetricTable
{
    /// <summary>By <see cref="Place"/>. The error is a weight, and has no place of its own.</summary>
    public static readonly Metric[] All =
        [Metric.TwoQubit, Metric.Gates, Metric.Depth, Metric.TwoQubitDepth, Metric.Weighted];

    /// <summary>Its place in a vector.</summary>
    public static int Place(this Metric metric) => (int)(metric.IsWeight() ? Metric.Weighted : metric);

    /// <summary>Whether each gate adds its own weight to it, and not 1.</summary>
    public static bool IsWeight(this Metric metric) => metric is Metric.Weighted or Metric.Error;

    /// <summary>Whether a one-qubit gate adds to it. If not, one-qubit gates and so all signs are free.</summary>
    public static bool CountsOneQubitGates(this Metric metric) =>
        metric is not (Metric.TwoQubit or Metric.TwoQubitDepth);

    /// <summary>Whether the gate adds to it.</summary>
    public static bool Counts(this Metric metric, Operation operation) =>
        operation.IsTwoQubit || metric.CountsOneQubitGates();

    /// <summary>Whether it adds up the gates of the longest chain, and not those of the whole circuit.</summary>
    public static bool IsDepth(this Metric metric) => metric is Metric.Depth or Metric.TwoQubitDepth;
}
