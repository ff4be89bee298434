using CliffordCnf.Heuristics;
using CliffordCnf.Heuristics.Layouts;
using CliffordCnf.Problems;
using CliffordCnf.Problems.Devices;
using CliffordCnf.Rotations.Beams;
using CliffordCnf.Rotations.Search;
using CliffordCnf.Rotations.Tours;
using CliffordCnf.Stabilizer;

namespace CliffordCnf.Rotations;

/// <summary>Chooses the device qubits for a problem with rotations, by a greedy tour on each of some layouts.</summary>
internal static class Placing
{
    // Layouts of each kind, and the rotations that are tried to judge one.
    private const int Layouts = 6, Sample = 400;

    public static TourEnd EndOf(Problem problem) =>
        problem.Freedom.OpenEnd ? TourEnd.Open : problem.Permute ? TourEnd.Permuted : TourEnd.InPlace;

    public static TourRules RulesOf(Problem problem, Device device) =>
        TourRules.Of(device, problem.Metrics, [.. Enumerable.Range(0, problem.Qubits)]) with
        {
            Ending = EndOf(problem),
            AnyOrder = problem.Rotations!.AnyOrder,
        };

    /// <param name="given">The user's own circuit, if there is one.</param>
    /// <exception cref="InputException">No connected part of the device is large enough.</exception>
    public static Device Choose(Problem problem, Circuit? given, CancellationToken cancellation)
    {
        (Device whole, int n) = (problem.Device.Whole!, problem.Qubits);
        IReadOnlyList<Rotation> rotations = problem.Rotations!.Rotations;
        var graph = new DeviceGraph(whole);

        // Layouts that have an edge for each bond, if there are any; else paths, and compact regions in a walk's order.
        int[][] supports = [.. rotations.Take(Sample * n).Select(each => each.Axis.Support().Take(3).ToArray())];
        IEnumerable<Operation>? bonds = given?.Operations ?? (supports.Any(wires => wires.Length > 2) ? null
            : supports.Where(wires => wires.Length == 2).Select(wires => Bond(wires[0], wires[1])));
        List<int[]> layouts = bonds is null ? [] : [.. Embedding.Of(graph, n, bonds, Layouts)];
        if (layouts.Count > 0)
            return whole.On(layouts[0]);
        IEnumerable<Operation> path = Enumerable.Range(1, n - 1).Select(wire => Bond(wire - 1, wire));
        layouts.AddRange(Embedding.Of(graph, n, path, Layouts));
        layouts.AddRange(LightRegions.Of(graph, n, Layouts, cancellation).Select(region => InWalkOrder(region, graph)));
        if (layouts.Count == 0)
            throw new InputException($"the device has no {n} connected qubits in service");
        return layouts.Select(whole.On).MinBy(Judge)!;

        static Operation Bond(int a, int b) => new(GateTable.Cz, a, b);

        long Judge(Device device)
        {
            if (n > Leg.MostWires || cancellation.IsCancellationRequested)
                return long.MaxValue;
            TourRules rules = RulesOf(problem, device) with { Ending = TourEnd.Open };
            Leg leg = Leg.Of([.. rotations.Take(Sample)], problem.To.Tracked, rules);
            var beam = new WholeBeam(Style.For(rules, given is not null)[0] with { Slack = 0 }, Backwards: false);
            if (beam.Of(leg, rules, width: 2, new SplitMix(0), new EffortMeter(0, default)) is not { } steps)
                return long.MaxValue;
            if (!problem.Metrics[0].IsWeight())
                return rules.DepthFirst ? rules.Measure(steps).Depth : rules.Measure(steps).Moves;
            return steps.Where(step => step.IsMove)
                .Sum(move => 1L + graph.WeightBetween(device.Layout![move.A], device.Layout[move.B])!.Value);
        }
    }

    // Depth first from a qubit with the fewest neighbours, so that wires with near numbers get near qubits.
    private static int[] InWalkOrder(int[] region, DeviceGraph graph)
    {
        IEnumerable<int> Neighbours(int qubit) =>
            graph.Neighbours(qubit).Select(next => next.Qubit).Where(region.Contains);
        List<int> order = [];
        for (Stack<int> open = new([region.MinBy(qubit => Neighbours(qubit).Count())]); open.TryPop(out int qubit);)
        {
            if (order.Contains(qubit))
                continue;
            order.Add(qubit);
            foreach (int next in Neighbours(qubit).OrderByDescending(next => Neighbours(next).Count()))
                open.Push(next);
        }
        return [.. order];
    }
}
