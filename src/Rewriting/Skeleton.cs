using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rewriting;

/// <summary>
/// A circuit as two-qubit gates of the set, with one <em>slot</em> for a one-qubit Clifford on each stretch of wire.
/// Giving a gate another <see cref="Dressing"/> changes its four slots and keeps what the circuit does.
/// </summary>
internal sealed class Skeleton
{
    private readonly Spellings spellings;
    private readonly int qubits;

    /// <summary>Lowers the operations to the problem's gates and directions.</summary>
    public Skeleton(Problem problem, IReadOnlyList<Operation> operations, byte[] freedoms)
    {
        spellings = Spellings.Of(problem.Gates);
        qubits = problem.Qubits;
        int count = 0;
        foreach (Operation operation in operations)
            count += spellings.Price(operation.Gate);
        Joints = new Joint[count];
        Slots = new byte[qubits + 2 * count];
        Freedoms = new byte[Slots.Length];
        freedoms.CopyTo(Freedoms, 0);

        int[] open = new int[qubits];
        for (int wire = 0; wire < qubits; wire++)
            open[wire] = wire;
        count = 0;
        foreach ((Gate gate, int a, int b) in operations)
        {
            if (b < 0)
            {
                Slots[open[a]] = Locals.Then(Slots[open[a]], gate.Index);
                continue;
            }
            bool forwards = problem.Coupling.Allows(a, b), turnable = forwards && problem.Coupling.Allows(b, a);
            foreach (Operation part in spellings.Lowered(gate, turned: !forwards))
            {
                (int first, int second) = part.A == 0 ? (a, b) : (b, a);
                if (!part.IsTwoQubit)
                {
                    Slots[open[first]] = Locals.Then(Slots[open[first]], part.Gate.Index);
                    continue;
                }
                int next = qubits + 2 * count;
                Joints[count++] = new Joint(part.Gate, turnable,
                    new Operand(first, open[first], next), new Operand(second, open[second], next + 1));
                (open[first], open[second]) = (next, next + 1);
            }
        }
    }

    /// <summary>
    /// Takes over joints and slots that were laid out elsewhere. A joint with a Pauli as its gate stands for a step
    /// that lets through what commutes with that Pauli; with the identity, for one that lets nothing through.
    /// </summary>
    public Skeleton(GateSet gates, int qubits, Joint[] joints, byte[] slots) =>
        (spellings, this.qubits, Joints, Slots, Freedoms) =
            (Spellings.Of(gates), qubits, joints, slots, new byte[slots.Length]);

    private Skeleton(Skeleton other)
    {
        (spellings, qubits, Freedoms) = (other.spellings, other.qubits, other.Freedoms);
        Joints = (Joint[])other.Joints.Clone();
        Slots = (byte[])other.Slots.Clone();
    }

    /// <summary>The two-qubit gates in running order.</summary>
    public Joint[] Joints { get; }

    /// <summary>The Clifford in each slot. Slot w is the first on wire w.</summary>
    public byte[] Slots { get; }

    /// <summary>What matters of each slot's Clifford, in the terms of <see cref="Spellings"/>.</summary>
    public byte[] Freedoms { get; }

    public Spellings Spellings => spellings;

    public int OneQubitGates
    {
        get
        {
            int count = 0;
            for (int slot = 0; slot < Slots.Length; slot++)
                count += Price(slot);
            return count;
        }
    }

    public Skeleton Clone() => new(this);

    public int Price(int slot) => spellings.Prices[Freedoms[slot] * Locals.Count + Slots[slot]];

    public void Redress(int index, in Dressing dressing)
    {
        (_, bool turnable, Operand a, Operand b) = Joints[index];
        Slots[a.Before] = Locals.Then(Slots[a.Before], dressing.BeforeA);
        Slots[b.Before] = Locals.Then(Slots[b.Before], dressing.BeforeB);
        Slots[a.After] = Locals.Then(dressing.AfterA, Slots[a.After]);
        Slots[b.After] = Locals.Then(dressing.AfterB, Slots[b.After]);
        Joints[index] =
            dressing.Turned ? new Joint(dressing.Gate, turnable, b, a) : new Joint(dressing.Gate, turnable, a, b);
    }

    public Circuit ToCircuit()
    {
        var operations = new List<Operation>(Joints.Length + OneQubitGates);
        for (int wire = 0; wire < qubits; wire++)
            Spell(wire, wire);
        foreach ((Gate gate, _, Operand a, Operand b) in Joints)
        {
            operations.Add(new Operation(gate, a.Wire, b.Wire));
            Spell(a.After, a.Wire);
            Spell(b.After, b.Wire);
        }
        return new Circuit(qubits, operations);

        void Spell(int slot, int wire)
        {
            IReadOnlyList<Gate> word = spellings.Word(Freedoms[slot], Slots[slot]);
            for (int index = 0; index < word.Count; index++)
                operations.Add(new Operation(word[index], wire));
        }
    }

    /// <summary>A gate's wire, with the slots before and after the gate.</summary>
    internal readonly record struct Operand(int Wire, int Before, int After);

    /// <summary>A two-qubit gate. It is turnable if the coupling allows both orders of its operands.</summary>
    internal readonly record struct Joint(Gate Gate, bool Turnable, Operand A, Operand B);
}
