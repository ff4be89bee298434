using CliffordCnf.Stabilizer;

namespace CliffordCnf.Faults.Annealing;

/// <summary>Seeded draws that cost no division. Their bias is too small to matter to a search.</summary>
internal sealed class Dice(SplitMix bits)
{
    public int Below(int count) => (int)((bits.Next() >> 32) * (ulong)count >> 32);

    /// <summary>Exponentially distributed, with mean 1.</summary>
    public double Exponential() => -Math.Log(((bits.Next() >> 11) + 1.0) / (1L << 53));
}
