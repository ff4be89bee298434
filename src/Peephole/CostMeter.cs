using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Peephole;

/// <summary>
/// Measures instructions that fill a gap in a circuit: their own counts and weight, and the depths of the whole.
/// </summary>
/// <param name="terms">Depths are measured only if these ask for them.</param>
/// <param name="heads">The chains that end where the gap begins.</param>
/// <param name="tails">The chains that start where it ends.</param>
internal sealed class CostMeter(Terms terms, Depths[] heads, Depths[] tails)
{
    /// <summary>A whole circuit's cost in every metric.</summary>
    public static Cost CostOf(ReadOnlySpan<Instruction> instructions, Terms terms)
    {
        var meter = new CostMeter(terms, new Depths[terms.Qubits], new Depths[terms.Qubits]);
        return meter.CostWith(instructions, meter.Whole(instructions, null));
    }

    public Cost Cost(ReadOnlySpan<Instruction> instructions) =>
        CostWith(instructions, terms.MeasuresDepth ? Whole(instructions, null) : default);

    /// <param name="instructions">What fills the gap.</param>
    /// <param name="map">How all that follows is relabelled; null for not at all.</param>
    public double Energy(ReadOnlySpan<Instruction> instructions, int[]? map = null)
    {
        (int twoQubit, int gates, long weight) = Count(instructions);
        return terms.Energy(twoQubit, gates, weight, terms.MindsDepth ? Whole(instructions, map) : default);
    }

    private Cost CostWith(ReadOnlySpan<Instruction> instructions, Depths whole)
    {
        (int twoQubit, int gates, long weight) = Count(instructions);
        return new Cost(twoQubit, gates, whole.Depth, whole.TwoQubitDepth)
        {
            Weight = terms.Device.HasWeights ? Device.Fitted(weight) : null,
        };
    }

    private (int TwoQubit, int Gates, long Weight) Count(ReadOnlySpan<Instruction> instructions)
    {
        (int twoQubit, int gates, long weight, bool weighs) = (0, 0, 0, terms.Device.HasWeights);
        foreach (Instruction instruction in instructions)
        {
            gates += instruction.IsGate ? 1 : 0;
            twoQubit += instruction.IsGate && instruction.Wires.Length > 1 ? 1 : 0;
            if (weighs && instruction.Gate is not null)
                weight += terms.Device.WeightOf(instruction.Operation);
        }
        return (twoQubit, gates, weight);
    }

    private Depths Whole(ReadOnlySpan<Instruction> instructions, int[]? map)
    {
        heads.CopyTo(Scratch, 0);
        foreach (Instruction instruction in instructions)
            Depths.Advance(Scratch, instruction, terms.SoftensAllGates);
        return Depths.Across(Scratch, tails, map);
    }

    private Depths[] Scratch => field ??= new Depths[heads.Length];
}
