using CliffordCnf.Stabilizer;

namespace CliffordCnf.Proofs.Instances;

/// <summary>Exactly uniform Cliffords and stabilizer states, signs included.</summary>
internal static class RandomTableaus
{
    /// <summary>The time is cubic, and a few seconds here.</summary>
    public const int MostQubits = 2000;

    /// <summary>
    /// Qubit by qubit, the image of X is uniform among the strings other than I that commute with all earlier images,
    /// and that of Z among those that also anticommute with it. The number of choices never depends on what was
    /// chosen before, so all Cliffords are equally likely.
    /// </summary>
    public static Tableau Unitary(int qubits, SplitMix random)
    {
        // These span the strings that are left. A uniform sum of them is uniform there, independent or not.
        ulong[][] span = [.. Tableau.Identity(qubits).Rows().Select(row => (ulong[])[.. row.X, .. row.Z])];
        var rows = new Pauli[2 * qubits];
        for (int qubit = 0; qubit < qubits; qubit++)
        {
            ulong[] x = Draw(span, random, sum => sum.AsSpan().ContainsAnyExcept(0UL));
            ulong[] z = Draw(span, random, sum => Anticommute(sum, x));
            foreach (ulong[] vector in span)
            {
                if (Anticommute(vector, z))
                    Add(vector, x);
                if (Anticommute(vector, x))
                    Add(vector, z);
            }
            rows[qubit] = new Pauli(qubits, x, random.Flip());
            rows[qubits + qubit] = new Pauli(qubits, z, random.Flip());
        }
        return new Tableau(qubits, rows);
    }

    /// <summary>
    /// The stabilizers of what a uniform Clifford makes of |0…0⟩. Each state has equally many such Cliffords.
    /// </summary>
    public static Tableau State(int qubits, SplitMix random) =>
        Target.OfUnitary(Unitary(qubits, random), Match.State).Rows;

    /// <summary>The unitary of a uniform invertible matrix of parities, on up to 30 qubits.</summary>
    public static Tableau Parity(int qubits, SplitMix random)
    {
        ulong[] rows = new ulong[qubits];
        do
        {
            for (int row = 0; row < qubits; row++)
                rows[row] = (ulong)random.Below(1 << qubits);
        }
        while (BitRank.Of(rows, ulong.MaxValue) < qubits);

        // The images of Z are the strings of Z that each anticommute with one image of X.
        Pauli[] images = Array.ConvertAll(rows, row => new Pauli(qubits, [row, 0], false));
        Pauli[] partners = Commutation.Partners(qubits, images);
        return new Tableau(qubits,
            [.. images, .. partners.Select(row => new Pauli(qubits, [0, row.Z[0]], false))]);
    }

    private static ulong[] Draw(ulong[][] span, SplitMix random, Func<ulong[], bool> fits)
    {
        ulong[] sum = new ulong[span[0].Length];
        do
        {
            Array.Clear(sum);
            foreach (ulong[] vector in span)
                if (random.Flip())
                    Add(sum, vector);
        }
        while (!fits(sum));
        return sum;
    }

    private static void Add(ulong[] sum, ulong[] term)
    {
        for (int word = 0; word < sum.Length; word++)
            sum[word] ^= term[word];
    }

    private static bool Anticommute(ulong[] left, ulong[] right)
    {
        int half = left.Length / 2;
        return !new Pauli(64 * half, left, false).CommutesWith(new Pauli(64 * half, right, false));
    }
}
