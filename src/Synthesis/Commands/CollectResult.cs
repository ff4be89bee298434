using CliffordCnf.Proofs.Clusters;

namespace CliffordCnf.Synthesis;

/// <summary>What the results of all cubes establish. The circuit is the cheapest among their models.</summary>
public sealed class CollectResult : DecodeResult
{
    internal CollectResult(SynthesisProblem problem, Tally tally, int cubes, string verdict)
        : base(problem, tally.Solution, tally.Refuted == cubes, verdict) =>
        (Cubes, Refuted, Missing) = (cubes, tally.Refuted, tally.Missing);

    /// <summary>How many cubes there are.</summary>
    internal int Cubes { get; }

    /// <summary>How many have a refutation of their own.</summary>
    internal int Refuted { get; }

    /// <summary>The cubes to run again, each with the reason. Empty if there is a circuit.</summary>
    public IReadOnlyList<(int Cube, string Reason)> Missing { get; }

    /// <summary>The verdict once the proof of every cube has been checked. Null for a walk, which has none.</summary>
    internal string? CheckedVerdict { get; init; }
}
