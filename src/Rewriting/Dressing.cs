using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rewriting;

/// <summary>
/// One way to write an action on wires A and B: a one-qubit Clifford on each, <paramref name="Gate"/>, and again one
/// on each. The Cliffords are indices of <see cref="Locals"/>. A turned gate has B as its first operand.
/// </summary>
internal readonly record struct Dressing(Gate Gate, bool Turned, byte BeforeA, byte BeforeB, byte AfterA, byte AfterB);
