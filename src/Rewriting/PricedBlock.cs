using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rewriting;

/// <summary>A two-qubit gate of the device, followed on each operand by one of the <see cref="Locals"/>.</summary>
internal readonly record struct PricedBlock(Operation Gate, byte AfterA, byte AfterB, long Price);
