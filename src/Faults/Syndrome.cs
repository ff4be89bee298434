namespace CliffordCnf.Faults;

/// <summary>The stabilizers of the data and the detectors that a fault flips, a bit for each.</summary>
internal readonly record struct Syndrome(ulong Stabilizers, ulong Detectors)
{
    public bool IsZero => (Stabilizers | Detectors) == 0;

    public ulong Hash => (Stabilizers * 0x9E3779B97F4A7C15 ^ Detectors) * 0xBF58476D1CE4E5B9;

    public static Syndrome operator ^(Syndrome one, Syndrome other) =>
        new(one.Stabilizers ^ other.Stabilizers, one.Detectors ^ other.Detectors);
}
