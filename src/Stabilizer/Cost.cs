namespace CliffordCnf.Stabilizer;

/// <summary>A circuit's cost in every <see cref="Metric"/>.</summary>
/// <param name="TwoQubit">The number of two-qubit gates.</param>
/// <param name="Gates">The number of all gates.</param>
/// <param name="Depth">The depth over all gates.</param>
/// <param name="TwoQubitDepth">The depth over two-qubit gates.</param>
public sealed record Cost(int TwoQubit, int Gates, int Depth, int TwoQubitDepth)
{
    /// <summary>The sum of the gates' weights; null if the problem has no weights.</summary>
    public int? Weight { get; init; }

    /// <summary>The cost in one metric. Without weights, each gate weighs 0.</summary>
    public int this[Metric metric] => metric switch
    {
        Metric.TwoQubit => TwoQubit,
        Metric.Gates => Gates,
        Metric.Depth => Depth,
        Metric.TwoQubitDepth => TwoQubitDepth,
        Metric.Weighted or Metric.Error => Weight ?? 0,
        _ => throw new ArgumentOutOfRangeException(nameof(metric)),
    };

    /// <summary>The order by these metrics alone: below 0 if this wins, and 0 if they tie in all.</summary>
    internal int Compare(Cost other, IEnumerable<Metric> metrics)
    {
        foreach (Metric metric in metrics)
            if (this[metric] != other[metric])
                return this[metric].CompareTo(other[metric]);
        return 0;
    }

    /// <summary>Whether this wins on the metrics in order; ties go to less weight, fewer gates, and so on.</summary>
    internal bool Beats(Cost other, IEnumerable<Metric> metrics) => Compare(other,
        [.. metrics, Metric.Weighted, Metric.Gates, Metric.TwoQubit, Metric.TwoQubitDepth, Metric.Depth]) < 0;
}
