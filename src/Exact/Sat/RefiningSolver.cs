using CliffordCnf.Cnf;
using CliffordCnf.Encoder;
using CliffordCnf.SolverBridge;

namespace CliffordCnf.Exact.Sat;

/// <summary>
/// Solves a formula that lacks some of its clauses, and adds those that a model breaks until it breaks none. A
/// refutation of a part of the clauses holds for all.
/// </summary>
/// <param name="formula">The solver's own: the encoded formula, or a copy if other threads have that.</param>
/// <param name="pauses">Whether the caller counts effort, and so takes an unknown verdict for a pause.</param>
internal sealed class RefiningSolver(ISatSolver solver, Formula formula, EncodedProblem encoded, bool pauses)
    : ISatSolver
{
    private const int ModelsPerCall = 100;

    public Answer Solve(IReadOnlyList<Literal> assumptions, CancellationToken cancellation)
    {
        try
        {
            for (int models = 0; !pauses || models < ModelsPerCall; models++)
                if (solver.Solve(assumptions, cancellation) is var answer
                    && (answer.Model is null || !encoded.Faults!.Refine(formula, answer.Model, cancellation)))
                    return answer;
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            // The model was not looked through, so it shows nothing.
        }
        return new Answer(Verdict.Unknown);
    }

    public void Dispose() => solver.Dispose();
}
