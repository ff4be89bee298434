namespace CliffordCnf.Stabilizer;

/// <summary>Where two-qubit gates may stand, and with which operand first.</summary>
internal sealed class Coupling
{
    // Null stands for all pairs in both directions, which would be a million entries on a thousand qubits.
    private readonly HashSet<(int, int)>? arcs;

    /// <summary>An undirected edge allows both orders of the operands, and a directed one only its own.</summary>
    public Coupling(int qubits, IEnumerable<(int First, int Second)> edges, bool directed = false)
    {
        Qubits = qubits;
        arcs = [];
        foreach ((int first, int second) in edges)
        {
            if (first == second || (uint)first >= (uint)qubits || (uint)second >= (uint)qubits)
                throw new InputException($"the edge {first}-{second} does not join two of the {qubits} qubits");
            arcs.Add((first, second));
            if (!directed)
                arcs.Add((second, first));
        }
        IsDirected = arcs.Any(arc => !arcs.Contains((arc.Item2, arc.Item1)));
        LinksAllPairs = Pairs().Count() == (long)qubits * (qubits - 1) / 2;
    }

    private Coupling(int qubits)
    {
        Qubits = qubits;
        LinksAllPairs = true;
    }

    public int Qubits { get; }

    /// <summary>Whether some pair may be used in one order only.</summary>
    public bool IsDirected { get; }

    /// <summary>Whether every pair may be used, in at least one order.</summary>
    public bool LinksAllPairs { get; }

    /// <summary>Whether every pair may be used in both orders, so that all wires are alike.</summary>
    public bool IsUnrestricted => LinksAllPairs && !IsDirected;

    public static Coupling AllPairs(int qubits) => new(qubits);

    public bool Allows(int first, int second) => arcs?.Contains((first, second)) ?? first != second;

    public bool Links(int a, int b) => Allows(a, b) || Allows(b, a);

    /// <summary>The linked pairs, each with its lower wire first, ascending.</summary>
    public IEnumerable<(int Low, int High)> Pairs() => arcs is null ? EveryPair(bothOrders: false)
        : arcs.Select(arc => (Math.Min(arc.Item1, arc.Item2), Math.Max(arc.Item1, arc.Item2))).Distinct().Order();

    /// <summary>The allowed orders of operands, ascending.</summary>
    public IEnumerable<(int First, int Second)> Arcs() => arcs?.Order() ?? EveryPair(bothOrders: true);

    private IEnumerable<(int, int)> EveryPair(bool bothOrders)
    {
        for (int a = 0; a < Qubits; a++)
            for (int b = bothOrders ? 0 : a + 1; b < Qubits; b++)
                if (a != b)
                    yield return (a, b);
    }
}
