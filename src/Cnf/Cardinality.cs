namespace CliffordCnf.Cnf;

/// <summary>Constraints that at most or exactly one of some literals is true.</summary>
internal static class Cardinality
{
    // Up to here a clause per pair is affordable, and it propagates without helper variables.
    private const int PairwiseLimit = 32;

    public static void AtMostOne(this Formula formula, IReadOnlyList<Literal> literals)
    {
        if (literals.Count > PairwiseLimit)
        {
            formula.AtMostOneSequential(literals);
            return;
        }
        for (int high = 1; high < literals.Count; high++)
            for (int low = 0; low < high; low++)
                formula.Add(!literals[low], !literals[high]);
    }

    /// <summary>Sinz's sequential counter: three clauses and one helper variable per literal.</summary>
    public static void AtMostOneSequential(this Formula formula, IReadOnlyList<Literal> literals)
    {
        Literal seen = Literal.False;
        for (int index = 0; index < literals.Count; index++)
        {
            formula.Add(!seen, !literals[index]);
            if (index == literals.Count - 1)
                break;
            Literal next = formula.NewVariable();
            formula.Add(!seen, next);
            formula.Add(!literals[index], next);
            seen = next;
        }
    }

    /// <summary>New literals of which exactly one is true.</summary>
    public static Literal[] OneOf(this Formula formula, int count)
    {
        Literal[] literals = count == 1 ? [Literal.True] : formula.NewVariables(count);
        formula.Add(literals);
        formula.AtMostOne(literals);
        return literals;
    }
}
