namespace CliffordCnf.Stabilizer.Formats.Drawing;

/// <summary>What one operation shows on one wire. Only a box and a meter have a label.</summary>
internal readonly record struct Mark(int Wire, Symbol Symbol, string Label = "");

internal enum Symbol
{
    /// <summary>A wire that an operation's vertical line passes over.</summary>
    Crossing,
    Box,
    Control,
    Plus,
    Swap,
    Meter,
    Barrier,
}
