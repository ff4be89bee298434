namespace CliffordCnf.Cnf;

/// <summary>
/// Upper bounds on a sum of weighted literals, as a polynomial watchdog: the true literals are counted once for each
/// binary digit of the weights, and each count carries half of itself into the next. The size grows with the logarithm
/// of the weights, and propagation alone finds a partial assignment that breaks a bound.
/// </summary>
internal sealed class WeightedSum
{
    private readonly Formula formula;

    // By digit: entry k is forced true if more than k of the true literals have that digit set.
    private readonly Literal[][] counts;
    private readonly long largest;

    /// <param name="groups">At most one literal of a group may be true. No weight is negative.</param>
    /// <param name="loosest">No higher bound will be asked for.</param>
    public WeightedSum(Formula formula, IEnumerable<IEnumerable<(Literal When, int Weight)>> groups, int loosest)
    {
        this.formula = formula;
        (Literal When, int Weight)[][] paid = [.. groups
            .Select(group => group.Where(term => term.Weight > 0 && term.When != Literal.False).ToArray())
            .Where(group => group.Length > 0)];
        Terms = [.. paid.SelectMany(group => group)];
        largest = paid.Sum(group => (long)group.Max(term => term.Weight));
        counts = new Literal[Terms.Count == 0 ? 0 : 1 + int.Log2(Terms.Max(term => term.Weight))][];
        for (int digit = 0; digit < counts.Length; digit++)
        {
            Literal[][] inputs = [.. paid
                .Select(group => group.Where(term => (term.Weight >> digit & 1) != 0))
                .Select(terms => formula.Or(terms.Select(term => term.When)))
                .Where(input => input != Literal.False)
                .Select(input => new[] { input })];
            counts[digit] = formula.Sum(inputs, (loosest >> digit) + 1L);
        }
    }

    /// <summary>The literals that weigh something.</summary>
    public IReadOnlyList<(Literal When, int Weight)> Terms { get; }

    /// <summary>A literal that can be true exactly if the sum is within the bound.</summary>
    public Literal AtMost(int bound)
    {
        if (bound < 0 || bound >= largest)
            return Literal.Constant(bound >= 0);

        // A constant is added, so that the least sum that is too large becomes a multiple of the top digit's value.
        int top = counts.Length - 1;
        long tooLarge = ((long)(bound >> top) + 1) << top, added = tooLarge - bound - 1;
        Literal[] total = [];
        for (int digit = 0; digit <= top; digit++)
        {
            total = formula.Sum(counts[digit], [.. total.Where((_, index) => index % 2 == 1)], tooLarge >> digit);
            if ((added >> digit & 1) != 0)
                total = [Literal.True, .. total];
        }
        return tooLarge >> top > total.Length ? Literal.True : !total[(tooLarge >> top) - 1];
    }
}
