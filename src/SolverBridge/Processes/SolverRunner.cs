using CliffordCnf.Cnf;
using CliffordCnf.Cnf.Files;

namespace CliffordCnf.SolverBridge.Processes;

/// <summary>Runs an outside solver, from writing its file to judging what it printed. Threads may share it.</summary>
internal sealed class SolverRunner(SolverCommand command)
{
    private static readonly SolverOutput Nothing = new(SolverStatus.Unknown, null, null);

    private volatile string? stall;

    public SolverCommand Command => command;

    /// <summary>A message if a cancelled run had only slept, and no run has ended by itself since.</summary>
    public string? Stall => stall;

    /// <summary>
    /// The status is unknown only after cancellation; then there may be a model, which may be cut short. Satisfiable
    /// and optimum come with a model that the caller must check.
    /// </summary>
    /// <exception cref="SolverException">The solver is missing, failed, gave up or contradicted itself.</exception>
    public SolverOutput Run(DimacsFile file, CancellationToken cancellation)
    {
        using var workspace = new Workspace();
        string formula, answer = workspace.PathOf("answer");
        try
        {
            formula = workspace.Create(file.IsWeighted ? "formula.wcnf" : "formula.cnf",
                stream => DimacsWriter.Write(stream, file, cancellation));
        }
        catch (OperationCanceledException)
        {
            return Nothing;
        }

        // A MaxSAT solver answers SIGTERM with its best model so far.
        bool isAnytime = file.Costs.Count > 0;
        var child = new ChildProcess(command.Name, workspace) { Grace = TimeSpan.FromSeconds(isAnytime ? 0.2 : 0) };
        ProcessEnd? end = child.Run(command.Arguments(formula, answer), cancellation);
        if (end is not null)
            stall = null;
        else if (child.IdleFor is { } idle)
            stall = $"{command.Name} seems to hang: in {idle.TotalSeconds:F1} s it neither answered nor computed";
        if (end is null && !isAnytime)
            return Nothing;
        if (end is { Code: null } && !cancellation.IsCancellationRequested)
            throw child.Failure(end.ToString());
        try
        {
            SolverOutput output = SolverOutputReader.Read(
                new[] { child.Output, answer }.Where(File.Exists).SelectMany(File.ReadLines), file.Formula.Variables);
            // Some solvers name no variable whose value is free.
            if (output is { Status: SolverStatus.Satisfiable or SolverStatus.Optimum, Model: null }
                && file.Formula.Clauses == 0)
                output = output with { Model = new Model([]) };
            return end?.Code is { } code
                ? Judge(output, code, child)
                : output with { Status = SolverStatus.Unknown };
        }
        catch (DimacsException error)
        {
            return end is null ? Nothing : throw new SolverException(
                $"{command.Name} printed an answer that cannot be used: {error.Message}", error);
        }
    }

    // A model is checked later, so its exit code does not matter. A proof is taken on trust, so all must agree.
    private SolverOutput Judge(SolverOutput output, int code, ChildProcess child) =>
        output.Status switch
        {
            SolverStatus.Missing => throw child.Failure($"exited with code {code} and printed no verdict"),
            SolverStatus.Unknown when output.Model is null => throw child.Failure("gave up"),
            SolverStatus.Unsatisfiable when output.Model is not null || output.Cost is not null =>
                throw child.Failure("printed both a solution and 'unsatisfiable'"),
            SolverStatus.Unsatisfiable => command.RefutedCodes.Contains(code)
                ? output
                : throw child.Failure($"printed 'unsatisfiable' but exited with code {code}, so it is not believed"),
            _ when output.Model is null => throw child.Failure("printed 'satisfiable' but no model"),
            SolverStatus.Optimum when command.OptimumCodes.Contains(code) => output,
            SolverStatus.Satisfiable when command.SatisfiableMeansOptimum && command.OptimumCodes.Contains(code) =>
                output with { Status = SolverStatus.Optimum },
            _ => output with { Status = SolverStatus.Satisfiable },
        };
}
