using CliffordCnf.Cnf;
using CliffordCnf.Cnf.Files;
using CliffordCnf.SolverBridge.Processes;

namespace CliffordCnf.SolverBridge.Tests;

public sealed class ProofTests : IDisposable
{
    private readonly Workspace folder = new();

    [Theory]
    [InlineData("cadical")]
    [InlineData("kissat")]
    public void A_proof_checks_only_whole_and_only_for_its_own_formula(string solver)
    {
        Formula formula = Formulas.Pigeons(6);
        string proof = Prove(solver, formula);
        Assert.True(Proofs.Check(formula, proof, CancellationToken.None));
        Assert.False(Proofs.Check(Formulas.Pigeons(6, out _), proof, CancellationToken.None));

        byte[] bytes = File.ReadAllBytes(proof);
        File.WriteAllBytes(proof, bytes[..(bytes.Length / 8)]);
        Assert.False(Proofs.Check(formula, proof, CancellationToken.None));
    }

    [Fact]
    public void The_empty_clause_is_its_own_proof()
    {
        var formula = new Formula();
        formula.Add();
        Assert.True(Proofs.Check(formula, Prove("cadical", formula), CancellationToken.None));
    }

    [Fact]
    public void A_satisfiable_formula_gets_no_proof() => Assert.Contains(
        "did not refute", Assert.Throws<SolverException>(() => Prove("cadical", Formulas.Pigeons(3, out _))).Message);

    public void Dispose() => folder.Dispose();

    private string Prove(string solver, Formula formula)
    {
        string path =
            folder.Create("f.cnf", stream => DimacsWriter.Write(stream, new DimacsFile(DimacsFormat.Cnf, formula)));
        Proofs.Write(solver, path, folder.PathOf("f.drat"), CancellationToken.None);
        return folder.PathOf("f.drat");
    }
}
