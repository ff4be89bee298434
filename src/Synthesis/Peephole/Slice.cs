using CliffordCnf.Stabilizer;

namespace CliffordCnf.Synthesis.Peephole;

/// <summary>
/// Consecutive steps of a circuit, with all that a rewrite must know of the rest. No array changes afterwards.
/// </summary>
/// <param name="Terms">The terms.</param>
/// <param name="Steps">The steps.</param>
/// <param name="Heads">Per wire, the chains before the slice. Empty if no depth is minded.</param>
/// <param name="Tails">The same after it.</param>
/// <param name="Pinned">Per wire, whether a step after the slice forbids relabelling it.</param>
/// <param name="Fresh">Per wire, whether it is known to enter the slice in |0⟩.</param>
/// <param name="Permutation">What first left the slice on wire w now leaves on <c>Permutation[w]</c>.</param>
internal sealed record Slice(
    Terms Terms, Step[] Steps, Level[] Heads, Level[] Tails, bool[] Pinned, bool[] Fresh, int[] Permutation)
{
    /// <summary>The slice's own counts, with the whole circuit's depths if they are minded.</summary>
    public Cost Measure() => new Gauge(Terms, Heads, Tails).Cost(Steps);

    /// <summary>A gauge for what could replace the steps from start to just before end.</summary>
    public Gauge GaugeFor(int start, int end)
    {
        if (!Terms.MindsDepth)
            return new Gauge(Terms, Heads, Tails);
        Level[] heads = [.. Heads], tails = [.. Tails];
        for (int index = 0; index < start; index++)
            Level.Advance(heads, Steps[index], Terms.SoftensAllGates);
        for (int index = Steps.Length - 1; index >= end; index--)
            Level.Advance(tails, Steps[index], Terms.SoftensAllGates);
        return new Gauge(Terms, heads, tails);
    }

    /// <summary>
    /// Whether a wire may be relabelled in these steps, the last of the slice, and in all that follow.
    /// </summary>
    public bool MayRelabel(int wire, ReadOnlySpan<Step> rest)
    {
        if (!Terms.Permute || Pinned[wire])
            return false;
        foreach (Step step in rest)
            if (Terms.Pins(step) && step.Wires.AsSpan().Contains(wire))
                return false;
        return true;
    }

    /// <summary>
    /// The relabelling of all wires that moves <c>wires[i]</c> to <c>wires[order[i]]</c>; null if none moves.
    /// </summary>
    public int[]? MapOf(int[] wires, IReadOnlyList<int> order)
    {
        int[]? map = null;
        for (int index = 0; index < wires.Length; index++)
            if (order[index] != index)
                (map ??= [.. Enumerable.Range(0, Terms.Qubits)])[wires[index]] = wires[order[index]];
        return map;
    }

    /// <summary>
    /// Puts other steps in place of those from start to just before end, and relabels all that follows.
    /// </summary>
    public Slice Replace(int start, int end, ReadOnlySpan<Step> replacement, int[]? map)
    {
        Step[] steps = [.. Steps.AsSpan(0, start), .. replacement, .. Steps.AsSpan(end)];
        if (map is null)
            return this with { Steps = steps };
        for (int index = start + replacement.Length; index < steps.Length; index++)
            steps[index] = steps[index].Relabelled(map);
        var tails = new Level[Tails.Length];
        for (int wire = 0; wire < tails.Length; wire++)
            tails[map[wire]] = Tails[wire];
        // Pinned wires do not move, so their flags hold.
        int[] permutation = Array.ConvertAll(Permutation, wire => map[wire]);
        return this with { Steps = steps, Tails = tails, Permutation = permutation };
    }
}
