namespace CliffordCnf.Cnf.Splitting;

/// <summary>Unit propagation with two watched literals, to see which assumptions fail at once.</summary>
internal sealed class Propagator
{
    private readonly int[] codes;
    private readonly List<int>[] watchers;
    private readonly bool[] holds;
    private readonly List<int> trail = [];
    private readonly int variables;
    private readonly bool refuted;

    public Propagator(Formula formula)
    {
        codes = formula.Codes.ToArray();
        variables = formula.Variables;
        holds = new bool[2 * variables + 1];
        watchers = [.. holds.Select(_ => new List<int>())];
        var units = new List<Literal>();
        for (int start = 0, end; start < codes.Length; start = end + 1)
        {
            end = Array.IndexOf(codes, 0, start);
            if (end - start < 2)
            {
                units.Add(end == start ? Literal.False : new Literal(codes[start]));
                continue;
            }
            watchers[variables + codes[start]].Add(start);
            watchers[variables + codes[start + 1]].Add(start);
        }
        refuted = !Assume(units);
    }

    /// <summary>The options that do not fail at once under the premise.</summary>
    public List<Literal> Viable(IReadOnlyList<Literal> premise, IEnumerable<Literal> options)
    {
        int root = trail.Count;
        var viable = new List<Literal>();
        if (!refuted && Assume(premise))
        {
            int level = trail.Count;
            foreach (Literal option in options)
            {
                if (Assume([option]))
                    viable.Add(option);
                Backtrack(level);
            }
        }
        Backtrack(root);
        return viable;
    }

    private bool Assume(IReadOnlyList<Literal> literals)
    {
        int next = trail.Count;
        if (!literals.All(literal => literal.IsConstant ? literal == Literal.True : Assign(literal.Code)))
            return false;
        while (next < trail.Count)
            if (!Visit(-trail[next++]))
                return false;
        return true;
    }

    // A clause's watched literals are its first two.
    private bool Visit(int falsified)
    {
        List<int> watching = watchers[variables + falsified];
        for (int index = watching.Count - 1; index >= 0; index--)
        {
            int start = watching[index], other = codes[start] ^ codes[start + 1] ^ falsified;
            if (holds[variables + other])
                continue;
            int free = start + 2;
            while (codes[free] != 0 && holds[variables - codes[free]])
                free++;
            if (codes[free] != 0)
            {
                (codes[start], codes[start + 1], codes[free]) = (other, codes[free], falsified);
                watchers[variables + codes[start + 1]].Add(start);
                watching[index] = watching[^1];
                watching.RemoveAt(watching.Count - 1);
            }
            else if (!Assign(other))
            {
                return false;
            }
        }
        return true;
    }

    private bool Assign(int code)
    {
        if (holds[variables - code])
            return false;
        if (!holds[variables + code])
            trail.Add(code);
        return holds[variables + code] = true;
    }

    private void Backtrack(int length)
    {
        for (int index = length; index < trail.Count; index++)
            holds[variables + trail[index]] = false;
        trail.RemoveRange(length, trail.Count - length);
    }
}
