using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rewriting;

/// <summary>
/// Replaces each run of gates on one pair by a single gate of its class, or by none, wherever that takes fewer
/// two-qubit gates of the set. A run that vanishes lets the gates around it meet.
/// </summary>
internal sealed class PairMerger
{
    private readonly Spellings spellings;
    private readonly List<Entry> entries = [];
    private readonly int[] last;
    private readonly Gate[] pending;
    private bool merged;

    private PairMerger(int qubits, Spellings spellings)
    {
        this.spellings = spellings;
        last = new int[qubits];
        pending = new Gate[qubits];
        Array.Fill(last, -1);
        Array.Fill(pending, GateTable.Id);
    }

    /// <summary>The shorter circuit, in any gates of the table; null if no run can be shortened.</summary>
    public static List<Operation>? Merge(int qubits, IReadOnlyList<Operation> operations, Spellings spellings)
    {
        var merger = new PairMerger(qubits, spellings);
        foreach (Operation operation in operations)
            merger.Add(operation);
        return merger.merged ? merger.Operations() : null;
    }

    private void Add(Operation operation)
    {
        (Gate gate, int a, int b) = operation;
        if (b < 0)
        {
            pending[a] = GateTable.All[Locals.Then(pending[a].Index, gate.Index)];
            return;
        }
        entries.Add(new Entry(operation, pending[a], pending[b], last[a], last[b]));
        last[a] = last[b] = entries.Count - 1;
        pending[a] = pending[b] = GateTable.Id;
        if (entries[^1].ContinuesRun)
            Shorten(a, b);
    }

    // Every earlier part of the run was as short as it can be, so it has three gates at most.
    private void Shorten(int a, int b)
    {
        (PairAction action, int price) = Run(last[a], a);
        if (spellings.Price(action.Class) >= price)
            return;
        merged = true;
        for (bool more = true; more;)
        {
            int index = last[a];
            Entry entry = entries[index];
            (last[entry.Operation.A], last[entry.Operation.B]) = (entry.EarlierA, entry.EarlierB);
            entries[index] = entry with { Removed = true };
            more = entry.ContinuesRun;
        }
        Gate core = Spellings.Representative(action.Class);
        Dressing dressing = action.Dressings(core).First();
        foreach (Operation part in Spellings.Dressed(dressing, new Operation(core, 0, core.Arity == 2 ? 1 : -1)))
            Add(part.On([a, b]));
    }

    private (PairAction Action, int Price) Run(int index, int a)
    {
        Entry entry = entries[index];
        (PairAction action, int price) = entry.ContinuesRun ? Run(entry.EarlierA, a) : (PairAction.Identity, 0);
        bool turned = entry.Operation.A != a;
        return (action.Then(entry.BeforeA, turned).Then(entry.BeforeB, !turned).Then(entry.Operation.Gate, turned),
            price + spellings.Price(entry.Operation.Gate));
    }

    private List<Operation> Operations()
    {
        var operations = new List<Operation>();
        foreach (Entry entry in entries)
        {
            if (entry.Removed)
                continue;
            if (!entry.BeforeA.IsIdentity)
                operations.Add(new Operation(entry.BeforeA, entry.Operation.A));
            if (!entry.BeforeB.IsIdentity)
                operations.Add(new Operation(entry.BeforeB, entry.Operation.B));
            operations.Add(entry.Operation);
        }
        for (int wire = 0; wire < pending.Length; wire++)
            operations.Add(new Operation(pending[wire], wire));
        return operations;
    }

    // A two-qubit gate, with the Clifford and the entry that stand before it on each of its wires.
    private readonly record struct Entry(Operation Operation, Gate BeforeA, Gate BeforeB, int EarlierA, int EarlierB)
    {
        public bool Removed { get; init; }

        public bool ContinuesRun => EarlierA >= 0 && EarlierA == EarlierB;
    }
}
