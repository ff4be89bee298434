using System.Diagnostics;
using CliffordCnf.Cnf;
using CliffordCnf.Encoder;
using CliffordCnf.Problems;
using CliffordCnf.SolverBridge;
using CliffordCnf.Stabilizer;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Exact.Sat;

/// <summary>Builds formulas, opens solvers on them, and enters their answers on the scoreboard.</summary>
internal sealed class SatCaller(Scoreboard board, SearchSettings settings)
{
    // A formula of this size takes about 200 MB per solver, and is far past what can be refuted.
    private const double MostClauses = 2_000_000;

    /// <summary>A conflict in the units of <see cref="IEngine.Work"/>.</summary>
    public const int EffortPerConflict = 50;

    // A counted effort affords a formula of this size, or one that takes a fraction of it to build.
    private const double FewClauses = 150_000, ClausesPerEffort = 0.1;

    public SearchSettings Settings => settings;

    public SolverChoice Solver { get; } = SolverChoice.Parse(settings.Solver);

    public EncoderOptions Options => settings.Encoder;

    /// <summary>The same pruning on the encoding that is best for two-qubit gates alone.</summary>
    public EncoderOptions BlocksOptions => Options with { Encoding = EncodingKind.Blocks };

    // A solver that starts afresh for each model is better off with all clauses at once.
    private bool Refines => Solver.IsIncremental && settings.Search != SearchKind.Maxsat;

    /// <summary>Whether the formula is small enough to try. If not, the scoreboard gets the reason.</summary>
    public bool Affords(Budget budget, EncoderOptions options)
    {
        double clauses = FormulaBuilder.EstimateClauses(board.Problem, budget, options, Refines);
        double most = Math.Clamp(ClausesPerEffort * settings.Effort ?? MostClauses, FewClauses, MostClauses);
        if (double.IsInfinity(clauses))
            board.Reason = OptionName.AsProperties(FormulaBuilder.WhyUnbounded(board.Problem));
        else if (clauses > most)
            board.Reason = $"the formula for {budget} would have about {clauses:N0} clauses, too many to solve";
        return clauses <= most;
    }

    public EncodedProblem Encode(Budget budget, EncoderOptions options, CancellationToken cancellation) =>
        FormulaBuilder.Encode(board.Problem, budget, options, Refines, cancellation);

    /// <param name="isShared">Whether other threads may have the formula, so that it must not change.</param>
    public ISatSolver Open(EncodedProblem encoded, int seed = 0, int? conflictLimit = null, bool isShared = false)
    {
        // These formulas refute about a fifth sooner without vivification and with fewer learned clauses kept.
        var options = new Dictionary<string, int> { ["seed"] = seed, ["vivify"] = 0, ["reduceint"] = 100 };
        Formula formula = encoded.IsPartial && isShared ? encoded.Formula.Clone() : encoded.Formula;
        ISatSolver solver = Solver.Open(formula, options,
            conflictLimit ?? (settings.Effort / EffortPerConflict is { } all ? int.CreateSaturating(1 + all) : null));
        return encoded.IsPartial
            ? new RefiningSolver(solver, formula, encoded, pauses: conflictLimit is not null && Solver.IsCadical)
            : solver;
    }

    /// <summary>Asks with a formula and a solver of its own.</summary>
    public Verdict Ask(Budget budget, EncoderOptions options, CancellationToken cancellation)
    {
        EncodedProblem encoded = Encode(budget, options, cancellation);
        using ISatSolver solver = Open(encoded);
        return Ask(solver, encoded, new Refutation(budget, options), cancellation);
    }

    /// <summary>Asks an open solver, whose formula may be for a larger budget.</summary>
    public Verdict Ask(ISatSolver solver, EncodedProblem encoded, Refutation question, CancellationToken cancellation)
    {
        Literal[] assumptions = encoded.Assume(question.Budget);
        board.Asking($"{question.Budget}");
        long began = Stopwatch.GetTimestamp();
        Answer answer = solver.Solve(assumptions, cancellation);
        Enter(encoded, question, answer, Stopwatch.GetElapsedTime(began));
        return answer.Verdict;
    }

    public void Enter(EncodedProblem encoded, Refutation question, Answer answer, TimeSpan time)
    {
        board.Log($"{question.Budget}", question.Budget, answer.Verdict, time, encoded.Formula);
        if (answer.Verdict == Verdict.Unsatisfiable)
            board.Refute(question);
        if (answer.Verdict != Verdict.Satisfiable)
            return;
        Solution solution = encoded.Decode(answer.Model!);
        if (!question.Budget.Admits(solution.Cost))
            throw new InvalidOperationException($"A model for '{question.Budget}' gave a circuit of {solution.Cost}.");
        board.Offer(solution);
    }
}
