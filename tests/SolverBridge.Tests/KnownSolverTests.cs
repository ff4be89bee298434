using CliffordCnf.Cnf;
using CliffordCnf.Tests;

namespace CliffordCnf.SolverBridge.Tests;

public class KnownSolverTests
{
    [Fact]
    public void Kissat_agrees_with_brute_force()
    {
        Agreement.OnSat("kissat", 4, 4);
        Agreement.OnMaxSat("kissat", 4);
    }

    [InstalledTheory("minisat")]
    [InlineData("minisat")]
    [InlineData("minisat {cnf} {out}")]
    public void Minisat_agrees_with_brute_force(string solver) => Agreement.OnSat(solver, 2, 3);

    [InstalledTheory("picosat", "cryptominisat5")]
    [InlineData("picosat")]
    [InlineData("CryptoMiniSat")]
    public void Plain_solvers_agree_with_brute_force(string solver) => Agreement.OnSat(solver, 2, 3);

    [InstalledTheory("sat4j", "java")]
    [InlineData("sat4j")]
    public void A_jar_runs_under_java(string solver) => Agreement.OnSat(solver, 2, 1);

    [InstalledTheory("clasp", "z3", "toulbar2")]
    [InlineData("clasp")]
    [InlineData("z3")]
    [InlineData("toulbar2")]
    [InlineData("clasp --opt-strategy=usc {wcnf-old}")]
    public void MaxSat_solvers_agree_with_brute_force(string solver)
    {
        Agreement.OnSat(solver, 2, 3);
        Agreement.OnMaxSat(solver, 6);
    }

    [InstalledTheory("clasp", "z3", "toulbar2")]
    [InlineData("clasp")]
    [InlineData("z3")]
    [InlineData("toulbar2")]
    public void Formulas_with_nothing_in_them_or_the_empty_clause_are_answered(string solver)
    {
        var formula = new Formula();
        Verdict Minimise() =>
            MaxSat.Minimise(solver, formula, [Literal.True], _ => { }, _ => { }, CancellationToken.None);

        Assert.Equal(Verdict.Satisfiable, Minimise());
        formula.Add();
        Assert.Equal(Verdict.Unsatisfiable, Minimise());
    }
}
