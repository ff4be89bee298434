namespace CliffordCnf.Stabilizer;

/// <summary>Clifford gates in the order in which they run. The list must not change afterwards.</summary>
internal sealed class Circuit(int qubits, IReadOnlyList<Operation> operations)
{
    private Cost? cost;

    public int Qubits => qubits;

    public IReadOnlyList<Operation> Operations => operations;

    public Cost Cost => cost ??= Measure();

    public Circuit Inverse() => new(qubits, [.. operations.Reverse().Select(operation => operation.Inverse)]);

    /// <summary>The images of all X, then of all Z.</summary>
    public Tableau ToTableau()
    {
        Tableau tableau = Tableau.Identity(qubits);
        tableau.Apply(this);
        return tableau;
    }

    public override string ToString() => string.Join("; ", operations);

    private Cost Measure()
    {
        int[] level = new int[qubits], pairLevel = new int[qubits];
        int twoQubit = 0, depth = 0, pairDepth = 0;
        foreach ((_, int a, int b) in operations)
        {
            if (b >= 0)
            {
                twoQubit++;
                level[a] = level[b] = Math.Max(level[a], level[b]) + 1;
                pairLevel[a] = pairLevel[b] = Math.Max(pairLevel[a], pairLevel[b]) + 1;
            }
            else
            {
                level[a]++;
            }
            depth = Math.Max(depth, level[a]);
            pairDepth = Math.Max(pairDepth, pairLevel[a]);
        }
        return new Cost(twoQubit, operations.Count, depth, pairDepth);
    }
}
