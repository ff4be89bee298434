using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Threading;

namespace CliffordCnf.Peephole;

/// <summary>
/// Cuts a circuit into slices, has threads rewrite them, and joins the results. Work on a slice does not depend on
/// the circuit's length, so a pass takes linear time.
/// </summary>
/// <remarks>
/// Slices that are rewritten at the same time may each spend the same slack of a wire. So the results are joined in
/// order, and each is judged again on the whole circuit as it is by then.
/// </remarks>
internal sealed class Pass(Terms terms, bool[] inZero, int threads)
{
    private const int SlicesPerThread = 4;

    /// <summary>The most that the whole circuit may cost in each metric. Null is no limit.</summary>
    public Cost? Ceiling { get; init; }

    /// <param name="schedule">The circuit.</param>
    /// <param name="cuts">Where slices begin, ascending from 0, and then the circuit's length.</param>
    /// <param name="rewrite">
    /// Gives a slice's replacement, from the slice and a number that differs in each call.
    /// </param>
    /// <param name="races">Whether spare threads should try the same slices too.</param>
    public Schedule Run(Schedule schedule, IReadOnlyList<int> cuts, Func<Slice, int, Slice> rewrite, bool races)
    {
        Slice[] slices = Cut(schedule.Instructions, cuts);
        if (Ceiling is not null)
            ShareCeiling(slices, CostMeter.CostOf(schedule.Instructions, terms), Ceiling);
        var instructions = new List<Instruction>(schedule.Instructions.Length);
        int[] map = [.. Enumerable.Range(0, terms.Qubits)];
        var heads = new Depths[terms.MeasuresDepth ? terms.Qubits : 0];
        int busy = slices.Count(slice => Array.Exists(slice.Instructions, instruction => instruction.Gate is not null));
        int copies = races && busy > 0 ? Math.Max(1, threads / busy) : 1;
        int wave = threads == 1 ? 1 : terms.MeasuresDepth ? SlicesPerThread * threads : slices.Length;
        for (int first = 0; first < slices.Length; first += wave)
        {
            int count = Math.Min(wave, slices.Length - first);
            for (int index = first; index < first + count; index++)
                slices[index] = slices[index] with { Heads = index == first ? heads : HeadsAfter(slices[index - 1]) };
            var results = new Slice[count * copies];
            Workers.Run(results.Length, threads,
                (job, _) => results[job] = rewrite(slices[first + job / copies], first * copies + job));
            for (int index = 0; index < count; index++)
            {
                Slice kept = Choose(slices[first + index], results.AsSpan(index * copies, copies), heads);
                foreach (Instruction instruction in kept.Instructions)
                    instructions.Add(instruction.Relabelled(map));
                heads = HeadsAfter(kept);
                map = Compose(kept.Permutation, map);
            }
        }
        return new Schedule([.. instructions], Compose(schedule.Permutation, map));
    }

    private static int[] Compose(int[] first, int[] second) => Array.ConvertAll(first, wire => second[wire]);

    // Each slice may use a share of what the counts have to spare, by its gates. Depths are those of the whole.
    private void ShareCeiling(Slice[] slices, Cost whole, Cost ceiling)
    {
        for (int index = 0; index < slices.Length; index++)
        {
            Cost own = (slices[index] with { Heads = slices[index].Tails }).Measure();
            int Most(Metric metric) =>
                own[metric] + (int)((long)(ceiling[metric] - whole[metric]) * own.Gates / Math.Max(1, whole.Gates));
            Cost most = ceiling with { TwoQubit = Most(Metric.TwoQubit), Gates = Most(Metric.Gates) };
            slices[index] = slices[index] with
            {
                Ceiling = terms.Device.HasWeights ? most with { Weight = Most(Metric.Weighted) } : most,
            };
        }
    }

    private Slice Choose(Slice present, ReadOnlySpan<Slice> results, Depths[] heads)
    {
        Slice kept = present with { Heads = heads };
        Cost lowest = kept.Measure();
        foreach (Slice result in results)
        {
            Slice placed = result with { Heads = heads };
            if (placed.Measure() is var cost && placed.Admits(cost) && !lowest.Beats(cost, terms.Metrics))
                (kept, lowest) = (placed, cost);
        }
        return kept;
    }

    // The next slice still has the names that the wires had before this one was rewritten.
    private Depths[] HeadsAfter(Slice slice)
    {
        if (!terms.MeasuresDepth)
            return [];
        Depths[] depths = [.. slice.Heads];
        foreach (Instruction instruction in slice.Instructions)
            Depths.Advance(depths, instruction, terms.SoftensAllGates);
        return Array.ConvertAll(slice.Permutation, wire => depths[wire]);
    }

    private Slice[] Cut(Instruction[] instructions, IReadOnlyList<int> cuts)
    {
        var slices = new Slice[cuts.Count - 1];
        int[] identity = [.. Enumerable.Range(0, terms.Qubits)];
        var tails = new Depths[terms.MeasuresDepth ? terms.Qubits : 0];
        bool[] pinned = new bool[terms.Qubits], none = new bool[terms.Qubits];
        for (int index = slices.Length - 1, loops = 0; index >= 0; index--)
        {
            Instruction[] own = instructions[cuts[index]..cuts[index + 1]];
            slices[index] = new Slice(terms, own, [], [.. tails], [.. pinned], index == 0 ? inZero : none, identity)
            {
                OpenLoops = loops,
            };
            for (int place = cuts[index + 1] - 1; place >= cuts[index]; place--)
            {
                if (terms.MeasuresDepth)
                    Depths.Advance(tails, instructions[place], terms.SoftensAllGates);
                loops -= instructions[place].Nesting;
                if (terms.Permute && terms.Pins(instructions[place]))
                    Array.ForEach(instructions[place].Wires, wire => pinned[wire] = true);
            }
        }
        return slices;
    }
}
