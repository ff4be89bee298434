using CliffordCnf.SolverBridge;

namespace CliffordCnf.Proofs.Instances;

/// <summary>One written formula of the family: a row of the manifest.</summary>
/// <param name="Witness">The file with a circuit within the bound, if there is one.</param>
internal sealed record Member(
    string File, Recipe Recipe, string KnownBy, string? Witness, int Variables, int Clauses, long Bytes, string Sha256)
{
    public Verdict Answer => Recipe.IsSatisfiable ? Verdict.Satisfiable : Verdict.Unsatisfiable;
}
