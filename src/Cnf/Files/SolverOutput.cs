namespace CliffordCnf.Cnf.Files;

/// <summary>What a solver printed. None of it has been checked against the formula.</summary>
/// <param name="Status">What it claims.</param>
/// <param name="Model">The last model in it, if any. Variables that it leaves out are false.</param>
/// <param name="Cost">The last cost that a MaxSAT solver stated, if any.</param>
internal sealed record SolverOutput(SolverStatus Status, Model? Model, long? Cost);
