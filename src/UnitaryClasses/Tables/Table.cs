namespace CliffordCnf.UnitaryClasses.Tables;

/// <summary>Tests that no position at an exact distance from the goal fails, for each distance up to a depth.</summary>
/// <param name="Levels">By distance.</param>
/// <param name="Outliers">What lets the walk use a higher floor at the last level, if that pays.</param>
/// <param name="Listed">The classes that were listed two levels before the last.</param>
/// <param name="Growth">The ratio of that number to the one before.</param>
/// <param name="Effort">The effort of building it, lists included.</param>
internal sealed record Table(Level[] Levels, Outliers? Outliers, long Listed, double Growth, long Effort)
{
    public int Depth => Levels.Length - 1;

    public long Bytes
    {
        get
        {
            long words = Outliers?.Neighbours.Words.Length ?? 0;
            foreach (Level level in Levels)
                words += level.Filter.Words.Length;
            return words * sizeof(ulong);
        }
    }
}
