using CliffordCnf.Cnf;

namespace CliffordCnf.SolverBridge.Tests;

public class LibrarySolverTests
{
    private static readonly SolverChoice Cadical = SolverChoice.Parse("cadical");

    [Fact]
    public void Cadical_agrees_with_brute_force_while_the_formula_grows() => Agreement.OnSat("cadical", 60, 10);

    [Fact]
    public void Its_library_also_serves_as_a_foreign_IPASIR_solver()
    {
        Assert.True(SolverChoice.Parse(NativeFiles.CadicalLibrary) is { IsIncremental: true, IsCadical: false });
        Agreement.OnSat(NativeFiles.CadicalLibrary, 10, 10);
        Agreement.OnMaxSat(NativeFiles.CadicalLibrary, 10);
    }

    [Fact]
    public void The_core_guided_search_finds_the_optimum() => Agreement.OnMaxSat("cadical", 300);

    [Fact]
    public void Several_solvers_run_on_several_threads() => Parallel.For(0, 4, _ => Agreement.OnSat("cadical", 10, 10));

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_stopped_solver_says_unknown_and_can_be_asked_again(bool foreign)
    {
        Formula formula = Formulas.Pigeons(14, out Literal[] excused);
        using ISatSolver solver = (foreign ? SolverChoice.Parse(NativeFiles.CadicalLibrary) : Cadical).Open(formula);
        using var soon = new CancellationTokenSource(50);
        using var never = new CancellationTokenSource();

        Assert.Equal(Verdict.Unknown, solver.Solve([.. excused.Select(excuse => !excuse)], soon.Token).Verdict);
        Assert.Equal(Verdict.Satisfiable, solver.Solve(excused, never.Token).Verdict);
    }

    [Fact]
    public void A_load_that_was_cancelled_is_finished_by_the_next_call()
    {
        var formula = new Formula();
        Literal[] chain = formula.NewVariables(400_000);
        for (int link = 1; link < chain.Length; link++)
            formula.Add(!chain[link - 1], chain[link]);
        using ISatSolver solver = Cadical.Open(formula);
        using var soon = new CancellationTokenSource(5);

        Assert.NotEqual(Verdict.Satisfiable, solver.Solve([chain[0], !chain[^1]], soon.Token).Verdict);
        Assert.Equal(Verdict.Unsatisfiable, solver.Solve([chain[0], !chain[^1]], CancellationToken.None).Verdict);
    }

    [Fact]
    public void A_conflict_limit_holds_for_each_call_and_the_work_adds_up()
    {
        using ISatSolver solver = Cadical.Open(Formulas.Pigeons(6), conflictLimit: 50);
        int calls = 1;
        while (calls < 1000 && solver.Solve([], CancellationToken.None).Verdict == Verdict.Unknown)
            calls++;
        Assert.InRange(calls, 3, 999);
    }

    [Fact]
    public void Options_reach_the_solver_and_unknown_ones_do_no_harm()
    {
        var formula = new Formula();
        Literal[] free = formula.NewVariables(2);
        formula.Add(free[0], !free[1]);
        foreach (int phase in new[] { 0, 1 })
        {
            var options = new Dictionary<string, int> { ["phase"] = phase, ["lucky"] = 0, ["nonsense"] = 7, [""] = 1 };
            using ISatSolver solver = Cadical.Open(formula, options);
            Assert.Equal(phase == 1, solver.Solve([], CancellationToken.None).Model![free[1]]);
        }
    }

    [Fact]
    public void Misuse_is_an_exception_and_never_an_abort()
    {
        var formula = new Formula();
        Literal unused = formula.NewVariable();
        ISatSolver solver = Cadical.Open(formula);
        foreach (int code in new[] { 0, int.MinValue, 2, -2 })
            Assert.Throws<ArgumentException>(() => solver.Solve([new Literal(code)], CancellationToken.None));
        Assert.Equal([Literal.False], solver.Solve([unused, Literal.False], CancellationToken.None).Core);
        Assert.True(solver.Solve([unused], CancellationToken.None).Model![unused]);
        formula.Add();
        Assert.Empty(solver.Solve([unused], CancellationToken.None).Core!);

        solver.Dispose();
        solver.Dispose();
        Assert.Throws<ObjectDisposedException>(() => solver.Solve([], CancellationToken.None));
    }

    [Theory]
    [InlineData("/no/such/libsolver.so.1.2", "cannot be loaded")]
    [InlineData("libm.so.6", "not an IPASIR solver")]
    public void A_library_that_is_no_solver_is_named(string path, string cause) => Assert.Contains(
        cause, Assert.Throws<SolverException>(() => SolverChoice.Parse(path).Open(new Formula())).Message);
}
