using CliffordCnf.Cnf;

namespace CliffordCnf.SolverBridge;

/// <summary>The outcome of one solver call.</summary>
/// <param name="Verdict">What the solver said.</param>
/// <param name="Model">If satisfiable: a model, checked against the clauses and the assumptions.</param>
/// <param name="Core">If unsatisfiable: assumptions that suffice for that. It need not be minimal.</param>
internal sealed record Answer(Verdict Verdict, Model? Model = null, IReadOnlyList<Literal>? Core = null);
