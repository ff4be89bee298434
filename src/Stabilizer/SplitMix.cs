namespace CliffordCnf.Stabilizer;

/// <summary>
/// The SplitMix64 generator of Steele, Lea and Flood. Unlike <see cref="Random"/>, it is fixed: users cite instances
/// by their seed, so neither it nor the order in which its callers draw may ever change.
/// </summary>
internal sealed class SplitMix(ulong seed)
{
    private ulong state = seed;

    /// <summary>
    /// An independent stream for each list of labels, so that one instance's draws do not shift another's.
    /// </summary>
    public static SplitMix For(ulong seed, params ReadOnlySpan<int> labels)
    {
        foreach (int label in labels)
            seed = new SplitMix(seed).Next() ^ (uint)label;
        return new SplitMix(new SplitMix(seed).Next());
    }

    public ulong Next() => Mix(state += 0x9E3779B97F4A7C15);

    /// <summary>Scrambles a word, one to one. It also serves as a hash.</summary>
    public static ulong Mix(ulong bits)
    {
        bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ bits >> 27) * 0x94D049BB133111EB;
        return bits ^ bits >> 31;
    }

    public bool Flip() => Next() >> 63 != 0;

    /// <summary>
    /// Exactly uniform on 0 to <paramref name="count"/> − 1: the last, incomplete run of values is redrawn.
    /// </summary>
    public int Below(int count)
    {
        ulong size = (ulong)count, bits;
        do
            bits = Next();
        while (bits >= ulong.MaxValue - ulong.MaxValue % size);
        return (int)(bits % size);
    }

    public T Pick<T>(IReadOnlyList<T> items) => items[Below(items.Count)];

    /// <summary>Two different wires, in order.</summary>
    public (int First, int Second) Pair(int qubits)
    {
        int first = Below(qubits);
        return (first, (first + 1 + Below(qubits - 1)) % qubits);
    }
}
