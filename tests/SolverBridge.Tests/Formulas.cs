using CliffordCnf.Cnf;

namespace CliffordCnf.SolverBridge.Tests;

/// <summary>Small formulas with answers by brute force, and large ones that are hard.</summary>
internal static class Formulas
{
    public static Literal Literal(this Random random, Formula formula) =>
        new Literal(random.Next(1, formula.Variables + 1)) ^ (random.Next(2) == 0);

    public static Literal[] Literals(this Random random, Formula formula, int count) =>
        [.. Enumerable.Range(0, count).Select(_ => random.Literal(formula))];

    public static Formula Formula(this Random random, int variables, int clauses)
    {
        var formula = new Formula();
        formula.NewVariables(variables);
        while (formula.Clauses < clauses)
            formula.Add(random.Literals(formula, 3));
        return formula;
    }

    public static IEnumerable<Model> Models(Formula formula) => Enumerable.Range(0, 1 << formula.Variables)
        .Select(
            bits => new Model([.. Enumerable.Range(0, formula.Variables + 1).Select(at => (bits << 1 >> at & 1) != 0)]))
        .Where(formula.IsSatisfiedBy);

    /// <summary>Each pigeon that is not excused sits in a hole of its own. There is one hole too few.</summary>
    public static Formula Pigeons(int holes, out Literal[] excused)
    {
        var formula = new Formula();
        excused = formula.NewVariables(holes + 1);
        Literal[][] sits = [.. excused.Select(_ => formula.NewVariables(holes))];
        for (int pigeon = 0; pigeon <= holes; pigeon++)
        {
            formula.Add([excused[pigeon], .. sits[pigeon]]);
            for (int other = 0; other < pigeon; other++)
                for (int hole = 0; hole < holes; hole++)
                    formula.Add(!sits[pigeon][hole], !sits[other][hole]);
        }
        return formula;
    }

    public static Formula Pigeons(int holes)
    {
        Formula formula = Pigeons(holes, out Literal[] excused);
        Array.ForEach(excused, excuse => formula.Add(!excuse));
        return formula;
    }
}
