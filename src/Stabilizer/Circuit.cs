namespace CliffordCnf.Stabilizer;

/// <summary>
/// Clifford gates in the order in which they run, and perhaps rotations among them. The lists must not change
/// afterwards.
/// </summary>
internal sealed class Circuit(int qubits, IReadOnlyList<Operation> operations)
{
    private Cost? cost;

    public int Qubits => qubits;

    public IReadOnlyList<Operation> Operations => operations;

    /// <summary>In running order. Each counts as a one-qubit gate.</summary>
    public IReadOnlyList<PlacedRotation> Rotations { get; init; } = [];

    /// <summary>The global phase beside its gates and rotations, where that is of interest.</summary>
    public Angle Phase { get; init; }

    public Cost Cost => cost ??= Measure();

    public Circuit Inverse() => new(qubits, [.. operations.Reverse().Select(operation => operation.Inverse)])
    {
        Rotations = Rotations.Count == 0 ? [] : [.. Rotations.Reverse()
            .Select(rotation => rotation with { Place = operations.Count - rotation.Place, Angle = -rotation.Angle })],
        Phase = -Phase,
    };

    /// <summary>The same among so many wires, with each wire w moved to <c>wires[w]</c>.</summary>
    public Circuit On(IReadOnlyList<int> wires, int width) =>
        new(width, [.. operations.Select(operation => operation.On(wires))])
        {
            Rotations = [.. Rotations.Select(rotation => rotation with { Wire = wires[rotation.Wire] })],
        };

    /// <summary>Hands on each gate and each rotation in running order.</summary>
    public void Walk(Action<Operation> onGate, Action<PlacedRotation> onRotation)
    {
        for (int place = 0, next = 0; place <= operations.Count; place++)
        {
            for (; next < Rotations.Count && Rotations[next].Place == place; next++)
                onRotation(Rotations[next]);
            if (place < operations.Count)
                onGate(operations[place]);
        }
    }

    /// <summary>The images of all X, then of all Z, under the Clifford gates alone.</summary>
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
        int twoQubit = 0, next = 0, place = 0;
        foreach ((_, int a, int b) in operations)
        {
            for (; next < Rotations.Count && Rotations[next].Place == place; next++)
                level[Rotations[next].Wire]++;
            place++;
            if (b < 0)
            {
                level[a]++;
                continue;
            }
            twoQubit++;
            level[a] = level[b] = Math.Max(level[a], level[b]) + 1;
            pairLevel[a] = pairLevel[b] = Math.Max(pairLevel[a], pairLevel[b]) + 1;
        }
        for (; next < Rotations.Count; next++)
            level[Rotations[next].Wire]++;
        int depth = 0, pairDepth = 0;
        for (int wire = 0; wire < qubits; wire++)
            (depth, pairDepth) = (Math.Max(depth, level[wire]), Math.Max(pairDepth, pairLevel[wire]));
        return new Cost(twoQubit, operations.Count + Rotations.Count, depth, pairDepth);
    }
}
