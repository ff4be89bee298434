using System.Runtime.InteropServices;

namespace CliffordCnf.Cnf.Files;

/// <summary>Numbers the variables that occur in a file from 1 without gaps, as competitions ask.</summary>
internal sealed class Renumbering
{
    private readonly int[] numbers;

    public Renumbering(DimacsFile file)
    {
        numbers = new int[file.Formula.Variables + 1];
        foreach (int code in file.Formula.Codes)
            numbers[Math.Abs(code)] = 1;
        foreach (Literal literal in file.Units.Concat(file.Costs).Concat(file.Cubes.SelectMany(cube => cube)))
            if (!literal.IsConstant)
                numbers[literal.Variable] = 1;

        var formula = new Formula();
        for (int variable = 1; variable < numbers.Length; variable++)
            if (numbers[variable] != 0)
                numbers[variable] = formula.NewVariable().Code;
        var clause = new List<Literal>();
        foreach (int code in file.Formula.Codes)
        {
            if (code != 0)
            {
                clause.Add(this[new Literal(code)]);
                continue;
            }
            formula.Add(CollectionsMarshal.AsSpan(clause));
            clause.Clear();
        }
        File = file with
        {
            Formula = formula,
            Units = Map(file.Units),
            Costs = Map(file.Costs),
            Cubes = [.. file.Cubes.Select(Map)],
        };
    }

    /// <summary>The file in the new numbers, with a formula of its own.</summary>
    public DimacsFile File { get; }

    /// <summary>An old literal's new name. A variable that occurs nowhere is free, and is taken to be false.</summary>
    public Literal this[Literal literal] => literal.IsConstant ? literal
        : (numbers[literal.Variable] == 0 ? Literal.False : new Literal(numbers[literal.Variable]))
            ^ (literal.Code < 0);

    private Literal[] Map(IReadOnlyList<Literal> literals) => [.. literals.Select(literal => this[literal])];
}
