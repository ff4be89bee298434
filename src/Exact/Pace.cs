namespace CliffordCnf.Exact;

/// <summary>How quickly a stage's lower bound has risen, and so how long the rest of its proof may take.</summary>
/// <remarks>Times are seconds since the stage began.</remarks>
internal sealed class Pace
{
    // Each bound takes at least so many times as long as all before it. The first ones are lost in the start-up.
    private const double LeastGrowth = 3;

    private int refuted = -1;
    private double time, growth;

    /// <summary>Notes that no circuit costs this much or less.</summary>
    public void Refuted(int value, double now)
    {
        if (value <= refuted)
            return;
        growth = time > 0 ? Math.Pow(now / time, 1.0 / (value - refuted)) : 0;
        (refuted, time) = (value, now);
    }

    /// <summary>The expected seconds from now until a value is refuted too; infinite if none has been yet.</summary>
    public double SecondsTo(int value, double now) => time == 0 ? double.PositiveInfinity
        : time * Math.Pow(Math.Max(Math.Max(growth, LeastGrowth), now / time), (double)value - refuted) - now;
}
