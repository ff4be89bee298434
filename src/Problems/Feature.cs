namespace CliffordCnf.Problems;

/// <summary>
/// What a problem has beyond taking the standard start to a target with one set of gates on all pairs. Each engine,
/// bound, pruning rule, rewrite and heuristic lists the features that it is sound for, and is given no other problem.
/// So a new feature is kept from all of them until each has an argument for it.
/// </summary>
[Flags]
internal enum Feature
{
    None = 0,

    /// <summary>The rows begin somewhere else than at the standard start.</summary>
    OtherStart = 1,

    /// <summary>The outputs may end on other wires.</summary>
    Permutation = 1 << 1,

    /// <summary>Some wires are inputs, and the others start in |0⟩.</summary>
    Inputs = 1 << 2,

    /// <summary>The search chooses the input wires, and must keep them off the ancillas.</summary>
    RestrictedInputs = 1 << 3,

    /// <summary>The tracked rows may end as any strings of Z.</summary>
    Diagonalisation = 1 << 4,

    /// <summary>The circuit is CX gates, at most with H gates before and Paulis after them.</summary>
    CxOnly = 1 << 5,

    /// <summary>Some pair of wires has no two-qubit gate, or has it one way only.</summary>
    Graph = 1 << 6,

    /// <summary>Gates have weights, or each place has a list of its own of the gates in service.</summary>
    Calibration = 1 << 7,

    /// <summary>Some edge lacks a class of two-qubit gate that another has.</summary>
    UnlikeEdges = 1 << 8,

    /// <summary>The search chooses the device qubit of each wire.</summary>
    FreeLayout = 1 << 9,

    /// <summary>The circuit must tolerate faults, and its ancillas are measured.</summary>
    Faults = 1 << 11,

    /// <summary>
    /// Short for the ten above, under which a circuit is right if its gates are allowed and its two ends match. Those
    /// who list it have been held against just these, so no feature is ever added to it.
    /// </summary>
    TwoEnds = OtherStart | Permutation | Inputs | RestrictedInputs | Diagonalisation | CxOnly | Graph | Calibration
        | UnlikeEdges | FreeLayout,

    /// <summary>Some strings must each stand on one wire in their turn, where a rotation is applied.</summary>
    Rotations = 1 << 16,

    /// <summary>Once the rotations are done, the circuit may end in any Clifford.</summary>
    OpenEnd = 1 << 17,
}
