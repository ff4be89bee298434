using CliffordCnf.Stabilizer;

namespace CliffordCnf.Synthesis.Peephole;

/// <summary>Measures steps that fill a gap in a circuit: their own counts, and the depths of the whole.</summary>
/// <param name="terms">If they mind no depth, none is measured.</param>
/// <param name="heads">The chains that end where the gap begins.</param>
/// <param name="tails">The chains that start where it ends.</param>
internal sealed class Gauge(Terms terms, Level[] heads, Level[] tails)
{
    private readonly Level[] levels = new Level[heads.Length];

    /// <summary>A whole circuit's cost in every metric.</summary>
    public static Cost CostOf(ReadOnlySpan<Step> steps, int qubits)
    {
        var levels = new Level[qubits];
        foreach (Step step in steps)
            Level.Advance(levels, step, false);
        return CostWith(steps, Level.Across(levels, new Level[qubits]));
    }

    public Cost Cost(ReadOnlySpan<Step> steps) => CostWith(steps, Whole(steps, null));

    /// <param name="steps">What fills the gap.</param>
    /// <param name="map">How all that follows is relabelled; null for not at all.</param>
    public double Energy(ReadOnlySpan<Step> steps, int[]? map = null)
    {
        (int twoQubit, int gates) = Count(steps);
        return terms.Energy(twoQubit, gates, Whole(steps, map));
    }

    private static Cost CostWith(ReadOnlySpan<Step> steps, Level whole)
    {
        (int twoQubit, int gates) = Count(steps);
        return new Cost(twoQubit, gates, whole.Depth, whole.TwoQubitDepth);
    }

    private static (int TwoQubit, int Gates) Count(ReadOnlySpan<Step> steps)
    {
        int twoQubit = 0, gates = 0;
        foreach (Step step in steps)
        {
            gates += step.IsGate ? 1 : 0;
            twoQubit += step.IsGate && step.Wires.Length > 1 ? 1 : 0;
        }
        return (twoQubit, gates);
    }

    private Level Whole(ReadOnlySpan<Step> steps, int[]? map)
    {
        if (!terms.MindsDepth)
            return default;
        heads.CopyTo(levels, 0);
        foreach (Step step in steps)
            Level.Advance(levels, step, terms.SoftensAllGates);
        return Level.Across(levels, tails, map);
    }
}
