using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rewriting;

/// <summary>
/// A circuit as a device's two-qubit gates, with one <em>slot</em> for a one-qubit Clifford on each stretch of wire.
/// Giving a gate another <see cref="Dressing"/> changes its four slots and keeps what the circuit does.
/// </summary>
internal sealed class Skeleton
{
    private readonly PriceTable prices;

    // By pair. Without a calibration, pairs that allow the same directions share an entry.
    private readonly Dictionary<long, PairOffer> offers = [];

    // The last slot on each wire.
    private readonly int[] open;

    /// <summary>Lowers any gates of the table, on linked pairs, to the device's gates and directions.</summary>
    /// <param name="freedoms">Per wire, what matters of its first Clifford. Null is all of it.</param>
    public Skeleton(PriceTable prices, IEnumerable<Operation> operations, byte[]? freedoms = null)
    {
        (this.prices, open) = (prices, new int[prices.Device.Coupling.Qubits]);
        for (int wire = 0; wire < open.Length; wire++)
            open[wire] = NewSlot(wire, freedoms?[wire] ?? WordTable.Bound);
        foreach (Operation operation in operations)
            Add(operation);
    }

    private Skeleton(Skeleton other) => (prices, open, Tables, Joints, Slots) =
        (other.prices, other.open, other.Tables, [.. other.Joints], [.. other.Slots]);

    /// <summary>The two-qubit gates and the fences, in running order.</summary>
    public List<Joint> Joints { get; } = [];

    /// <summary>The Clifford in each slot. Slot w is the first on wire w.</summary>
    public List<byte> Slots { get; } = [];

    /// <summary>The words for each slot.</summary>
    public List<WordTable> Tables { get; } = [];

    /// <summary>A copy that may be dressed anew. Nothing may be added to either afterwards.</summary>
    public Skeleton Clone() => new(this);

    public void Add(Operation operation)
    {
        (Gate gate, int a, int b) = operation;
        if (b < 0)
        {
            Slots[open[a]] = Locals.Then(Slots[open[a]], gate.Index);
            return;
        }
        PairOffer offer = OfferOn(a, b);
        foreach (Operation part in offer.Spellings.Lowered(gate, turned: !prices.Device.Coupling.Allows(a, b)))
        {
            (int first, int second) = part.A == 0 ? (a, b) : (b, a);
            if (!part.IsTwoQubit)
            {
                Add(new Operation(part.Gate, first));
                continue;
            }
            PairOffer along = part.A == 0 ? offer : offer.Turned;
            Joints.Add(new Joint(part.Gate, along, Cut(first), Cut(second)));
            if (along.PriceOf(part.Gate) == PriceTable.Unavailable)
                Redress(Joints.Count - 1, along.Ways(part.Gate, DressingKind.All)[0].Dressing);
        }
    }

    /// <summary>
    /// Adds a step on one wire that is not rewritten. It lets through what commutes with a letter, and nothing for I.
    /// As a joint it has that Pauli as its gate, and a second operand that stays empty.
    /// </summary>
    public void AddFence(int wire, Letter axis)
    {
        int spare = NewSlot(wire, WordTable.Bound);
        Joints.Add(new Joint(GateTable.PauliGate(axis), OfferOn(wire, wire), Cut(wire), new(wire, spare, spare)));
    }

    public void Redress(int index, in Dressing dressing)
    {
        (_, PairOffer offer, Operand a, Operand b) = Joints[index];
        Slots[a.Before] = Locals.Then(Slots[a.Before], dressing.BeforeA);
        Slots[b.Before] = Locals.Then(Slots[b.Before], dressing.BeforeB);
        Slots[a.After] = Locals.Then(dressing.AfterA, Slots[a.After]);
        Slots[b.After] = Locals.Then(dressing.AfterB, Slots[b.After]);
        Joints[index] = dressing.Turned ? new(dressing.Gate, offer.Turned, b, a) : new(dressing.Gate, offer, a, b);
    }

    /// <summary>The circuit, in the device's gates.</summary>
    /// <param name="reached">Gets the number of gates before each joint.</param>
    public Circuit ToCircuit(List<int>? reached = null)
    {
        var operations = new List<Operation>(Slots.Count + Joints.Count / 2);
        for (int wire = 0; wire < open.Length; wire++)
            Spell(wire, wire);
        foreach ((Gate gate, PairOffer offer, Operand a, Operand b) in Joints)
        {
            reached?.Add(operations.Count);
            if (gate.Arity == 2)
                operations.Add(offer.Place(gate, a.Wire, b.Wire));
            Spell(a.After, a.Wire);
            Spell(b.After, b.Wire);
        }
        return new Circuit(open.Length, operations);

        void Spell(int slot, int wire)
        {
            foreach (Gate gate in Tables[slot].Words[Slots[slot]]!.Gates)
                operations.Add(new Operation(gate, wire));
        }
    }

    private Operand Cut(int wire) => new(wire, open[wire], open[wire] = NewSlot(wire, WordTable.Bound));

    private int NewSlot(int wire, int freedom)
    {
        Slots.Add(0);
        Tables.Add(prices.On(wire, freedom));
        return Slots.Count - 1;
    }

    private PairOffer OfferOn(int a, int b)
    {
        Coupling coupling = prices.Device.Coupling;
        long key = a == b ? -1 : prices.Device.Calibration is not null ? (long)a << 32 | (uint)b
            : (coupling.Allows(a, b) ? 1 : 0) + (coupling.Allows(b, a) ? 2 : 0);
        return offers.TryGetValue(key, out PairOffer? known) ? known : offers[key] = new PairOffer(prices, a, b);
    }

    /// <summary>A gate's wire, with the slots before and after the gate.</summary>
    internal readonly record struct Operand(int Wire, int Before, int After);

    /// <summary>A two-qubit gate, with what the device offers from its first operand to its second.</summary>
    internal readonly record struct Joint(Gate Gate, PairOffer Offer, Operand A, Operand B);
}
