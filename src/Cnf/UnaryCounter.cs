namespace CliffordCnf.Cnf;

/// <summary>
/// A sequential counter of the true literals in each prefix of a list. It is two-sided: an output is true exactly
/// when its count is reached, so it serves for lower and for upper bounds.
/// </summary>
internal sealed class UnaryCounter
{
    // reached[length][count - 1]: at least count of the first length inputs are true.
    private readonly Literal[][] reached;
    private readonly int cap;

    /// <summary>Counts up to <paramref name="cap"/>.</summary>
    public UnaryCounter(Formula formula, IReadOnlyList<Literal> inputs, int cap)
    {
        this.cap = cap;
        reached = new Literal[inputs.Count + 1][];
        reached[0] = [];
        for (int length = 0; length < inputs.Count; length++)
        {
            Literal input = inputs[length];
            if (input == Literal.False)
            {
                reached[length + 1] = reached[length];
                continue;
            }
            Literal[] row = reached[length + 1] = new Literal[Math.Min(cap, reached[length].Length + 1)];
            for (int count = 1; count <= row.Length; count++)
            {
                Literal already = AtLeast(count, length), oneShort = AtLeast(count - 1, length);
                if (input == Literal.True || reached[length].Length == 0)
                {
                    row[count - 1] = input == Literal.True ? oneShort : input;
                    continue;
                }
                Literal now = row[count - 1] = formula.NewVariable();
                formula.Add(!already, now);
                formula.Add(!oneShort, !input, now);
                formula.Add(!now, already, input);
                formula.Add(!now, oneShort);
            }
        }
    }

    /// <summary>The count among the first so many, up to the cap: entry k says that it is above k.</summary>
    public Literal[] Number(int length) => reached[length];

    public Literal AtLeast(int count) => AtLeast(count, reached.Length - 1);

    /// <summary>Whether at least <paramref name="count"/> of the first <paramref name="length"/> are true.</summary>
    public Literal AtLeast(int count, int length)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, cap);
        return count <= 0 ? Literal.True : count > reached[length].Length ? Literal.False : reached[length][count - 1];
    }
}
