using CliffordCnf.Cnf;

namespace CliffordCnf.SolverBridge;

/// <summary>A solver bound to one formula. Clauses added to the formula count from the next call on.</summary>
internal interface ISatSolver : IDisposable
{
    /// <summary>Solves under assumptions, which may be constants. Cancellation gives an unknown verdict.</summary>
    /// <exception cref="SolverException">The solver is missing, failed or gave a wrong model.</exception>
    Answer Solve(IReadOnlyList<Literal> assumptions, CancellationToken cancellation);
}
