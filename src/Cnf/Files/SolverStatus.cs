namespace CliffordCnf.Cnf.Files;

/// <summary>What a solver's output claims.</summary>
internal enum SolverStatus
{
    /// <summary>It has no status line.</summary>
    Missing,

    /// <summary>The solver gave up.</summary>
    Unknown,

    Satisfiable,

    /// <summary>Satisfiable, and no model is cheaper than the last one.</summary>
    Optimum,

    Unsatisfiable,
}
