using System.Numerics;

namespace CliffordCnf.Stabilizer;

/// <summary>A stabilizer state with its global phase, which a tableau does not hold. It starts as |0…0⟩.</summary>
/// <remarks>
/// It is in the CH form of Bravyi and others, "Simulation of quantum circuits by low-rank stabilizer decompositions"
/// (2019): a phase, times a circuit C of S, CZ and CX, times H on the wires of v, on the basis state s. C takes Z^g[p]
/// to Z on wire p, and i^gamma[p] X^f[p] Z^m[p] to X there.
/// </remarks>
internal sealed class PhasedState
{
    // Each gate's matrix, as Qiskit has it: eighths of a turn, and H, S and CX ("c") on its operands. Its inverse is
    // known too. A quarter turn about Y is that about X between the inverse of S and S.
    private static readonly Dictionary<string, (int Eighths, string[] Parts)> Words = new (string, int, string)[]
    {
        ("id", 0, ""),
        ("h", 0, "h0"),
        ("s", 0, "s0"),
        ("z", 0, "s0 s0"),
        ("sx", 0, "h0 s0 h0"),
        ("x", 0, "h0 s0 s0 h0"),
        ("y", 2, "s0 s0 h0 s0 s0 h0"),
        ("sqrt_y", 0, "s0 s0 s0 h0 s0 h0 s0"),
        ("cx", 0, "c01"),
        ("cy", 0, "s1 s1 s1 c01 s1"),
        ("cz", 0, "h1 c01 h1"),
        ("dcx", 0, "c01 c10"),
        ("swap", 0, "c01 c10 c01"),
        ("iswap", 0, "s0 s1 h0 c01 c10 h1"),
        ("ecr", -1, "s0 h1 s1 h1 c01 h0 s0 s0 h0"),
    }.ToDictionary(row => row.Item1, row => (row.Item2, row.Item3.Split(' ', StringSplitOptions.RemoveEmptyEntries)));

    private readonly ulong[][] f, g, m;
    private readonly ulong[] v, s, t, u, plain, turned;
    private readonly int[] gamma;
    private int eighths;

    public PhasedState(int qubits)
    {
        ulong[] Row() => new ulong[Pauli.WordsFor(qubits)];
        ulong[][] Rows() => [.. Enumerable.Range(0, qubits).Select(_ => Row())];
        (f, g, m, gamma) = (Rows(), Rows(), Rows(), new int[qubits]);
        (v, s, t, u, plain, turned) = (Row(), Row(), Row(), Row(), Row(), Row());
        for (int wire = 0; wire < qubits; wire++)
            f[wire][wire >> 6] = g[wire][wire >> 6] = 1UL << wire;
    }

    /// <summary>The phase in eighths of a turn, from 0 to 7, if the state is |0…0⟩ again; otherwise null.</summary>
    public int? EighthsOnZero => v.Concat(s).Any(word => word != 0) ? null : eighths & 7;

    /// <summary>Applies a gate that Qiskit has by name, a quarter turn, or the inverse of one of those.</summary>
    public void Apply(Operation operation)
    {
        int sign = Words.ContainsKey(operation.Gate.Name) ? 1 : -1;
        (int phase, string[] parts) = Words[(sign > 0 ? operation.Gate : operation.Gate.Inverse).Name];
        eighths += sign * phase;
        for (int index = 0; index < parts.Length; index++)
        {
            string part = parts[sign > 0 ? index : ^(index + 1)];
            (int first, int second) = part[1] == '0' ? (operation.A, operation.B) : (operation.B, operation.A);
            if (part[0] == 'h')
                H(first);
            else if (part[0] == 'c')
                Cx(first, second);
            else
                S(first, sign);
        }
    }

    private static int Parity(ulong bits) => BitOperations.PopCount(bits) & 1;

    private static bool Dot(ulong[] first, ulong[] second)
    {
        ulong sum = 0;
        for (int word = 0; word < first.Length; word++)
            sum ^= first[word] & second[word];
        return Parity(sum) != 0;
    }

