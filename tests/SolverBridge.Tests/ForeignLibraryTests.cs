using CliffordCnf.Cnf;
using CliffordCnf.SolverBridge.Processes;
using CliffordCnf.Tests;

namespace CliffordCnf.SolverBridge.Tests;

public sealed class ForeignLibraryTests : IDisposable
{
    private readonly Workspace folder = new();

    [InstalledTheory("cc")]
    [InlineData("return 10;", "wrong model")]
    [InlineData("return 7;", "ipasir_solve returned 7")]
    [InlineData("return 0;", "ipasir_solve returned 0")]
    public void A_library_that_misbehaves_is_reported(string solve, string message)
    {
        using ISatSolver solver = Open(solve);
        Assert.Contains(
            message, Assert.Throws<SolverException>(() => solver.Solve([], CancellationToken.None)).Message);
    }

    [InstalledTheory("cc")]
    [InlineData("sleep(60); return 20;")]
    public void A_library_that_ignores_the_callback_is_left_behind_and_not_entered_again(string solve)
    {
        using ISatSolver solver = Open($"static int calls; if (calls++) return 20; {solve}");
        for (int call = 0; call < 2; call++)
        {
            using var soon = new CancellationTokenSource(100);
            Assert.Equal(Verdict.Unknown, solver.Solve([], soon.Token).Verdict);
        }
    }

    public void Dispose() => folder.Dispose();

    private ISatSolver Open(string solve)
    {
        File.WriteAllText(folder.PathOf("mock.c"), $$"""
            #include <unistd.h>
            void *ipasir_init(void) { static int solver; return &solver; }
            void ipasir_release(void *s) {}
            void ipasir_add(void *s, int literal) {}
            void ipasir_assume(void *s, int literal) {}
            int ipasir_val(void *s, int literal) { return -literal; }
            int ipasir_failed(void *s, int literal) { return 1; }
            void ipasir_set_terminate(void *s, void *state, int (*stop)(void *)) {}
            int ipasir_solve(void *s) { {{solve}} }
            """);
        Assert.Equal(0, new ChildProcess("cc", folder).Run(
            ["cc", "-shared", "-fPIC", "-o", folder.PathOf("mock.so"), folder.PathOf("mock.c")],
                CancellationToken.None)!.Code);
        var formula = new Formula();
        formula.Add(formula.NewVariable());
        return SolverChoice.Parse(folder.PathOf("mock.so")).Open(formula);
    }
}
