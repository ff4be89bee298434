using System.Runtime.CompilerServices;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rewriting;

/// <summary>How one gate set writes two-qubit gates. Threads that race fill in the same values.</summary>
internal sealed class Spellings
{
    private static readonly ConditionalWeakTable<GateSet, Spellings> Known = [];
    private readonly GateSet gates;
    private readonly int[] pairPrices;
    private readonly GateClass[] classes = new GateClass[GateTable.All.Count];
    private readonly Dressing[]?[] dressings = new Dressing[]?[3 * GateTable.All.Count];
    private readonly Operation[]?[] lowered = new Operation[]?[2 * GateTable.All.Count];

    private Spellings(GateSet gates)
    {
        this.gates = gates;
        foreach (Gate gate in GateTable.All)
            classes[gate.Index] = gate.Class;
        bool cz = gates.Has(GateClass.Cz), czSwap = gates.Has(GateClass.CzSwap);
        pairPrices = [0, cz ? 1 : 2, czSwap ? 1 : 2, gates.Has(GateClass.Swap) ? 1 : cz && czSwap ? 2 : 3];
    }

    public static Spellings Of(GateSet gates) => Known.GetValue(gates, set => new Spellings(set));

    /// <summary>The gate that stands for a class.</summary>
    public static Gate Representative(GateClass kind) => kind switch
    {
        GateClass.Cz => GateTable.Cx,
        GateClass.CzSwap => GateTable.CzSwap,
        GateClass.Swap => GateTable.Swap,
        _ => GateTable.Id,
    };

    /// <summary>The fewest two-qubit gates of the set that make a gate of this class.</summary>
    public int Price(GateClass kind) => pairPrices[(int)kind];

    public int Price(Gate gate) => Price(classes[gate.Index]);

    /// <summary>
    /// The ways to write a two-qubit gate around one gate of the set, or to pass gates through a Pauli.
    /// </summary>
    public Dressing[] Dressings(Gate gate, DressingKind kind) =>
        dressings[3 * gate.Index + (int)kind] ??= FindDressings(gate, kind);

    /// <summary>
    /// A two-qubit gate on wires 0 and 1, as one-qubit Cliffords and the fewest two-qubit gates of the set.
    /// Those all have 0 as their first operand, or all 1 if <paramref name="turned"/>.
    /// </summary>
    public Operation[] Lowered(Gate gate, bool turned) =>
        lowered[2 * gate.Index + (turned ? 1 : 0)] ??= Lower(gate, turned);

    /// <summary>Operations on wires 0 and 1 with the dressing's Cliffords around them.</summary>
    public static Operation[] Dressed(Dressing dressing, params Operation[] core) =>
    [
        new(GateTable.All[dressing.BeforeA], 0), new(GateTable.All[dressing.BeforeB], 1), .. core,
        new(GateTable.All[dressing.AfterA], 0), new(GateTable.All[dressing.AfterB], 1),
    ];

    // Whether a Clifford takes a Pauli gate's letter to itself, sign and all.
    private static bool Fixes(Gate local, Gate pauli)
    {
        int letter = (pauli.Negates((int)Letter.Z) ? 1 : 0) | (pauli.Negates((int)Letter.X) ? 2 : 0);
        return local.Image(letter) == letter && !local.Negates(letter);
    }

    private Dressing[] FindDressings(Gate gate, DressingKind kind)
    {
        var found = new List<Dressing>();
        if (gate.Arity == 1)
        {
            foreach (Gate local in GateTable.OneQubit)
                if (gate.IsIdentity ? local.IsIdentity : Fixes(local, gate))
                    found.Add(new Dressing(gate, false, (byte)local.Inverse.Index, 0, (byte)local.Index, 0));
            return [.. found];
        }
        if (kind != DressingKind.All)
        {
            foreach (Dressing dressing in Dressings(gate, DressingKind.All))
            {
                if (kind == DressingKind.SignFree
                    ? Locals.LeadsItsClass(dressing.BeforeA) && Locals.LeadsItsClass(dressing.BeforeB)
                    : dressing.Gate == gate && !dressing.Turned
                    && (dressing.BeforeA | dressing.BeforeB) < Locals.Paulis)
                    found.Add(dressing);
            }
            return [.. found];
        }
        PairAction action = PairAction.Identity.Then(gate);
        foreach (Gate native in gates.TwoQubit)
        {
            found.AddRange(action.Dressings(native));
            if (PairAction.Identity.Then(native) != PairAction.Identity.Then(native, onB: true))
                found.AddRange(action.Dressings(native, turned: true));
        }
        return [.. found];
    }

    private Operation[] Lower(Gate gate, bool turned)
    {
        if (!turned && gates.Contains(gate))
            return [new(gate, 0, 1)];
        PairAction action = PairAction.Identity.Then(gate);
        if (Price(gate) == 1)
        {
            Dressing? best = null;
            foreach (Gate native in gates.TwoQubit)
                foreach (Dressing dressing in action.Dressings(native, turned))
                    if (best is null || Price(dressing) < Price(best.Value))
                        best = dressing;
            return Dressed(best!.Value, new Operation(best.Value.Gate, turned ? 1 : 0, turned ? 0 : 1));
        }

        Operation czSwap = new(GateTable.CzSwap, 0, 1), cx = new(GateTable.Cx, 0, 1), xc = new(GateTable.Cx, 1, 0);
        Operation[] core = classes[gate.Index] switch
        {
            GateClass.Cz => [czSwap, new(GateTable.H, 0), czSwap],
            GateClass.CzSwap => [cx, xc],
            _ => gates.Has(GateClass.CzSwap) ? [new(GateTable.Cz, 0, 1), czSwap] : [cx, xc, cx],
        };
        PairAction whole = PairAction.Identity;
        foreach (Operation part in core)
            whole = whole.Then(part.Gate, part.A == 1);
        List<Operation> spelling = [];
        foreach (Operation part in Dressed(action.Dressings(whole, gate, false).MinBy(Price), core))
        {
            if (!part.IsTwoQubit)
            {
                spelling.Add(part);
                continue;
            }
            int[] wires = [part.A, part.B];
            foreach (Operation inner in Lowered(part.Gate, turned ^ part.A == 1))
                spelling.Add(inner.On(wires));
        }
        return [.. spelling];
    }

    private int Price(Dressing dressing) =>
        Length(dressing.BeforeA) + Length(dressing.BeforeB) + Length(dressing.AfterA) + Length(dressing.AfterB);

    private int Length(int clifford) => gates.Word(GateTable.All[clifford]).Count;
}
