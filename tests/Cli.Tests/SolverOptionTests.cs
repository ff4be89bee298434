using System.Text.Json;
using CliffordCnf.SolverBridge;
using CliffordCnf.Tests;

namespace CliffordCnf.Cli.Tests;

public sealed class SolverOptionTests : IDisposable
{
    private readonly Sandbox box = new();

    // A swap needs three CX, and algebra alone shows only two. The input has five.
    public SolverOptionTests() => box.Write("swap.stim", "CX 0 1 1 0 0 1 0 1 0 1");

    [Theory]
    [InlineData("cadical", "maxsat")]
    [InlineData("kissat", "auto")]
    [InlineData("kissat", "maxsat")]
    public void The_bundled_solvers_reach_the_optimum(string solver, string search) => ReachesOptimum(solver, search);

    [Fact]
    public void So_does_an_IPASIR_library() => ReachesOptimum(NativeFiles.CadicalLibrary, "binary");

    [InstalledTheory("minisat", "picosat", "cryptominisat5", "sat4j", "clasp", "z3", "toulbar2")]
    [InlineData("minisat", "binary")]
    [InlineData("picosat", "up")]
    [InlineData("cryptominisat", "down")]
    [InlineData("sat4j", "binary")]
    [InlineData("clasp", "auto")]
    [InlineData("z3", "binary")]
    [InlineData("toulbar2", "binary")]
    [InlineData("clasp", "maxsat")]
    [InlineData("z3", "maxsat")]
    [InlineData("toulbar2", "maxsat")]
    public void So_do_the_outside_solvers(string solver, string search) => ReachesOptimum(solver, search);

    [Theory]
    [InlineData("no-such-solver", "auto", "was not found")]
    [InlineData("no-such-solver.so", "auto", "cannot be loaded")]
    [InlineData("solver 'open", "auto", "lacks a closing")]
    [InlineData("sh -c 'kill -SEGV $$' {}", "auto", "signal 11")]
    [InlineData("sh -c 'echo s UNSATISFIABLE; exit 1' {}", "binary", "not believed")]
    [InlineData("sh -c 'echo s SATISFIABLE; echo v 0' {}", "up", "wrong model")]
    [InlineData("sh -c 'echo rubbish' {}", "maxsat", "no verdict")]
    public void A_failed_solver_proves_nothing_and_the_circuit_is_still_written(
        string solver, string search, string message)
    {
        Sandbox.Result result =
            box.Run(["synth", "@swap.stim", "--solver", solver, "--search", search, "--json", "-o", "@out.stim"]);
        Assert.Equal("feasible", result.Exits(ExitCode.Failure).Json.GetProperty("status").GetString());
        Assert.Contains(message, result.Json.GetProperty("error").GetString());
        box.Run("verify @swap.stim @out.stim").Exits(ExitCode.Success);
    }

    public void Dispose() => box.Dispose();

    // With no heuristic, the solver has to find the circuit as well as refute the bound below.
    private void ReachesOptimum(string solver, string search)
    {
        box.Write("swap.txt", "+IX\n+XI\n+IZ\n+ZI");
        JsonElement result =
            box.Run(["synth", "@swap.txt", "--solver", solver, "--search", search, "--heuristic", "none", "--json"])
            .Exits(ExitCode.Success).Json;
        Assert.Equal(
            ("optimal", 3), (result.GetProperty("status").GetString(), result.GetProperty("value").GetInt32()));
        Assert.NotEqual(0, result.GetProperty("calls").GetArrayLength());
    }
}
