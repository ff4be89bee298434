using CliffordCnf.Stabilizer;

namespace CliffordCnf.Peephole;

/// <summary>
/// Consecutive instructions of a circuit, with all that a rewrite must know of the rest. No array changes afterwards.
/// </summary>
/// <param name="Terms">The terms.</param>
/// <param name="Instructions">The instructions.</param>
/// <param name="Heads">Per wire, the chains before the slice. Empty if no depth is measured.</param>
/// <param name="Tails">The same after it.</param>
/// <param name="Pinned">Per wire, whether an instruction after the slice forbids relabelling it.</param>
/// <param name="InZero">Per wire, whether it is known to enter the slice in |0⟩.</param>
/// <param name="Permutation">What first left the slice on wire w now leaves on <c>Permutation[w]</c>.</param>
internal sealed record Slice(
    Terms Terms, Instruction[] Instructions, Depths[] Heads, Depths[] Tails, bool[] Pinned, bool[] InZero,
    int[] Permutation)
{
    /// <summary>The most that <see cref="Measure"/> may give in each metric. Null is no limit.</summary>
    public Cost? Ceiling { get; init; }

    /// <summary>The loops that the slice's end lies in.</summary>
    public int OpenLoops { get; init; }

    public bool Admits(Cost cost) => Ceiling is not { } most || cost.TwoQubit <= most.TwoQubit
        && cost.Gates <= most.Gates && cost.Depth <= most.Depth && cost.TwoQubitDepth <= most.TwoQubitDepth
        && !(cost.Weight > most.Weight);

    /// <summary>The slice's own counts, with the whole circuit's depths if they are measured.</summary>
    public Cost Measure() => new CostMeter(Terms, Heads, Tails).Cost(Instructions);

    /// <summary>A meter for what could replace the instructions from start to just before end.</summary>
    public CostMeter MeterFor(int start, int end)
    {
        if (!Terms.MindsDepth)
            return new CostMeter(Terms, Heads, Tails);
        Depths[] heads = [.. Heads], tails = [.. Tails];
        for (int index = 0; index < start; index++)
            Depths.Advance(heads, Instructions[index], Terms.SoftensAllGates);
        for (int index = Instructions.Length - 1; index >= end; index--)
            Depths.Advance(tails, Instructions[index], Terms.SoftensAllGates);
        return new CostMeter(Terms, heads, tails);
    }

    /// <summary>
    /// Whether a wire may be relabelled in these instructions, the last of the slice, and in all that follow.
    /// </summary>
    public bool MayRelabel(int wire, ReadOnlySpan<Instruction> rest)
    {
        if (!Terms.Permute || Pinned[wire])
            return false;
        // A loop moves as a whole, but each of its rounds must leave the wires as it found them.
        int loops = 0;
        foreach (Instruction instruction in rest)
            if ((loops += instruction.Nesting) < 0
                || Terms.Pins(instruction) && instruction.Wires.AsSpan().Contains(wire))
                return false;
        return loops == OpenLoops;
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
    /// Puts other instructions in place of those from start to just before end, and relabels all that follows.
    /// </summary>
    public Slice Replace(int start, int end, ReadOnlySpan<Instruction> replacement, int[]? map)
    {
        Instruction[] instructions = [.. Instructions.AsSpan(0, start), .. replacement, .. Instructions.AsSpan(end)];
        if (map is null)
            return this with { Instructions = instructions };
        for (int index = start + replacement.Length; index < instructions.Length; index++)
            instructions[index] = instructions[index].Relabelled(map);
        var tails = new Depths[Tails.Length];
        for (int wire = 0; wire < tails.Length; wire++)
            tails[map[wire]] = Tails[wire];
        // Pinned wires do not move, so their flags hold.
        int[] permutation = Array.ConvertAll(Permutation, wire => map[wire]);
        return this with { Instructions = instructions, Tails = tails, Permutation = permutation };
    }
}
