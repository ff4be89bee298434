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

    // In microseconds, as for the engines.
    private const long FirstEffort = 1000, LeastEffortOfBeam = 2000;

    private readonly DeviceGraph graph = new(problem.Device.Whole!);
    private readonly Random random = new(seed);
    private readonly List<Entry> entries = [];
    private Solution? best;

    /// <summary>A quick circuit; null if no connected region is wide enough.</summary>
    public Solution? First()
    {
        int count = problem.Qubits > SupportScore.MostSites ? 1 : FirstRegions;
        foreach (int[] qubits in LightRegions.Of(graph, problem.Qubits, count, cancellation))
            if (best is null || !cancellation.IsCancellationRequested)
                Keep(Begin(new Entry(new Region(problem, qubits))));
        return best = Moved(best);
    }

    /// <summary>The circuit on the lightest of the layouts that it fits as it stands, and its own; or null.</summary>
    public Solution? Moved(Solution? circuit)
    {
        Solution? lightest = circuit?.Layout is null ? null : circuit;
        // A CX-only circuit cannot turn a gate round, so the finisher may refuse a layout.
        foreach (int[] layout in circuit is null ? []
            : Embedding.Of(graph, problem.Qubits, circuit.Circuit.Operations, LayoutsPerCircuit))
        {
            if (lightest is not null && cancellation.IsCancellationRequested)
                break;
            Solution placed = circuit! with { Device = graph.Device.On(layout) };
            if (Finisher.TryFinish(problem, placed, out Solution? moved, out _))
                lightest = Better(lightest, moved);
        }
        return lightest;
    }

    /// <summary>The best circuit so far after each round. It ends on cancellation.</summary>
    public IEnumerable<Solution?> Rounds()
    {
        entries.AddRange(LightRegions.Of(graph, problem.Qubits, MostRegions, cancellation)
            .Select(qubits => new Entry(new Region(problem, qubits))));
        for (int round = 0; entries.Count > 0 && !cancellation.IsCancellationRequested; round++)
        {
            try
            {
                Round(Math.Min(round, Heuristic.Doublings));
            }
            catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
            {
                // What the round has found so far still counts.
            }
            yield return best;
        }
    }

    private void Round(int doublings)
    {
        long effort = FirstEffort << doublings;
        int racing =
            (int)Math.Clamp(effort / LeastEffortOfBeam, 1, Math.Max(FewestRegions, MostRegions * 64 >> doublings));
        racing = Math.Min(racing, entries.Count);

        // Untried regions go first. Of the others, one place goes to a random one, since a result is partly luck.
        List<Entry> ranked = [.. entries.OrderBy(entry => entry.Best, Comparer<Solution?>.Create(Compare))];
        if (racing > 1 && ranked[0].Best is not null)
            ranked[racing - 1] = ranked[racing - 1 + random.Next(random.Next(ranked.Count - racing + 1) + 1)];
        foreach (Entry entry in ranked.Take(racing))
        {
            cancellation.ThrowIfCancellationRequested();
            Solution? found = entry.Best is null ? Begin(entry) : null;
            if (WeightedBeam.Suits(problem))
            {
                entry.Beam ??= new WeightedBeam(problem, graph.Device.On(entry.Region.Qubits));
                int usual = (entry.Best ?? found)?.Cost.TwoQubit ?? problem.Qubits;
                found = Better(found, entry.Beam.Search(effort / racing, usual, random, cancellation));
            }
            else
            {
                found = Better(found, General(entry, doublings - int.Log2(racing)));
            }
            Enter(entry, found);
        }
    }

    private void Enter(Entry entry, Solution? found)
    {
        entry.Best = Better(entry.Best, found);
        Keep(found);
        if (found is null || found.Cost.TwoQubit > best!.Cost.TwoQubit + 1 || Moved(found) is not { } moved)
            return;
        Keep(moved);
        if (ReferenceEquals(moved, best) && !entries.Exists(other => !other.Region.Qubits.Except(moved.Layout!).Any())
            && new CouplingGraph(moved.Device!.Coupling).Components.Count == 1)
            entries.Add(new Entry(new Region(problem, [.. moved.Layout!])) { Best = moved });
    }

    private Solution? Begin(Entry entry) => Lifted(entry,
        Heuristic.First(entry.Region.Posed([.. Enumerable.Range(0, problem.Qubits)]), kind, cancellation));

    /// <summary>The heuristics that know no weights, on the best order so far with two wires exchanged.</summary>
    private Solution? General(Entry entry, int doublings)
    {
        int[] order =
            [.. (entry.Best?.Layout ?? entry.Region.Qubits).Select(x => Array.IndexOf(entry.Region.Qubits, x))];
        (int a, int b) = (random.Next(order.Length), random.Next(order.Length));
        if (!entry.Region.OrderIsFree)
            (order[a], order[b]) = (order[b], order[a]);
        Problem posed = entry.Region.Posed(order);
        return Lifted(entry, Heuristic.Rounds(posed, kind, random.Next(), null, cancellation)
            .Take(Math.Max(1, doublings)).Aggregate(Heuristic.First(posed, kind, cancellation), Better));
    }

    private static Solution? Lifted(Entry entry, Solution? found) => found is null ? null : entry.Region.Lifted(found);

    private void Keep(Solution? found) => best = Better(best, found);

    private Solution? Better(Solution? one, Solution? other) =>
        one is null || other is not null && Compare(other, one) < 0 ? other : one;

    // No circuit comes first, and then those within the hard bound on two-qubit gates.
    private int Compare(Solution? one, Solution? other)
    {
        int Excess(Solution? each) => each is null ? -1 : Math.Max(0, each.Cost.TwoQubit - problem.MaxTwoQubit ?? 0);
        return Excess(one) != Excess(other) || one is null ? Excess(one).CompareTo(Excess(other))
            : one.Cost.Beats(other!.Cost, problem.Metrics) ? -1
            : other.Cost.Beats(one.Cost, problem.Metrics) ? 1 : 0;
    }

    private sealed class Entry(Region region)
    {
        public Region Region => region;

        /// <summary>The best circuit that was found on these qubits.</summary>
        public Solution? Best { get; set; }

        public WeightedBeam? Beam { get; set; }
    }
}
