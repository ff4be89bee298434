namespace CliffordCnf.Peephole;

/// <summary>The longest chains of gates that end on a wire, or that start there.</summary>
/// <param name="Depth">Over all gates.</param>
/// <param name="TwoQubitDepth">Over gates on two or more qubits.</param>
/// <param name="Soft">
/// A smooth maximum over all chains, in fixed point. It falls when one of several longest chains gets shorter, so it
/// shows progress that the depth itself hides.
/// </param>
internal readonly record struct Depths(int Depth, int TwoQubitDepth, long Soft)
{
    private const int Unit = 256;
    private const double Softness = 0.5 * Unit;

    // What the smooth maximum of two values adds to the larger one, by their difference.
    private static readonly int[] Excess = [.. Enumerable.Range(0, 4 * Unit)
        .Select(gap => (int)Math.Round(Softness * Math.Log(1 + Math.Exp(-gap / Softness))))];

    public double SoftLayers => (double)Soft / Unit;

    /// <summary>
    /// Runs each wire's depths through an instruction, in either direction. An instruction that is no gate adds no
    /// layer.
    /// </summary>
    public static void Advance(Depths[] depths, Instruction instruction, bool softensAllGates)
    {
        int[] wires = instruction.Wires;
        if (wires.Length == 0)
            return;
        Depths top = depths[wires[0]];
        for (int operand = 1; operand < wires.Length; operand++)
            top = top.Join(depths[wires[operand]]);
        if (instruction.IsGate)
        {
            bool joins = wires.Length > 1;
            top = new(
                top.Depth + 1, top.TwoQubitDepth + (joins ? 1 : 0), top.Soft + (joins || softensAllGates ? Unit : 0));
        }
        foreach (int wire in wires)
            depths[wire] = top;
    }

    /// <summary>The whole circuit's depths, from the chains on both sides of a cut.</summary>
    /// <param name="heads">The chains that end at the cut.</param>
    /// <param name="tails">The chains that start there.</param>
    /// <param name="map">The tail of wire w goes on from the head of wire <c>map[w]</c>. Null moves nothing.</param>
    public static Depths Across(Depths[] heads, Depths[] tails, int[]? map = null)
    {
        Depths whole = default;
        for (int wire = 0; wire < tails.Length; wire++)
        {
            Depths head = heads[map?[wire] ?? wire], tail = tails[wire];
            whole = whole.Join(
                new(head.Depth + tail.Depth, head.TwoQubitDepth + tail.TwoQubitDepth, head.Soft + tail.Soft));
        }
        return whole;
    }

    private Depths Join(Depths other)
    {
        long gap = Math.Abs(Soft - other.Soft);
        return new(Math.Max(Depth, other.Depth), Math.Max(TwoQubitDepth, other.TwoQubitDepth),
            Math.Max(Soft, other.Soft) + (gap < Excess.Length ? Excess[gap] : 0));
    }
}
