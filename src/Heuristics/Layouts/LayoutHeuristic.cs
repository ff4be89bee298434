using CliffordCnf.Problems;
using CliffordCnf.Problems.Devices;
using CliffordCnf.Rewriting;
using CliffordCnf.Synthesis;

namespace CliffordCnf.Heuristics.Layouts;

/// <summary>
/// Upper bounds for a problem that chooses its layout. Promising regions race: each round doubles the effort and gives
/// it to fewer of them. A circuit that does well is also tried wherever else its graph fits the device.
/// </summary>
internal sealed class LayoutHeuristic(Problem problem, HeuristicKind kind, int seed, CancellationToken cancellation)
{
    private const int MostRegions = 32, FewestRegions = 3, FirstRegions = 3, LayoutsPerCircuit = 4;
    private const int MostQubitsForSeveral = 16;
    private const long LeastEffortOfRegion = 2_000_000;

    private readonly DeviceGraph graph = new(problem.Device.Whole!);
    private readonly Random random = new(seed);
    private readonly List<Entry> entries = [];
    private Solution? best;

    /// <summary>A quick circuit; null if no connected region is wide enough.</summary>
    public Solution? First()
    {
        foreach (Entry entry in Regions(problem.Qubits > MostQubitsForSeveral ? 1 : FirstRegions))
            if (best is null || !cancellation.IsCancellationRequested)
                best = problem.Cheaper(best, Begin(entry.Region));
        return Moved(best);
    }

    /// <summary>The circuit on the lightest of the layouts that it fits as it stands, and its own; or null.</summary>
    public Solution? Moved(Solution? circuit)
    {
        Solution? lightest = circuit?.Layout is null ? null : circuit;
        // A CX-only circuit cannot turn a gate round, so the finisher may refuse a layout.
        foreach (int[] layout in circuit is null ? []
            : Embedding.Of(graph, problem.Qubits, circuit.Circuit.Operations, LayoutsPerCircuit))
        {
            Solution placed = circuit! with { Device = graph.Device.On(layout) };
            if ((lightest is null || !cancellation.IsCancellationRequested)
                && Finisher.TryFinish(problem, placed, out Solution? moved, out _))
                lightest = problem.Cheaper(lightest, moved);
        }
        return lightest;
    }

    /// <summary>The best circuit so far after each round. It ends on cancellation.</summary>
    public IEnumerable<Solution> Rounds()
    {
        entries.AddRange(Regions(MostRegions));
        for (int round = 0; entries.Count > 0 && !cancellation.IsCancellationRequested; round++)
        {
            Round(Math.Min(round, Heuristic.Doublings));
            if (best is null)
                yield break;
            yield return best;
        }
    }

    private IEnumerable<Entry> Regions(int count) =>
        LightRegions.Of(graph, problem.Qubits, count, cancellation).Select(qubits => new Entry(new(problem, qubits)));

    private void Round(int doublings)
    {
        long effort = 2 * Heuristic.FirstEffort << doublings;
        int most = Math.Min(entries.Count, Math.Max(FewestRegions, MostRegions * 64 >> doublings));
        int racing = (int)Math.Clamp(effort / LeastEffortOfRegion, 1, most);

        // Untried regions go first. Of the others, one place goes to a random one, since a result is partly luck.
        List<Entry> ranked = [.. entries.OrderBy(entry => entry.Best is not null)
            .ThenBy(entry => entry.Best, Comparer<Solution?>.Create(problem.Compare))];
        if (racing > 1 && ranked[0].Best is not null)
            ranked[racing - 1] = ranked[racing - 1 + random.Next(random.Next(ranked.Count - racing + 1) + 1)];
        foreach (Entry entry in ranked.Take(racing).TakeWhile(_ => !cancellation.IsCancellationRequested))
            Enter(entry, problem.Cheaper(entry.Best is null ? Begin(entry.Region) : null,
                Search(entry, effort / racing)));
    }

    private void Enter(Entry entry, Solution? found)
    {
        (entry.Best, best) = (problem.Cheaper(entry.Best, found), problem.Cheaper(best, found));
        if (found is null || found.Cost.TwoQubit > best!.Cost.TwoQubit + 1 || Moved(found) is not { } moved)
            return;
        best = problem.Cheaper(best, moved);
        if (ReferenceEquals(moved, best) && !entries.Exists(other => !other.Region.Qubits.Except(moved.Layout!).Any())
            && new CouplingGraph(moved.Device!.Coupling).Components.Count == 1)
            entries.Add(new Entry(new Region(problem, [.. moved.Layout!])) { Best = moved });
    }

    private Solution? Begin(Region region) =>
        Heuristic.First(region.Posed([.. Enumerable.Range(0, problem.Qubits)]), kind, seed, cancellation) is { } found
            ? region.Lifted(found)
            : null;

    // One round on the best order so far, with two wires exchanged unless the searches choose the order themselves.
    private Solution? Search(Entry entry, long effort)
    {
        Region region = entry.Region;
        int[] order = [.. (entry.Best?.Layout ?? region.Qubits).Select(qubit => Array.IndexOf(region.Qubits, qubit))];
        (int a, int b) = (random.Next(order.Length), random.Next(order.Length));
        if (!region.OrderIsFree)
            (order[a], order[b]) = (order[b], order[a]);
        return Heuristic.Rounds(region.Posed(order), kind, random.Next(), new() { FirstEffort = effort }, cancellation)
            .Select(region.Lifted).FirstOrDefault();
    }

    private sealed class Entry(Region region)
    {
        public Region Region => region;

        /// <summary>The best circuit that was found on these qubits.</summary>
        public Solution? Best { get; set; }
    }
}
