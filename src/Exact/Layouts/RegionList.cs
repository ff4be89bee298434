using CliffordCnf.Problems;
using CliffordCnf.Problems.Bounds;
using CliffordCnf.Problems.Devices;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Exact.Layouts;

/// <summary>Lists the sets of qubits among which a cheapest layout lies.</summary>
/// <remarks>
/// A circuit's two-qubit gates join its wires into pieces. Each piece lies on connected qubits, holds whole parts of
/// the target's finest split, and weighs no less than a spanning tree of those qubits. A wire that is a piece by itself
/// can move to any free qubit that has each of its gates at no more weight. So it needs no qubit that as many others
/// match as there are wires, since one of those is always free.
/// </remarks>
internal sealed class RegionList
{
    private const int MostRegions = 500_000, MostSteps = 20_000_000;

    private readonly DeviceGraph graph;
    private readonly int wires;
    private readonly CancellationToken cancellation;

    // By size, the lightest first; null for a size that no parts add up to.
    private readonly List<(int[] Qubits, long Weight)>?[] pieces;
    private readonly Dictionary<string, int[]> found = [];
    private readonly List<int> chosen = [];
    private int steps;

    private RegionList(DeviceGraph graph, int wires, CancellationToken cancellation)
    {
        (this.graph, this.wires, this.cancellation) = (graph, wires, cancellation);
        pieces = new List<(int[], long)>[wires + 1];
    }

    private bool IsTooLong => steps > MostSteps || found.Count > MostRegions;

    /// <summary>Null if there are too many to list.</summary>
    /// <param name="parts">The sizes of the target's parts.</param>
    /// <param name="mostWeight">Sets on which every circuit weighs more may be left out.</param>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static IReadOnlyCollection<int[]>? Of(
        DeviceGraph graph, IReadOnlyList<int> parts, long mostWeight, CancellationToken cancellation)
    {
        var list = new RegionList(graph, parts.Sum(), cancellation);
        HashSet<int> sizes = [0];
        foreach (int part in parts)
            sizes.UnionWith([.. sizes.Select(size => size + part)]);
        foreach (int size in sizes.Where(size => size > 0))
            list.pieces[size] = size == 1 ? list.Singles() : list.Connected(size);
        list.Combine(parts.Count, list.wires, 0, mostWeight);
        return list.IsTooLong ? null : list.found.Values;
    }

    private List<(int[], long)> Singles()
    {
        Device device = graph.Device;
        long[][] weights = [.. graph.InService.Select(qubit => device.Gates.OneQubit
            .Select(gate => new Operation(gate, qubit))
            .Select(operation => device.Offers(operation) ? device.WeightOf(operation) : long.MaxValue).ToArray())];

        // Of two equal qubits the lower counts as the better, so that moving a wire comes to an end.
        bool Matches(int other, int own) => weights[other].Zip(weights[own]).All(pair => pair.First <= pair.Second)
            && (other < own || !weights[other].SequenceEqual(weights[own]));
        return [.. Enumerable.Range(0, weights.Length)
            .Where(own =>
                !Enumerable.Range(0, weights.Length).Where(other => Matches(other, own)).Skip(wires - 1).Any())
            .Select(own => (new[] { graph.InService[own] }, 0L))];
    }

    /// <summary>Each connected set once: it grows from its lowest qubit, and a qubit passed over stays out.</summary>
    private List<(int[], long)> Connected(int size)
    {
        List<(int[] Qubits, long Weight)> sets = [];
        bool[] met = new bool[graph.Qubits];
        foreach (int lowest in graph.InService)
        {
            met[lowest] = true;
            Grow(lowest, []);
        }
        return [.. sets.OrderBy(set => set.Weight)];

        void Grow(int qubit, ReadOnlySpan<int> waiting)
        {
            chosen.Add(qubit);
            if (chosen.Count == size)
            {
                int[] set = [.. chosen];
                sets.Add((set, SpanningForest.Of(size, graph.EdgesAmong(set)).Sum(edge => (long)edge.Weight)));
                steps += MostSteps / MostRegions / 2;
            }
            else
            {
                int[] fresh = [.. graph.Neighbours(qubit).Select(next => next.Qubit).Where(next => !met[next])];
                int[] border = [.. waiting, .. fresh];
                Array.ForEach(fresh, next => met[next] = true);
                for (int place = 0; place < border.Length && Step(); place++)
                    Grow(border[place], border.AsSpan(place + 1));
                Array.ForEach(fresh, next => met[next] = false);
            }
            chosen.RemoveAt(chosen.Count - 1);
        }
    }

    /// <summary>Adds pieces that are no larger than the last, those of one size in their list's order.</summary>
    private void Combine(int mostPieces, int largest, int first, long weightLeft)
    {
        int missing = wires - chosen.Count;
        if (missing == 0)
            found.TryAdd(string.Join(',', chosen.Order()), [.. chosen]);
        for (int size = Math.Min(largest, missing); size > 0 && size * mostPieces >= missing; size--)
        {
            long forOthers = (long)Math.Max(0, missing - size - (mostPieces - 1)) * graph.Lightest;
            for (int index = size == largest ? first : 0; index < pieces[size]?.Count && Step(); index++)
            {
                (int[] qubits, long weight) = pieces[size]![index];
                if (weight + forOthers > weightLeft)
                    break;
                if (Array.Exists(qubits, chosen.Contains))
                    continue;
                chosen.AddRange(qubits);
                Combine(mostPieces - 1, size, index + 1, weightLeft - weight);
                chosen.RemoveRange(chosen.Count - size, size);
            }
        }
    }

    private bool Step()
    {
        cancellation.ThrowIfCancellationRequested();
        steps++;
        return !IsTooLong;
    }
}
