namespace CliffordCnf.Synthesis;

/// <summary>What a search established.</summary>
public enum SynthesisStatus
{
    /// <summary>No circuit was found, and none was ruled out.</summary>
    Unknown,

    /// <summary>There is a circuit, but a cheaper one may exist.</summary>
    Feasible,

    /// <summary>No circuit on these qubits, gates and coupling is cheaper, in any listed metric in turn.</summary>
    Optimal,

    /// <summary>No circuit meets the constraints.</summary>
    Infeasible,
}
