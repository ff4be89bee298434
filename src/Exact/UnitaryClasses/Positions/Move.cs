namespace CliffordCnf.Exact.UnitaryClasses.Positions;

/// <summary>
/// A CZ-like gate on the input side: two linked qubits, and a letter on each. The two other rows of each qubit are
/// multiplied by the chosen row of the other. A move is its own inverse.
/// </summary>
/// <remarks>
/// Its number is 9 · the edge's number + 3 · <see cref="FirstLetter"/> + <see cref="SecondLetter"/>. The <em>first
/// path</em> to a class is the shortest, and then the least when paths are compared number by number. Every rule that
/// drops a path drops only those that do not begin a first path.
/// </remarks>
internal sealed record Move(int First, int FirstLetter, int Second, int SecondLetter)
{
    /// <summary>Every move's number is below this.</summary>
    public const int Limit = 256;

    /// <summary>A bit for each of its two qubits.</summary>
    public int Qubits => 1 << First | 1 << Second;

    /// <summary>Two moves commute if they choose the same letter on each qubit that they share.</summary>
    public bool CommutesWith(Move other) => (First != other.First || FirstLetter == other.FirstLetter)
        && (First != other.Second || FirstLetter == other.SecondLetter)
        && (Second != other.First || SecondLetter == other.FirstLetter)
        && (Second != other.Second || SecondLetter == other.SecondLetter);
}
