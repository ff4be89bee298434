namespace CliffordCnf.UnitaryClasses;

/// <summary>
/// What each step counts as, in nanoseconds as measured. Plans and turns go by these, not by the clock.
/// </summary>
internal static class Efforts
{
    /// <summary>Scoring all children of a position.</summary>
    public const int Expansion = 22;

    /// <summary>A key, and the word of a filter that it picks.</summary>
    public const int Probe = 14;

    /// <summary>A representative, and its place in a set.</summary>
    public const int Listing = 600;

    /// <summary>Following a listed path from its start.</summary>
    public const int Replay = 100;

    /// <summary>A wire's part in expanding a position on a line.</summary>
    public const int LineWire = 40;

    /// <summary>The shortfalls of all children of a position.</summary>
    public static int Sifting(int qubits) => qubits switch { 8 => 300, 7 => 220, _ => 70 };
}
