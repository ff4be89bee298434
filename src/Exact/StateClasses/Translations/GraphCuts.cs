using CliffordCnf.Problems;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Exact.StateClasses.Translations;

/// <summary>The cuts from which a <see cref="CutBound"/> chooses.</summary>
internal static class GraphCuts
{
    /// <summary>
    /// For each edge, the wires that are nearer to its one end than to its other. These are the edges of a tree, the
    /// rows and columns of a grid, and the diameters of a ring.
    /// </summary>
    /// <param name="homesAreFixed">
    /// Whether each reference with a home belongs to a wire of that kind in all starts.
    /// </param>
    public static IEnumerable<uint[]> Of(Coupling coupling, SiteMap map, bool homesAreFixed)
    {
        int n = map.Wires.Length;
        int[] kinds = map.Partition.Kinds;
        uint wires = SitesWhere(n, _ => true), references = SitesWhere(kinds.Length, site => site >= n);
        int[][] distances = Array.ConvertAll(map.Wires, new CouplingGraph(coupling).Distances);
        HashSet<uint> seen = [];
        foreach ((int low, int high) in coupling.Pairs())
        {
            uint side = SitesWhere(n, site => distances[site][low] < distances[site][high]), other = wires & ~side;
            uint own = !homesAreFixed ? 0 : SitesWhere(kinds.Length, site => site >= n
                && map.References[site - n].Home is >= 0 and int home && (side >> map.SiteOf(home) & 1) != 0);
            bool splitsKind = Enumerable.Range(1, kinds.Length - 1).Any(site =>
                kinds[site] == kinds[site - 1] && ((side | own) >> site & 1) != ((side | own) >> site - 1 & 1));
            if (splitsKind || !seen.Add(Math.Min(side, other)))
                continue;

            // In a state, the rank of a set of sites settles that of all the others.
            uint[] sides = map.Partition.IsState ? [side] : [side, other];
            uint[] added = [0, references, own, references & ~own];
            yield return [.. sides.SelectMany(_ => added, (half, more) => half | more).Distinct()];
        }
    }

    private static uint SitesWhere(int count, Func<int, bool> holds) =>
        Enumerable.Range(0, count).Where(holds).Aggregate(0u, (set, site) => set | 1u << site);
}
