using CliffordCnf.Cnf;
using CliffordCnf.Cnf.Files;

namespace CliffordCnf.SolverBridge.Processes;

/// <summary>An outside solver. Each call starts it afresh, with the assumptions as unit clauses.</summary>
internal sealed class ProcessSolver(SolverRunner runner, Formula formula) : CheckedSolver(runner.Command.Name, formula)
{
    public override void Dispose()
    {
        // Nothing is kept between calls.
    }

    protected override Answer SolveOpen(IReadOnlyList<Literal> assumptions, CancellationToken cancellation)
    {
        var file = new DimacsFile(runner.Command.Format, Formula) { Units = assumptions };
        SolverOutput output = runner.Run(file, cancellation);
        return output.Status switch
        {
            SolverStatus.Unknown => new Answer(Verdict.Unknown),
            SolverStatus.Unsatisfiable => new Answer(Verdict.Unsatisfiable, Core: assumptions),
            _ => new Answer(Verdict.Satisfiable, output.Model),
        };
    }
}
