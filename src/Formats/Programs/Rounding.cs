namespace CliffordCnf.Stabilizer.Formats.Programs;

/// <summary>How far from a Clifford a gate's matrix may be. For a rotation, these are radians.</summary>
internal static class Rounding
{
    /// <summary>What arithmetic on doubles does to an exact gate. It does not count.</summary>
    public const double Noise = 1e-14;

    /// <summary>For one gate. It lets through angles that were rounded to seven decimals.</summary>
    public const double OneGate = 1e-7;

    /// <summary>For the sum over all gates of a circuit, as often as each runs.</summary>
    public const double Total = 1e-4;

    /// <summary>Up to here, a refusal says that a Clifford gate may have been meant.</summary>
    public const double NearMiss = 5e-3;
}
