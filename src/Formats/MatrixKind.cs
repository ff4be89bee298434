namespace CliffordCnf.Stabilizer.Formats;

/// <summary>What a matrix of bits stands for, if not for a tableau.</summary>
public enum MatrixKind
{
    /// <summary>Parity checks, each used both as an X check and as a Z check of a CSS code.</summary>
    Checks,

    /// <summary>A circuit of CX gates: row i lists the inputs whose sum ends on wire i.</summary>
    Parity,

    /// <summary>A graph state, given by an adjacency matrix or by a list of edges.</summary>
    Graph,

    /// <summary>
    /// No matrix, but a Hamiltonian's terms: c · P is the rotation exp(−i c P), and the first acts first.
    /// </summary>
    Rotations,
}
