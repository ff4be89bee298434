using CliffordCnf.Encoder;
using CliffordCnf.Problems;
using CliffordCnf.SolverBridge;

namespace CliffordCnf.Exact;

/// <summary>Asks the built-in solver for a circuit under limits that count work, so that answers repeat.</summary>
internal static class BriefSatCall
{
    /// <summary>A finished circuit within the budget. Null proves nothing.</summary>
    /// <exception cref="SolverException">The solver is missing or has failed.</exception>
    public static Solution? Find(
        Problem problem, Budget budget, double mostClauses, int conflicts, CancellationToken cancellation)
    {
        var options = new EncoderOptions();
        if (FormulaBuilder.EstimateClauses(problem, budget, options) > mostClauses)
            return null;
        try
        {
            EncodedProblem encoded = FormulaBuilder.Encode(problem, budget, options, cancellation);
            using ISatSolver solver = SolverChoice.Parse("cadical").Open(encoded.Formula, null, conflicts);
            return solver.Solve([], cancellation).Model is { } model && encoded.Decode(model) is var solution
                && budget.Admits(solution.Cost) ? solution : null;
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            return null;
        }
    }
}
