using System.Numerics;

namespace CliffordCnf.Cnf;

/// <summary>Logic gates as clauses. A result is equivalent to its inputs' function, and constants are folded.</summary>
internal static class Tseitin
{
    public static Literal Or(this Formula formula, params IEnumerable<Literal> inputs)
    {
        Literal[] open = [.. inputs.Where(input => input != Literal.False).Distinct()];
        if (open.Contains(Literal.True))
            return Literal.True;
        if (open.Length <= 1)
            return open.Length == 0 ? Literal.False : open[0];
        Literal result = formula.NewVariable();
        formula.Add([!result, .. open]);
        foreach (Literal input in open)
            formula.Add(!input, result);
        return result;
    }

    public static Literal And(this Formula formula, Literal a, Literal b) => !formula.Or(!a, !b);

    public static Literal Xor(this Formula formula, Literal a, Literal b)
    {
        if (a.IsConstant || b.IsConstant)
            return a.IsConstant ? b ^ (a == Literal.True) : a ^ (b == Literal.True);
        Literal result = formula.NewVariable();
        formula.EvenIf(Literal.True, result, a, b);
        return result;
    }

    public static void EqualIf(this Formula formula, Literal guard, Literal a, Literal b)
    {
        formula.Add(!guard, !a, b);
        formula.Add(!guard, a, !b);
    }

    /// <summary>
    /// Under the guard, an even number of the literals is true. The clauses double with each literal.
    /// </summary>
    public static void EvenIf(this Formula formula, Literal guard, params ReadOnlySpan<Literal> literals)
    {
        Span<Literal> clause = stackalloc Literal[literals.Length + 1];
        clause[0] = !guard;
        for (uint odd = 0; odd < 1 << literals.Length; odd++)
        {
            if ((BitOperations.PopCount(odd) & 1) == 0)
                continue;
            for (int index = 0; index < literals.Length; index++)
                clause[index + 1] = literals[index] ^ ((odd >> index & 1) != 0);
            formula.Add(clause);
        }
    }
}
