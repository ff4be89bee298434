namespace CliffordCnf.Stabilizer.Formats;

/// <summary>A line of an input, numbered from 1.</summary>
/// <remarks>
/// A class, because the runtime has queries over classes precompiled, and compiles those over a struct.
/// </remarks>
internal sealed record TextLine(int Number, string Text)
{
    /// <summary>The tabs that were trimmed off its start. In a table they are empty cells.</summary>
    public int Tabs { get; init; }
}
