using System.Numerics;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Faults.Backwards;

/// <summary>A state in which the ancillas may be just before they are measured, without its signs.</summary>
/// <param name="Rows">Its generators as bit masks over the ancillas, the detectors first.</param>
/// <param name="InX">A bit for each ancilla that is measured in X.</param>
internal sealed record Ending((int X, int Z)[] Rows, int Detectors, int InX)
{
    /// <summary>Under CX alone, the number of generators of X type.</summary>
    public int XRows => Rows.Count(row => row.X != 0);

    /// <summary>
    /// All endings that matter. The detectors are any space of Z strings. The other generators can be chosen with X on
    /// one each of the ancillas at which no detector starts, and their Z letters among those are then a graph: a loop
    /// would be an S gate, which the measurement does not see.
    /// </summary>
    /// <param name="cxOnly">Whether the state must be CSS but for a last H on some ancillas.</param>
    public static IEnumerable<Ending> All(int ancillas, bool cxOnly)
    {
        foreach (int[] detectors in Spaces(ancillas, 0))
        {
            int[] free = [.. Enumerable.Range(0, ancillas).Except(detectors.Select(BitOperations.TrailingZeroCount))];
            for (int graph = 0; graph < 1 << free.Length * (free.Length - 1) / 2; graph++)
            {
                int[] x = Array.ConvertAll(free, own => detectors.Where(row => (row >> own & 1) != 0)
                    .Aggregate(1 << own, (bits, row) => bits | row & -row)), z = new int[free.Length];
                for (int high = 0, edge = 0; high < free.Length; high++)
                    for (int low = 0; low < high; low++)
                        if ((graph >> edge++ & 1) != 0)
                            (z[low], z[high]) = (z[low] | 1 << free[high], z[high] | 1 << free[low]);
                (int X, int Z)[] rows = [.. detectors.Select(row => (0, row)), .. x.Zip(z)];
                // An ancilla in a random outcome of its own would be better off with a detector.
                if (Array.Exists(rows, row => int.IsPow2(row.X) && row.Z == 0))
                    continue;
                for (int inX = 0; inX < (cxOnly ? 1 << ancillas : 1); inX++)
                    if ((cxOnly ? Css(rows, inX) : rows) is { } turned)
                        yield return new Ending(turned, detectors.Length, inX);
            }
        }
    }

    // The bases in reduced echelon form whose rows start at an ancilla from this one on.
    private static IEnumerable<int[]> Spaces(int ancillas, int first) => first == ancillas ? [[]]
        : Spaces(ancillas, first + 1).SelectMany(later => Enumerable.Range(0, 1 << ancillas - first - 1)
            .Select(tail => (2 * tail + 1) << first)
            .Where(row => Array.TrueForAll(later, each => (row & each & -each) == 0))
            .Select(row => (int[])[row, .. later]).Prepend(later));

    // The rows before the H gates, each of one type; null if that state is not CSS. The parts of a CSS group's members
    // are members too, and those of a detector are detectors.
    private static (int X, int Z)[]? Css((int X, int Z)[] rows, int inX)
    {
        (int X, int Z)[] before = Array.ConvertAll(
            rows, row => (row.X & ~inX | row.Z & inX, row.Z & ~inX | row.X & inX));
        List<ulong> basis = [];
        List<(int X, int Z)> parts = [];
        foreach ((int x, int z) in before.SelectMany(row => new[] { (row.X, 0), (0, row.Z) }))
        {
            if (BitRank.Remainder((ulong)(x << 16 | z), [.. basis]) is not 0 and ulong rest)
            {
                basis.Add(rest);
                parts.Add((x, z));
            }
        }
        return parts.Count == rows.Length ? [.. parts] : null;
    }
}
