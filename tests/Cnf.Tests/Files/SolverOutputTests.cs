using CliffordCnf.Cnf.Files;

namespace CliffordCnf.Cnf.Tests.Files;

public class SolverOutputTests
{
    [Theory]
    [InlineData("c log|s SATISFIABLE|v 3 -2|c more|v 1 0", "Satisfiable", "1 3")]
    [InlineData("v 1 10 11 0|s SATISFIABLE", "Satisfiable", "1 10 11")]
    [InlineData("0.01 0 Spawning|s SATISFIABLE|0.02 0 done|v -1 2 ", "Satisfiable", "2")]
    [InlineData("SAT|-1 2 3 0", "Satisfiable", "2 3")]
    [InlineData("-1 2|3 0", "Missing", "2 3")]
    [InlineData("o 4|o 2|s OPTIMUM FOUND|v 0110|v 01", "Optimum", "2 3 6")]
    [InlineData("s OPTIMUM FOUND|v 1 1 0", "Optimum", "1 2")]
    [InlineData("c Answer: 1|v 1 2 0|o 2|c Answer: 2|v -1 3 0|o 1|s OPTIMUM FOUND", "Optimum", "3")]
    [InlineData("sat|(define-fun k!2 () Bool|  true)|(define-fun aux () Bool true)|(define-fun k!1 () Bool|false)| 1",
        "Satisfiable", "2")]
    [InlineData(
        "New solution: 2 (0)| 1 1 0|New solution: 1 (0)| 0 1 0|Optimum: 1 in 0 backtracks|end.", "Optimum", "2")]
    [InlineData("New solution: 2 (0)| 1 1 0|Time limit expired... Aborting...", "Unknown", "1 2")]
    [InlineData("s UNSATISFIABLE", "Unsatisfiable", null)]
    [InlineData("UNSATISFIABLE|UNSAT", "Unsatisfiable", null)]
    [InlineData("unsat|  [0:1]", "Unsatisfiable", null)]
    [InlineData("No solution in 0 backtracks and 0 nodes", "Unsatisfiable", null)]
    [InlineData("No solution found in 9 backtracks and 9 nodes", "Missing", null)]
    [InlineData("c UNKNOWN", "Unknown", null)]
    [InlineData("s INDETERMINATE", "Unknown", null)]
    [InlineData("INDET", "Unknown", null)]
    [InlineData("c s UNSATISFIABLE|it is not UNSATISFIABLE", "Missing", null)]
    public void Each_dialect_gives_its_status_and_its_last_model(string text, string status, string? trueVariables)
    {
        SolverOutput output = SolverOutputReader.Read(text.Split('|'), 12);
        Assert.Equal(status, $"{output.Status}");
        Assert.Equal(trueVariables, output.Model is { } model
            ? string.Join(' ', Enumerable.Range(1, 12).Where(variable => model[new Literal(variable)]))
            : null);
    }

    [Theory]
    [InlineData("s SATISFIABLE|s UNSATISFIABLE", 2)]
    [InlineData("s UNSATISFIABLE||s UNKNOWN", 3)]
    [InlineData("s SATISFIABLE|v 1|v -2147483648 0", 3)]
    [InlineData("s SATISFIABLE|v 1 two 0", 2)]
    public void Output_that_makes_no_sense_is_refused_at_its_line(string text, int line) =>
        Assert.Equal(line, Assert.Throws<DimacsException>(() => SolverOutputReader.Read(text.Split('|'), 12)).Line);
}
