using CliffordCnf.Reference;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Synthesis.Tests.StateClasses;

/// <summary>Seeded states and coupling graphs with many automorphisms.</summary>
internal static class SymmetricDraws
{
    /// <summary>The state of a circulant graph, of copies of one graph, or of a graph with many twins.</summary>
    public static Pauli[] GraphState(Random random, int n)
    {
        int kind = random.Next(3), size = random.Next(1, 6);
        long bits = random.NextInt64();
        bool Bit(int a, int b) => (bits >> 6 * Math.Min(a, b) + Math.Max(a, b) & 1) != 0;
        bool Joined(int a, int b) => kind switch
        {
            0 => Bit(0, Math.Min(Math.Abs(a - b), n - Math.Abs(a - b))),
            1 => a / size == b / size && Bit(a % size, b % size),
            _ => Bit(a % size, b % size),
        };
        return [.. Enumerable.Range(0, n).Select(a =>
            Pauli.FromLetters(n, b => a == b ? Letter.X : Joined(a, b) ? Letter.Z : Letter.I))];
    }

    /// <summary>Another member of the class of a group: other generators, letters and order of qubits.</summary>
    public static Tableau Disguised(Random random, Tableau group)
    {
        int n = group.Qubits;
        Pauli[] rows = group.Rows();
        for (int step = 0; step < 3 * n; step++)
            if (random.Shuffled(rows.Length) is [int changed, int factor, ..])
                rows[changed] = rows[changed].Times(rows[factor]);
        Tableau disguised = new Tableau(n, rows).Permuted(random.Shuffled(n));
        for (int wire = 0; wire < n; wire++)
            disguised.Apply(new Operation(random.Pick(GateTable.OneQubit), wire));
        return disguised;
    }

    /// <summary>All pairs, a line, a ring, a star, a ladder or a complete bipartite graph, in a random order.</summary>
    public static Coupling Graph(Random random, int n)
    {
        int[] wires = random.Shuffled(n);
        int kind = random.Next(7);
        return new Coupling(n, Coupling.AllPairs(n).Pairs().Where(pair => kind switch
        {
            0 => pair.High == pair.Low + 1,
            1 => pair.High == pair.Low + 1 || pair == (0, n - 1),
            2 => pair.Low == 0,
            3 => pair.High == pair.Low + 2 || pair.High == (pair.Low ^ 1),
            4 => (pair.Low + pair.High) % 2 == 1,
            _ => true,
        }).Select(pair => (wires[pair.Low], wires[pair.High])));
    }
}
