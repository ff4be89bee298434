using CliffordCnf.Problems.Devices;

namespace CliffordCnf.Heuristics.Layouts;

/// <summary>Grows connected sets of qubits that are light and compact, by a beam search.</summary>
internal static class LightRegions
{
    private const int Work = 24_000, MostWork = 2_560_000, LeastWidth = 64, OfAnyShape = 8, OfEachShape = 2;

    /// <summary>The most promising first, in a variety of shapes. Empty if no part of the device is so large.</summary>
    /// <param name="cancellation">Once it is cancelled, the best set so far is completed by its nearest qubits.</param>
    public static List<int[]> Of(DeviceGraph graph, int size, int count, CancellationToken cancellation)
    {
        // A part of the device that is too small must not crowd out the others.
        var parts = new Problems.CouplingGraph(graph.Device.Coupling);
        List<Growth> level = [.. graph.InService
            .Where(qubit => parts.Components[parts.ComponentOf(qubit)].Count >= size)
            .Select(qubit => new Growth([qubit], [0], 0, KeyOf(qubit)))];
        int width = Math.Clamp(MostWork / size / size, 1, Math.Max(LeastWidth, Work / size / size * 2));
        while (level is [{ Qubits: var best }, ..] && best.Length < size)
        {
            if (cancellation.IsCancellationRequested)
                return [[.. best.Union(parts.Outwards(best[0])).Take(size)]];
            level = Grown(graph, level, size, width);
        }

        Dictionary<string, int> taken = [];
        List<int[]> regions = [];
        foreach (Growth growth in level.TakeWhile(_ => regions.Count < count))
        {
            (int[] qubits, string shape) = graph.InShapeOrder(growth.Qubits);
            if ((taken[shape] = taken.GetValueOrDefault(shape) + 1) <= OfEachShape || regions.Count < OfAnyShape)
                regions.Add(qubits);
        }
        return regions;
    }

    private static List<Growth> Grown(DeviceGraph graph, List<Growth> level, int size, int width)
    {
        List<(Growth From, int Qubit, double Distance, double Score)> steps = [];
        foreach (Growth growth in level)
        {
            // Several edges to the set count as resistors in parallel, which favours cycles.
            Dictionary<int, (double Conductance, double Distance)> border = [];
            foreach ((int place, int member) in growth.Qubits.Index())
            {
                foreach ((int next, int weight) in graph.Neighbours(member))
                {
                    double length = 1.0 + weight + graph.TurnWeights[member] + graph.TurnWeights[next];
                    (double conductance, double distance) = border.GetValueOrDefault(next, (0, double.MaxValue));
                    border[next] = (conductance + 1 / length, Math.Min(distance, growth.Distances[place] + length));
                }
            }
            Array.ForEach(growth.Qubits, member => border.Remove(member));
            foreach ((int next, (double conductance, double distance)) in border)
                steps.Add((growth, next, distance, growth.Score + 1 / conductance + distance / size));
        }
        return [.. steps.OrderBy(step => step.Score).DistinctBy(step => step.From.Key + KeyOf(step.Qubit)).Take(width)
            .Select(step => new Growth([.. step.From.Qubits, step.Qubit], [.. step.From.Distances, step.Distance],
                step.Score, step.From.Key + KeyOf(step.Qubit)))];
    }

    private static ulong KeyOf(int qubit) => SupportScore.Mix((ulong)qubit);

    /// <param name="Distances">From the first qubit.</param>
    private sealed record Growth(int[] Qubits, double[] Distances, double Score, ulong Key);
}
