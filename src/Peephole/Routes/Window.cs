using System.Numerics;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Peephole.Routes;

/// <summary>A stretch of a slice as a few of its wires see it.</summary>
/// <remarks>
/// Clifford gates within those wires are up for replacement. Any other instruction that touches them is
/// <em>external</em>: a T gate, a measurement, a CX to another wire. On each of the window's wires an external depends
/// on its axis alone, or on X and Z if it has no axis. Pulled back to the entry, these Paulis are its <em>marks</em>.
/// Other Clifford gates give the same circuit if they have the same product, and bring each external's marks onto its
/// operands at some moment, in an order that exchanges only externals that commute.
/// </remarks>
internal sealed class Window
{
    public const int MostMarks = 32;

    private readonly Terms terms;
    private readonly List<(Instruction Instruction, uint After)> outside = [];

    // Per wire outside the window, the marks that its instructions so far wait for. The last wire is the classical
    // state.
    private readonly uint[] waits;
    private readonly uint[] keptOn, fencesOn, allOn;

    /// <summary>Takes instructions from <paramref name="start"/> on, while they stay within both limits.</summary>
    public Window(Slice slice, int start, int[] wires, int mostGates, int mostMarks)
    {
        (terms, Start, End, Wires) = (slice.Terms, start, start, wires);
        Exit = new PullBack(wires.Length);
        waits = new uint[terms.Qubits + 1];
        (keptOn, fencesOn, allOn) = (new uint[wires.Length], new uint[wires.Length], new uint[wires.Length]);
        int passed = 0;
        for (int index = start; index < slice.Instructions.Length; index++)
        {
            Instruction instruction = slice.Instructions[index];
            int inside = CountInside(instruction);
            if (inside == 0)
            {
                outside.Add((instruction, Wait(instruction, 0)));
                continue;
            }
            if (instruction.Gate is null || inside < instruction.Wires.Length)
            {
                if (Marks.Count + 2 * inside > mostMarks)
                    break;
                AddExternal(instruction);
            }
            else
            {
                if (instruction.IsTwoQubit && TwoQubit == mostGates)
                    break;
                TwoQubit += instruction.IsTwoQubit ? 1 : 0;
                Exit.Apply(instruction.Gate, Local(instruction.Wires[0]),
                    instruction.IsTwoQubit ? Local(instruction.Wires[1]) : -1);
            }
            Own.Add(instruction);
            (End, passed) = (index + 1, outside.Count);
        }
        outside.RemoveRange(passed, outside.Count - passed);
    }

    public int Start { get; }

    /// <summary>The index after the last instruction.</summary>
    public int End { get; }

    public int[] Wires { get; }

    /// <summary>The instructions that touch the wires.</summary>
    public List<Instruction> Own { get; } = [];

    /// <summary>The number of two-qubit gates that are up for replacement.</summary>
    public int TwoQubit { get; }

    public PullBack Exit { get; }

    public List<External> Externals { get; } = [];

    public List<Mark> Marks { get; } = [];

    /// <summary>A wire's place in <see cref="Wires"/>, or −1.</summary>
    public int Local(int wire)
    {
        for (int index = 0; index < Wires.Length; index++)
            if (Wires[index] == wire)
                return index;
        return -1;
    }

    public bool IsExternal(Instruction instruction) =>
        instruction.Gate is null || CountInside(instruction) < instruction.Wires.Length;

    /// <summary>
    /// The whole stretch: a rewrite, with each instruction on other wires right after the last external that it awaits.
    /// </summary>
    public List<Instruction> Interleave(Rewrite rewrite)
    {
        if (outside.Count == 0)
            return rewrite.Instructions;
        var merged = new List<Instruction>(rewrite.Instructions.Count + outside.Count);
        (Instruction Instruction, uint After)[] waiting = [.. outside];
        int left = waiting.Length, externals = 0;
        uint done = 0;
        Release();
        foreach (Instruction instruction in rewrite.Instructions)
        {
            merged.Add(instruction);
            if (!IsExternal(instruction))
                continue;
            done |= rewrite.Externals[externals++].Marks;
            Release();
        }
        return merged;

        void Release()
        {
            int kept = 0;
            for (int index = 0; index < left; index++)
            {
                if ((waiting[index].After & ~done) == 0)
                    merged.Add(waiting[index].Instruction);
                else
                    waiting[kept++] = waiting[index];
            }
            left = kept;
        }
    }

