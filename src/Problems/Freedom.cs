using CliffordCnf.Stabilizer;

namespace CliffordCnf.Problems;

/// <summary>What a solution may choose beside its gates.</summary>
internal sealed record Freedom
{
    /// <summary>Whether the outputs may end on other wires.</summary>
    public bool Permute { get; init; }

    /// <summary>
    /// Whether a circuit with rotations may leave its last Clifford out. Then the target bounds nothing.
    /// </summary>
    public bool OpenEnd { get; init; }

    /// <summary>The number of an encoder's input wires; 0 for any other task.</summary>
    public int InputCount { get; init; }

    /// <summary>Those wires, by logical qubit. Null leaves the choice to the search.</summary>
    /// <remarks>Those past the tracked pairs carry gauge qubits, or logical qubits whose images are free.</remarks>
    public IReadOnlyList<int>? Inputs { get; init; }

    /// <summary>The number of clean ancillas. They are the last wires, and none is an input.</summary>
    public int Ancillas { get; init; }

    /// <summary>
    /// Commuting Paulis, as the user listed them, that may end as any strings of Z with any signs; otherwise null. The
    /// start tracks an independent part of them, and the target's tracked rows are only one of the right endings.
    /// </summary>
    public Tableau? Diagonalised { get; init; }
}
