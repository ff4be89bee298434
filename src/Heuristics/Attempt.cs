using CliffordCnf.Problems;
using CliffordCnf.Rewriting;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Threading;

namespace CliffordCnf.Heuristics;

/// <summary>What one run of a <see cref="Method"/> has to work with.</summary>
/// <param name="Best">The best circuit so far. Only a construction may have to do without.</param>
/// <param name="Size">How many times its least effort a search should spend: for most, the beam's width.</param>
internal sealed record Attempt(
    Drafter Drafter, Solution? Best, int Size, Random Random, EffortMeter Meter, SharedJobs Jobs)
{
    private const int Sweeps = 12;

    public Problem Problem => Drafter.Problem;

    /// <summary>A number at random, so that runs of equal size look in other places.</summary>
    public double Between(double low, double high) => low + (high - low) * Random.NextDouble();

    /// <summary>The draft that a search leads to, from either end of the circuit.</summary>
    public Solution Draft(Elimination manner, Action<Residual> search) =>
        Reordered(Drafter.Draft(manner, inverse: Random.Next(2) == 0, search));

    /// <summary>If a depth is listed, moves gates into earlier layers.</summary>
    public Solution Reordered(Solution draft) => Problem.Metrics.Any(MetricTable.IsDepth)
        ? draft with { Circuit = Reorderer.Of(draft.Circuit, Sweeps, Random) ?? draft.Circuit }
        : draft;
}
