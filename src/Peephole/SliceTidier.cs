using CliffordCnf.Rewriting;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Peephole;

/// <summary>
/// Has the <see cref="Tidier"/> reduce a slice's one-qubit gates, through kept statements where they commute.
/// </summary>
internal static class SliceTidier
{
    public static Slice Tidy(Slice slice)
    {
        var present = new Skeleton(slice.Terms.Prices, []);
        List<(Instruction Instruction, int Joint)> kept = [];
        foreach (Instruction instruction in slice.Instructions)
        {
            if (instruction.Gate is not null)
            {
                present.Add(instruction.Operation);
                continue;
            }
            kept.Add((instruction, present.Joints.Count));
            for (int operand = 0; operand < instruction.Wires.Length; operand++)
                present.AddFence(instruction.Wires[operand], instruction.Axis(operand));
        }
        Skeleton tidy = Tidier.Tidy(present.Clone(), slice.Terms.Metrics.Contains(Metric.Depth));
        if (!Agree(present, tidy, slice.Terms.Qubits))
            throw new InvalidOperationException("A slice with new dressings failed its check.");

        List<int> reached = [];
        IReadOnlyList<Operation> gates = tidy.ToCircuit(reached).Operations;
        reached.Add(gates.Count);
        var instructions = new List<Instruction>(gates.Count + kept.Count);
        for (int gate = 0, next = 0; gate < gates.Count || next < kept.Count;)
            instructions.Add(
                next < kept.Count && reached[kept[next].Joint] == gate ? kept[next++].Instruction : new(gates[gate++]));
        return slice with { Instructions = [.. instructions] };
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
