using CliffordCnf.Problems;
using CliffordCnf.Problems.Devices;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics.Layouts;

/// <summary>A qubit of a growing region.</summary>
/// <param name="Distance">From the region's first qubit.</param>
/// <param name="Score">That of the region up to this qubit.</param>
internal readonly record struct Member(int Qubit, float Distance, float Score);

/// <summary>The beam that grows connected sets of qubits that are light and compact.</summary>
internal sealed class LightRegions(DeviceGraph graph, int[] starts, int size, int width, EffortMeter meter)
    : Beam<Member[], Member>(width, seed: 0, meter, surplus: 8)
{
    private const int Work = 48_000, MostWork = 2_560_000, LeastWidth = 64, OfAnyShape = 8, OfEachShape = 2;

    /// <summary>The most promising first, in a variety of shapes. Empty if no part of the device is so large.</summary>
    /// <param name="cancellation">Once it is cancelled, any connected set will do.</param>
    public static List<int[]> Of(DeviceGraph graph, int size, int count, CancellationToken cancellation)
    {
        // A part of the device that is too small must not crowd out the others.
        var parts = new CouplingGraph(graph.Device.Coupling);
        int[] starts = [.. graph.InService.Where(qubit => parts.Components[parts.ComponentOf(qubit)].Count >= size)];
        int width = Math.Clamp(MostWork / size / size, 1, Math.Max(LeastWidth, Work / size / size));
        Dictionary<string, int> taken = [];
        List<int[]> regions = [];
        try
        {
            foreach ((Member[] region, _, _) in new LightRegions(graph, starts, size, width, new(0, cancellation))
                .Ends([]).TakeWhile(_ => regions.Count < count))
            {
                (int[] qubits, string shape) = graph.InShapeOrder(Array.ConvertAll(region, member => member.Qubit));
                if ((taken[shape] = taken.GetValueOrDefault(shape) + 1) <= OfEachShape || regions.Count < OfAnyShape)
                    regions.Add(qubits);
            }
            return regions;
        }
        catch (OperationCanceledException)
        {
            return starts is [] ? [] : [parts.IsComplete ? starts[..size] : [.. parts.Outwards(starts[0])[..size]]];
        }
    }

    protected override Member[] Take(Member[] parent, Member choice, Member[]? spare) => [.. parent, choice];

    protected override ulong Hash(Member[] position) =>
        position.Aggregate(0UL, (sum, member) => sum + SplitMix.Mix((ulong)member.Qubit + 1));

    protected override float Score(Member[] position) =>
        position.Length == size ? Done : position.LastOrDefault().Score;

    protected override void Expand(Member[] position, float score)
    {
        foreach (int qubit in position is [] ? starts : [])
            Offer(size == 1 ? graph.TurnWeights[qubit] : graph.Neighbours(qubit).Min(edge => Length(qubit, edge)),
                new Member(qubit, 0, 0));

        // Several edges to the set count as resistors in parallel, which favours cycles.
        Dictionary<int, (float Conductance, float Distance)> border = [];
        foreach (Member member in position)
        {
            foreach ((int Qubit, int Weight) edge in graph.Neighbours(member.Qubit))
            {
                float length = Length(member.Qubit, edge);
                (float conductance, float distance) = border.GetValueOrDefault(edge.Qubit, (0, float.MaxValue));
                border[edge.Qubit] = (conductance + 1 / length, Math.Min(distance, member.Distance + length));
            }
        }
        Array.ForEach(position, member => border.Remove(member.Qubit));
        foreach ((int next, (float conductance, float distance)) in border)
            if (score + 1 / conductance + distance / size is var after && after < Limit)
                Offer(after, new Member(next, distance, after));
    }

    private float Length(int qubit, (int Qubit, int Weight) edge) =>
        1f + edge.Weight + graph.TurnWeights[qubit] + graph.TurnWeights[edge.Qubit];
}
