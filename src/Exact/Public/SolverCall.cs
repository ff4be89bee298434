using CliffordCnf.SolverBridge;

namespace CliffordCnf.Synthesis;

/// <summary>One question that was put to a solver.</summary>
/// <param name="Question">All the bounds asked for, in words.</param>
/// <param name="Bound">The bound on the metric that was being minimised.</param>
/// <param name="Answer">What the solver said.</param>
/// <param name="Variables">The formula's variables.</param>
/// <param name="Clauses">The formula's clauses.</param>
/// <param name="Time">Wall time inside the solver.</param>
public sealed record SolverCall(string Question, int Bound, Verdict Answer, int Variables, int Clauses, TimeSpan Time);
