using CliffordCnf.Cnf;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Encoder.Rows;

/// <summary>An operation that stands in the circuit if its literal is true.</summary>
internal readonly record struct Choice(Literal When, Operation Operation);
