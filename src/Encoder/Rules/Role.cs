using CliffordCnf.Cnf;

namespace CliffordCnf.Encoder.Rules;

/// <summary>One operand of a step's two-qubit gate.</summary>
/// <param name="Wires">By wire: whether it is this operand.</param>
/// <param name="Plain">Whether no one-qubit gate follows on this operand.</param>
internal sealed record Role(IReadOnlyList<Literal> Wires, Literal Plain);
