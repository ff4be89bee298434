namespace CliffordCnf.Cnf.Files;

/// <summary>Brings an objective into the form that every MaxSAT solver gets right.</summary>
internal static class PlainCosts
{
    /// <summary>
    /// Cost literals on different variables, with the same minimum. A constant or a repeat gets a new variable of the
    /// formula: few solvers take an empty soft clause, and z3 4.8.12 reports false optima if two share a variable.
    /// </summary>
    public static Literal[] Post(Formula formula, IEnumerable<Literal> costs)
    {
        var seen = new HashSet<int>();
        var plain = new List<Literal>();
        foreach (Literal cost in costs.Where(cost => cost != Literal.False))
        {
            Literal own = !cost.IsConstant && seen.Add(cost.Variable) ? cost : formula.NewVariable();
            formula.Add(!cost, own);
            plain.Add(own);
        }
        return [.. plain];
    }
}
