namespace CliffordCnf.Cnf.Splitting;

/// <summary>Decides whether every assignment extends some cube. It needs no formula, and trusts no splitter.</summary>
internal static class Coverage
{
    /// <summary>Literals under which no cube holds, or null if the cubes cover everything.</summary>
    /// <remarks>
    /// It branches on the first open literal of the first cube, which retraces a tree of cubes in one pass.
    /// </remarks>
    public static Literal[]? FindGap(IEnumerable<IReadOnlyList<Literal>> cubes)
    {
        var cases = new Stack<(Literal[] Path, List<Literal[]> Left)>();
        cases.Push(([], [.. cubes.Where(cube => !cube.Contains(Literal.False))
            .Select(cube => cube.Where(literal => literal != Literal.True).ToArray())]));
        while (cases.TryPop(out (Literal[] Path, List<Literal[]> Left) next))
        {
            if (next.Left.Count == 0)
                return next.Path;
            if (next.Left.Exists(cube => cube.Length == 0))
                continue;
            Literal branch = next.Left[0][0];
            foreach (Literal side in new[] { branch, !branch })
            {
                cases.Push(([.. next.Path, side], [.. next.Left.Where(cube => !cube.Contains(!side))
                    .Select(cube => Array.FindAll(cube, literal => literal != side))]));
            }
        }
        return null;
    }
}
