using CliffordCnf.Rewriting;
using CliffordCnf.Rewriting.Weighted;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Peephole;

/// <summary>
/// Has the <see cref="Tidier"/> reduce a slice's one-qubit gates, through kept statements where they commute.
/// </summary>
internal static class SliceTidier
{
    public static Slice Tidy(Slice slice)
    {
        Skeleton present = SkeletonOf(slice);
        if (slice.Terms.IsUneven)
            return Rewritten(slice, present);
        Skeleton tidy = Tidier.Tidy(present.Clone(), slice.Terms.Metrics.Contains(Metric.Depth));
        if (!Agree(present, tidy, slice.Terms.Qubits))
            throw new InvalidOperationException("A slice with new dressings failed its check.");

        var instructions = new List<Instruction>(slice.Instructions.Length);
        int next = 0;
        for (int wire = 0; wire < slice.Terms.Qubits; wire++)
            Spell(wire, wire);
        foreach (Instruction instruction in slice.Instructions)
        {
            if (instruction.IsTwoQubit)
            {
                (Gate gate, _, Skeleton.Operand a, Skeleton.Operand b) = tidy.Joints[next++];
                instructions.Add(new Instruction(new Operation(gate, a.Wire, b.Wire)));
                Spell(a.After, a.Wire);
                Spell(b.After, b.Wire);
            }
            else if (instruction.Kept is not null)
            {
                instructions.Add(instruction);
                foreach (int wire in instruction.Wires)
                    Spell(tidy.Joints[next++].A.After, wire);
            }
        }
        return slice with { Instructions = [.. instructions] };

        void Spell(int slot, int wire)
        {
            foreach (Gate gate in slice.Terms.Gates.Word(GateTable.All[tidy.Slots[slot]]))
                instructions.Add(new Instruction(new Operation(gate, wire)));
        }
    }

    // On an uneven device the rewriter chooses the gates. Nothing passes a kept statement, which stands as identities.
    private static Slice Rewritten(Slice slice, Skeleton present)
    {
        Terms terms = slice.Terms;
        List<Operation> rewritten = NativeRewriter.Rewrite(new PriceTable(terms.Device, terms.Metrics),
            slice.Instructions.SelectMany(instruction => instruction.Gate is null
                ? instruction.Wires.Select(wire => new Operation(GateTable.Id, wire))
                : [instruction.Operation]),
            [.. Enumerable.Repeat((byte)Spellings.Bound, terms.Qubits)]);
        List<Instruction> instructions = [];
        int next = 0;
        foreach (Instruction instruction in slice.Instructions.Where(each => each.Gate is not { Arity: 1 }))
        {
            for (int due = instruction.Gate is null ? instruction.Wires.Length : 1; due > 0; next++)
            {
                due -= rewritten[next].IsTwoQubit || rewritten[next].Gate.IsIdentity ? 1 : 0;
                if (!rewritten[next].Gate.IsIdentity)
                    instructions.Add(new Instruction(rewritten[next]));
            }
            if (instruction.Gate is null)
                instructions.Add(instruction);
        }
        instructions.AddRange(rewritten.Skip(next).Select(each => new Instruction(each)));
        Slice result = slice with { Instructions = [.. instructions] };
        return Agree(present, SkeletonOf(result), terms.Qubits) ? result
            : throw new InvalidOperationException("A slice in other gates of the device failed its check.");
    }

    // Each operand of a kept statement becomes a gate whose second operand is on a spare wire that stays empty.
    private static Skeleton SkeletonOf(Slice slice)
    {
        int n = slice.Terms.Qubits;
        int[] open = [.. Enumerable.Range(0, n)];
        var spare = new Skeleton.Operand(n, n, n + 1);
        List<byte> slots = [.. new byte[n + 2]];
        List<Skeleton.Joint> joints = [];
        foreach (Instruction instruction in slice.Instructions)
        {
            if (instruction.IsTwoQubit)
                joints.Add(
                    new(instruction.Gate!, slice.Terms.Coupling.Allows(instruction.Wires[1], instruction.Wires[0]),
                    Cut(instruction.Wires[0]), Cut(instruction.Wires[1])));
            else if (instruction.Gate is not null)
                slots[open[instruction.Wires[0]]] =
                    Locals.Then(slots[open[instruction.Wires[0]]], instruction.Gate.Index);
            else
                for (int operand = 0; operand < instruction.Wires.Length; operand++)
                    joints.Add(new(
                        GateTable.PauliGate(instruction.Axis(operand)), false, Cut(instruction.Wires[operand]), spare));
        }
        return new Skeleton(slice.Terms.Gates, n, [.. joints], [.. slots]);

        Skeleton.Operand Cut(int wire)
        {
            slots.Add(0);
            return new(wire, open[wire], open[wire] = slots.Count - 1);
        }
    }

    // Follows, per wire, the Clifford that turns the old circuit so far into the new one. It must stay on its wire
    // through each gate, commute with each kept statement, and be the identity at the end.
    private static bool Agree(Skeleton old, Skeleton tidy, int qubits)
    {
        Gate[] gaps = [.. Enumerable.Range(0, qubits).Select(wire => Through(wire, wire, GateTable.Id))];
        foreach ((Skeleton.Joint was, Skeleton.Joint now) in old.Joints.Zip(tidy.Joints))
        {
            (int a, int b) = (was.A.Wire, was.B.Wire);
            if (was.Gate.Arity == 1)
            {
                for (int letter = 1; letter < 4; letter++)
                    if (!was.Gate.Negates(letter) && (gaps[a].Image(letter) != letter || gaps[a].Negates(letter)))
                        return false;
                gaps[a] = Through(was.A.After, now.A.After, gaps[a]);
                continue;
            }
            int first = now.A.Wire == a ? 0 : 1;
            Operation undo = new(was.Gate.Inverse, 0, 1), redo = new(now.Gate, first, 1 - first);
            Tableau gap = new Circuit(2, [undo, new(gaps[a], 0), new(gaps[b], 1), redo]).ToTableau();
            if ((gap[0, 1] | gap[2, 1] | gap[1, 0] | gap[3, 0]) != Letter.I)
                return false;
            (int afterA, int afterB) = first == 0 ? (now.A.After, now.B.After) : (now.B.After, now.A.After);
            (gaps[a], gaps[b]) = (Through(was.A.After, afterA, On(gap, 0)), Through(was.B.After, afterB, On(gap, 1)));
        }
        return Array.TrueForAll(gaps, gap => gap.IsIdentity);

        Gate Through(int oldSlot, int newSlot, Gate gap) =>
            GateTable.All[old.Slots[oldSlot]].Inverse.Then(gap).Then(GateTable.All[tidy.Slots[newSlot]]);

        static Gate On(Tableau gap, int wire) =>
            GateTable.OneQubitWith(
                gap[wire, wire], gap.IsNegative(wire), gap[2 + wire, wire], gap.IsNegative(2 + wire));
    }
}
