namespace CliffordCnf.Stabilizer.Formats;

/// <summary>A line of an input, numbered from 1.</summary>
/// <remarks>
/// A class, because the runtime has queries over classes precompiled, and compiles those over a struct.
/// </remarks>
internal sealed record TextLine(int Number, string Text);
