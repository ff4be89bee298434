using System.Diagnostics;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Bench;

/// <summary>Notes each gain of a search, and the seconds since it was made.</summary>
internal sealed class CostTrace : IProgress<SynthesisProgress>
{
    private readonly Stopwatch clock = Stopwatch.StartNew();

    public List<(double Seconds, int Cost)> Points { get; } = [];

    /// <summary>When the best circuit first cost at most so much; null if none did.</summary>
    public double? SecondsTo(int cost) =>
        Points.Where(point => point.Cost <= cost).Min(point => (double?)point.Seconds);

    public void Report(SynthesisProgress value)
    {
        if (value.Best is { } best && (Points.Count == 0 || best < Points[^1].Cost))
            Points.Add((clock.Elapsed.TotalSeconds, best));
    }
}
