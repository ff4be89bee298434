using CliffordCnf.Cnf;
using CliffordCnf.Cnf.Files;
using CliffordCnf.SolverBridge.Optimisation;
using CliffordCnf.SolverBridge.Processes;

namespace CliffordCnf.SolverBridge;

/// <summary>Finds a model with the fewest true cost literals.</summary>
internal static class MaxSat
{
    /// <summary>Hands the problem to a MaxSAT solver, or runs the core-guided method on a SAT solver.</summary>
    /// <param name="solver">As for <see cref="SolverChoice.Parse"/>.</param>
    /// <param name="formula">The hard clauses. They are left as they are.</param>
    /// <param name="costs">Each true one costs 1. Constants and repeats count too.</param>
    /// <param name="improved">Gets each checked model that is cheaper than those before it.</param>
    /// <param name="provenAtLeast">Gets each new lower bound on the cost of all models.</param>
    /// <param name="cancellation">Stops the search.</param>
    /// <returns>Satisfiable only if the last model is proven best; unsatisfiable if the formula is.</returns>
    /// <exception cref="SolverException">
    /// The solver is missing, failed, hung, gave up or gave a wrong model.
    /// </exception>
    public static Verdict Minimise(
        string solver, Formula formula, IReadOnlyList<Literal> costs, Action<Model> improved, Action<int> provenAtLeast,
        CancellationToken cancellation)
    {
        SolverChoice choice = SolverChoice.Parse(solver, optimise: true);
        Verdict verdict = choice.Runner is { Command.Format: not DimacsFormat.Cnf } runner
            ? HandOver(runner, formula, costs, improved, provenAtLeast, cancellation)
            : new CoreGuidedSearch(choice, formula, costs).Run(improved, provenAtLeast, cancellation);
        return verdict == Verdict.Unknown && choice.Stall is { } stall ? throw new SolverException(stall) : verdict;
    }

    private static Verdict HandOver(
        SolverRunner runner, Formula formula, IReadOnlyList<Literal> costs, Action<Model> improved,
        Action<int> provenAtLeast, CancellationToken cancellation)
    {
        SolverCommand command = runner.Command;
        Formula hard = formula.Clone();
        var file = new DimacsFile(command.Format, hard) { Costs = PlainCosts.Post(hard, costs) };
        SolverOutput output = runner.Run(file, cancellation);
        if (output.Status == SolverStatus.Unsatisfiable)
            return Verdict.Unsatisfiable;
        bool stopped = output.Status == SolverStatus.Unknown;
        if (output.Model is not { } model || !formula.IsSatisfiedBy(model))
            return stopped
                ? Verdict.Unknown
                : throw new SolverException($"{command.Name} gave a wrong model: it does not satisfy the formula");

        improved(model);
        int paid = costs.Count(cost => model[cost]);
        bool needsProof = paid > costs.Count(cost => cost == Literal.True);
        if (needsProof && stopped)
            return Verdict.Unknown;
        if (needsProof && output.Status != SolverStatus.Optimum)
            throw new SolverException($"{command.Name} ended without proving its model best");
        if (needsProof && output.Cost is { } stated && stated != paid)
            throw new SolverException($"{command.Name} gave a wrong model: it costs {paid}, not the stated {stated}");
        provenAtLeast(paid);
        return Verdict.Satisfiable;
    }
}
