namespace CliffordCnf.SolverBridge;

/// <summary>What a solver said.</summary>
public enum Verdict
{
    /// <summary>It was stopped. This proves nothing.</summary>
    Unknown,

    /// <summary>It found a model.</summary>
    Satisfiable,

    /// <summary>No model exists under the assumptions.</summary>
    Unsatisfiable,
}
