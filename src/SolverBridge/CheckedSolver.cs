using CliffordCnf.Cnf;

namespace CliffordCnf.SolverBridge;

/// <summary>What all solvers share: only sound assumptions go in, and only true models come out.</summary>
internal abstract class CheckedSolver(string name, Formula formula) : ISatSolver
{
    protected string Name { get; } = name;

    protected Formula Formula { get; } = formula;

    public Answer Solve(IReadOnlyList<Literal> assumptions, CancellationToken cancellation)
    {
        var seen = new HashSet<int>();
        var open = new List<Literal>();
        foreach (Literal literal in assumptions)
        {
            if (literal == Literal.False)
                return new Answer(Verdict.Unsatisfiable, Core: [literal]);
            if (literal == Literal.True)
                continue;
            if (literal.Code == 0 || literal.Code < -Formula.Variables || literal.Code > Formula.Variables)
                throw new ArgumentException($"{literal.Code} is not a literal of this formula.", nameof(assumptions));
            if (seen.Contains(-literal.Code))
                return new Answer(Verdict.Unsatisfiable, Core: [!literal, literal]);
            if (seen.Add(literal.Code))
                open.Add(literal);
        }
        if (cancellation.IsCancellationRequested)
            return new Answer(Verdict.Unknown);

        Answer answer = SolveOpen(open, cancellation);
        if (answer.Model is { } model && !(Formula.IsSatisfiedBy(model) && open.All(literal => model[literal])))
            throw new SolverException($"{Name} gave a wrong model: it does not satisfy the formula");
        return answer;
    }

    public abstract void Dispose();

    /// <summary>Solves under assumptions on different variables of the formula.</summary>
    protected abstract Answer SolveOpen(IReadOnlyList<Literal> assumptions, CancellationToken cancellation);
}
