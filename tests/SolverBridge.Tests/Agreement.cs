using CliffordCnf.Cnf;

namespace CliffordCnf.SolverBridge.Tests;

/// <summary>Holds a solver against brute force on seeded random formulas.</summary>
internal static class Agreement
{
    public static void OnSat(string name, int seeds, int calls)
    {
        var verdicts = new HashSet<Verdict>();
        for (int seed = 0; seed < seeds; seed++)
        {
            var random = new Random(seed);
            Formula formula = random.Formula(8, seed % 2 == 0 ? 12 : 50);
            using ISatSolver solver = SolverChoice.Parse(name).Open(formula);
            for (int call = 0; call < calls; call++)
            {
                Literal[] assumed = [Literal.True, .. random.Literals(formula, call % 5)];
                Model[] models = [.. Formulas.Models(formula)];
                bool Allows(IEnumerable<Literal> literals) =>
                    models.Any(model => literals.All(literal => model[literal]));

                Answer answer = solver.Solve(assumed, CancellationToken.None);
                verdicts.Add(answer.Verdict);
                Assert.True(
                    answer.Verdict == (Allows(assumed) ? Verdict.Satisfiable : Verdict.Unsatisfiable), $"seed {seed}");
                Assert.True(answer.Model is { } found
                    ? formula.IsSatisfiedBy(found) && assumed.All(literal => found[literal])
                    : !answer.Core!.Except(assumed).Any() && !Allows(answer.Core!), $"seed {seed}");
                formula.Add(call == 0 ? [formula.NewVariable(), random.Literal(formula)] : random.Literals(formula, 2));
            }
        }
        Assert.Equal(2, verdicts.Count);
    }

    public static void OnMaxSat(string name, int seeds)
    {
        var optima = new HashSet<int?>();
        for (int seed = 0; seed < seeds; seed++)
        {
            var random = new Random(seed);
            Formula formula = random.Formula(9, seed % 4 == 1 ? 80 : random.Next(5, 30));
            Literal[] costs = [Literal.Constant(seed % 3 == 0), .. random.Literals(formula, random.Next(8, 20))];
            int? optimum = Formulas.Models(formula).Min(model => (int?)costs.Count(cost => model[cost]));
            int clauses = formula.Clauses;
            List<int> found = [], proven = [];

            Verdict verdict = MaxSat.Minimise(name, formula, costs,
                model => found.Add(formula.IsSatisfiedBy(model) ? costs.Count(cost => model[cost]) : -1),
                proven.Add, CancellationToken.None);

            optima.Add(optimum);
            Assert.True(verdict == (optimum is null ? Verdict.Unsatisfiable : Verdict.Satisfiable), $"seed {seed}");
            Assert.True(optimum is null || (found[^1] == optimum && proven.Max() == optimum), $"seed {seed}");
            Assert.Equal(found.Distinct().OrderDescending(), found);
            Assert.Equal(clauses, formula.Clauses);
        }
        Assert.Contains(null, optima);
        Assert.Contains(optima, optimum => optimum > 1);
    }
}
