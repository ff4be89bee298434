using CliffordCnf.Cnf;

namespace CliffordCnf.SolverBridge.Tests;

public class MaxSatTests
{
    private readonly List<int> found = [], proven = [];

    [Theory]
    [InlineData("echo 'o 2'; echo 's OPTIMUM FOUND'; echo 'v 0101'; exit 30")]
    [InlineData("echo 'o 3'; echo 'v 1 2 -3'; echo 'o 2'; echo 'v -1 2'; echo 'v -3 4'; echo 's OPTIMUM FOUND'")]
    public void A_solver_that_follows_the_evaluation_gets_the_new_format(string script)
    {
        using var mock = new MockSolver($"cp \"$1\" \"$notes/copy\"; {script}");
        Assert.Equal(Verdict.Satisfiable, Minimise(mock.Command));
        Assert.Equal("h 1 2 3 0\nh 4 0\n1 -4 0\n1 -1 0\n1 -2 0\n1 -3 0", mock.Note("copy"));
        Assert.Equal([2], found);
        Assert.Equal([2], proven);
    }

    [Theory]
    [InlineData("echo 'o 3'; echo 's SATISFIABLE'; echo 'v 1101'; exit 10", "without proving")]
    [InlineData("echo 'o 3'; echo 's OPTIMUM FOUND'; echo 'v 1101'; exit 1", "without proving")]
    [InlineData("echo 'o 2'; echo 's OPTIMUM FOUND'; echo 'v 1101'; exit 30", "costs 3, not the stated 2")]
    [InlineData("echo 'o 1'; echo 's OPTIMUM FOUND'; echo 'v 0001'; exit 30", "wrong model")]
    [InlineData("echo 'o 3'; echo 's UNSATISFIABLE'; exit 20", "both a solution")]
    public void A_doubtful_answer_proves_no_bound(string script, string message)
    {
        using var mock = new MockSolver(script);
        Assert.Contains(message, Assert.Throws<SolverException>(() => Minimise(mock.Command)).Message);
        Assert.Empty(proven);
    }

    [Fact]
    public void A_stopped_solver_still_hands_over_its_last_model()
    {
        using var mock = new MockSolver("""
            echo 'o 3'; echo 'v 1101'; echo 's OPTIMUM FOUND'
            trap 'exit 30' TERM
            touch "$notes/ready"
            while :; do :; done
            """);
        Assert.Equal(Verdict.Unknown, mock.CancelWhenReady(token => Minimise(mock.Command, token)));
        Assert.Equal([3], found);
        Assert.Empty(proven);
    }

    [Fact]
    public void A_stopped_core_guided_search_claims_no_optimum()
    {
        Formula formula = Formulas.Pigeons(14, out Literal[] excused);
        using var source = new CancellationTokenSource();
        Assert.Equal(Verdict.Unknown,
            MaxSat.Minimise("cadical", formula, excused, _ => source.Cancel(), proven.Add, source.Token));
        Assert.Equal([0], proven);
    }

    private Verdict Minimise(string solver, CancellationToken cancellation = default)
    {
        var formula = new Formula();
        Literal[] costs = [Literal.True, Literal.False, .. formula.NewVariables(3)];
        formula.Add(costs.AsSpan(2));
        return MaxSat.Minimise(
            solver, formula, costs, model => found.Add(costs.Count(cost => model[cost])), proven.Add, cancellation);
    }
}
