using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics.Routes;

/// <summary>Places qubits on the wires of a graph so that those which share a gate are near, by annealing.</summary>
internal static class Placement
{
    private const int EffortPerStep = 80;
    private const double Coldest = 0.25;

    /// <summary>The wire of each qubit.</summary>
    public static int[] Of(List<Move> gates, int[][] distances, long effort, Random random, EffortMeter meter)
    {
        int n = distances.Length;
        int[] wires = [.. Enumerable.Range(0, n)];
        List<int>[] partners = Array.ConvertAll(wires, _ => new List<int>());
        foreach (Move gate in gates)
        {
            partners[gate.A].Add(gate.B);
            partners[gate.B].Add(gate.A);
        }
        long sweeps = Math.Clamp(effort / EffortPerStep / n, 50, 100L * n * n);
        double hottest = 1 + distances[0].Max() / 4.0;
        for (long sweep = 0; sweep < sweeps; sweep++)
        {
            meter.Add((long)EffortPerStep * n);
            double heat = hottest * Math.Pow(Coldest / hottest, (double)sweep / sweeps);
            for (int a = 0; a < n; a++)
            {
                int b = random.Next(n), change = Change(a, b) + Change(b, a);
                if (change <= 0 || change < 8 * heat && random.NextDouble() < Math.Exp(-change / heat))
                    (wires[a], wires[b]) = (wires[b], wires[a]);
            }
        }
        return wires;

        // What a qubit's gates gain in length if it takes the place of the other.
        int Change(int qubit, int other)
        {
            int change = 0;
            foreach (int partner in partners[qubit])
                if (partner != other)
                    change += distances[wires[other]][wires[partner]] - distances[wires[qubit]][wires[partner]];
            return change;
        }
    }
}
