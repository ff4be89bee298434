namespace CliffordCnf.Stabilizer.Formats;

/// <summary>Which end of a Pauli string is qubit 0.</summary>
public enum QubitOrder
{
    /// <summary>The leftmost letter, as in Stim, QMAP and most papers.</summary>
    Left,

    /// <summary>The rightmost letter, as in Qiskit.</summary>
    Qiskit,
}
