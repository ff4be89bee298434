using CliffordCnf.Problems;

namespace CliffordCnf.Stabilizer.Formats.Drawing;

/// <summary>Places a graph in the plane by stress majorisation, so that distances follow those along edges.</summary>
internal static class GraphEmbedding
{
    private const int MostNodes = 2000;

    /// <summary>Coordinates from 0 up, in which an edge is about 1 long.</summary>
    /// <exception cref="InputException">The graph is too large.</exception>
    public static (double X, double Y)[] Of(int nodes, (int, int)[] edges)
    {
        if (nodes > MostNodes)
            throw new InputException($"a device of more than {MostNodes:N0} qubits can be drawn only as text");
        int[][] distances = Distances(nodes, edges);
        (double X, double Y)[] places = Start(distances);
        for (long round = Math.Clamp(100_000_000L / nodes / nodes, 20, 400); nodes > 1 && round > 0; round--)
            for (int node = 0; node < nodes; node++)
                places[node] = Improved(places, node, distances[node]);
        (double left, double top) = (places.Min(place => place.X), places.Min(place => place.Y));
        return Array.ConvertAll(places, place => (place.X - left, place.Y - top));
    }

    // Nodes that no path links count as about half the graph's width apart.
    private static int[][] Distances(int nodes, (int, int)[] edges)
    {
        var graph = new CouplingGraph(new Coupling(nodes, edges));
        int[][] distances = [.. Enumerable.Range(0, nodes).Select(graph.Distances)];
        int apart = distances.Max(row => row.Max()) / 2 + 2;
        return [.. distances.Select((row, node) => row.Select(
            (distance, other) => graph.ComponentOf(node) == graph.ComponentOf(other) ? distance : apart).ToArray())];
    }

    // Each axis is the difference of the distances to two nodes that are far apart. A small offset that differs from
    // node to node keeps two of them from starting in one place.
    private static (double X, double Y)[] Start(int[][] distances)
    {
        int Best(Func<int, int> score) => Enumerable.Range(0, distances.Length).MaxBy(score);
        int[] a = distances[Best(node => distances[0][node])], b = distances[Best(node => a[node])];
        int[] c = distances[Best(node => Math.Min(a[node], b[node]))];
        int[] d = distances[Best(node => c[node] + Math.Min(a[node], b[node]))];
        return [.. Enumerable.Range(0, distances.Length).Select(node =>
            ((b[node] - a[node]) / 2.0 + 0.1 * Math.Cos(node), (c[node] - d[node]) / 2.0 + 0.1 * Math.Sin(node)))];
    }

    // The weighted mean of where each other node would have this one.
    private static (double, double) Improved((double X, double Y)[] places, int node, int[] distances)
    {
        double x = 0, y = 0, total = 0;
        for (int other = 0; other < places.Length; other++)
        {
            if (other == node)
                continue;
            (double dx, double dy) = (places[node].X - places[other].X, places[node].Y - places[other].Y);
            double weight = 1.0 / distances[other] / distances[other];
            double stretch = distances[other] / Math.Max(1e-9, Math.Sqrt(dx * dx + dy * dy));
            x += weight * (places[other].X + stretch * dx);
            y += weight * (places[other].Y + stretch * dy);
            total += weight;
        }
        return (x / total, y / total);
    }
}
