using CliffordCnf.Cnf;
using CliffordCnf.Cnf.Files;

namespace CliffordCnf.SolverBridge.Optimisation;

/// <summary>
/// MaxSAT by the OLL method. Assume that nothing more is paid. Each core proves that one of its members is; so the
/// bound rises by one, and the members give way to a counter whose second, third, ... true input is a new cost.
/// </summary>
internal sealed class CoreGuidedSearch(SolverChoice choice, Formula hard, IReadOnlyList<Literal> costs)
{
    private const int MostTrimmings = 3;

    private readonly Formula formula = hard.Clone();
    private readonly List<Literal> unpaid = [];
    private readonly Dictionary<Literal, Literal> nextInCounter = [];

    public Verdict Run(Action<Model> improved, Action<int> provenAtLeast, CancellationToken cancellation)
    {
        unpaid.AddRange(PlainCosts.Post(formula, costs.Where(cost => !cost.IsConstant)));
        using ISatSolver solver = choice.Open(formula);
        Answer answer = solver.Solve([], cancellation);
        if (answer.Model is not { } first)
            return answer.Verdict;
        improved(first);

        int lower = costs.Count(cost => cost == Literal.True), upper = costs.Count(cost => first[cost]);
        provenAtLeast(lower);
        while (lower < upper)
        {
            answer = solver.Solve([.. unpaid.Select(cost => !cost)], cancellation);
            if (answer.Verdict == Verdict.Unknown)
                return Verdict.Unknown;
            if (answer.Model is { } model)
            {
                if (costs.Count(cost => model[cost]) != lower)
                    throw Contradiction();
                improved(model);
                break;
            }
            provenAtLeast(++lower);
            if (lower < upper)
                Relax([.. Trim(solver, answer.Core!, cancellation).Select(assumed => !assumed)], upper - lower);
        }
        return Verdict.Satisfiable;
    }

    private static SolverException Contradiction() => new("the solver's answers contradict each other");

    // Asked about a core alone, a solver often finds a smaller one at once, from what it has just learned.
    private IReadOnlyList<Literal> Trim(ISatSolver solver, IReadOnlyList<Literal> core, CancellationToken cancellation)
    {
        for (int round = 0; round < MostTrimmings && choice.IsIncremental && core.Count > 1; round++)
        {
            if (solver.Solve([.. core.Reverse()], cancellation).Core is not { } smaller || smaller.Count == core.Count)
                break;
            core = smaller;
        }
        return core.Count > 0 ? core : throw Contradiction();
    }

    // Each step up a counter takes a core, and after `gap` more cores the first model is proven best.
    private void Relax(Literal[] core, int gap)
    {
        foreach (Literal member in core)
        {
            unpaid.Remove(member);
            if (nextInCounter.Remove(member, out Literal next))
                unpaid.Add(next);
        }
        formula.Add(core);
        Literal[] moreThan = Count(core, gap + 1);
        if (moreThan.Length > 1)
            unpaid.Add(moreThan[1]);
        for (int count = 2; count < moreThan.Length; count++)
            nextInCounter[moreThan[count - 1]] = moreThan[count];
    }

    // A totalizer: output k is forced true if more than k inputs are.
    private Literal[] Count(Literal[] inputs, int outputs)
    {
        if (inputs.Length == 1)
            return inputs;
        int half = inputs.Length / 2;
        Literal[] left = [Literal.True, .. Count(inputs[..half], outputs)];
        Literal[] right = [Literal.True, .. Count(inputs[half..], outputs)];
        Literal[] moreThan = formula.NewVariables(Math.Min(inputs.Length, outputs));
        for (int onLeft = 0; onLeft < left.Length; onLeft++)
            for (int onRight = onLeft == 0 ? 1 : 0; onRight < right.Length && onLeft + onRight <= outputs; onRight++)
                formula.Add(!left[onLeft], !right[onRight], moreThan[onLeft + onRight - 1]);
        return moreThan;
    }
}