    private int CountInside(Instruction instruction)
    {
        int inside = 0;
        foreach (int wire in instruction.Wires)
            inside += Local(wire) >= 0 ? 1 : 0;
        return inside;
    }

    // Gives the marks that an instruction awaits through wires outside the window, and hands them on there with its
    // own.
    private uint Wait(Instruction instruction, uint own)
    {
        uint after = instruction.IsOrdered ? waits[^1] : 0;
        foreach (int wire in instruction.Wires)
            after |= waits[wire];
        if ((after | own) == 0)
            return 0;
        foreach (int wire in instruction.Wires)
            if (own == 0 || Local(wire) < 0)
                waits[wire] = after | own;
        if (instruction.IsOrdered)
            waits[^1] = after | own;
        return after;
    }

    private void AddExternal(Instruction instruction)
    {
        int first = Marks.Count;
        for (int operand = 0; operand < instruction.Wires.Length; operand++)
        {
            if (Local(instruction.Wires[operand]) is not (>= 0 and int wire))
                continue;
            Letter axis = instruction.Axis(operand);
            int allowed = Allowed(instruction, operand);
            if (axis == Letter.I)
                Marks.Add(new Mark(Exit.Row(wire, Letter.X), operand, Letter.X, allowed));
            Letter last = axis == Letter.I ? Letter.Z : axis;
            Marks.Add(new Mark(Exit.Row(wire, last), operand, last, allowed));
        }

        uint own = (uint)((1UL << Marks.Count) - (1UL << first)), earlier = Wait(instruction, own);
        for (int mark = first; mark < Marks.Count; mark++)
        {
            for (int other = 0; other < first; other++)
                earlier |= (uint)Planes.Product(Marks[mark].Row, Marks[other].Row) << other;
            // Even where they commute, kept statements stay in order on a wire, and nothing passes one with no axis.
            int operand = Marks[mark].Operand, wire = Local(instruction.Wires[operand]);
            bool kept = instruction.Kept is not null, fences = kept && instruction.Axis(operand) == Letter.I;
            earlier |= (fences ? allOn[wire] : kept ? keptOn[wire] : fencesOn[wire]) & ~own;
            allOn[wire] |= own;
            keptOn[wire] |= kept ? own : 0;
            fencesOn[wire] |= fences ? own : 0;
        }
        Externals.Add(new External(instruction, own, earlier));
    }

    // A Clifford gate may take its operand from any linked wire. A kept statement moves only by relabelling.
    private int Allowed(Instruction instruction, int operand)
    {
        int allowed = 0;
        for (int index = 0; index < Wires.Length; index++)
        {
            int wire = Wires[index];
            bool fits = wire == instruction.Wires[operand]
                || (instruction.Gate is null ? terms.Permute && !terms.Pins(instruction) && instruction.Nesting == 0
                : terms.Allows(operand == 0 ? instruction.Operation with { A = wire }
                    : instruction.Operation with { B = wire }));
            allowed |= fits ? 1 << index : 0;
        }
        return allowed;
    }

    /// <summary>
    /// A row that must become this letter on an external's operand, on one of the wires whose bit is set.
    /// </summary>
    internal readonly record struct Mark(int Row, int Operand, Letter Letter, int Allowed);

    /// <summary>
    /// An instruction with its own marks, which are consecutive, and the marks that must be passed before it.
    /// </summary>
    internal readonly record struct External(Instruction Instruction, uint Marks, uint Earlier)
    {
        public int FirstMark => BitOperations.TrailingZeroCount(Marks);

        public int LastMark => BitOperations.Log2(Marks);
    }
}
