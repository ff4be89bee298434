using CliffordCnf.Problems;
using CliffordCnf.Problems.Devices;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Heuristics.Layouts;

/// <summary>
/// Finds light layouts on which each two-qubit gate of a circuit has an edge, by a backtracking search of bounded
/// length. It weighs two-qubit gates and those that turn Z, each at the lowest weight in its place.
/// </summary>
internal sealed class Embedding
{
    private const int MostSteps = 300_000;

    private readonly DeviceGraph graph;
    private readonly int[] order, turns, layout;
    private readonly Dictionary<int, int>[] uses;
    private readonly long[] rests;
    private readonly bool[] taken;
    private readonly int wanted;
    private readonly List<(long Weight, int[] Layout)> found = [];
    private int steps;

    private Embedding(DeviceGraph graph, int wires, IEnumerable<Operation> gates, int wanted)
    {
        (this.graph, this.wanted, turns, taken) = (graph, wanted, new int[wires], new bool[graph.Qubits]);
        layout = [.. Enumerable.Repeat(-1, wires)];
        uses = [.. turns.Select(_ => new Dictionary<int, int>())];
        foreach (Operation gate in gates)
        {
            turns[gate.A] += DeviceGraph.IsTurn(gate) ? 1 : 0;
            if (gate.IsTwoQubit)
                uses[gate.A][gate.B] = uses[gate.B][gate.A] = uses[gate.A].GetValueOrDefault(gate.B) + 1;
        }
        order = [.. CouplingGraph.Joining(wires, uses.SelectMany((to, wire) => to.Keys.Select(x => new[] { wire, x })))
            .Components.OrderByDescending(part => part.Count).ThenByDescending(part => turns[part[0]])
            .SelectMany(part => part)];

        // By place in the order: the least weight of the gates that are placed from there on.
        int[] places = Permutations.Inverse(order);
        long lightestTurn = graph.InService.Min(qubit => graph.TurnWeights[qubit]);
        rests = new long[wires + 1];
        for (int place = wires - 1; place >= 0; place--)
        {
            rests[place] = rests[place + 1] + turns[order[place]] * lightestTurn
                + uses[order[place]].Where(use => places[use.Key] < place).Sum(use => (long)use.Value * graph.Lightest);
        }
    }

    /// <summary>Up to so many layouts, the lightest first. None proves nothing.</summary>
    public static IEnumerable<int[]> Of(DeviceGraph graph, int wires, IEnumerable<Operation> gates, int count)
    {
        var embedding = new Embedding(graph, wires, gates, count);
        embedding.Place(0, 0);
        return embedding.found.Select(each => each.Layout);
    }

    private void Place(int place, long weight)
    {
        if (place == order.Length)
        {
            int heavier = found.FindIndex(other => other.Weight > weight);
            found.Insert(heavier < 0 ? found.Count : heavier, (weight, [.. layout]));
            found.RemoveRange(Math.Min(wanted, found.Count), Math.Max(0, found.Count - wanted));
            return;
        }
        int wire = order[place];
        foreach ((int qubit, long added) in Options(wire).OrderBy(option => option.Weight))
        {
            if (steps > MostSteps || found.Count == wanted && weight + added + rests[place + 1] >= found[^1].Weight)
                break;
            (layout[wire], taken[qubit]) = (qubit, true);
            Place(place + 1, weight + added);
            (layout[wire], taken[qubit]) = (-1, false);
        }
    }

    private List<(int Qubit, long Weight)> Options(int wire)
    {
        KeyValuePair<int, int>[] placed = [.. uses[wire].Where(use => layout[use.Key] >= 0)];
        List<(int, long)> options = [];
        foreach (int qubit in placed is [] ? graph.InService
            : graph.Neighbours(layout[placed[0].Key]).Select(neighbour => neighbour.Qubit))
        {
            steps++;
            long? weight = taken[qubit] || graph.Neighbours(qubit).Count < uses[wire].Count ? null
                : (long)turns[wire] * graph.TurnWeights[qubit];
            foreach ((int other, int count) in placed)
                weight += (long)count * graph.WeightBetween(qubit, layout[other]);
            if (weight is not null)
                options.Add((qubit, weight.Value));
        }
        return options;
    }
}
