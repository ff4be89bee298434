namespace CliffordCnf.Cnf;

/// <summary>Splits a search into cubes: sets of literals to assume.</summary>
internal static class Cubes
{
    /// <summary>
    /// At least <paramref name="count"/> cubes, if the groups allow that many. Each group in turn splits every cube
    /// into one per literal, and one where all its literals are false. So every assignment extends some cube.
    /// </summary>
    public static List<Literal[]> Covering(IEnumerable<IReadOnlyList<Literal>> groups, int count)
    {
        List<Literal[]> cubes = [[]];
        foreach (IReadOnlyList<Literal> group in groups)
        {
            if (cubes.Count >= count)
                break;
            Literal[][] cases = [.. group.Select(literal => new[] { literal }), [.. group.Select(literal => !literal)]];
            cubes = [.. cubes.SelectMany(_ => cases, (cube, more) => cube.Concat(more).ToArray())];
        }
        return cubes;
    }
}
