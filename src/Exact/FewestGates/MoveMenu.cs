using CliffordCnf.Stabilizer;

namespace CliffordCnf.Exact.FewestGates;

/// <summary>The inverses of the gates on offer, grouped by what they do to rows without signs.</summary>
internal sealed class MoveMenu
{
    public MoveMenu(Operation[] operations, int n)
    {
        Qubits = n;
        Identity = PackedRows.Of(Tableau.Identity(n));
        List<PackedRows> effects = [Identity];
        List<List<PackedGate>> groups = [[]];
        foreach (Operation operation in operations)
        {
            var gate = new PackedGate(operation.Inverse);
            PackedRows effect = gate.Apply(Identity);
            if (effects.IndexOf(effect) is >= 0 and int index)
            {
                groups[index].Add(gate);
                continue;
            }
            effects.Add(effect);
            groups.Add([gate]);
        }
        Paulis = [.. groups[0]];
        Moves = [.. groups.Skip(1).Select(group => group.ToArray())];
    }

    public int Qubits { get; }

    public PackedRows Identity { get; }

    /// <summary>For each move its gates, which differ only in the signs that they change, as S and S† do.</summary>
    public PackedGate[][] Moves { get; }

    /// <summary>The gates that change nothing but signs. They are no moves.</summary>
    public PackedGate[] Paulis { get; }
}
