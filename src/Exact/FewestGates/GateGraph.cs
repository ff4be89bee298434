namespace CliffordCnf.Exact.FewestGates;

/// <summary>Rows without signs, with gates as moves. A distance is a lower bound on the gate count.</summary>
internal sealed class GateGraph(PackedGate[] gates, int n) : IRowGraph
{
    public int Moves => gates.Length;

    public PackedRows Apply(int move, in PackedRows rows) => gates[move].Apply(rows);

    public void Represent(Span<PackedRows> rows)
    {
        foreach (ref PackedRows each in rows)
            each = each.Sorted(n);
    }

    public void Shapes(ReadOnlySpan<PackedRows> rows, Span<ulong> shapes)
    {
        for (int index = 0; index < rows.Length; index++)
            shapes[index] = rows[index].Shape(n);
    }
}
