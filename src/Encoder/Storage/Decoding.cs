using CliffordCnf.Cnf;
using CliffordCnf.Cnf.Files;
using CliffordCnf.Problems;
using CliffordCnf.Rewriting;
using CliffordCnf.Stabilizer;
using CliffordCnf.Stabilizer.Formats;

namespace CliffordCnf.Encoder.Storage;

/// <summary>From a solver's output for a stored formula to a circuit.</summary>
internal static class Decoding
{
    /// <summary>What the output claims, and the circuit of its model if it has one.</summary>
    /// <exception cref="InputException">
    /// The text is no solver's output, or its model is not one of the formula.
    /// </exception>
    public static (SolverStatus Status, Solution? Solution) Decode(this StoredFormula formula, InputText answer)
    {
        string[] lines = answer.Text.Split('\n');
        SolverOutput output;
        try
        {
            output = SolverOutputReader.Read(lines, formula.File.Formula.Variables);
        }
        catch (DimacsException error)
        {
            throw answer.Error(error.Line, error.Message);
        }

        // A solver that was killed leaves nothing but comments, and that is no mistake of the user's.
        string? fault = output switch
        {
            { Status: SolverStatus.Unsatisfiable, Model: not null } => "it has both a model and 'unsatisfiable'",
            { Model: { } model } => formula.File.Formula.IsSatisfiedBy(model) ? null
                : "its model does not satisfy the formula; is it cut short, or the answer to another formula?",
            { Status: SolverStatus.Satisfiable or SolverStatus.Optimum } => "it says 'satisfiable' but has no model; "
                + "minisat writes that to a second file, z3 -wcnf needs -model, and toulbar2 needs -s",
            { Status: SolverStatus.Missing }
                when !lines.All(line => line.Trim() is "" or "c" or ['c' or 'o', ' ', ..]) =>
                "this is no solver's output: it has neither a status line nor a model",
            _ => null,
        };
        return fault is null
            ? (output.Status, output.Model is null ? null : formula.Decode(answer.Name, output.Model))
            : throw new InputException(answer.Name, fault);
    }

    /// <summary>The circuit of a model of the clauses: finished, replayed and within the budget.</summary>
    /// <exception cref="InputException">The clauses do not mean what the comments say.</exception>
    public static Solution Decode(this StoredFormula formula, string modelName, Model model)
    {
        (Problem problem, Budget budget, ModelMap map, _) = formula;
        if (Finisher.TryFinish(problem, map.Draft(problem, model), out Solution? solution, out string? fault))
        {
            fault = Replay.FindFault(problem, solution)
                ?? (budget.Admits(solution.Cost) ? null : $"it breaks {budget}");
            if (fault is null)
                return solution;
        }
        throw new InputException(modelName,
            $"the model satisfies the clauses, but its circuit is wrong: {fault}; was the formula changed?");
    }
}
