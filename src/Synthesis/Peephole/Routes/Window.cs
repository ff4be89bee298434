using System.Numerics;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Synthesis.Peephole.Routes;

/// <summary>A stretch of a slice as a few of its wires see it.</summary>
/// <remarks>
/// Clifford gates within those wires are up for replacement. Any other step that touches them is a <em>stop</em>: a T
/// gate, a measurement, a CX to another wire. On each of the window's wires a stop depends on its axis alone, or on X
/// and Z if it has no axis. Pulled back to the entry, these Paulis are its <em>marks</em>. Other Clifford gates give
/// the same circuit if they have the same product, and bring each stop's marks onto its operands at some moment, in
/// an order that exchanges only stops that commute.
/// </remarks>
internal sealed class Window
{
    public const int MostMarks = 32;

    private readonly Terms terms;
    private readonly List<(Step Step, uint After)> bystanders = [];

    // Per wire outside the window, the marks that its steps so far wait for. The last wire is the classical state.
    private readonly uint[] waits;
    private readonly uint[] keptOn, fencesOn, stopsOn;

    /// <summary>Takes steps from <paramref name="start"/> on, while they stay within both limits.</summary>
    public Window(Slice slice, int start, int[] wires, int mostJoints, int mostMarks)
    {
        (terms, Start, End, Wires) = (slice.Terms, start, start, wires);
        Exit = new PullBack(wires.Length);
        waits = new uint[terms.Qubits + 1];
        (keptOn, fencesOn, stopsOn) = (new uint[wires.Length], new uint[wires.Length], new uint[wires.Length]);
        int passed = 0;
        for (int index = start; index < slice.Steps.Length; index++)
        {
            Step step = slice.Steps[index];
            int inside = CountInside(step);
            if (inside == 0)
            {
                bystanders.Add((step, Wait(step, 0)));
                continue;
            }
            if (step.Gate is null || inside < step.Wires.Length)
            {
                if (Marks.Count + 2 * inside > mostMarks)
                    break;
                AddStop(step);
            }
            else
            {
                if (step.IsJoint && Joints == mostJoints)
                    break;
                Joints += step.IsJoint ? 1 : 0;
                Exit.Apply(step.Gate, Local(step.Wires[0]), step.IsJoint ? Local(step.Wires[1]) : -1);
            }
            Own.Add(step);
            (End, passed) = (index + 1, bystanders.Count);
        }
        bystanders.RemoveRange(passed, bystanders.Count - passed);
    }

    public int Start { get; }

    /// <summary>The index after the last step.</summary>
    public int End { get; }

    public int[] Wires { get; }

    /// <summary>The steps that touch the wires.</summary>
    public List<Step> Own { get; } = [];

    /// <summary>The number of two-qubit gates that are up for replacement.</summary>
    public int Joints { get; }

    public PullBack Exit { get; }

    public List<Stop> Stops { get; } = [];

    public List<Mark> Marks { get; } = [];

    /// <summary>A wire's place in <see cref="Wires"/>, or −1.</summary>
    public int Local(int wire)
    {
        for (int index = 0; index < Wires.Length; index++)
            if (Wires[index] == wire)
                return index;
        return -1;
    }

    public bool IsStop(Step step) => step.Gate is null || CountInside(step) < step.Wires.Length;

    /// <summary>
    /// The whole stretch: a rewrite, with each step on other wires right after the last stop that it awaits.
    /// </summary>
    public List<Step> Weave(Rewrite rewrite)
    {
        if (bystanders.Count == 0)
            return rewrite.Steps;
        var woven = new List<Step>(rewrite.Steps.Count + bystanders.Count);
        (Step Step, uint After)[] waiting = [.. bystanders];
        int left = waiting.Length, stops = 0;
        uint done = 0;
        Release();
        foreach (Step step in rewrite.Steps)
        {
            woven.Add(step);
            if (!IsStop(step))
                continue;
            done |= rewrite.Stops[stops++].Marks;
            Release();
        }
        return woven;

        void Release()
        {
            int kept = 0;
            for (int index = 0; index < left; index++)
            {
                if ((waiting[index].After & ~done) == 0)
                    woven.Add(waiting[index].Step);
                else
                    waiting[kept++] = waiting[index];
            }
            left = kept;
        }
    }

    private int CountInside(Step step)
    {
        int inside = 0;
        foreach (int wire in step.Wires)
            inside += Local(wire) >= 0 ? 1 : 0;
        return inside;
    }

    // Gives the marks that a step awaits through wires outside the window, and hands them on there with its own.
    private uint Wait(Step step, uint own)
    {
        uint after = step.IsOrdered ? waits[^1] : 0;
        foreach (int wire in step.Wires)
            after |= waits[wire];
        if ((after | own) == 0)
            return 0;
        foreach (int wire in step.Wires)
            if (own == 0 || Local(wire) < 0)
                waits[wire] = after | own;
        if (step.IsOrdered)
            waits[^1] = after | own;
        return after;
    }

    private void AddStop(Step step)
    {
        int first = Marks.Count;
        for (int operand = 0; operand < step.Wires.Length; operand++)
        {
            if (Local(step.Wires[operand]) is not (>= 0 and int wire))
                continue;
            Letter axis = step.Axis(operand);
            int allowed = Allowed(step, operand);
            if (axis == Letter.I)
                Marks.Add(new Mark(Exit.Row(wire, Letter.X), operand, Letter.X, allowed));
            Letter last = axis == Letter.I ? Letter.Z : axis;
            Marks.Add(new Mark(Exit.Row(wire, last), operand, last, allowed));
        }

        uint own = (uint)((1UL << Marks.Count) - (1UL << first)), earlier = Wait(step, own);
        for (int mark = first; mark < Marks.Count; mark++)
        {
            for (int other = 0; other < first; other++)
                earlier |= (uint)Planes.Product(Marks[mark].Row, Marks[other].Row) << other;
            // Even where they commute, kept statements stay in order on a wire, and nothing passes one with no axis.
            int operand = Marks[mark].Operand, wire = Local(step.Wires[operand]);
            bool kept = step.Kept is not null, fences = kept && step.Axis(operand) == Letter.I;
            earlier |= (fences ? stopsOn[wire] : kept ? keptOn[wire] : fencesOn[wire]) & ~own;
            stopsOn[wire] |= own;
            keptOn[wire] |= kept ? own : 0;
            fencesOn[wire] |= fences ? own : 0;
        }
        Stops.Add(new Stop(step, own, earlier));
    }

    // A Clifford gate may take its operand from any linked wire. A kept statement moves only by relabelling.
    private int Allowed(Step step, int operand)
    {
        int allowed = 0;
        for (int index = 0; index < Wires.Length; index++)
        {
            int wire = Wires[index];
            bool fits = wire == step.Wires[operand] || (step.Gate is null ? terms.Permute && !terms.Pins(step)
                : operand == 0 ? terms.Coupling.Allows(wire, step.Wires[1])
                : terms.Coupling.Allows(step.Wires[0], wire));
            allowed |= fits ? 1 << index : 0;
        }
        return allowed;
    }

    /// <summary>A row that must become this letter on a stop's operand, on one of the wires whose bit is set.</summary>
    internal readonly record struct Mark(int Row, int Operand, Letter Letter, int Allowed);

    /// <summary>
    /// A step with its own marks, which are consecutive, and the marks that must be passed before it.
    /// </summary>
    internal readonly record struct Stop(Step Step, uint Marks, uint Earlier)
    {
        public int FirstMark => BitOperations.TrailingZeroCount(Marks);

        public int LastMark => BitOperations.Log2(Marks);
    }
}
