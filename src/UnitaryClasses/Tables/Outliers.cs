namespace CliffordCnf.UnitaryClasses.Tables;

/// <summary>
/// The few classes of a table's last level that score less than <paramref name="Floor"/>. The key of every position
/// one move from one of them is in <paramref name="Neighbours"/>, so any other position's children need that score.
/// </summary>
internal sealed record Outliers(Filter Neighbours, int Floor);
