namespace CliffordCnf.Stabilizer.Formats;

/// <summary>What two numbers on the first line of a list of edges are.</summary>
public enum FirstLine
{
    /// <summary>An edge like the others.</summary>
    Edge,

    /// <summary>The numbers of qubits and of edges.</summary>
    Counts,
}
