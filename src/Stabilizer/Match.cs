namespace CliffordCnf.Stabilizer;

/// <summary>When a circuit counts as right. Signs always count; global phase never does.</summary>
public enum Match
{
    /// <summary>The images of all X and all Z equal the target's.</summary>
    Unitary,

    /// <summary>The images of all Z generate the target's group.</summary>
    State,

    /// <summary>The images of all Z equal the target's rows, in order.</summary>
    Rows,

    /// <summary>The circuit encodes the input wires into the target's stabilizer code.</summary>
    Code,

    /// <summary>Each of some commuting Paulis ends as a string of Z, with either sign.</summary>
    Diagonal,

    /// <summary>
    /// The circuit is the target's unitary, and applies each of its merged rotations once, on one wire.
    /// </summary>
    Rotations,
}