    private static void Add(ulong[] sum, ulong[] row)
    {
        for (int word = 0; word < sum.Length; word++)
            sum[word] ^= row[word];
    }

    private static bool Has(ulong[] row, int wire) => (row[wire >> 6] >> wire & 1) != 0;

    private static void Set(ulong[] row, int wire, bool bit) => Flip(row, wire, Has(row, wire) != bit);

    private static void Flip(ulong[] row, int wire, bool flips = true) => row[wire >> 6] ^= (flips ? 1UL : 0) << wire;

    private static int? First(ulong[] row) => row.AsSpan().IndexOfAnyExcept(0UL) is >= 0 and int word
        ? 64 * word + BitOperations.TrailingZeroCount(row[word])
        : null;

    private void S(int wire, int sign)
    {
        Add(m[wire], g[wire]);
        gamma[wire] -= sign;
    }

    private void Cx(int control, int target)
    {
        gamma[control] += gamma[target] + (Dot(m[control], f[target]) ? 2 : 0);
        Add(g[target], g[control]);
        Add(f[control], f[target]);
        Add(m[control], m[target]);
    }

    // H is (Z + X) / √2. Behind C and the Hadamards, that gives |t⟩ + i^delta |u⟩ up to a sign.
    private void H(int wire)
    {
        (ulong sign, ulong other) = (0, 0);
        for (int word = 0; word < s.Length; word++)
        {
            (ulong x, ulong z, ulong mixed, ulong h) = (f[wire][word], g[wire][word], m[wire][word], v[word]);
            (t[word], u[word]) = (s[word] ^ z & h, s[word] ^ x & ~h ^ mixed & h);
            (plain[word], turned[word]) = ((t[word] ^ u[word]) & ~h, (t[word] ^ u[word]) & h);
            sign ^= z & ~h & s[word];
            other ^= mixed & ~h & s[word] ^ x & h & (mixed ^ s[word]);
        }
        int delta = gamma[wire] + 2 * Parity(sign ^ other) & 3;
        eighths += 4 * Parity(sign);
        if ((First(plain) ?? First(turned)) is not { } pivot)
        {
            t.CopyTo(s, 0);
            eighths += 2 - delta;
            return;
        }
        Gather(pivot);
        (Has(t, pivot) ? u : t).CopyTo(s, 0);
        if (Has(t, pivot))
            (eighths, delta) = (eighths + 2 * delta, -delta & 3);

        // The pivot is now in |0⟩ + i^delta |1⟩, perhaps behind a Hadamard.
        bool isOdd = delta % 2 == 1;
        if (Has(v, pivot) && isOdd)
            (eighths, delta) = (eighths + 2 - delta, -delta & 3);
        Set(v, pivot, isOdd || !Has(v, pivot));
        Set(s, pivot, delta >= 2);
        for (int row = 0; isOdd && row < f.Length; row++)
        {
            Flip(m[row], pivot, Has(f[row], pivot));
            gamma[row] -= Has(f[row], pivot) ? 1 : 0;
        }
    }

    // Gates join the start of C, after which the two basis states differ on the pivot alone.
    private void Gather(int pivot)
    {
        bool isPlain = Has(plain, pivot);
        Flip(isPlain ? plain : turned, pivot);
        if (First(plain) is null && First(turned) is null)
            return;
        for (int row = 0; row < f.Length; row++)
        {
            if (!isPlain)
            {
                // A CX to the pivot from each other wire.
                if (Has(g[row], pivot))
                    Add(g[row], turned);
                if (Has(m[row], pivot))
                    Add(m[row], turned);
                Flip(f[row], pivot, Dot(f[row], turned));
                continue;
            }

            // A CX from the pivot to each other plain wire, and a CZ to each wire behind a Hadamard.
            bool isOdd = Dot(f[row], turned);
            Flip(g[row], pivot, Dot(g[row], plain));
            Flip(m[row], pivot, Dot(m[row], plain) != isOdd);
            if (!Has(f[row], pivot))
                continue;
            Add(f[row], plain);
            Add(m[row], turned);
            gamma[row] += isOdd ? 2 : 0;
        }
    }
}
