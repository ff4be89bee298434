namespace CliffordCnf.Cnf;

/// <summary>Sums of numbers in unary, where entry k says that the number is above k.</summary>
internal static class Totalizer
{
    /// <summary>The sum of two numbers, up to a cap. An entry is forced true once the two reach it.</summary>
    /// <param name="exact">Whether it is also forced false if they do not.</param>
    public static Literal[] Sum(this Formula formula, Literal[] one, Literal[] other, long cap, bool exact = false)
    {
        if (one.Length == 0 || other.Length == 0)
            return [.. one, .. other];
        Literal[] sum = formula.NewVariables((int)Math.Min(one.Length + other.Length, cap));
        for (int a = 0; a <= one.Length; a++)
        {
            for (int b = 0; b <= other.Length && a + b <= sum.Length; b++)
            {
                if (a + b > 0)
                    formula.Add(!AtLeast(one, a), !AtLeast(other, b), sum[a + b - 1]);
                if (exact && a + b < sum.Length)
                    formula.Add(AtLeast(one, a + 1), AtLeast(other, b + 1), !sum[a + b]);
            }
        }
        return sum;
    }

    /// <summary>The same for any number of terms, in a balanced tree.</summary>
    public static Literal[] Sum(this Formula formula, ReadOnlySpan<Literal[]> terms, long cap, bool exact = false) =>
        terms.Length <= 1 ? terms is [var only] ? only : []
        : formula.Sum(formula.Sum(terms[..(terms.Length / 2)], cap, exact),
            formula.Sum(terms[(terms.Length / 2)..], cap, exact), cap, exact);

    public static Literal AtLeast(Literal[] number, int count) =>
        count <= 0 ? Literal.True : count > number.Length ? Literal.False : number[count - 1];
}
